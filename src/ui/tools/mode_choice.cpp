#include "ui/tools/mode_choice.h"

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// In the order of Mode.
constexpr std::array<Choice, 6> mode_choices{{
    {"Surface", "The voxels within the threshold"},
    {"Volume", "The scan's values, each with a colour and an opacity"},
    {"MIP", "The greatest value along each ray, as for vessels and bone"},
    {"MinIP", "The least value along each ray, as for airways"},
    {"Average", "The mean value along each ray"},
    {"X-ray", "A simulated radiograph of a CT"},
}};

}  // namespace

const char* title_of(Mode mode) {
  return mode_choices[static_cast<int>(mode)].label;
}

bool shows_a_scan(const Session& session) {
  return std::ranges::any_of(session.stage().voxels, [&](const VoxelInstance& voxels) {
    const NamedObject* owner = session.document().find(voxels.owner);
    return owner != nullptr && scan_behind(owner->object) &&
           voxel_layers(owner->object).front().threshold;
  });
}

void set_mode(Session& session, Mode mode) {
  VolumeStyle& volume = session.scene().volume;
  if (volume.mode == Mode::surface && scan_behind(session.chosen_object()) &&
      !session.chosen().labels)
    volume.object = session.chosen_name();
  if (std::exchange(volume.mode, mode) != mode) volume.window.reset();
  session.restage();
}

bool mode_menu(Session& session, float width) {
  const Mode current = session.scene().volume.mode;
  ImGui::SetNextItemWidth(width);
  bool chosen = false;
  if (ImGui::BeginCombo("##mode", tr(title_of(current)))) {
    for (const auto& [name, mode] : mode_names) {
      if (!entry(tr(title_of(mode)), mode == current, mode_choices[static_cast<int>(mode)].tip))
        continue;
      set_mode(session, mode);
      chosen = true;
    }
    ImGui::EndCombo();
  }
  describe("Mode", "How a scan is shown in 3D");
  return chosen;
}

void mode_buttons(Session& session) {
  const Mode current = session.scene().volume.mode;
  const float width = share_of_line(3);
  for (int i = 0; const Choice& choice : mode_choices) {
    const auto mode = static_cast<Mode>(i);
    if (i++ % 3 != 0) ImGui::SameLine();
    if (button(choice.label, choice.tip, width, mode == current)) set_mode(session, mode);
  }
}

}  // namespace octavo::ui
