#pragma once

#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Three arrows that move the chosen object along the axes, or three rings that turn it about them.
class Handles {
 public:
  enum class Mode { none, move, turn };

  /// The three buttons that set the mode, on the current line.
  void show_modes(const char* tip_for_none);
  /// Call it in a view's pane before the camera is steered. It takes from the gesture what is meant
  /// for it, and runs one command when a drag ends. Several views may share it, each by its `name`.
  void show(Session& session, const Shot& shot, const Rect& rect, Gesture& gesture,
            const std::string& name = "");
  /// Moves the chosen object as the drag has, until its command has run.
  void pose(const Session& session, Stage& stage) const;

  /// For a caller that has its own use for a drag.
  struct Drag {
    glm::dvec3 axis;
    /// In millimetres or degrees.
    double amount;
    bool has_ended;
  };
  /// As `show`, but round this point, and it runs no command. Returns the drag, if there is one.
  std::optional<Drag> show_at(const glm::dvec3& centre, const Shot& shot, const Rect& rect,
                              Gesture& gesture);

  Mode mode = Mode::none;

 private:
  [[nodiscard]] glm::dmat4 motion() const;
  /// Whether a handle can be dragged as the camera sees it: no arrow end on, and no ring edge on.
  [[nodiscard]] bool is_usable(int axis, const Camera& camera) const;
  /// Its axis, or -1.
  [[nodiscard]] int handle_near_pointer(const Shot& shot, const Overlay& overlay) const;
  /// The points of a handle's line.
  [[nodiscard]] std::vector<glm::dvec3> shape(int axis, const Camera& camera) const;
  void follow_pointer(const Camera& camera, const glm::vec2& centre);
  /// Returns whether a drag has just ended.
  bool steer(const Shot& shot, const Rect& rect, Gesture& gesture, const std::string& name,
             bool may_start);
  void draw(const Shot& shot, const Overlay& overlay, int near, const std::string& name) const;
  void finish(Session& session) const;

  glm::dvec3 centre_{0};
  int axis_ = 0;
  /// The name of the view in which a drag goes on.
  std::optional<std::string> dragging_;
  bool on_body_ = false;
  /// That of the document when the drag began.
  int edition_ = 0;
  /// In millimetres or degrees: as the pointer has it, and rounded.
  double dragged_ = 0;
  double amount_ = 0;
};

}  // namespace octavo::ui
