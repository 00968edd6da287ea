// The tools that fill a segment from the scan's values, or from its own painted slices.
#pragma once

#include "ui/segment/limits.h"
#include "ui/segment/segment_tool.h"
#include "ui/session/trial.h"

namespace octavo::ui {

/// While it is in hand, the range is shown in the segment's place.
class ThresholdTool final : public SegmentTool {
 public:
  void show(Session& session) override;
  void preview(const Session& session, Stage& stage) override;
  void forget() override;

 private:
  RangeField field_;
  std::optional<Threshold> range_;
  /// Null once the range has been applied.
  std::shared_ptr<const Model> model_;
  std::string name_;
};

class FloodTool final : public SegmentTool {
 public:
  explicit FloodTool(Limits& limits) : limits_(limits) {}

  void show(Session& session) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  [[nodiscard]] const char* hint() const override;

  /// How far values may differ from the one that is clicked; 0 until the scan is known.
  double tolerance = 0;

 private:
  Limits& limits_;
  bool erases_ = false;
  bool by_range_ = false;
  RangeField field_;
  std::optional<Threshold> range_;
  bool has_reach_ = false;
  double reach_ = 30;
};

class BetweenTool final : public SegmentTool {
 public:
  void show(Session& session) override;
  void preview(const Session& session, Stage& stage) override;
  void forget() override { trial_.clear(); }
  [[nodiscard]] bool is_busy() const override { return !trial_.is_current(); }

 private:
  /// 0 for any slices; otherwise 1 more than the axis of their view.
  int view_ = 0;
  Trial<VoxelInstance> trial_;
};

/// Work that runs a line on a copy of the document, and makes its result ready to draw.
Trial<VoxelInstance>::Work trying(const Session& session, const std::string& line);

}  // namespace octavo::ui
