// Several models in one picture.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "render/octree/front_to_back.h"

namespace octavo {

struct Layer {
  std::shared_ptr<const Model> model;
  Look look{};
  double opacity = 1;

  bool operator==(const Layer&) const = default;
};

/// Where the layers are seen from, and how.
struct Shot {
  Camera camera;
  glm::ivec2 size{1};
  glm::dmat4 motion{1};
  /// Its look gives way to each layer's.
  Style style{};
  bool occlusion = false;

  [[nodiscard]] View view(const Layer& layer) const {
    return {layer.model->grid(), motion, camera, size};
  }
  bool operator==(const Shot&) const = default;
};

/// Draws each layer alone and blends them by depth. A translucent layer shows only its nearest
/// surface. It keeps its buffers between frames.
class Compositor {
 public:
  using DrawLayer = std::function<FrameStats(std::size_t layer, const View&, const Style&, Frame&)>;

  /// The frame's depths, if the style keeps them, are those of the nearest layer of any opacity.
  FrameStats draw(std::span<const Layer> layers, const Shot& shot, const DrawLayer& draw_layer,
                  Frame& frame);
  /// Front to back, by basis vectors.
  FrameStats draw(std::span<const Layer> layers, const Shot& shot, Frame& frame);

 private:
  std::vector<Frame> frames_;
};

/// The point of patient space that a pixel sees: on the nearest opaque layer, or failing that the
/// nearest translucent one. Of `centre` and `surface`, the first lies safely inside the voxel.
struct LayerPick {
  std::size_t layer;
  glm::dvec3 centre;
  glm::dvec3 surface;
};
std::optional<LayerPick> pick(std::span<const Layer> layers, const Shot& shot,
                              const glm::ivec2& pixel);

}  // namespace octavo
