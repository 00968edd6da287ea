#pragma once

#include "ui/session/session.h"
#include "ui/widgets/stage_picture.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// One of the three planes through the scene's crosshair, seen as radiologists see it.
class SliceView {
 public:
  /// The axis of patient space that it cuts, until it is turned: 0 sagittal, 1 coronal or 2 axial.
  explicit SliceView(int axis) : axis_(axis) {}

  [[nodiscard]] int axis() const { return axis_; }
  [[nodiscard]] const char* name() const {
    return std::array{"Sagittal", "Coronal", "Axial"}[axis_];
  }

  /// Draws it in the current pane, under a bar with its slider. The wheel and the keys move the
  /// crosshair through the slices, and a right drag sets the window and level. Returns the gesture,
  /// for the left button's use.
  Gesture show(Session& session, const Stage& stage, Rect rect);
  /// The handles by which the crosshair turns. It takes from the gesture what is meant for them.
  void show_turning(Scene& scene, Gesture& gesture);

  [[nodiscard]] const Shot& shot() const { return shot_; }
  /// Of the picture, without the bar.
  [[nodiscard]] const Rect& rect() const { return rect_; }
  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }
  [[nodiscard]] glm::dvec3 point_at(const glm::vec2& place) const {
    return shot_.patient_view().unproject(place - 0.5F, 0);
  }

 private:
  /// The places that the plane can take, as distances along its normal.
  struct Travel {
    glm::dvec3 normal;
    double step;
    glm::dvec2 ends;
    /// One at which the plane passes through voxels' centres.
    double anchor;

    /// Moves the crosshair so many slices on from a place, and onto a slice's centre.
    void go(glm::dvec3& crosshair, double place, double slices) const;
  };

  [[nodiscard]] Travel travel_in(const Session& session) const;
  void show_bar(Session& session, const Travel& travel, const Rect& bar) const;
  void respond(const Gesture& gesture, const Travel& travel, Session& session) const;
  void show_marks(const Scene& scene) const;

  int axis_;
  Shot shot_;
  Rect rect_;
  bool is_turning_ = false;
  StagePicture picture_;
};

}  // namespace octavo::ui
