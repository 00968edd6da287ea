#pragma once

#include "polygons/modeling/euler_sweep.h"
#include "ui/model/model_tool.h"

namespace octavo::ui {

/// Builds the chosen body again, one Euler operator at a time, if it is a box or a straight sweep.
class EulerPlayer {
 public:
  /// Returns whether it is open, and so fills the panel.
  bool show(const Session& session, ModelState& state);
  [[nodiscard]] bool is_playing() const { return is_playing_; }

 private:
  void go_to(int step);
  void show_steps();

  std::shared_ptr<const Body> chosen_;
  std::optional<StraightSolid> solid_;
  /// Empty while it is closed.
  std::vector<EulerStep> steps_;
  /// How many have been applied to the body that is shown.
  int done_ = 0;
  std::shared_ptr<const BodyDrawable> shown_;
  bool is_playing_ = false;
  double waited_ = 0;
};

}  // namespace octavo::ui
