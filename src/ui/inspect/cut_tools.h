#pragma once

#include "commands/cutaway.h"
#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// The chosen object's cutaway: a plane and a box that can be moved both ways. A drag is
/// previewed, and becomes one command when it ends.
class CutTools {
 public:
  void show(Session& session, const Camera& camera, const glm::dvec3& crosshair);
  /// On a view of patient space.
  void outline(const Overlay& overlay) const;

 private:
  /// Each returns whether it changed the shape.
  bool show_plane(const Grid& grid, const Camera& camera, const glm::dvec3& crosshair);
  bool show_box(const Grid& grid);

  CutShape shape_;
  bool changed_ = false;
};

}  // namespace octavo::ui
