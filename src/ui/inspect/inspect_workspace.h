#pragma once

#include "ui/inspect/cut_tools.h"
#include "ui/inspect/edit_tools.h"
#include "ui/inspect/figure_tools.h"
#include "ui/inspect/measure_tools.h"
#include "ui/inspect/pore_tool.h"
#include "ui/inspect/select_tools.h"
#include "ui/inspect/time_player.h"
#include "ui/inspect/volume_tools.h"
#include "ui/tools/handles.h"
#include "ui/tools/slice_view.h"
#include "ui/widgets/stage_picture.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// Three slices and a 3D view of the visible objects, joined by a crosshair, with the tools that
/// show, choose, cut, measure, combine and export voxels.
class InspectWorkspace final : public Workspace {
 public:
  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] std::string hint() const override;
  [[nodiscard]] bool animating() const override { return player_.animating(); }

  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }
  [[nodiscard]] const SliceView& slice(int axis) const { return slices_[axis]; }

 private:
  enum class Page { model, slices, measure, select, cut, combine, output };
  /// What a click in a view does, unless a measurement is being made.
  enum class Pointing { crosshair, keep, remove };

  void pointing_button(const char* label, const char* tip, Pointing mode, float width);
  void show_part_tools(Session& session);
  void show_pages();
  void turn_to(Page page);
  void stop_pointing();
  void show_voxel_tools(Session& session);

  /// Gives a document that has no crosshair one, and drops what belonged to the last.
  void follow(Session& session);
  void show_slice(Session& session, const Stage& stage, SliceView& slice, const Rect& rect);
  void show_model(Session& session, const Stage& stage, const Rect& rect);
  void show_model_marks(const Session& session, const Shot& shot, const Rect& rect) const;
  void take_click(Session& session, const glm::dvec3& point);

  Page page_ = Page::select;
  Pointing pointing_ = Pointing::crosshair;
  Handles handles_;
  SelectTools select_tools_;
  PoreTool pore_tool_;
  CutTools cut_tools_;
  CombineTools combine_tools_;
  ExportTools export_tools_;
  VolumeTools volume_tools_;
  MeasureTools measure_tools_;
  FigureTools figure_tools_;
  TimePlayer player_;
  /// The first click of a double one moves it, and the second puts it back.
  std::optional<glm::dvec3> crosshair_before_click_;
  bool is_enlarging_ = false;

  int opening_ = 0;
  std::array<SliceView, 3> slices_{SliceView(0), SliceView(1), SliceView(2)};

  StagePicture picture_;
};

}  // namespace octavo::ui
