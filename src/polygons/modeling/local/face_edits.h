// Edits of single faces. Their neighbours keep their planes, and grow or shrink to meet them. A
// facet stands for its whole curved surface. All throw Error, naming the value and the place, if
// the body would turn inside out or run into itself.
#pragma once

#include <optional>

#include "core/job.h"
#include "polygons/brep/body.h"

namespace octavo {

using Faces = std::span<const FaceId>;

Body with_faces_shifted(const Body& body, Faces faces, const glm::dvec3& by);

/// Each moves along its own normal: outward from a solid, if `by` is above zero.
Body with_faces_offset(const Body& body, Faces faces, double by, Job& job);

/// Each turns about the line in which it meets the neutral plane, so that it comes to face further
/// along that plane's normal: the way in which a moulding is drawn out.
struct Draft {
  glm::dvec3 normal{0, 0, 1};
  /// With none, the plane passes through the faces' lowest point.
  std::optional<glm::dvec3> through{};
  double degrees = 0;
};
Body with_faces_tilted(const Body& body, Faces faces, const Draft& draft);

/// The faces round them close the gap, so that a hole, a boss or a fillet is gone.
Body with_faces_healed(const Body& body, Faces faces);

/// They leave an opening, and a solid that they bounded becomes a sheet.
Body without_faces(const Body& body, Faces faces);

/// The faces, and all that share a curved surface with them, each once.
std::vector<FaceId> whole_surfaces(const Body& body, Faces faces);

}  // namespace octavo
