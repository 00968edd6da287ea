#pragma once

#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Three arrows that move the chosen body along the axes, or three rings that turn it about them.
class Handles {
 public:
  enum class Mode { none, move, turn };

  /// Call it in the view's pane before the camera is steered. It takes from the gesture what is
  /// meant for it, and runs one command when a drag ends.
  void show(Session& session, const Shot& shot, const Rect& rect, Gesture& gesture);

  /// Of the drag, until its command has run.
  [[nodiscard]] glm::dmat4 motion() const;

  Mode mode = Mode::none;

 private:
  /// The points of a handle's line.
  [[nodiscard]] std::vector<glm::dvec3> shape(int axis, double size) const;
  void follow_pointer(const Camera& camera, const glm::vec2& centre);
  void finish(Session& session);

  glm::dvec3 centre_{0};
  int axis_ = 0;
  bool dragging_ = false;
  /// In millimetres or degrees: as the pointer has it, and rounded.
  double dragged_ = 0;
  double amount_ = 0;
};

}  // namespace octavo::ui
