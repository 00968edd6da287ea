#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// The threshold, colour and opacity of the chosen object. A drag is previewed, and becomes one
/// command when it ends.
class SelectTools {
 public:
  void show_threshold(Session& session);
  void show_layer(Session& session);

 private:
  /// Returns whether the user is holding one of the range's ends.
  bool show_histogram(const Histogram& histogram, Threshold& range);

  /// While it is being changed, or the command for it has yet to run.
  std::optional<Threshold> range_;
  bool holding_ = false;
  bool opacity_changed_ = false;
  bool holding_high_ = false;
};

}  // namespace octavo::ui
