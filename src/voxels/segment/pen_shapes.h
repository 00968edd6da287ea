// The shapes that a hand draws. A voxel belongs to one if its centre does.
#pragma once

#include <optional>

#include "voxels/segment/shape.h"

namespace octavo {

/// All within `radius` of a line through one or more points.
struct BrushStroke {
  std::vector<glm::dvec3> points;
  double radius = 1;
  /// With one, the brush is a disc: it takes only the voxels that the plane through the first point
  /// cuts, and distances are measured along that plane.
  std::optional<glm::dvec3> normal{};
};

VoxelShape stroke_shape(const Grid& grid, const BrushStroke& stroke);

/// All that is seen within a polygon, which may cross itself.
struct Outline {
  std::vector<glm::dvec3> corners;
  /// The way in which it is seen.
  glm::dvec3 normal{0, 0, 1};
  /// For a view in perspective. The corners lie in front of it.
  std::optional<glm::dvec3> eye{};
  /// Whether it takes only the voxels that the plane through the first corner cuts.
  bool flat = false;
};

VoxelShape outline_shape(const Grid& grid, const Outline& outline);

}  // namespace octavo
