// The Inspect workspace's panes at the sides.
#include <SDL_keycode.h>

#include "core/quantities.h"
#include "scene/overview.h"
#include "ui/inspect/inspect_workspace.h"
#include "ui/inspect/measurement_table.h"
#include "ui/inspect/slice_tools.h"
#include "ui/session/edits.h"
#include "ui/tools/large_scan.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// What every scan and segmentation in view has at the point.
void show_values_at(const Session& session, const glm::dvec3& point) {
  const Backdrop& backdrop = session.stage().backdrop;
  if (const auto value = backdrop.scan ? value_text(*backdrop.scan, point, 6) : std::nullopt) {
    fact("Value", *value + (looks_like_ct(*session.background_histogram()) ? " HU" : ""),
         "Of the scan behind the slices");
  }
  const Fusion& fusion = session.stage().fusion;
  if (const auto value = fusion.scan ? value_text(*fusion.scan, point, 4) : std::nullopt)
    fact("Over it", fmt::format("{} {}", *value, fusion.unit), "The second scan's value");
  for (const VoxelInstance& shown : session.stage().voxels) {
    const auto voxel = shown.look.labels ? voxel_at(shown.model->grid(), point) : std::nullopt;
    if (!voxel) continue;
    const Label label = shown.look.labels->value_at(encode(*voxel));
    const std::span names = shown.look.labels->names();
    const auto named = std::ranges::find(names, label, &LabelName::label);
    const bool has_name = named != names.end() && !named->name.empty();
    fact("Label",
         fmt::format("{}: {}", clipped_text(has_name ? named->name : shown.owner, px(140)), label));
  }
}

void show_probe(const Session& session, const glm::dvec3& point) {
  heading("At the crosshair");
  fact("Position",
       place_text(point, std::min(smallest(session.stage().slice_grid().spacing()), 0.1)),
       "Towards the patient's left, back and head");
  show_values_at(session, point);
  if (session.chosen_body()) return;
  const Octree& octree = *session.chosen().octree;
  const std::optional<glm::ivec3> voxel = voxel_at(full_grid_of(session.chosen()), point);
  if (!voxel) return fact("Voxel", tr("outside the grid"));
  fact("Voxel", fmt::format("{}, {}, {}", voxel->x, voxel->y, voxel->z),
       "Column, row and slice, as stored");
  if (is_overview(session.chosen())) return;
  const std::optional<LocationCode> node = octree.find(*voxel);
  fact("Node", node ? tr("{}, level {}", node->digits(octree.depth()), node->level()) : tr("white"),
       "The location code of the black node here");
}

void offer_voxels_of_body(Session& session) {
  heading("A body");
  paragraph(tr("These tools work on voxels. The Model workspace changes the body itself."));
  if (!button("Make a voxel object", "At the depth that is set on the left", share_of_line(1)))
    return;
  session.edit([name = session.chosen_name(), depth = session.depth()](Document& document,
                                                                       Job& job) {
    document.run(
        fmt::format("{} = voxelise {} depth={}", document.unused_name("voxels"), name, depth), job);
    document.scene->hidden.insert(name);
  });
}

}  // namespace

std::string InspectWorkspace::hint() const {
  if (pointing_ == Pointing::keep) return tr("Click the part to keep, in any view. Esc gives up.");
  if (pointing_ == Pointing::remove)
    return tr("Click the part to remove, in any view. Esc gives up.");
  if (measure_tools_.is_measuring()) return measure_tools_.hint();
  if (handles_.mode != Handles::Mode::none)
    return tr("Drag a handle, in any view, to move or turn the chosen object.");
  return tr(
      "Click to move the crosshair · Double-click to enlarge · On a slice: wheel or arrows to "
      "step, right drag for window and level");
}

