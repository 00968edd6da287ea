#pragma once

#include "ui/inspect/cut_tools.h"
#include "ui/inspect/edit_tools.h"
#include "ui/inspect/select_tools.h"
#include "ui/inspect/slice_view.h"
#include "ui/tools/handles.h"
#include "ui/widgets/stage_picture.h"
#include "ui/workspace.h"

namespace octavo::ui {

/// Three slices and a 3D view of the visible objects, joined by a crosshair, with the tools that
/// choose, cut, measure, combine and export voxels.
class InspectWorkspace final : public Workspace {
 public:
  void show_tools(Session& session) override;
  void show_details(Session& session) override;
  void show_views(Session& session, Rect area) override;
  [[nodiscard]] std::string hint() const override;

  [[nodiscard]] const Frame& picture() const { return picture_.frame(); }
  [[nodiscard]] const SliceView& slice(int axis) const { return slices_[axis]; }

 private:
  enum class Page { select, cut, measure, combine, output };
  /// What a click in a view does.
  enum class Pointing { crosshair, keep, remove, distance, angle };

  void pointing_button(const char* label, const char* tip, Pointing mode, float width);
  void show_part_tools(Session& session);
  void show_measure_tools();
  void show_voxel_tools(Session& session);

  /// Gives a document that has no crosshair one, and drops what belonged to the last.
  void follow(Session& session);
  void show_slice(Session& session, const Stage& stage, SliceView& slice, const Rect& rect);
  void show_model(Session& session, const Stage& stage, const Rect& rect);
  void show_measurements(const Session& session, const Overlay& overlay,
                         const SliceView& slice) const;
  void take_click(Session& session, const glm::dvec3& point);

  Page page_ = Page::select;
  Pointing pointing_ = Pointing::crosshair;
  Handles handles_;
  SelectTools select_tools_;
  CutTools cut_tools_;
  CombineTools combine_tools_;
  ExportTools export_tools_;
  /// Those clicked so far for a measurement.
  std::vector<glm::dvec3> points_;

  int opening_ = 0;
  std::array<SliceView, 3> slices_{SliceView(0), SliceView(1), SliceView(2)};

  StagePicture picture_;
};

}  // namespace octavo::ui
