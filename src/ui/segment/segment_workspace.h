#pragma once

#include "ui/segment/align_tool.h"
#include "ui/segment/filling_tools.h"
#include "ui/segment/outline_tool.h"
#include "ui/segment/output_tools.h"
#include "ui/segment/scan_tool.h"
#include "ui/segment/seed_tool.h"
#include "ui/segment/segment_list.h"
#include "ui/segment/shaping_tools.h"
#include "ui/segment/table_tool.h"
#include "ui/tools/slice_view.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// Three slices and a 3D view, the list of segments, and one tool in hand at a time.
class SegmentWorkspace final : public Workspace {
 public:
  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool lists_objects_itself() const override { return true; }
  [[nodiscard]] bool animating() const override {
    return list_.is_busy() || (working_ != nullptr && working_->is_busy());
  }

  [[nodiscard]] const SliceView& slice(int axis) const { return slices_[axis]; }
  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }

 private:
  void follow(Session& session);
  void show_palette();
  void put_down();
  /// Says why the tool in hand cannot change the chosen object, and offers a way on. Returns false,
  /// and shows nothing, if it can.
  bool show_obstacle(Session& session);

  void show_slice(Session& session, const Stage& stage, SliceView& slice, const Rect& rect);
  void show_model(Session& session, const Stage& stage, const Rect& rect);
  /// Gives the tool its turn, unless the button went down with Ctrl.
  void offer_to_tool(Session& session, const Sight& sight, Gesture& gesture);
  void choose_at(Session& session, const Stage& stage, const Shot& shot, const glm::vec2& place);

  SegmentList list_;
  Limits limits_;
  BrushTool brush_{limits_};
  OutlineTool lasso_{OutlineTool::Kind::lasso, limits_};
  OutlineTool scissors_{OutlineTool::Kind::scissors, limits_};
  ThresholdTool threshold_;
  FloodTool flood_{limits_};
  SeedTool seeds_{brush_};
  BetweenTool between_;
  ShapeTool shape_;
  IslandTool islands_;
  CombineTool combine_;
  AlignTool align_;
  ScanTool scan_;
  TableTool table_;
  PrintTool print_;
  SaveTool save_;
  /// The tool in hand and its label; null if there is none.
  SegmentTool* tool_ = nullptr;
  const char* label_ = nullptr;
  /// The same tool, if nothing stands in its way.
  SegmentTool* working_ = nullptr;

  bool is_pointing_ = false;
  int opening_ = 0;
  std::array<SliceView, 3> slices_{SliceView(0), SliceView(1), SliceView(2)};
  StagePicture picture_;
};

}  // namespace octavo::ui
