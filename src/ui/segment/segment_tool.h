#pragma once

#include "ui/tools/four_views.h"

namespace octavo::ui {

/// One tool of the Segment workspace.
class SegmentTool {
 public:
  virtual ~SegmentTool() = default;

  /// Whether it changes the chosen segment, so that there must be one, and not a locked one.
  [[nodiscard]] virtual bool changes_segment() const { return true; }
  /// In the pane on the right.
  virtual void show(Session& session) = 0;
  /// Under the views. It takes its room from the area.
  virtual void show_below(Session& /*session*/, Rect& /*area*/) {}
  /// Changes the stage to show what is about to happen.
  virtual void preview(const Session& /*session*/, Stage& /*stage*/) {}
  /// Call it in a view's pane before the view answers the pointer. It takes from the gesture what
  /// is meant for it.
  virtual void respond(Session& /*session*/, const Sight& /*sight*/, Gesture& /*gesture*/) {}
  /// Over the view's picture.
  virtual void draw(const Sight& /*sight*/) const {}
  /// When it is put down, or another document is opened.
  virtual void forget() {}

  /// For the status line; null if the pointer does nothing special.
  [[nodiscard]] virtual const char* hint() const { return nullptr; }
  /// Whether it is working something out in the background.
  [[nodiscard]] virtual bool is_busy() const { return false; }

  /// It sets this to be put down.
  bool is_done = false;
};

/// Leaves the gesture only what pans and zooms.
inline void take_left_button(Gesture& gesture) {
  gesture = {.hover = gesture.hover,
             .pan = gesture.pan,
             .right_drag = gesture.right_drag,
             .right_start = gesture.right_start,
             .wheel = gesture.wheel};
}

}  // namespace octavo::ui
