#pragma once

#include <optional>

#include "core/image.h"
#include "voxels/transform/corners.h"

namespace octavo {

/// Pixels from `begin` up to `end`, and the least depth there.
struct NodeBounds {
  glm::i16vec2 begin, end;
  float least_depth;
};

/// Draws the faces between transformed corners, with a depth buffer. Of two as near, the lower
/// number stays. It does not know which method made them.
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
  [[nodiscard]] std::optional<Fragment> at(const glm::ivec2& pixel) const {
    const float depth = target_.depths.at(pixel.x, pixel.y);
    return depth < infinity ? std::optional(Fragment{target_.nodes.at(pixel.x, pixel.y), depth})
                            : std::nullopt;
  }

  struct Target {
    glm::ivec2 size{0};
    /// Of the nearest face so far. Rows are longer than the picture's, for vectors to run over.
    Raster<float> depths;
    Raster<std::uint32_t> nodes;
    /// Of the batch that is being drawn.
    Buffer<NodeBounds> bounds;
  };

 private:
  Target target_;
};

}  // namespace octavo
