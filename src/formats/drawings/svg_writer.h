#pragma once

#include "core/artwork.h"

namespace octavo {

/// An SVG file at true size, with a small border. Each layer is a group that Inkscape knows as one.
std::string svg_text(const Artwork& artwork);

}  // namespace octavo
