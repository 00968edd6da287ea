#pragma once

#include <optional>

#include "core/geometry.h"
#include "core/names.h"

namespace octavo {

/// Upright, in millimetres.
inline const Names<glm::dvec2, 9> paper_sizes{{{"A5", {148, 210}},
                                               {"A4", {210, 297}},
                                               {"A3", {297, 420}},
                                               {"A2", {420, 594}},
                                               {"A1", {594, 841}},
                                               {"A0", {841, 1189}},
                                               {"letter", {215.9, 279.4}},
                                               {"legal", {215.9, 355.6}},
                                               {"tabloid", {279.4, 431.8}}}};

/// From a paper's name, WxH or W,H; nothing from "none". Throws UsageError.
std::optional<glm::dvec2> parse_sheet_size(std::string_view text);

}  // namespace octavo
