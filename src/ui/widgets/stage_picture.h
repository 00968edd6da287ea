#pragma once

#include "scene/draw.h"
#include "ui/widgets/imgui_compat.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// A stage in the window, drawn again only when it or the shot changes.
class StagePicture {
 public:
  /// Call one of these in each frame. If drawing throws, that shot is not tried again.
  void show(const Stage& stage, const Shot& shot, const glm::vec2& corner) {
    Shot drawn = shot;
    drawn.moving = shot_ && shot_->camera != shot.camera;
    // Detail that was left out in motion follows once the camera rests and the buttons are up.
    if (is_new(stage, shot, {}) || (simplified_ && !ImGui::IsAnyMouseDown())) {
      simplified_ = renderer_.draw(stage, drawn, frame_).simplified;
      picture_.upload(frame_.colours);
    }
    Window::current().place(picture_, corner);
  }
  void show_slice(const Stage& stage, const Shot& shot, const SliceStyle& style,
                  const glm::vec2& corner) {
    if (is_new(stage, shot, style)) {
      renderer_.draw_slice(stage, shot.camera, shot.size, style, frame_);
      picture_.upload(frame_.colours);
    }
    Window::current().place(picture_, corner);
  }

  /// For a mesh that has been changed in place.
  void forget() { shot_.reset(); }
  [[nodiscard]] const Frame& frame() const { return frame_; }

 private:
  bool is_new(const Stage& stage, const Shot& shot, const SliceStyle& style) {
    const bool restaged = stage != stage_;
    if (restaged) stage_ = stage;
    const bool restyled = std::exchange(style_, style) != style;
    return std::exchange(shot_, shot) != shot || restaged || restyled;
  }

  Stage stage_;
  std::optional<Shot> shot_;
  SliceStyle style_;
  bool simplified_ = false;
  StageRenderer renderer_;
  Frame frame_;
  GlPicture picture_;
};

}  // namespace octavo::ui
