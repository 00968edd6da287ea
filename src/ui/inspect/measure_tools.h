#pragma once

#include "scene/marks.h"
#include "ui/tools/four_views.h"

namespace octavo::ui {

/// Making measurements with the pointer, and dragging their points. Each is one command when it
/// ends.
class MeasureTools {
 public:
  /// The buttons that choose a shape.
  void show(const Session& session);
  /// Call it in a view's pane before the view answers the pointer. It takes from the gesture what
  /// is meant for it.
  void respond(Session& session, const Sight& sight, Gesture& gesture);
  /// The stage's measurements, and the one that is being made.
  void draw(const Stage& stage, const Sight& sight) const;
  /// Changes the measurement that is being dragged, until its command has run.
  void preview(const Session& session, Stage& stage);

  /// The scan that new regions and profiles measure: the background, or the one over it.
  [[nodiscard]] const Backdrop& source_in(const Stage& stage) const {
    return stage.fusion.scan && stage.fusion.owner == source_ ? stage.fusion : stage.backdrop;
  }

  void give_up();
  [[nodiscard]] bool is_measuring() const { return making_.has_value(); }
  [[nodiscard]] std::string hint() const;

  /// The name of the one that was last made, dragged or picked from the table.
  std::string chosen;

 private:
  struct Drag {
    std::string view;
    std::size_t handle;
    Measurement changed;
    bool is_held = true;
  };

  void make(Session& session, const Sight& sight, Gesture& gesture);
  void add_point(Session& session, const Sight& sight, const glm::vec2& place);
  void finish(Session& session);
  void grab(const Session& session, const Sight& sight, const Gesture& gesture);
  void follow_drag(Session& session, const Sight& sight, const Gesture& gesture);

  std::string source_;
  /// With the points that have been clicked so far.
  std::optional<Measurement> making_;
  /// Where the next point would go.
  std::optional<glm::dvec3> hovered_;
  std::optional<Drag> drag_;
};

}  // namespace octavo::ui
