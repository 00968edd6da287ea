#pragma once

#include "polygons/nurbs/nurbs.h"
#include "ui/model/command_form.h"
#include "ui/model/control_net.h"

namespace octavo::ui {

/// Makes and reshapes NURBS. While no form is open, the chosen one shows its control points to be
/// dragged, and its derivatives and curvature at any parameter.
class FreeFormTool : public ShelfTool {
 public:
  FreeFormTool();

  void show_panel(Session& session, ModelState& state) override;
  void show_over_bodies(Session& session, ModelState& state, const Rect& rect,
                        Gesture& gesture) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override {
    return ShelfTool::animating() || (drag_ && preview_.running());
  }

 private:
  void show_tolerance(Session& session);
  void show_curve(const nurbs::Curve& curve);
  void show_surface(const nurbs::Surface& surface);
  void follow_chosen(const Session& session);
  void drag_chosen(Session& session, ModelState& state, const Rect& rect, Gesture& gesture);

  /// Where the chosen NURBS is examined, as shares of its parameters' ranges.
  glm::dvec2 shares_{0.5};
  /// What is drawn there: the point, and lines.
  std::vector<std::vector<glm::dvec3>> marks_;
  /// While it is being dragged or typed.
  std::optional<double> new_tolerance_;

  /// Of which object, in which edition of the document, the next two are.
  std::pair<std::string, int> followed_;
  std::optional<ControlNet> net_;
  /// The step whose `points=` those are, if they are not the NURBS's own.
  std::optional<std::size_t> step_;
  NetHandles handles_;
  /// It lasts until its command has run.
  std::optional<NetHandles::Drag> drag_;
  LinePreview preview_;
  bool has_net_ = false;
};

}  // namespace octavo::ui
