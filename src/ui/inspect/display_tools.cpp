#include "ui/inspect/display_tools.h"

#include <SDL_keycode.h>

#include "ui/widgets/viewport.h"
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
  const std::string current = session.stage().backdrop.owner;
  label_for_next("Behind");
  if (ImGui::BeginCombo("##background", current.empty() ? tr("nothing") : current.c_str())) {
    std::vector<std::string> names = backgrounds_among(session.objects());
    names.emplace_back();
    for (const std::string& name : names) {
      if (!entry(name.empty() ? tr("nothing") : name, name == current)) continue;
      session.scene().background = name;
      session.restage();
    }
    ImGui::EndCombo();
  }
  describe("Behind", "The scan whose values the slices show, whichever object is chosen");
}

void show_contrast(Session& session, const Histogram& histogram) {
  const Contrast contrast = session.stage().backdrop.contrast;
  std::array values{contrast.window, contrast.level};
  if (drag("W and L", values, contrast.window / 300, fixed_format(contrast.window / 50).c_str(),
           "Window and level: the width and the middle of the range from black to white")) {
    session.set_contrast({values[1], std::max(values[0], 1e-9)});
  }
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

}  // namespace

void show_display_tools(Session& session) {
  Scene& scene = session.scene();
  heading("Display");
  if (session.stage().backdrop.scan || scene.background == "") show_background(session);
  if (const Histogram* histogram = session.background_histogram())
    show_contrast(session, *histogram);
  choose_shading(scene.shading);
  aspect_buttons(scene.framing.camera);
  checkbox("Outlines", scene.slice_style.outlines,
           "Tint and outline the ticked objects on the slices");
  ImGui::SameLine(px(150));
  checkbox("Octree cells", scene.slice_style.cells, "Outline each black node on the slices");
  checkbox("Occlusion", scene.occlusion, "Darken hollows in the 3D view, for depth");
  ImGui::SameLine(px(150));
  checkbox("Perspective", scene.framing.camera.perspective, "In place of the parallel view");
  const float width = share_of_line(2);
  if (button("3D only", "Give the 3D view all the room", width, !scene.shows_slices))
    scene.shows_slices = !scene.shows_slices;
  ImGui::SameLine();
  if (button("Reset views", "Fit all that is shown again (Home)", width) ||
      Window::current().pressed(SDLK_HOME)) {
    session.reset_camera();
    scene.slices = {};
    scene.crosshair.reset();
  }
}

}  // namespace octavo::ui
