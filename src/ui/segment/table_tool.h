#pragma once

#include "document/segment_table.h"
#include "ui/segment/segment_tool.h"
#include "ui/session/trial.h"
#include "voxels/segment/agreement.h"

namespace octavo::ui {

/// The figures of all shown segments, and how well two agree.
class TableTool final : public SegmentTool {
 public:
  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
  void show_below(Session& session, Rect& area) override;
  void forget() override;
  [[nodiscard]] bool is_busy() const override {
    return !facts_.is_current() || !agreement_.is_current();
  }

 private:
  void show_agreement(const Session& session);

  Trial<std::vector<SegmentFacts>> facts_;
  std::string other_;
  Trial<Agreement> agreement_;
};

/// Differs whenever shown_segments would.
std::string key_of_shown(const Session& session);

}  // namespace octavo::ui
