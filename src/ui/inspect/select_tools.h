#pragma once

#include "ui/session/session.h"
#include "ui/tools/range_field.h"

namespace octavo::ui {

/// The threshold, colour and opacity of the chosen object. A drag is previewed, and becomes one
/// command when it ends.
class SelectTools {
 public:
  void show_threshold(Session& session);
  void show_layer(Session& session);

 private:
  RangeField field_;
  /// While it is being changed, or the command for it has yet to run.
  std::optional<Threshold> range_;
  bool holding_ = false;
  bool opacity_changed_ = false;
};

}  // namespace octavo::ui
