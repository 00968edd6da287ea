#include "ui/model/command_form.h"

#include <fmt/format.h>

#include "core/text.h"
#include "polygons/brep/references.h"
#include "ui/model/value_fields.h"
#include "ui/session/shown_objects.h"

namespace octavo::ui {
namespace {

constexpr Colour unused_ink = rgb(0x6A7380);

/// With as many whole words as fit.
std::string shortened(std::string words, float width) {
  while (text_width(words.c_str()) > width && words.find(' ') != std::string::npos) {
    words = words.substr(0, words.rfind(' ')) + "…";
  }
  return words;
}

bool takes_picks(ValueType type) {
  return type == ValueType::vertices || type == ValueType::edges || type == ValueType::faces;
}

std::string capitalised(std::string_view word) {
  std::string result(word);
  result[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(result[0])));
  return result;
}

template <class Kind>
std::string references_to(const Body& body, std::span<const Entity> picks) {
  std::vector<std::string> references;
  for (const Entity& pick : picks) {
    if (const auto* id = std::get_if<Kind>(&pick)) references.push_back(reference_to(body, *id));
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

/// Without the blanks and the empty rows that typing leaves.
std::string compacted(std::string_view value) {
  std::vector<std::string_view> rows = split(value, ';');
  std::erase(rows, "");
  const std::string joined = fmt::format("{}", fmt::join(rows, ";"));
  return joined.find_first_of(" #=\"") == std::string::npos ? joined : quoted_text(joined);
}

}  // namespace

std::string spelled_picks(const Body& body, std::span<const Entity> picks, ValueType type) {
  if (type == ValueType::vertices) return references_to<VertexId>(body, picks);
  return type == ValueType::edges ? references_to<EdgeId>(body, picks)
                                  : references_to<FaceId>(body, picks);
}

void CommandForm::open(const Command& command, const Session& session) {
  command_ = &command;
  name_ = session.document().unused_name(command.name);
  named_for_.clear();
  fields_.clear();
  // Of keys that are all optional, the first with an example is the usual one.
  bool wants_one = std::ranges::count(command.parameters, Need::required, &Parameter::need) == 0;
  for (const Parameter& parameter : command.parameters) {
    const bool usual = !parameter.example.empty() && std::exchange(wants_one, false);
    fields_.push_back({first_text(parameter), parameter.need == Need::required || usual});
  }
  picks_ = {};
  further_operands_.assign(command.operands > Operands::one ? 1 : 0, "");
  preview_.clear();
}

void CommandForm::set(std::string_view key, std::string text) {
  const std::vector<Parameter>& all = command_->parameters;
  fields_[std::ranges::find(all, key, &Parameter::key) - all.begin()] = {std::move(text), true};
}

std::vector<std::string> CommandForm::operands(const Session& session) const {
  if (command_->operands == Operands::none) return {};
  std::vector<std::string> all{session.chosen_name()};
  all.insert(all.end(), further_operands_.begin(), further_operands_.end());
  return all;
}

std::string CommandForm::line(const Session& session) const {
  std::string whole = fmt::format("{} = {}", name_, command_->name);
  for (const std::string& operand : operands(session)) whole += " " + operand;
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    if (fields_[i].given)
      whole += fmt::format(" {}={}", command_->parameters[i].key, compacted(fields_[i].text));
  }
  return whole;
}

void CommandForm::show_operands(const Session& session) {
  if (command_->operands == Operands::none) return;
  constexpr std::array<std::string_view, 5> makers{"copy", "mirror", "loft", "meet", "evaluate"};
  const bool makes_another =
      std::ranges::count(makers, command_->name) > 0 || command_->shelf == Shelf::counterpart;
  if (std::exchange(named_for_, session.chosen_name()) != session.chosen_name()) {
    const bool is_new_shape =
        command_->shelf == Shelf::free_form || command_->shelf == Shelf::reshape;
    name_ = makes_another
                ? session.document().unused_name(is_new_shape ? command_->name : named_for_)
                : named_for_;
  }
  fact("A", session.chosen_name(), "The chosen object");
  if (command_->operands == Operands::one) return;
  std::vector<std::string> others;
  for (const NamedObject& named : session.document().objects()) {
    if (is_body_or_drawing(named.object) && named.name != session.chosen_name()) {
      others.push_back(named.name);
    }
  }
  for (char letter = 'B'; std::string & operand : further_operands_) {
    if (std::ranges::count(others, operand) == 0) operand = unused_of(others, further_operands_);
    const std::string label(1, letter++);
    ImGui::PushID(letter);
    label_for_next(label.c_str());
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

void CommandForm::show_field(const Parameter& parameter, Field& field, const Session& session,
                             const ModelState& state) const {
  const std::string key(parameter.key);
  const std::string tip = capitalised(tr(parameter.help));
  if (takes_picks(parameter.type)) {
    const auto body = session.chosen_body();
    if (picks_are_new_)
      field.text = body ? spelled_picks(*body->body, state.picks, parameter.type) : "";
    field.given = !field.text.empty();
    if (field.given) fact(key.c_str(), tr("{} picked", split(field.text, ';').size()));
    if (!field.given && parameter.need == Need::required)
      fact(key.c_str(), tr("click them in the view"));
    return;
  }
  ImGui::PushID(key.c_str());
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  if (parameter.need == Need::required) {
    text(tr(key), ink::faint);
  } else {
    ImGui::PushStyleColor(ImGuiCol_Text, ink::faint);
    ImGui::Checkbox(tr(key.c_str()), &field.given);
    ImGui::PopStyleColor();
    describe("Give " + key, tip.c_str());
  }
  ImGui::SameLine(
      std::max(start + px(76), ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + px(6)));
  if (field.given) {
    value_field(parameter, field.text);
    describe(key + "=", tip.c_str());
  } else {
    text(shortened(tr(parameter.help), ImGui::GetContentRegionAvail().x), unused_ink);
  }
  ImGui::PopID();
}

void CommandForm::show_buttons(Session& session) {
  const std::string& problem = preview_.problem();
  const float width = share_of_line(2);
  {
    const DisabledIf wrong(!problem.empty());
    const bool by_key = Window::current().pressed('\r') && problem.empty();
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
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    if (command_->parameters[i].need == Need::required && !fields_[i].given) return;
  }
  paragraph(problem.empty() ? line(session) : capitalised(tr_message(problem)),
            problem.empty() ? ink::faint : ink::warning);
}

void CommandForm::show(Session& session, ModelState& state) {
  heading(capitalised(command_->name).c_str());
  paragraph(tr(command_->help));
  label_for_next("Name");
  ImGui::InputText("##name", &name_, ImGuiInputTextFlags_CharsNoBlank);
  describe("Result", "The name of the result. An object of the same name is replaced");
  show_operands(session);
  // Spelling a reference may look through the whole body.
  const std::pair picks(session.chosen_body(), state.picks);
  picks_are_new_ = std::exchange(picks_, picks) != picks;
  for (std::size_t i = 0; i < fields_.size(); ++i) {
    if (command_->parameters[i].type == ValueType::cells) continue;  // the Boolean tool picks those
    show_field(command_->parameters[i], fields_[i], session, state);
  }
  // A counterpart may take seconds, and is shown beside the body in any case.
  if (command_->shelf != Shelf::counterpart) preview_.follow(line(session), session);
  if (preview_.body()) {
    state.preview = {preview_.body(), {name_}};
    if (uses_up_operands(*command_))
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
      if (button(capitalised(command.name).c_str(), std::string(command.help).c_str(), width,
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
