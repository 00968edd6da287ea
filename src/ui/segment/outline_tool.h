#pragma once

#include "ui/segment/limits.h"
#include "ui/segment/segment_tool.h"

namespace octavo::ui {

/// The lasso and the scissors: an outline that is dragged, and closes when the button comes up.
class OutlineTool final : public SegmentTool {
 public:
  enum class Kind { lasso, scissors };

  OutlineTool(Kind kind, Limits& limits) : kind_(kind), limits_(limits) {}

  void show(Session& session) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  void forget() override { places_.clear(); }
  [[nodiscard]] const char* hint() const override;

 private:
  void finish(Session& session, const Sight& sight);

  Kind kind_;
  Limits& limits_;
  /// For the lasso, to erase; for the scissors, to keep what is inside.
  bool is_reversed_ = false;
  std::string view_;
  /// In that view.
  std::vector<glm::vec2> places_;
};

}  // namespace octavo::ui
