#include "ui/model/number_tool.h"

#include "core/quantities.h"
#include "core/text.h"
#include "ui/session/edits.h"
#include "ui/tools/value_fields.h"

namespace octavo::ui {

void NumberTool::show_number(Session& session, std::size_t step) {
  const Step& own = *session.document().entries()[step].step;
  const auto& [name, saved] = own.statement.settings[0];
  const std::string before = editing_ && editing_->first == step ? editing_->second : saved;
  std::string expression = before;
  ImGui::PushID(name.c_str());
  ImGui::AlignTextToFramePadding();
  text(clipped_text(parse_number(saved)
                        ? name
                        : fmt::format("{} = {}", name, plain_number(own.recipe.numbers[0], 5)),
                    px(120)));
  ImGui::SameLine(px(126));
  value_field({"", ValueType::number, Need::required, ""}, expression, 0.1F);
  describe("Number " + name, "Drag it, or right-click to type a number or an expression");
  ImGui::PopID();
  const std::string& old_line = own.recipe.line;
  const std::string line = fmt::format("{} {} = {}{}", let_word, name, expression,
                                       old_line.substr(without_comment(old_line).size()));
  if (expression != before) {
    editing_ = {step, expression};
    draft_.set_text(step, line);
  }
  if (!editing_ || editing_->first != step || ImGui::IsAnyItemActive() || session.busy()) return;
  problem_.clear();
  revise_step(session, step, line, [this, &session](const std::string& message) {
    problem_ = message;
    editing_.reset();
    draft_.discard(session);
  });
}

// It goes before every command, so that all of them can use it.
void NumberTool::show_adding(Session& session) {
  heading("Another number");
  ImGui::SetNextItemWidth(px(120));
  ImGui::InputTextWithHint("##name", tr("name"), &new_name_, ImGuiInputTextFlags_CharsNoBlank);
  describe("Number's name", "");
  ImGui::SameLine(px(126));
  ImGui::SetNextItemWidth(-1);
  const bool entered = ImGui::InputTextWithHint("##value", tr("such as 8, or width / 2"),
                                                &new_value_, ImGuiInputTextFlags_EnterReturnsTrue);
  describe("Number's value", "");
  const bool is_ready = !new_name_.empty() && !new_value_.empty();
  const DisabledIf not_ready(!is_ready);
  if (!button("Add the number", "", share_of_line(1)) && !(entered && is_ready)) return;
  problem_.clear();
  session.edit(
      [line = fmt::format("{} {} = {}", let_word, new_name_, new_value_)](Document& document,
                                                                          Job& job) {
        std::vector<Document::Line> lines = document.script();
        lines.insert(std::ranges::find_if_not(
                         lines, [](const Document::Line& old) { return is_definition(old.text); }),
                     {"", line});
        document.rewrite(lines, job);
      },
      [this](const std::string& message) { problem_ = message; });
}

void NumberTool::show_panel(Session& session, ModelState& /*state*/) {
  if (draft_.follow(session)) editing_.reset();
  const Document& document = session.document();
  if (document.numbers().contains(new_name_) && !ImGui::IsAnyItemActive() && problem_.empty() &&
      !new_value_.empty())
    new_name_ = new_value_ = "";
  for (std::size_t step = 0; step < document.entries().size(); ++step) {
    if (document.entries()[step].step->statement.is_definition()) show_number(session, step);
  }
  show_adding(session);
  if (const std::string& problem = editing_ ? draft_.problem() : problem_; !problem.empty())
    paragraph(capitalised(tr_message(problem)), ink::warning);
  paragraph(
      tr("To use one, right-click a number in any form and type its name, or an expression in "
         "brackets: (width / 2)."));
}

}  // namespace octavo::ui
