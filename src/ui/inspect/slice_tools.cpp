#include "ui/inspect/slice_tools.h"

#include "ui/tools/mode_choice.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// A name for each scan: its own if it has one, or else that of the first voxels that came from it.
std::vector<std::string> backgrounds_among(std::span<const NamedObject> objects) {
  std::vector<std::string> names;
  std::set<const Volume*> listed;
  for (const bool scans : {true, false}) {
    for (const NamedObject& named : objects) {
      const std::shared_ptr<const Volume> scan = scan_behind(named.object);
      if (!scan || std::holds_alternative<ScanObject>(named.object) != scans) continue;
      if (listed.insert(scan.get()).second || scans) names.push_back(named.name);
    }
  }
  return names;
}

void show_background(Session& session) {
  std::vector<std::string> names = backgrounds_among(session.objects());
  names.emplace_back();
  const std::optional chosen =
      name_list("Behind", session.stage().backdrop.owner, names,
                "The scan whose values the slices show, whichever object is chosen");
  if (!chosen) return;
  session.scene().background = chosen;
  session.restage();
}

void show_contrast(Session& session, const Histogram& histogram) {
  Contrast contrast = session.stage().backdrop.contrast;
  if (window_fields("W and L", contrast)) session.set_contrast(contrast);
  label_for_next("");
  if (!looks_like_ct(histogram)) {
    if (button("Fit the window", "From black to all but the brightest few voxels",
               share_of_line(1)))
      session.set_contrast(automatic_contrast(histogram));
    return;
  }
  const auto presets = [&] {
    for (const auto& [name, preset] : contrast_presets) {
      if (entry(tr(name), contrast == preset)) session.set_contrast(preset);
    }
  };
  menu("Window presets", "For CT, in Hounsfield units", presets, share_of_line(1));
}

void show_marking(SliceStyle& style) {
  enum class Marks { tint, outline, none };
  Marks marks = !style.outlines ? Marks::none : style.tint ? Marks::tint : Marks::outline;
  label_for_next("Objects");
  if (choose(marks, {{"Tint", "Colour and outline the ticked objects"},
                     {"Outline", "Only outline them"},
                     {"Plain", "Show only the scan's values"}})) {
    style.outlines = marks != Marks::none;
    style.tint = marks != Marks::outline;
  }
  label_for_next("");
  checkbox("Octree cells", style.cells, "Outline each black node on the slices");
}

void show_planes(Session& session) {
  Scene& scene = session.scene();
  heading("Planes");
  const float width = share_of_line(2);
  const auto offer = [&](const Choice& choice, const SlicePlanes& planes, bool is_chosen) {
    if (!button(choice.label, choice.tip, width, is_chosen)) return;
    scene.planes = planes;
    scene.slices = {};
  };
  const bool is_upright = scene.planes == patient_planes();
  const Grid grid = session.stage().slice_grid();
  const SlicePlanes scanned = acquisition_planes(grid);
  const auto is_alike = [](const glm::dmat3& one, const glm::dmat3& other) {
    return glm::distance(one[1], other[1]) + glm::distance(one[2], other[2]) < 1e-9;
  };
  offer({"Patient's", "Along the patient's axes"}, patient_planes(), is_upright);
  ImGui::SameLine();
  const SlicePlanes before = scene.planes;
  offer({"As scanned", "The scanner's own images, even if they were tilted"}, scanned,
        !is_upright && std::ranges::equal(scene.planes, scanned, is_alike));
  if (const auto voxel = voxel_at(grid, *scene.crosshair); voxel && scene.planes != before)
    scene.crosshair = map_point(grid.index_to_patient, *voxel);
  paragraph(tr("For any other angle, drag a dot on the crosshair."));
}

void show_slab(SliceStyle& style, const Grid& grid) {
  const double most = largest(grid.extent()) / 4;
  size_slider("Slab", style.slab, 0, most, length_format(most).c_str(),
              "The thickness of the slices; 0 for a plane");
  const DisabledIf thin(style.slab == 0);
  label_for_next("");
  const float width = share_of_line(3);
  for (const Mode mode : {Mode::mip, Mode::minip, Mode::mean}) {
    if (mode != Mode::mip) ImGui::SameLine();
    if (button(title_of(mode), "", width, style.slab_mode == mode)) style.slab_mode = mode;
  }
}

void show_colour_maps(ColourMap& chosen) {
  label_for_next("Colours");
  const glm::vec2 size(share_of_line(colour_map_names.size()), ImGui::GetFrameHeight());
  for (const auto& [name, map] : colour_map_names) {
    if (map != colour_map_names[0].value) ImGui::SameLine();
    const Rect rect{vec(ImGui::GetCursorScreenPos()), size};
    if (ImGui::InvisibleButton(std::string(name).c_str(), im(size))) chosen = map;
    describe(std::string(name), "");
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (int column = 0; column < static_cast<int>(size.x); ++column) {
      const float x = rect.corner.x + static_cast<float>(column);
      canvas.AddRectFilled({x, rect.corner.y}, {x + 1, rect.end().y},
                           scale_of(map)[256 * column / static_cast<int>(size.x)]);
    }
    if (map == chosen)
      canvas.AddRect(im(rect.corner - px(2)), im(rect.end() + px(2)), ink::accent, 0, 0, px(2));
  }
}

void show_fusion(Session& session) {
  heading("A second scan");
  FusionStyle& style = session.scene().fusion;
  const FusionStyle before = style;
  const Fusion fusion = session.stage().fusion;
  std::vector<std::string> names = backgrounds_among(session.objects());
  std::erase(names, session.stage().backdrop.owner);
  if (!fusion.scan &&
      button("Lay a file over it…", "Such as a PET over a CT. The two must share a patient space",
             share_of_line(1))) {
    session.dialog.ask_to_add(
        [&session](const Path& path) { session.open({.path = path, .add = true, .over = true}); });
  }
  if (names.empty() && !fusion.scan) return;
  names.emplace_back();
  style.object =
      name_list("Over it", fusion.owner, names, "It keeps its own grid, and is shown in colour")
          .value_or(style.object);
  if (fusion.scan) {
    show_colour_maps(style.map);
    slider("Opacity", style.opacity, 0, 1, "%.2f", "The lowest values fade out whatever this is");
    if (Contrast contrast = fusion.contrast; window_fields("Its W and L", contrast)) {
      session.scene().contrasts[fusion.owner] = contrast;
      session.restage();
    }
  }
  if (style != before) session.restage();
}

}  // namespace

bool window_fields(const char* label, Contrast& contrast) {
  std::array values{contrast.window, contrast.level};
  if (!drag(label, values, contrast.window / 300, fixed_format(contrast.window / 50).c_str(),
            "Window and level: the width and the middle of the range from black to white"))
    return false;
  contrast = {values[1], std::max(values[0], 1e-9)};
  return true;
}

void show_slice_tools(Session& session) {
  Scene& scene = session.scene();
  const bool has_scan = session.stage().backdrop.scan != nullptr;
  if (has_scan || scene.background == "") show_background(session);
  if (const Histogram* histogram = session.background_histogram())
    show_contrast(session, *histogram);
  show_marking(scene.slice_style);
  show_planes(session);
  if (!has_scan) return;
  show_slab(scene.slice_style, session.stage().slice_grid());
  show_fusion(session);
}

}  // namespace octavo::ui
