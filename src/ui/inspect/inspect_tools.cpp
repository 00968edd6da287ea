// The Inspect workspace's panes at the sides.
#include <SDL_keycode.h>

#include "ui/inspect/inspect_workspace.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_probe(const VoxelObject& voxels, const glm::dvec3& point, const char* unit) {
  heading("At the crosshair");
  fact("Position", tr("{:.1f}, {:.1f}, {:.1f} mm", point.x, point.y, point.z),
       "Towards the patient's left, back and head");
  const Octree& octree = *voxels.octree;
  const std::optional<glm::ivec3> voxel = voxel_at(octree.grid(), point);
  if (!voxel) return fact("Voxel", tr("outside the grid"));
  fact("Voxel", fmt::format("{}, {}, {}", voxel->x, voxel->y, voxel->z),
       "Column, row and slice, as stored");
  if (voxels.scan) fact("Value", fmt::format("{:.6g}{}", voxels.scan->value(*voxel), unit));
  if (voxels.labels) fact("Label", std::to_string(voxels.labels->value_at(encode(*voxel))));
  const std::optional<LocationCode> node = octree.find(*voxel);
  fact("Node", node ? tr("{}, level {}", node->digits(octree.depth()), node->level()) : tr("white"),
       "The location code of the black node here");
}

void show_history(const Document& document) {
  constexpr std::size_t most = 6;
  const std::vector<std::string> lines = document.lines();
  heading("Latest steps");
  for (std::size_t i = lines.size() - std::min(lines.size(), most); i < lines.size(); ++i) {
    // Paths are left out, since they often hold the patient's name.
    const Statement statement = parse_statement(lines[i]);
    text(fmt::format("{}. {}: {}", i + 1, statement.name, statement.command), ink::faint);
    if (!statement.path) describe("Step", lines[i].c_str());
  }
}

}  // namespace

std::string InspectWorkspace::hint() const {
  if (pointing_ == Pointing::keep) return tr("Click the part to keep, in any view. Esc gives up.");
  if (pointing_ == Pointing::remove)
    return tr("Click the part to remove, in any view. Esc gives up.");
  if (pointing_ == Pointing::distance) return tr("Click both ends, in any views. Esc gives up.");
  if (pointing_ == Pointing::angle)
    return tr("Click one end, the vertex, and the other end. Esc gives up.");
  return tr(
      "Click to move the crosshair · On a slice: wheel to step, right drag for window and level · "
      "In 3D: drag to orbit");
}

void InspectWorkspace::show_details(Session& session) {
  const Prepared& prepared = session.prepared();
  const char* unit = prepared.scan && looks_like_ct(prepared.scan->histogram) ? " HU" : "";
  fact("Volume", tr("{:.5g} ml", prepared.measures.volume_mm3 / 1000));
  if (prepared.values) {
    fact("Mean", fmt::format("{:.4g}{}", prepared.values->mean, unit),
         "Of the scan's values in the chosen object");
    fact("Deviation", fmt::format("{:.4g}{}", prepared.values->deviation, unit));
  }
  show_probe(session.chosen(), crosshair_, unit);
  show_history(session.document());
}

void InspectWorkspace::show_tools(Session& session) {
  const bool turned = choose(page_, {{"Select", "Threshold, connected parts, colour and layers"},
                                     {"Cut", "A clip plane and a clip box"},
                                     {"Measure", "Distances and angles"},
                                     {"Combine", "Set operations, and resampling"},
                                     {"Export", "Meshes, masks and pictures"}});
  if (turned || Window::current().pressed(SDLK_ESCAPE)) {
    pointing_ = Pointing::crosshair;
    points_.clear();
  }
  if (page_ == Page::select) {
    select_tools_.show_threshold(session);
    show_part_tools(session);
    select_tools_.show_layer(session);
  }
  if (page_ == Page::cut) cut_tools_.show(session, shot_.camera, crosshair_);
  if (page_ == Page::measure) show_measure_tools();
  if (page_ == Page::combine) combine_tools_.show(session);
  if (page_ == Page::output) export_tools_.show(session, shot_);
  show_display_tools(session);
}

void InspectWorkspace::pointing_button(const char* label, const char* tip, Pointing mode,
                                       float width) {
  if (!button(label, tip, width, pointing_ == mode)) return;
  pointing_ = pointing_ == mode ? Pointing::crosshair : mode;
  points_.clear();
}

void InspectWorkspace::show_part_tools(Session& session) {
  heading("Connected parts");
  const float width = share_of_line(3);
  if (button("Keep largest",
             "Drop all but the largest part, such as the scanner's table and specks", width))
    session.apply("largest");
  ImGui::SameLine();
  pointing_button("Keep one…", "Then click the part", Pointing::keep, width);
  ImGui::SameLine();
  pointing_button("Remove one…", "Then click the part", Pointing::remove, width);
}

void InspectWorkspace::show_measure_tools() {
  heading("New measurement");
  const float width = share_of_line(2);
  pointing_button("Distance", "Then click both ends", Pointing::distance, width);
  ImGui::SameLine();
  pointing_button("Angle", "Then click one end, the vertex, and the other end", Pointing::angle,
                  width);
  paragraph(pointing_ == Pointing::crosshair ? tr("Measurements join the objects on the left, "
                                                  "where the volume, mean and deviation are too.")
                                             : hint());
}

void InspectWorkspace::show_display_tools(Session& session) {
  heading("Display");
  if (const auto& scan = session.prepared().scan) {
    std::array values{session.contrast.window, session.contrast.level};
    if (drag("W and L", values, session.contrast.window / 300, "%.4g",
             "Window and level: the width and the middle of the range from black to white")) {
      session.contrast = {values[1], std::max(values[0], 1e-9)};
    }
    label_for_next("");
    menu(
        "Window presets", "",
        [&] {
          if (entry(tr("automatic"))) session.contrast = automatic_contrast(scan->histogram);
          for (const auto& [name, contrast] : contrast_presets) {
            if (entry(tr(name), session.contrast == contrast)) session.contrast = contrast;
          }
        },
        share_of_line(1));
  }
  choose_shading(shot_.style.shading);
  aspect_buttons(shot_.camera);
  checkbox("Selection", slice_style_.selection,
           "Tint and outline the visible objects on the slices");
  ImGui::SameLine(px(150));
  checkbox("Octree cells", slice_style_.cells, "Outline each black node on the slices");
  checkbox("Occlusion", shot_.occlusion, "Darken hollows in the 3D view, for depth");
  ImGui::SameLine(px(150));
  checkbox("Perspective", shot_.camera.perspective, "In place of the parallel view");
  const float width = share_of_line(2);
  if (button("3D only", "Give the 3D view all the room", width, layout_ == Layout::model))
    layout_ = layout_ == Layout::model ? Layout::four : Layout::model;
  ImGui::SameLine();
  if (button("Reset views", "Fit the chosen object again (Home)", width) ||
      Window::current().pressed(SDLK_HOME))
    start_afresh(session);
}

}  // namespace octavo::ui
