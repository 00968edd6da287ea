// Line art on pages, at true size. Only straight lines and text are drawn.
#pragma once

#include <span>

#include "core/artwork.h"

namespace octavo {

/// In millimetres: 200 inches, beyond which readers crop or refuse a page.
inline constexpr double longest_pdf_page = 5080;

/// Each page shows the rectangle of that size whose least corner is `corner`.
std::string pdf_bytes(std::span<const Artwork> pages, const glm::dvec2& corner,
                      const glm::dvec2& size);

/// Each layer's name keeps one pen. A page's first layer gets pen 1 and is plotted last, so that
/// a knife frees the pieces only when all else is drawn.
std::string hpgl_text(std::span<const Artwork> pages);

}  // namespace octavo
