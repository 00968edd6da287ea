#pragma once

#include "ui/widgets/stage_picture.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// A view with a camera of its own, for what is no part of the scene: a Boolean that is being
/// tried, or a pattern as it folds.
class MeshView {
 public:
  /// Looks at this box, until the user pans or zooms.
  void follow(const Extent& extent) {
    if (!extent.empty()) ball_ = ball_with_margin(extent);
  }
  /// Takes the camera back from the user.
  void fit_again() { framing.aim = Framing::Aim::none; }
  /// Call it in the view's pane, with what `sense` gave.
  void steer(const Gesture& gesture, const Rect& rect) {
    framing.follow(ball_);
    navigate(framing, gesture, rect, ball_.radius);
  }
  [[nodiscard]] Shot shot() const { return {framing.camera, framing.size}; }

  /// The meshes may have been `changed` in place.
  void show(std::initializer_list<const MeshScene*> meshes, bool changed, const Rect& rect) {
    Stage stage;
    for (const MeshScene* mesh : meshes) stage.meshes.push_back({{std::shared_ptr<void>(), mesh}});
    if (changed) picture_.forget();
    picture_.show(stage, shot(), rect.corner);
  }

  Framing framing{.camera = {.axes = corner_axes()}};

 private:
  Sphere ball_{glm::dvec3(0), 55};
  StagePicture picture_;
};

}  // namespace octavo::ui
