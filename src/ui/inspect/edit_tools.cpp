#include "ui/inspect/edit_tools.h"

#include "document/save_object.h"
#include "formats/voxels/save_voxels.h"
#include "scene/overview.h"
#include "ui/session/edits.h"
#include "ui/tools/value_fields.h"
#include "ui/widgets/widgets.h"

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
  session.run(fmt::format("{} = rotate {} axis={} angle={} about={} smooth=yes",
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
  session.export_file(
      "Export the surface", session.chosen_name() + extension,
      [named = NamedObject{session.chosen_name(), session.chosen()}, style = style_](
          const Path& path, Job& job) { save_object(path, named, job, {style}); });
}

void ExportTools::show(Session& session) {
  const DisabledIf nothing(is_empty(session.chosen()));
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
                      [chosen = session.chosen()](const Path& path, Job& job) {
                        const VoxelObject voxels = at_full_resolution(chosen, job);
                        save_voxels(path, *voxels.octree, voxels.labels.get(), job);
                      });
}

}  // namespace octavo::ui
