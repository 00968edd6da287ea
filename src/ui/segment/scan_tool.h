#pragma once

#include "ui/segment/segment_tool.h"

namespace octavo::ui {

/// Crops, resamples and filters the scan behind the slices. Each result is a new scan, which takes
/// its place there.
class ScanTool final : public SegmentTool {
 public:
  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  void forget() override;
  [[nodiscard]] const char* hint() const override;

 private:
  /// Runs `NEW = COMMAND SCAN KEYS`.
  void make(Session& session, const std::string& suffix, const std::string& command,
            const std::string& keys);

  /// Of the crop; absent until the scan is known.
  std::optional<Extent> box_;
  bool is_box_drawn_ = false;
  /// Where a drag began, and in which view.
  std::optional<std::pair<std::string, glm::dvec3>> drag_;
  double spacing_ = 1;
  double size_ = 1;
};

}  // namespace octavo::ui
