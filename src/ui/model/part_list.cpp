#include "ui/model/part_list.h"

#include "core/assembly.h"
#include "core/text.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// One step says which are hidden, and further ticks change that step.
void toggle_part(Session& session, const Assembly& assembly, std::size_t toggled) {
  std::string numbers;
  for (std::size_t i = 0; i < assembly.parts.size(); ++i) {
    if (assembly.parts[i].hidden != (i == toggled))
      numbers += fmt::format("{}{}", numbers.empty() ? " except=" : ",", i + 1);
  }
  const std::string line = fmt::format("{0} = show {0}{1}", session.chosen_name(), numbers);
  const std::vector<Document::Entry>& entries = session.document().entries();
  const Statement& last = entries.back().step->statement;
  last.command == "show" && last.name == session.chosen_name() && last.operands[0] == last.name
      ? revise_step(session, entries.size() - 1, line)
      : session.run(line);
}

void take_part_out(Session& session, const AssemblyPart& part, std::size_t place) {
  session.edit(
      [whole = session.chosen_name(), title = part.name, place](Document& document, Job& job) {
        const std::string name = document.unused_name(title);
        document.run(fmt::format("{} = take {} label={}", name, whole, place + 1), job);
        document.run(fmt::format("{0} = omit {0} label={1}", whole, place + 1), job);
        document.scene->focus = name;
      });
}

void show_part_row(Session& session, const Assembly& assembly, std::size_t place) {
  const AssemblyPart& part = assembly.parts[place];
  const DisabledIf is_last(!part.hidden &&
                           std::ranges::count(assembly.parts, false, &AssemblyPart::hidden) == 1);
  ImGui::PushID(static_cast<int>(place));
  if (bool shown = !part.hidden; ImGui::Checkbox("##shown", &shown))
    toggle_part(session, assembly, place);
  describe(fmt::format("Show part {}", place + 1), "A hidden part is not measured or exported");
  ImGui::SameLine();
  const glm::vec2 dot =
      vec(ImGui::GetCursorScreenPos()) + glm::vec2(px(5), ImGui::GetFontSize() / 2);
  ImGui::GetWindowDrawList()->AddCircleFilled(im(dot), px(5),
                                              part.colour.value_or(body_ink::solid));
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + px(16));
  text(clipped_text(printable(part.name, 200), ImGui::GetContentRegionAvail().x - px(76)));
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - px(70));
  if (ImGui::Button(tr("Take out"), {px(70), 0})) take_part_out(session, part, place);
  describe(fmt::format("Take out part {}", place + 1), "Make it an object of its own");
  ImGui::PopID();
}

}  // namespace

void show_parts(Session& session) {
  const auto* body = std::get_if<BodyObject>(&session.chosen_object());
  if (body == nullptr || !body->assembly) return;
  const std::shared_ptr<const Assembly> assembly = body->assembly;
  const auto count = static_cast<int>(assembly->parts.size());
  heading("Parts");
  const DisabledIf busy(session.busy());
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  ImGui::BeginChild(
      "parts", {0, ImGui::GetTextLineHeightWithSpacing() * static_cast<float>(std::min(count, 8))});
  ImGuiListClipper clipper;
  for (clipper.Begin(count); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i)
      show_part_row(session, *assembly, i);
  }
  ImGui::EndChild();
  ImGui::PopStyleVar();
  if (!button("Voxelise in their colours", "Each part becomes a segment", share_of_line(1))) return;
  session.edit(
      [whole = session.chosen_name(), depth = session.depth()](Document& document, Job& job) {
        document.run(fmt::format("{} = voxelise {} depth={} parts=yes",
                                 document.unused_name("voxels"), whole, depth),
                     job);
        document.scene->hidden.insert(whole);
      });
}

}  // namespace octavo::ui
