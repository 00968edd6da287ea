#pragma once

#include "ui/segment/brush_tool.h"
#include "ui/session/trial.h"
#include "voxels/segment/watershed.h"

namespace octavo::ui {

/// Grows every shown segment within a region, and shows the outcome after each stroke.
class SeedTool final : public SegmentTool {
 public:
  explicit SeedTool(BrushTool& brush) : brush_(brush) {}

  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
  void preview(const Session& session, Stage& stage) override;
  void respond(Session& session, const Sight& sight, Gesture& gesture) override;
  void draw(const Sight& sight) const override;
  void forget() override;
  [[nodiscard]] const char* hint() const override { return brush_.hint(); }
  [[nodiscard]] bool is_busy() const override { return !trial_.is_current(); }

 private:
  void show_region(const Session& session);
  void show_seeds(Session& session, std::span<const std::string> seeds);
  void apply(Session& session, const std::string& command, const std::vector<std::string>& seeds);

  BrushTool& brush_;
  /// A segment, or "" for a box round the seeds. Absent until the tool has been picked up.
  std::optional<std::string> region_;
  Frontier frontier_ = Frontier::dark;
  /// Whether the chosen object is a seed.
  bool paints_ = false;
  Trial<VoxelInstance> trial_;
};

}  // namespace octavo::ui
