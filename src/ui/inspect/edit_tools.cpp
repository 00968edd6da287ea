#include "ui/inspect/edit_tools.h"

#include "commands/counterpart.h"
#include "formats/meshes/save_mesh.h"
#include "formats/pictures/pictures.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"
#include "scene/draw.h"
#include "ui/session/edits.h"
#include "ui/tools/value_fields.h"
#include "ui/widgets/widgets.h"
#include "voxels/transform/motion.h"

namespace octavo::ui {
namespace {

struct Format {
  const char* label;
  const char* extension;
  const char* tip;
};

/// A button for each; returns the extension of the one that was pressed, or null.
const char* format_buttons(std::initializer_list<Format> formats) {
  const char* pressed = nullptr;
  const float width = share_of_line(static_cast<int>(formats.size()));
  for (const Format& format : formats) {
    if (&format != formats.begin()) ImGui::SameLine();
    if (button(format.label, format.tip, width)) pressed = format.extension;
  }
  return pressed;
}

Shot enlarged(Shot shot, int height) {
  const double factor = static_cast<double>(height) / shot.size.y;
  shot.size = glm::clamp(glm::ivec2(glm::dvec2(shot.size) * factor + 0.5), 1, 4096);
  shot.camera.pixel_size /= factor;
  return shot;
}

void save_picture(const Path& path, const Stage& stage, Shot shot, Job& job) {
  StageRenderer renderer;
  Frame frame;
  if (extension_of(path) == ".png") {
    renderer.draw(stage, enlarged(shot, 1600), frame);
    return write_png(path, frame.colours);
  }
  if (extension_of(path) != ".gif")
    throw Error("{}: a picture's name must end in .png or .gif", path.string());
  constexpr int frames = 90;
  job.begin("Drawing the turntable");
  GifWriter gif(path, 25);
  for (int i = 0; i < frames; ++i) {
    job.advance(static_cast<double>(i) / frames);
    shot.motion = rotation({0, 0, 1}, 360.0 * i / frames, shot.camera.centre);
    renderer.draw(stage, enlarged(shot, 512), frame);
    gif.add(frame.colours);
  }
  gif.finish();
}

}  // namespace

void CombineTools::show_set_operations(Session& session) {
  heading("With another object");
  std::vector<std::string> others;
  for (const NamedObject& named : session.objects()) {
    if ((voxels_in(named.object) != nullptr || std::holds_alternative<BodyObject>(named.object)) &&
        named.name != session.chosen_name())
      others.push_back(named.name);
  }
  if (std::ranges::count(others, other_) == 0) other_ = others.empty() ? "" : others.back();
  if (others.empty()) {
    paragraph(tr("There is none yet. Add a layer under Select, or a file on the left."));
  } else {
    label_for_next("With");
    value_field({"", ValueType::choice, Need::required, "", {others.begin(), others.end()}},
                other_);
    describe("With", "Voxels or a body");
  }
  const DisabledIf alone(others.empty());
  const char* command =
      format_buttons({{"Union", "union", "The voxels in either"},
                      {"Intersection", "intersection", "The voxels in both"},
                      {"Difference", "difference", "The chosen object less the other"}});
  if (command == nullptr) return;
  apply_to_voxels(session, command, other_, other_);
}

void CombineTools::show(Session& session) {
  show_set_operations(session);
  heading("Resample under a rotation");
  drag("Axis", {&axis_.x, 3}, 0.01, "%.2f", "Towards the patient's left, back and head");
  slider("Angle", degrees_, -180, 180, "%.0f°", "About the chosen object's centroid");
  if (!button("Make a turned copy", "A new octree of the turned voxels", share_of_line(1))) return;
  session.run(fmt::format("{} = rotate {} axis={} angle={} about={}",
                          session.document().unused_name("turned"), session.chosen_name(),
                          spelled(axis_, 6), spelled(degrees_, 6),
                          spelled(session.prepared().measures.centroid_mm, 7)));
}

void ExportTools::show_meshes(Session& session) {
  heading("Surface, in millimetres");
  label_for_next("Style");
  choose(style_, {{"Rounded", "Smooth: follows the scan's values between the voxels"},
                  {"Blocky", "The voxels' own faces"}});
  const char* extension = format_buttons(
      {{"STL", ".stl", "Watertight, for 3D printing"}, {"PLY", ".ply", ""}, {"OBJ", ".obj", ""}});
  if (extension == nullptr) return;
  session.export_file("Export the surface", session.chosen_name() + extension,
                      [voxels = session.chosen(), style = style_](const Path& path, Job& job) {
                        save_mesh(path, surface_of(voxels, style, std::nullopt, job), job);
                      });
}

void ExportTools::show(Session& session) {
  const DisabledIf nothing(session.chosen().octree->empty());
  show_meshes(session);
  heading("Voxels");
  const char* extension = format_buttons({{"NIfTI", ".nii.gz", "A mask on the scan's grid"},
                                          {"NRRD", ".nrrd", "A mask on the scan's grid"},
                                          {"VOX", ".vox", "For MagicaVoxel"},
                                          {"LOCT", ".loct", "Octavo's own stored octree"}});
  if (extension == nullptr) return;
  // A scan's object is named after its file, which the mask must not be saved over.
  const bool is_scan = std::holds_alternative<ScanObject>(session.chosen_object());
  session.export_file("Export the voxels",
                      session.chosen_name() + (is_scan ? "_mask" : "") + extension,
                      [voxels = session.chosen()](const Path& path, Job& job) {
                        save_voxels(path, *voxels.octree, voxels.labels.get(), job);
                      });
}

void show_picture_export(Session& session) {
  heading("The 3D view");
  const char* name = format_buttons({{"Picture", "picture.png", "A PNG, 1600 pixels high"},
                                     {"Turntable", "turntable.gif", "A GIF of one turn"}});
  if (name == nullptr) return;
  const Scene& scene = session.scene();
  session.export_file("Save the 3D view", name,
                      [stage = session.stage(), shot = scene.shot(scene.framing.size)](
                          const Path& path, Job& job) { save_picture(path, stage, shot, job); });
}

}  // namespace octavo::ui
