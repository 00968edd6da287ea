#pragma once

#include "ui/session/session.h"
#include "voxels/segment/pores.h"

namespace octavo::ui {

/// A button that measures the chosen voxels' porosity, and the box that shows the result.
class PoreTool {
 public:
  void show(Session& session);

 private:
  void show_result(Session& session);

  /// Null while the box is closed.
  std::shared_ptr<const Porosity> porosity_;
  std::vector<SizeClass> classes_;
  glm::dvec2 shares_{0};
  bool shows_parts_ = false;
};

}  // namespace octavo::ui
