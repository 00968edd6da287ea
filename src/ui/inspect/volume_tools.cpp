#include "ui/inspect/volume_tools.h"

#include "ui/inspect/slice_tools.h"
#include "ui/tools/mode_choice.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_projection_window(Session& session) {
  Contrast window = session.stage().volume->look.window;
  std::optional<Contrast>& set = session.scene().volume.window;
  const std::optional<Contrast> before = set;
  if (window_fields("W and L", window)) set = window;
  label_for_next("");
  if (button("Fit the greys", "Choose their range from the scan again", share_of_line(1)))
    set.reset();
  if (set != before) session.restage();
  if (const StagedVolume& volume = *session.stage().volume;
      volume.look.mode == Mode::xray && volume.unit.empty())
    paragraph(tr("An X-ray needs a CT in Hounsfield units, which this does not seem to be. Average "
                 "suits any scan."),
              ink::warning);
}

/// Confines the volume to the largest part that is denser than air, with the air in it. That
/// becomes an object.
void drop_table(Session& session) {
  session.scene().slice_style.tint = false;
  session.edit([owner = session.stage().volume->owner](Document& document, Job& job) {
    const std::string name = document.unused_name("patient");
    document.run(fmt::format("{} = threshold {} preset=skin", name, owner), job);
    document.run(fmt::format("{0} = largest {0}", name), job);
    // The lungs are open to the air outside, but not within an axial slice.
    document.run(fmt::format("{0} = solidify {0} normal=0,0,1", name), job);
    document.scene->hidden.insert(owner);
    document.scene->volume.object = name;
    document.scene->volume.confined = true;
  });
}

void show_confinement(Session& session) {
  VolumeStyle& style = session.scene().volume;
  const std::string owner = session.stage().volume->owner;
  std::vector<std::string> owners;
  for (const VoxelInstance& voxels : session.stage().voxels) {
    if (voxels.model->scan() && std::ranges::count(owners, voxels.owner) == 0)
      owners.push_back(voxels.owner);
  }
  if (const auto chosen =
          owners.size() > 1
              ? name_list("Scan of", owner, owners, "The object whose scan is drawn in its place")
              : std::nullopt) {
    style.object = *chosen;
    session.restage();
  }
  const bool is_ct = !session.stage().volume->unit.empty();
  if (checkbox("Inside its voxels", style.confined,
               "Draw the scan's values only within the voxels that are chosen under Select"))
    session.restage();
  if (!is_ct) return;
  ImGui::SameLine(px(165));
  if (button("Drop the table", "Keep only the patient: the largest part that is denser than air",
             share_of_line(1)))
    drop_table(session);
}

void show_camera_tools(Scene& scene, bool has_volume) {
  if (!has_volume) choose_shading(scene.shading);
  checkbox("Soft shadows", scene.photo, "Photo quality, which refines while the view rests");
  ImGui::SameLine(px(165));
  checkbox("Perspective", scene.framing.camera.perspective, "In place of the parallel view");
  if (!has_volume) {
    const DisabledIf has_better(scene.photo);
    checkbox("Occlusion", scene.occlusion, "Darken hollows in the 3D view, for depth");
  }
}

}  // namespace

void VolumeTools::show_transfer(Session& session, const Histogram& histogram) {
  Transfer transfer = session.stage().volume->look.transfer;
  const std::optional<Transfer> preset = gallery_.show(session, histogram);
  transfer = preset.value_or(transfer);
  if (editor_.show(transfer, histogram) || preset) {
    session.scene().volume.transfer = transfer;
    session.restage();
  }
  gallery_.show_saving(session, transfer);
}

void VolumeTools::show(Session& session) {
  ImGui::Spacing();
  if (shows_a_scan(session)) {
    mode_buttons(session);
  } else {
    paragraph(tr("Tick a scan, or voxels chosen from one, to see its values in 3D."));
  }
  const bool has_volume = session.stage().volume.has_value();
  show_camera_tools(session.scene(), has_volume);
  if (has_volume) {
    show_confinement(session);
    if (is_projection(session.stage().volume->look.mode)) {
      show_projection_window(session);
    } else {
      show_transfer(session, *session.histogram_of(session.stage().volume->scan));
    }
  }
}

}  // namespace octavo::ui
