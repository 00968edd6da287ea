#include "ui/segment/filling_tools.h"

#include "scene/drawables.h"
#include "scene/overview.h"
#include "ui/segment/segment_edits.h"
#include "ui/tools/histogram_bars.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

Trial<VoxelInstance>::Work trying(const Session& session, const std::string& line) {
  return [line, document = std::make_shared<Document>(session.document())](Job& job) {
    document->run(line, job);
    const NamedObject& made = *document->latest();
    VoxelInstance instance = instance_of(drawable_of(*voxels_in(made.object), nullptr),
                                         layer_look(*voxels_in(made.object)));
    instance.owner = made.name;
    return instance;
  };
}

void ThresholdTool::show(Session& session) {
  paragraph(tr("All voxels whose values lie in a range. They replace those of the segment."));
  const Histogram* histogram = show_scan_of_segment(session);
  if (histogram == nullptr) return;
  const VoxelObject& voxels = session.chosen();
  if (std::exchange(name_, session.chosen_name()) != session.chosen_name()) forget();
  Threshold range = range_.value_or(voxels.threshold.value_or(automatic_threshold(*histogram)));
  const bool is_first = !range_;
  range_ = range;
  field_.show(*histogram, range);
  if (session.prepared().scan->is_ct) {
    menu(
        "Tissue presets", "For CT, in Hounsfield units",
        [&] {
          for (const auto& [name, preset] : tissue_presets) {
            if (entry(tr(name), range == preset)) range = preset;
          }
        },
        share_of_line(1));
  }
  if (range != range_ || is_first)
    model_ = session.prepared().scan->preview.model(range, voxels.cuts);
  range_ = range;
  if (!button("Apply the range", "", share_of_line(1), model_ != nullptr)) return;
  change_segment(session, {"threshold range=" + to_string(range)});
  session.start([this](Job&) { return [this] { model_.reset(); }; });
}

void ThresholdTool::preview(const Session& session, Stage& stage) {
  const auto own = std::ranges::find(stage.voxels, session.chosen_name(), &VoxelInstance::owner);
  if (model_ && own != stage.voxels.end()) own->model = model_;
}

void ThresholdTool::forget() {
  range_.reset();
  model_.reset();
}

void FloodTool::show(Session& session) {
  paragraph(tr(
      "Click a slice. The flood takes all that is joined to that voxel and has values like it."));
  const Histogram* histogram = show_scan_of_segment(session);
  if (histogram == nullptr) return;
  choose(erases_, {{"Fill it", "Add the region to the segment"},
                   {"Clear it", "Take the region away from the segment"}});
  label_for_next("Values");
  choose(by_range_, {{"Like the click", "Within a tolerance of the value that is clicked"},
                     {"In a range", ""}});
  const double window = automatic_contrast(*histogram).window;
  if (tolerance == 0) {
    tolerance = as_pointed(window / 16, window);
    range_ = session.chosen().threshold.value_or(automatic_threshold(*histogram));
  }
  if (by_range_) {
    field_.show(*histogram, *range_);
  } else {
    size_slider("Tolerance", tolerance, window / 200, window / 2,
                ("± " + fixed_format(window / 200)).c_str(), "In the scan's values");
  }
  heading("Limits");
  limits_.show_segment(session);
  checkbox("Only near the click", has_reach_, "So that a leak cannot run far");
  if (has_reach_) size_slider("Reach", reach_, 1, 200, "%.0f mm", "The distance from the click");
}

const char* FloodTool::hint() const {
  return tr(
      "Click to flood · If it leaks, undo and narrow the values, or erase the leak · Ctrl+click "
      "moves "
      "the crosshair");
}

void FloodTool::respond(Session& session, const Sight& sight, Gesture& gesture) {
  const std::shared_ptr<const Volume>& scan = session.chosen().scan;
  if (!sight.is_slice() || !scan || !range_) return;
  const bool clicked = gesture.clicked;
  take_left_button(gesture);
  if (!clicked) return;
  const glm::dvec3 point = *sight.point_at(*gesture.hover);
  const Grid& grid = scan->full_header().grid;
  const std::optional<glm::ivec3> voxel = voxel_at(grid, point);
  Job job;
  const double found = full_value_at(*scan, point, job).value_or(0);
  const double value = std::isfinite(found) ? found : 0;
  std::string keys = fmt::format(
      "at={} range={} {}=yes", spelled(voxel ? map_point(grid.index_to_patient, *voxel) : point, 7),
      by_range_ ? to_string(*range_)
                : spelled(value - tolerance, 7) + ':' + spelled(value + tolerance, 7),
      erases_ ? "erase" : "add");
  if (has_reach_) keys += " reach=" + spelled(reach_, 4);
  change_segment(session, {limits_.applied_to("flood", keys, false)});
}

void FloodTool::draw(const Sight& sight) const {
  if (!has_reach_ || !sight.is_slice() || !ImGui::IsWindowHovered()) return;
  ImGui::GetWindowDrawList()->AddCircle(ImGui::GetIO().MousePos,
                                        static_cast<float>(reach_ / sight.shot.camera.pixel_size),
                                        ink::marker, 0, px(1));
}

void BetweenTool::show(Session& session) {
  paragraph(
      tr("Paint every few slices of one view, with the disc or the lasso. This fills the slices "
         "between."));
  choose(view_, {{"Any", "The slices that have most gaps between them"},
                 {"Sag.", "The sagittal slices"},
                 {"Cor.", "The coronal slices"},
                 {"Ax.", "The axial slices"}});
  const std::string change =
      view_ == 0 ? "interpolate"
                 : "interpolate normal=" + spelled(session.scene().planes[view_ - 1][2], 7);
  const std::string line = line_of_change(session.chosen_name(), change);
  trial_.follow(fmt::format("{} {}", session.edition(), line),
                [&] { return trying(session, line); });
  if (!trial_.problem().empty()) paragraph(tr("There are no gaps between painted slices."));
  const DisabledIf not_ready(!trial_.is_current() || !trial_.result());
  if (button("Fill the gaps", "As the views show it now", share_of_line(1)))
    change_segment(session, {change});
}

void BetweenTool::preview(const Session& /*session*/, Stage& stage) {
  if (!trial_.result()) return;
  const auto own = std::ranges::find(stage.voxels, trial_.result()->owner, &VoxelInstance::owner);
  if (own != stage.voxels.end()) own->model = trial_.result()->model;
}

}  // namespace octavo::ui
