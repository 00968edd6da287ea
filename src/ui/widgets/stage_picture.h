#pragma once

#include "core/stopwatch.h"
#include "ui/widgets/imgui_compat.h"
#include "ui/widgets/refinement.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// A stage in the window. When it or the shot changes, it is drawn at once in `moving` quality.
/// Once they rest, it is refined to the shot's own, and then costs nothing.
class StagePicture {
 public:
  /// Call one of these in each frame. If drawing throws, that shot is not tried again.
  void show(const Stage& stage, const Shot& shot, const glm::vec2& corner) {
    update({stage, shot, std::nullopt}, corner);
  }
  void show_slice(const Stage& stage, const Shot& shot, const SliceStyle& style,
                  const glm::vec2& corner) {
    update({stage, shot, style}, corner);
  }

  /// For a mesh that has been changed in place.
  void forget() { shown_.reset(); }
  [[nodiscard]] const Frame& frame() const { return frame_; }

 private:
  struct Subject {
    Stage stage;
    Shot shot;
    std::optional<SliceStyle> slice;

    /// Returns whether the shot's own quality would show more.
    bool draw(const Shot& as, StageRenderer& renderer, Frame& frame) const;
    bool operator==(const Subject&) const = default;
  };

  void update(Subject subject, const glm::vec2& corner);
  /// Says at which level a large scan is shown, or why it could not be read.
  void show_level(const glm::vec2& corner) const;

  std::optional<Subject> shown_;
  bool is_rough_ = false;
  Stopwatch rest_;
  StageRenderer renderer_;
  Refinement refinement_;
  Frame frame_;
  GlPicture picture_;
};

}  // namespace octavo::ui
