// The tools that take segments out of the program.
#pragma once

#include "ui/segment/segment_tool.h"
#include "ui/session/trial.h"

namespace octavo::ui {

/// Checks the chosen segment for printing, cures what it finds, and exports surfaces.
class PrintTool final : public SegmentTool {
 public:
  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
  void preview(const Session& session, Stage& stage) override;
  void forget() override { check_.clear(); }
  [[nodiscard]] bool is_busy() const override { return !check_.is_current(); }

 private:
  struct Findings {
    /// Of the segment that was checked.
    std::shared_ptr<const Octree> octree;
    std::size_t parts;
    std::size_t voids;
    double thin_mm3;
    /// They colour its loose parts and thin walls.
    std::shared_ptr<const Labels> marks;
    VoxelInstance cavities;
  };

  void show_check(Session& session);
  void show_export(Session& session);

  double wall_ = 1.5;
  bool sees_inside_ = false;
  Trial<Findings> check_;
  bool exports_all_ = false;
  int smoothing_ = 20;
  bool simplifies_ = true;
  double triangles_ = 300'000;
};

/// Writes the shown segments as voxels.
class SaveTool final : public SegmentTool {
 public:
  [[nodiscard]] bool changes_segment() const override { return false; }
  void show(Session& session) override;
};

}  // namespace octavo::ui
