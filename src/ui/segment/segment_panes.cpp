// The Segment workspace's panes at the sides.
#include <SDL_keycode.h>

#include "core/quantities.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "ui/language/hangul.h"
#include "ui/segment/segment_edits.h"
#include "ui/segment/segment_workspace.h"
#include "ui/tools/large_scan.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_layouts(Scene& scene) {
  int layout = scene.enlarged ? 3 - *scene.enlarged : scene.shows_slices ? 0 : 4;
  if (!choose(layout, {{"All four", "Three slices and the 3D view"},
                       {"Ax.", "The axial slices"},
                       {"Cor.", "The coronal slices"},
                       {"Sag.", "The sagittal slices"},
                       {"3D", "Give the 3D view all the room"}}))
    return;
  scene.shows_slices = layout != 4;
  scene.enlarged = layout % 4 != 0 ? std::optional(3 - layout) : std::nullopt;
}

}  // namespace

void SegmentWorkspace::follow(Session& session) {
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    put_down();
    follow_tilt(session);
    limits_ = {};
    brush_.diameter = flood_.tolerance = 0;
  }
  place_crosshair(session);
}

void SegmentWorkspace::put_down() {
  if (tool_ != nullptr) tool_->forget();
  tool_ = working_ = nullptr;
  label_ = nullptr;
}

void SegmentWorkspace::show_details(Session& session) {
  follow(session);
  working_ = nullptr;
  list_.show(session);
  ImGui::Separator();
  const PreparedVoxels& prepared = session.prepared();
  const char* unit = prepared.scan && prepared.scan->is_ct ? " HU" : "";
  if (chosen_segment(session) != nullptr) {
    heading("The chosen segment");
    fact("Volume", roughly(session) + tissue_volume_text(prepared.measures.volume_mm3));
    fact("Voxel size", lengths_text(session.chosen().octree->grid().spacing(), 2));
    if (prepared.values && prepared.values->count > 0 &&
        session.chosen().scan == session.stage().backdrop.scan)
      fact("Mean", roughly(session) + plain_number(prepared.values->mean) + unit,
           "Of the scan's values in the chosen object");
  }
  const std::shared_ptr<const Volume>& scan = session.stage().backdrop.scan;
  if (const auto value = scan ? value_text(*scan, *session.scene().crosshair, 6) : std::nullopt) {
    heading("At the crosshair");
    fact("Value", *value + (looks_like_ct(*session.background_histogram()) ? " HU" : ""),
         "Of the scan behind the slices");
    if (const std::optional found = segment_at(session, *session.scene().crosshair))
      paragraph(legible(found->title), ink::text);
  }
}

void SegmentWorkspace::show_palette() {
  const std::array<std::pair<SegmentTool*, Choice>, 16> palette{{
      {&brush_, {"Brush", "Paint on a slice or on the surface"}},
      {&brush_, {"Eraser", "Erase on a slice or on the surface"}},
      {&lasso_, {"Lasso", "Fill or clear a region of one slice"}},
      {&scissors_, {"Scissors", "Cut right through, in any view"}},
      {&threshold_, {"Threshold", "All voxels within a range of values"}},
      {&flood_, {"Flood", "Click to fill a region of like values"}},
      {&seeds_, {"Seeds", "Grow from seeds, to part things that touch"}},
      {&between_, {"Between", "Fill between painted slices"}},
      {&shape_, {"Reshape", "Grow, shrink, open, close, smooth, hollow and fill"}},
      {&islands_, {"Islands", "Keep, drop or split connected parts"}},
      {&combine_, {"Combine", "Union, intersection and difference, with or without a gap"}},
      {&align_, {"Align", "Mirror an object, or lay it on another"}},
      {&scan_, {"Scan", "Crop, resample or filter the scan"}},
      {&table_, {"Table", "Volumes, areas and values; and how two segments agree"}},
      {&print_, {"Print", "Check for printing, and export STL or 3MF"}},
      {&save_, {"Export", "For 3D Slicer, as NIfTI or as DICOM"}},
  }};
  const float width = share_of_line(4);
  for (std::size_t i = 0; i < palette.size(); ++i) {
    const auto& [tool, choice] = palette[i];
    const bool is_in_hand = label_ == choice.label;
    if (i % 4 != 0) ImGui::SameLine();
    if (is_in_hand) std::tie(brush_.erases, brush_.is_limited) = std::pair(i == 1, true);
    if (!button(choice.label, choice.tip, width, is_in_hand)) continue;
    put_down();
    if (!is_in_hand) std::tie(tool_, label_) = std::pair(tool, choice.label);
  }
  ImGui::Separator();
}

bool SegmentWorkspace::show_obstacle(Session& session) {
  const std::string& name = session.chosen_name();
  if (chosen_segment(session) != nullptr && is_overview(session.chosen())) {
    paragraph(tr("This is a coarse overview, and tools need every voxel."));
    offer_refining(session);
  } else if (chosen_segment(session) != nullptr) {
    const bool is_locked = session.scene().locked.contains(name);
    if (!is_locked && session.scene().shows(name)) return false;
    paragraph(is_locked ? tr("The chosen segment is locked.")
                        : tr("The chosen segment is hidden."));
    if (is_locked && button("Unlock it", "", share_of_line(1))) session.scene().locked.erase(name);
    if (!is_locked && button("Show it", "", share_of_line(1))) session.set_shown(name, true);
  } else if (const LabelName* segment = list_.marked(session)) {
    paragraph(tr("'{}' is a part of '{}'.", octavo::title_of(*segment), name));
    if (button("Edit this segment",
               "It moves to the top of the list, and keeps its name, colour and label",
               share_of_line(1)))
      take_out(session, name, *segment);
  } else {
    paragraph(tr("Choose a segment on the left, or begin one."));
    if (voxels_in(session.chosen_object()) != nullptr &&
        button("Begin an empty segment", "", share_of_line(1)))
      add_segment(session, "segment");
    if (std::holds_alternative<ScanObject>(session.chosen_object()) && session.chosen().threshold &&
        button("Begin with the scan's threshold", "The surface that the scan is shown with",
               share_of_line(1)))
      add_thresholded_segment(session);
  }
  return true;
}

void SegmentWorkspace::show_tools(Session& session) {
  if (Window::current().pressed(SDLK_ESCAPE) && !session.busy()) put_down();
  show_palette();
  const bool is_barred = (tool_ == nullptr || tool_->changes_segment()) && show_obstacle(session);
  if (tool_ == nullptr && !is_barred)
    paragraph(tr("Pick a tool. Click it again, or press Esc, to put it down."));
  if (tool_ != nullptr && is_barred) tool_->forget();
  if (tool_ != nullptr && !is_barred) {
    (working_ = tool_)->show(session);
    if (std::exchange(tool_->is_done, false)) put_down();
  }
  const float views_height = 3 * ImGui::GetFrameHeightWithSpacing() + px(14);
  ImGui::Dummy({0, std::max(ImGui::GetContentRegionAvail().y - views_height, 0.F)});
  show_layouts(session.scene());
  show_view_buttons(session, false);
}

std::string SegmentWorkspace::hint() const {
  if (working_ != nullptr && working_->hint() != nullptr) return working_->hint();
  return tr(
      "Click to choose a segment and move the crosshair · On a slice: wheel or arrows to step, "
      "right drag for window and level");
}

}  // namespace octavo::ui
