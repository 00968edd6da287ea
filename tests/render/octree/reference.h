// The renderers' slow twin: one ray for each pixel, held against every black node.
#pragma once

#include <string>
#include <vector>

#include "render/shot.h"

namespace octavo::test {

struct TestView {
  std::string name;
  glm::dmat4 motion;
  Camera camera;
  glm::ivec2 size{83, 70};

  [[nodiscard]] View of(const Grid& grid) const { return {grid, motion, camera, size}; }
};

/// Turned, mirrored and square on; parallel and perspective; from voxels of a twentieth of a pixel
/// to one that fills the picture; and from inside the model.
std::vector<TestView> test_views(const Octree& octree, unsigned seed);

/// For each pixel, the depths at which its ray meets the nodes, grown and shrunk by a margin. A
/// right renderer's depth lies between the two.
class Reference {
 public:
  /// The margin is in pixels.
  Reference(const Octree& octree, const TestView& view, double margin);

  /// The pixels whose depth is outside the range.
  [[nodiscard]] int faults(const Raster<float>& depth) const;
  /// Those that are certain to be covered.
  [[nodiscard]] int covered() const;

 private:
  Raster<glm::dvec2> ranges_;
};

}  // namespace octavo::test
