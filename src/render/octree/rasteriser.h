#pragma once

#include <optional>

#include "core/image.h"
#include "voxels/transform/corners.h"

namespace octavo {

/// Draws the faces between transformed corners, with a depth buffer, in any order. It does not
/// know which method made them.
class Rasteriser {
 public:
  void clear(const glm::ivec2& size);

  /// Draws these sides of `count` nodes, in parallel, numbering the nodes from `first_node`.
  /// The task's map leads to picture coordinates, as View::to_picture does.
  void draw(const CornerTask& task, const Corners& corners, std::span<const Side> sides,
            std::uint32_t first_node, std::size_t count);

  struct Fragment {
    std::uint32_t node;
    float depth;
  };

  /// The nearest face at a pixel.
  [[nodiscard]] std::optional<Fragment> at(const glm::ivec2& pixel) const;

 private:
  /// Depth above node number. The least wins, so the order of drawing does not matter.
  Raster<std::uint64_t> nearest_;
};

}  // namespace octavo
