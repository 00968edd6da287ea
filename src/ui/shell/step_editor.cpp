#include "ui/shell/step_editor.h"

#include "core/text.h"
#include "ui/tools/value_fields.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// With the blanks before it; empty if the line has none.
std::string_view comment_of(std::string_view line) {
  return line.substr(without_comment(line).size());
}

Colour ink_of(const StepDraft& draft, std::size_t row) {
  if (draft.failing_row() == row) return ink::error;
  if (draft.rows()[row].deleted) return ink::faint;
  return draft.rows()[row].changed() ? ink::marker : ink::text;
}

/// Why the draft cannot be applied, cut to a few lines of the panel. Empty if it can.
std::string problem_in_words(const StepDraft& draft) {
  if (draft.problem().empty()) return {};
  const std::string cause = clipped_text(tr_message(draft.problem()), px(1200));
  const std::optional<std::size_t> row = draft.failing_row();
  return row ? tr("Step {} fails: {}", *row + 1, cause) : capitalised(cause);
}

}  // namespace

void StepEditor::toggle(Session& session) {
  open_ = !open_;
  session.draft.reset();
  draft_.note_change();
}

void StepEditor::select(std::size_t row) {
  statement_ = parse_statement(draft_.rows()[row].line.text);
  selected_ = row;
  const bool is_command = statement_.is_command();
  command_ = is_command ? &command_named(statement_.command) : nullptr;
  keys_ = is_command ? KeyFields(*command_, statement_.settings) : KeyFields();
}

std::vector<std::string> StepEditor::earlier_names() const {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (std::size_t row = selected_.value_or(draft_.rows().size()); row-- > 0;) {
    const std::string& line = draft_.rows()[row].line.text;
    const std::string name(trimmed(line.substr(0, line.find('='))));
    if (!draft_.rows()[row].deleted && line.find('=') != std::string::npos &&
        !is_definition(line) && seen.insert(name).second)
      names.push_back(name);
  }
  std::ranges::reverse(names);
  return names;
}

std::string StepEditor::form_line() const {
  if (statement_.is_definition())
    return statement_.settings[0].value.empty() ? draft_.rows()[*selected_].line.text
                                                : spelled(statement_);
  Statement statement = statement_;
  statement.settings = keys_.settings();
  // A field that is being typed in may be empty for a moment.
  std::erase_if(statement.settings,
                [](const Statement::Setting& setting) { return setting.value.empty(); });
  if (!is_name(statement.name)) statement.name = name_from(statement.name, "object");
  return spelled(statement);
}

void StepEditor::show_rows() {
  const float row_height = ImGui::GetTextLineHeightWithSpacing();
  const float most_rows = std::max(std::floor(0.3F * ImGui::GetWindowHeight() / row_height), 3.F);
  const auto count = static_cast<int>(draft_.rows().size());
  ImGui::BeginChild(
      "step rows", {0, row_height * std::min(static_cast<float>(count), most_rows) + px(16)}, true);
  if (const std::optional row = std::exchange(scroll_to_, std::nullopt))
    ImGui::SetScrollY(row_height * (static_cast<float>(*row) + 2 - most_rows));
  ImGuiListClipper clipper;
  for (clipper.Begin(count, row_height); clipper.Step();) {
    for (auto row = static_cast<std::size_t>(clipper.DisplayStart);
         std::cmp_less(row, clipper.DisplayEnd); ++row) {
      const std::string& line = draft_.rows()[row].line.text;
      const std::string label =
          clipped_text(fmt::format("{}  {}", row + 1, line), ImGui::GetContentRegionAvail().x);
      const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
      ImGui::PushID(static_cast<int>(row));
      if (ImGui::Selectable("", selected_ == row)) select(row);
      describe("Step " + std::to_string(row + 1), line.c_str());
      ImGui::PopID();
      ImDrawList& canvas = *ImGui::GetWindowDrawList();
      canvas.AddText(im(corner), ink_of(draft_, row), label.c_str());
      const glm::vec2 middle = corner + glm::vec2(0, ImGui::GetFontSize() / 2);
      if (draft_.rows()[row].deleted)
        canvas.AddLine(im(middle), im(middle + glm::vec2(text_width(label.c_str()), 0)), ink::faint,
                       px(1));
    }
  }
  ImGui::EndChild();
}

void StepEditor::insert(const Command& command, const Session& session) {
  const std::vector<std::string> names = earlier_names();
  const std::size_t wanted = command.operands.least;
  Statement statement{
      session.document().unused_name(command.name), std::string(command.name), {}, {}, {}};
  for (std::size_t i = 0; i < wanted; ++i)
    statement.operands.push_back(names[names.size() - 1 - std::min(i, names.size() - 1)]);
  if (wanted > 0 && !command.traits.makes_another) statement.name = statement.operands[0];
  if (command.operands.has_path) statement.path.emplace();
  const std::size_t row = selected_.value_or(draft_.rows().size());
  draft_.insert(row, spelled(statement));
  select(row);
  keys_ = KeyFields(command);
  draft_.set_text(row, form_line());
  scroll_to_ = row;
}