void InspectWorkspace::show_details(Session& session) {
  follow(session);
  if (player_.is_away()) return paragraph(tr("Pause to read this frame's figures."));
  const PreparedVoxels& prepared = session.prepared();
  const auto body = session.chosen_body();
  fact("Volume", roughly(session) +
                     tissue_volume_text(body ? body->mass.volume : prepared.measures.volume_mm3));
  if (prepared.values && prepared.values->count > 0 && !session.chosen().labels) {
    const char* unit = prepared.scan->is_ct ? " HU" : "";
    fact("Mean", roughly(session) + plain_number(prepared.values->mean) + unit,
         "Of the scan's values in the chosen object");
    fact("Deviation", roughly(session) + plain_number(prepared.values->deviation) + unit);
  }
  show_probe(session, *session.scene().crosshair);
}

void InspectWorkspace::turn_to(Page page) {
  if (std::exchange(page_, page) != page) stop_pointing();
}

void InspectWorkspace::show_pages() {
  constexpr std::array<Choice, 7> pages{
      {{"3D", "Volume rendering, projections and light"},
       {"Slices", "Window, planes, slabs and a second scan"},
       {"Measure", "Distances, angles, regions and profiles"},
       {"Select", "Threshold, connected parts, colour and layers"},
       {"Cut", "A clip plane and a clip box"},
       {"Combine", "Set operations, and resampling"},
       {"Export", "Meshes, masks, figures and films"}}};
  // The first row looks, and the second changes or saves.
  const std::array widths{share_of_line(3), share_of_line(4)};
  for (int i = 0; i < std::ssize(pages); ++i) {
    const auto page = static_cast<Page>(i);
    if (page != Page::model && page != Page::select) ImGui::SameLine();
    if (button(pages[i].label, pages[i].tip, widths[page < Page::select ? 0 : 1], page == page_))
      turn_to(page);
  }
  ImGui::Separator();
}

void InspectWorkspace::show_tools(Session& session) {
  follow(session);
  show_pages();
  if (Window::current().pressed(SDLK_ESCAPE)) stop_pointing();
  if (page_ == Page::model) volume_tools_.show(session);
  if (page_ == Page::slices) show_slice_tools(session);
  if (page_ == Page::measure) {
    measure_tools_.show(session);
    show_table_export(session, measure_tools_);
  }
  if (page_ >= Page::select)
    session.chosen_body() ? offer_voxels_of_body(session) : show_voxel_tools(session);
  if (page_ == Page::select && !std::holds_alternative<DrawingObject>(session.chosen_object()))
    select_tools_.show_layer(session);
  if (page_ == Page::output) figure_tools_.show(session);
  show_view_buttons(session);
}

void InspectWorkspace::show_voxel_tools(Session& session) {
  const Scene& scene = session.scene();
  if (page_ == Page::select) {
    show_large_scan_tools(session);
    select_tools_.show_threshold(session);
    show_part_tools(session);
  }
  if (page_ == Page::cut) cut_tools_.show(session, scene.framing.camera, *scene.crosshair);
  if (page_ == Page::combine) combine_tools_.show(session);
  if (page_ == Page::output) export_tools_.show(session);
}

void InspectWorkspace::pointing_button(const char* label, const char* tip, Pointing mode,
                                       float width) {
  if (!button(label, tip, width, pointing_ == mode)) return;
  pointing_ = pointing_ == mode ? Pointing::crosshair : mode;
}

void InspectWorkspace::show_part_tools(Session& session) {
  heading("Connected parts");
  const float width = share_of_line(3);
  if (button("Keep largest",
             "Drop all but the largest part, such as the scanner's table and specks", width))
    apply_to_voxels(session, "largest");
  ImGui::SameLine();
  const Pointing before = pointing_;
  pointing_button("Keep one…", "Then click the part", Pointing::keep, width);
  ImGui::SameLine();
  pointing_button("Remove one…", "Then click the part", Pointing::remove, width);
  // A click on an overview could miss the part that it means.
  if (pointing_ != Pointing::crosshair && before == Pointing::crosshair &&
      is_overview(session.chosen()))
    apply_to_voxels(session, "refine");
  pore_tool_.show(session);
}

}  // namespace octavo::ui
