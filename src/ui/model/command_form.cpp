#include "ui/model/command_form.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/plain_words.h"
#include "core/text.h"
#include "polygons/brep/whole_references.h"
#include "ui/model/sketch_draft.h"
#include "ui/tools/value_fields.h"

namespace octavo::ui {
namespace {

template <class Kind>
std::string references_to(const Body& body, const ModelState& state) {
  std::vector<std::string> references;
  for (const Entity& pick : state.picks) {
    if (const auto* id = std::get_if<Kind>(&pick))
      references.push_back(state.picks_are_whole ? whole_reference_to(body, *id)
                                                 : reference_to(body, *id));
  }
  return fmt::format("{}", fmt::join(references, ";"));
}

/// The latest name that is not taken, or else nothing.
std::string unused_of(std::span<const std::string> names, std::span<const std::string> taken) {
  const auto found = std::find_if(names.rbegin(), names.rend(), [&](const std::string& name) {
    return std::ranges::count(taken, name) == 0;
  });
  return found != names.rend() ? *found : "";
}

}  // namespace

std::string spelled_picks(const Body& body, const ModelState& state, ValueType type) {
  if (type == ValueType::vertices) return references_to<VertexId>(body, state);
  return type == ValueType::edges ? references_to<EdgeId>(body, state)
                                  : references_to<FaceId>(body, state);
}

void CommandForm::open(const Command& command, const Session& session) {
  command_ = &command;
  name_ = session.document().unused_name(command.name);
  named_for_.clear();
  keys_ = KeyFields(command);
  picks_ = {};
  clicked_at_.reset();
  further_operands_.assign(command.operands.least > 1 ? 1 : 0, "");
  preview_.clear();
}

std::vector<std::string> CommandForm::operands(const Session& session) const {
  if (command_->operands == Operands::none) return {};
  std::vector<std::string> all{session.chosen_name()};
  all.insert(all.end(), further_operands_.begin(), further_operands_.end());
  return all;
}

std::string CommandForm::line(const Session& session) const {
  return spelled(
      Statement{name_, std::string(command_->name), operands(session), {}, keys_.settings()});
}

void CommandForm::show_operands(const Session& session) {
  if (command_->operands == Operands::none) return;
  if (std::exchange(named_for_, session.chosen_name()) != session.chosen_name()) {
    const bool is_new_shape =
        command_->shelf == Shelf::free_form || command_->shelf == Shelf::reshape;
    name_ = command_->traits.makes_another
                ? session.document().unused_name(is_new_shape ? command_->name : named_for_)
                : named_for_;
  }
  fact("Object", session.chosen_name(), "The chosen object");
  if (command_->operands == Operands::one) return;
  std::vector<std::string> others;
  for (const NamedObject& named : session.objects()) {
    if (is_body_or_drawing(named.object) && named.name != session.chosen_name()) {
      others.push_back(named.name);
    }
  }
  for (char letter = 'B'; std::string & operand : further_operands_) {
    if (std::ranges::count(others, operand) == 0) operand = unused_of(others, further_operands_);
    const std::string label(1, letter++);
    ImGui::PushID(letter);
    label_for_next("With");
    value_field({"", ValueType::choice, Need::required, "", {others.begin(), others.end()}},
                operand);
    describe(label, "A further operand");
    ImGui::PopID();
  }
  if (command_->operands != Operands::several) return;
  const float width = share_of_line(2);
  {
    const DisabledIf all_taken(further_operands_.size() >=
                               std::min<std::size_t>(others.size(), 25));
    if (button("One more", "Add an operand", width)) further_operands_.emplace_back();
  }
  ImGui::SameLine();
  const DisabledIf too_few(further_operands_.size() == 1);
  if (button("One fewer", "Remove the last operand", width)) further_operands_.pop_back();
}

void CommandForm::show_picks(KeyFields::Field& field, const Session& session,
                             const ModelState& state) const {
  const Parameter& parameter = *field.parameter;
  const std::string key = label_for(parameter);
  const auto body = session.chosen_body();
  if (picks_are_new_) field.text = body ? spelled_picks(*body->body, state, parameter.type) : "";
  field.given = !field.text.empty();
  if (field.given) fact(key.c_str(), tr("{} picked", split(field.text, ';').size()));
  if (!field.given && parameter.need == Need::required)
    fact(key.c_str(), tr("click them in the view"));
}

void CommandForm::show_buttons(Session& session) {
  const std::string& problem = preview_.problem();
  const float width = share_of_line(2);
  {
    // While the preview runs, the problem is that of an earlier line.
    const bool is_refused = !problem.empty() && !preview_.running();
    const DisabledIf wrong(is_refused);
    const bool by_key = Window::current().pressed('\r') && !is_refused;
    if (button("Apply", "Add this step to the document (Enter)", width, true) || by_key) {
      session.run(line(session));
      close();
    }
  }
  ImGui::SameLine();
  if (button("Close", "Leave the document as it is (Esc)", width) ||
      Window::current().pressed('\x1B'))
    close();
  if (command_ == nullptr) return;
  // A pick that is yet to be made is no mistake, and its field asks for it.
  if (!keys_.complete()) return;
  if (std::ranges::count(further_operands_, "") > 0)
    return paragraph(tr("This needs a second object. Make or open one first."), ink::marker);
  if (preview_.lagging()) return paragraph(tr("Working out the preview…"), ink::marker);
  const std::string told = problem.empty() ? "" : capitalised(tr_message(problem));
  paragraph(told.empty() ? line(session) : told, told.empty() ? ink::faint : ink::warning);
  for (const std::string& warning : preview_.warnings())
    paragraph(capitalised(tr_message(warning)), ink::warning);
  if (std::exchange(problem_shown_, told) != told && !told.empty() && !ImGui::IsAnyItemActive())
    ImGui::SetScrollHereY(1);
}

void CommandForm::show(Session& session, ModelState& state) {
  heading(capitalised(command_->name).c_str());
  std::vector<std::string> names = operands(session);
  std::ranges::replace(names, std::string(), std::string("…"));
  paragraph(with_operands_named(tr(command_->help), names));
  label_for_next("Name");
  ImGui::InputText("##name", &name_, ImGuiInputTextFlags_CharsNoBlank);
  describe("Result", "The name of the result. An object of the same name is replaced");
  show_operands(session);
  // Spelling a reference may look through the whole body.
  const std::pair picks(session.chosen_body(), state.picks);
  picks_are_new_ = std::exchange(picks_, picks) != picks;
  if (command_->traits.takes_click && state.picks.empty())
    paragraph(tr("Click the face where the hole goes."), ink::marker);
  if (command_->traits.takes_click && !state.picks.empty() &&
      std::exchange(clicked_at_, state.clicked_at) != state.clicked_at)
    set("at", spelled(on_grid(state.clicked_at, grid_step(state.shot.camera.pixel_size)), 9));
  for (KeyFields::Field& field : keys_.fields()) {
    if (field.parameter->type == ValueType::cells) continue;  // the Boolean tool picks those
    holds_references(field.parameter->type) ? show_picks(field, session, state)
                                            : KeyFields::show(field, names);
  }
  // A counterpart may take seconds, and is shown beside the body in any case.
  if (command_->shelf != Shelf::counterpart) preview_.follow(line(session), session);
  state.refusal = preview_.spot();
  if (preview_.body()) {
    state.preview = {preview_.body(), {name_}};
    if (!command_->traits.keeps_operands)
      std::ranges::copy(operands(session), std::back_inserter(state.preview->replaces));
  }
  show_buttons(session);
}

void ShelfTool::show_panel(Session& session, ModelState& state) {
  if (form_.command() && form_.command()->operands != Operands::none && !session.has_voxels())
    form_.close();
  const Command* before = form_.command();
  for (const auto& [title, shelf] : rows_) {
    const auto is_here = [shelf = shelf](const Command& command) { return command.shelf == shelf; };
    if (std::ranges::none_of(commands(), is_here)) continue;
    text(tr(title), ink::faint);
    const float width = share_of_line(3);
    int count = 0;
    for (const Command& command : commands()) {
      if (!is_here(command)) continue;
      if (count++ % 3 != 0) ImGui::SameLine();
      const DisabledIf no_operand(command.operands != Operands::none && !session.has_voxels());
      const std::string tip = with_operands_named(
          tr(command.help),
          std::array{command.operands == Operands::none ? "" : session.chosen_name()});
      if (button(capitalised(command.name).c_str(), tip.c_str(), width,
                 form_.command() == &command)) {
        form_.open(command, session);
      }
    }
  }
  if (!form_.command()) return;
  const bool just_opened = form_.command() != before;
  form_.show(session, state);
  if (just_opened) ImGui::SetScrollHereY(1);  // in a low window, Apply would be out of sight
}

}  // namespace octavo::ui