void StepEditor::show_row_buttons(const Session& session) {
  const float width = share_of_line(2);
  const auto list_commands = [&] {
    const bool has_operands = !earlier_names().empty();
    const Command* pressed = nullptr;
    std::map<std::string_view, const Command*> by_name;
    for (const Command& command : commands()) {
      if (has_operands || command.operands.least == 0) by_name[command.name] = &command;
    }
    ImGui::BeginChild("commands", {width, std::min(px(340), Window::current().area().size.y / 2)});
    for (const auto& [name, command] : by_name) {
      if (entry(std::string(name), false, std::string(command->help).c_str())) pressed = command;
    }
    ImGui::EndChild();
    if (pressed == nullptr) return;
    insert(*pressed, session);
    ImGui::CloseCurrentPopup();
  };
  menu("Insert…", "A new step before the selected one, or else at the end", list_commands, width);
  ImGui::SameLine();
  const DisabledIf none(!selected_);
  const bool is_deleted = selected_ && draft_.rows()[*selected_].deleted;
  if (!button(is_deleted ? "Keep the step" : "Delete the step", "", width)) return;
  const bool goes = draft_.rows()[*selected_].original.empty();
  draft_.toggle_deleted(*selected_);
  if (goes) selected_.reset();
}

void StepEditor::show_operands() {
  std::vector<std::string>& operands = statement_.operands;
  if (operands.empty()) return;
  const std::vector<std::string> names = earlier_names();
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const std::string label =
        i < 26 ? std::string(1, static_cast<char>('A' + i)) : std::to_string(i + 1);
    ImGui::PushID(static_cast<int>(i));
    label_for_next(i == 0 ? "Object" : "With");
    value_field({"", ValueType::choice, Need::required, "", {names.begin(), names.end()}},
                operands[i]);
    describe("Operand " + label, "An object that an earlier step made");
    ImGui::PopID();
  }
  if (statement_.is_deletion()) statement_.name = operands[0];
  if (command_ == nullptr || command_->operands.least == command_->operands.most) return;
  const float width = share_of_line(2);
  {
    const DisabledIf too_many(operands.size() >= command_->operands.most);
    if (button("One more", "Add an operand", width)) operands.push_back(operands.back());
  }
  ImGui::SameLine();
  const DisabledIf too_few(operands.size() <= command_->operands.least);
  if (button("One fewer", "Remove the last operand", width)) operands.pop_back();
}

void StepEditor::show_form() {
  if (!selected_)
    return paragraph(
        tr("Click a step to open it in its form. Change as many as you need, and then apply them "
           "together."));
  const DisabledIf deleted(draft_.rows()[*selected_].deleted);
  const std::string before = form_line();
  ImGui::PushID(static_cast<int>(*selected_));
  heading(capitalised(statement_.command).c_str());
  if (statement_.is_definition()) {
    label_for_next(statement_.settings[0].key.c_str());
    ImGui::InputText("##expression", &statement_.settings[0].value);
    describe("Expression", "A number, or a sum with the names of earlier ones");
  } else if (!statement_.is_deletion()) {
    label_for_next("Name");
    ImGui::InputText("##name", &statement_.name, ImGuiInputTextFlags_CharsNoBlank);
    describe("Result", "The name of the result. An object of the same name is replaced");
  }
  if (statement_.path) {
    label_for_next("File");
    ImGui::InputText("##path", &statement_.path->text);
    describe("File", "From the document's folder, or a whole path");
  }
  show_operands();
  for (KeyFields::Field& field : keys_.fields()) KeyFields::show(field, statement_.operands);
  ImGui::PopID();
  if (const std::string after = form_line(); after != before)
    draft_.set_text(*selected_,
                    after + std::string(comment_of(draft_.rows()[*selected_].original)));
}

void StepEditor::show_verdict(Session& session) {
  const std::size_t changes = draft_.changes();
  const float width = share_of_line(2);
  {
    const DisabledIf not_now(changes == 0 || !draft_.problem().empty() || session.busy());
    if (button("Apply changes", "All of them, as one step of undo", width, changes > 0))
      draft_.apply(session);
  }
  ImGui::SameLine();
  const DisabledIf unchanged(changes == 0);
  if (!button("Discard changes", "Leave the document as it is", width)) return;
  draft_.discard(session);
  selected_.reset();
}

void StepEditor::show(Session& session) {
  if (draft_.follow(session)) selected_.reset();
  ImGui::AlignTextToFramePadding();
  text(tr("Steps"), ink::text, Window::current().fonts().bold);
  ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - px(110));
  if (button("Back to tools", "Changes that are not applied wait here", px(110)))
    return toggle(session);
  show_rows();
  show_row_buttons(session);
  const std::string problem = problem_in_words(draft_);
  const float width = ImGui::GetContentRegionAvail().x;
  const float problem_height = problem.empty()
                                   ? 0
                                   : ImGui::CalcTextSize(problem.c_str(), nullptr, false, width).y +
                                         ImGui::GetStyle().ItemSpacing.y;
  ImGui::BeginChild("form", {0, -ImGui::GetFrameHeightWithSpacing() - problem_height});
  show_form();
  ImGui::EndChild();
  if (!problem.empty()) paragraph(problem, ink::warning);
  const std::optional<std::size_t> row = draft_.failing_row();
  if (row && failing_row_ != row) scroll_to_ = row;
  failing_row_ = row;
  ImGui::SetCursorPosY(std::max(ImGui::GetCursorPosY(),
                                ImGui::GetWindowContentRegionMax().y - ImGui::GetFrameHeight()));
  show_verdict(session);
}

}  // namespace octavo::ui
