// Faces that move along their own normals.
#pragma once

#include "core/job.h"
#include "polygons/modeling/local/tweak.h"

namespace octavo {

Tweak offset_tweak(const OrientedSurface& surface, std::span<const FaceId> faces, double by);

/// Where the vertices go if none may split. One that would keeps to its largest faces.
std::vector<glm::dvec3> unsplit_places(const OrientedSurface& surface, const Tweak& tweak);

/// Throws Misfit.
Body offset_body(const OrientedSurface& surface, std::span<const FaceId> faces, double by,
                 Job& job);

}  // namespace octavo
