// Where a vertex goes when the planes of its faces have moved.
#pragma once

#include <optional>

#include "polygons/modeling/local/oriented_surface.h"

namespace octavo {

/// The point of all the planes that is nearest the guess, if they have one within `tolerance`.
std::optional<glm::dvec3> meeting_of(std::span<const Plane> planes, const glm::dvec3& guess,
                                     double tolerance);

/// The same for the `firm` planes, and as near as it can be to the `loose` ones: facets of a
/// curved surface, which seldom meet again in one point and may bend.
std::optional<glm::dvec3> compromise_of(std::span<const Plane> firm, std::span<const Plane> loose,
                                        const glm::dvec3& guess, double tolerance);

/// Whether it is part of a curved surface: one of several with a tag, or a triangle of a mesh.
bool is_facet(const OrientedSurface& surface, Index face);

}  // namespace octavo
