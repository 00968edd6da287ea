// Other libraries' Booleans. Each function returned does the work, and gives the result's volume
// if asked to measure it.
#pragma once

#include <functional>
#include <span>

#include "core/mesh.h"

namespace octavo::bench {

using PeerBoolean = std::function<double(bool measure)>;

/// By corefinement, with exact predicates and rounded points. CGAL changes its operands, so each
/// run copies them, which is under a hundredth of its time.
PeerBoolean cgal_difference(const Mesh& one, const Mesh& other);

/// Cuts upright prisms from a box in turn, in parallel mode, with no history and no checks.
PeerBoolean opencascade_drilling(const glm::dvec3& plate,
                                 std::span<const std::vector<glm::dvec3>> outlines);

}  // namespace octavo::bench
