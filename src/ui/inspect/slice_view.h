#pragma once

#include "ui/session/session.h"
#include "ui/widgets/stage_picture.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// One of the three planes through the scene's crosshair, seen as radiologists see it.
class SliceView {
 public:
  /// The axis of patient space that it cuts: 0 sagittal, 1 coronal or 2 axial.
  explicit SliceView(int axis) : axis_(axis) {}

  [[nodiscard]] const char* name() const {
    return std::array{"Sagittal", "Coronal", "Axial"}[axis_];
  }

  /// Draws it in the current pane. The wheel moves the crosshair through the slices, and a right
  /// drag sets the window and level. Returns the gesture, for the left button's use.
  Gesture show(Session& session, const Stage& stage, const Rect& rect);

  [[nodiscard]] const Shot& shot() const { return shot_; }
  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }
  [[nodiscard]] glm::dvec3 point_at(const glm::vec2& place) const {
    return shot_.patient_view().unproject(place - 0.5F, 0);
  }
  [[nodiscard]] bool passes_near(const glm::dvec3& point) const {
    return std::abs(point[axis_] - shot_.camera.centre[axis_]) <= 0.75 * thickness_;
  }

 private:
  void respond(const Gesture& gesture, const Grid& grid, const Rect& rect, Session& session) const;
  void show_marks(const Rect& rect, const glm::dvec3& crosshair) const;

  int axis_;
  Shot shot_;
  /// Of one step of the wheel, in millimetres.
  double thickness_ = 1;
  StagePicture picture_;
};

}  // namespace octavo::ui
