// Rigid motions that lay one shape on another.
#pragma once

#include <span>
#include <vector>

#include "core/mesh.h"
#include "voxels/octree/clip.h"

namespace octavo {

/// The motion that brings each point nearest to its partner, by least squares. Throws Error unless
/// there are three pairs or more, and neither set lies on a line.
glm::dmat4 fit_points(std::span<const glm::dvec3> from, std::span<const glm::dvec3> to);

struct SurfaceFit {
  glm::dmat4 motion{1};
  /// The root mean square distance, over the four fifths of the surface that fit best.
  double distance = 0;
};

/// Improves on a motion that already brings the moving surface near the fixed one. A fifth of it
/// may have no counterpart. Both must have some area.
SurfaceFit fit_surfaces(const Mesh& moving, const Mesh& fixed, const glm::dmat4& start);

/// The plane in which the surface is most like its own mirror image.
HalfSpace plane_of_symmetry(const Mesh& mesh);

}  // namespace octavo
