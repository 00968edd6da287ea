// A fillet is tangent to its faces. If one moved without it, the fillet's last facet would stretch
// into a long ramp.
#pragma once

#include "polygons/modeling/local/oriented_surface.h"

namespace octavo {

/// The faces, in order, with the fillets and corners that must go along when they are shifted.
/// Throws Error if such a fillet would leave its other face.
std::vector<FaceId> with_followers(const OrientedSurface& surface, std::span<const FaceId> faces,
                                   const glm::dvec3& by);

/// Throws Error if one of the faces, which are in order, is tangent to a face that is not one.
void check_leaves_no_fillet(const OrientedSurface& surface, std::span<const FaceId> faces);

}  // namespace octavo
