#pragma once

#include "core/extent.h"
#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// The places of all the pieces that come within `reach` of one of another group, and some more,
/// in order. `whole` holds the points. It takes far less time than a tree of them all would.
Buffer<Index> pieces_near_others(std::span<const glm::dvec3> points, const Extent& whole,
                                 std::span<const Piece> pieces, double reach, Index unchanged);

}  // namespace octavo::booleans
