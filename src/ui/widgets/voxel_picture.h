#pragma once

#include "render/layers.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// Layers of voxels in the window, drawn again only when they or the shot change.
class VoxelPicture {
 public:
  /// Call it in each frame. If drawing throws, that shot is not tried again.
  void show(std::span<const Layer> layers, const Shot& shot, const glm::vec2& corner) {
    if (shot_ != shot || !std::ranges::equal(layers_, layers)) {
      layers_.assign(layers.begin(), layers.end());
      shot_ = shot;
      compositor_.draw(layers, shot, frame_);
      picture_.upload(frame_.colours);
    }
    Window::current().place(picture_, corner);
  }

  [[nodiscard]] const Frame& frame() const { return frame_; }

 private:
  std::vector<Layer> layers_;
  std::optional<Shot> shot_;
  Compositor compositor_;
  Frame frame_;
  GlPicture picture_;
};

}  // namespace octavo::ui
