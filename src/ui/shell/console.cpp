#include "ui/shell/console.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/help.h"
#include "core/text.h"
#include "document/completions.h"
#include "document/open_document.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

std::string general_help() {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  return tr(
      "Type NAME = COMMAND OBJECT... key=value..., with or without NAME =. Tab completes, and the "
      "arrows recall. Click a step to change it. Also: help COMMAND, undo, redo, tolerance "
      "MM.\nCommands: {}",
      fmt::format("{}", fmt::join(names, ", ")));
}

/// In few lines, since the console is low.
std::string short_help(const Command& command) {
  std::vector<std::string> keys;
  keys.reserve(command.parameters.size());
  for (Parameter parameter : command.parameters) {
    const std::string help = tr(parameter.help);
    parameter.help = help;
    keys.push_back(fmt::format("{}: {}", parameter.key, meaning_of(parameter)));
  }
  return fmt::format("{}\n{}\n{}", usage_of(command), tr(command.help), fmt::join(keys, "  ·  "));
}

/// The N of "N: LINE", which it takes off.
std::optional<std::size_t> take_step_number(std::string_view& line) {
  const std::size_t colon = line.find_first_not_of("0123456789");
  if (colon == 0 || colon > 9 || line[colon] != ':') return std::nullopt;
  const std::size_t number = std::stoul(std::string(line.substr(0, colon)));
  line = trimmed(line.substr(colon + 1));
  return number;
}

/// A result with no name replaces its operand. If it has none, or is another thing beside it, it is
/// called after its command.
std::string with_name(std::string_view line, const Document& document) {
  if (begins_with_name(line) || is_definition(line)) return std::string(line);
  const Statement statement = parse_statement(fmt::format("a = {}", line));
  if (statement.is_deletion() || statement.is_renaming()) return std::string(line);
  const bool is_new =
      statement.operands.empty() || command_named(statement.command).traits.makes_another;
  return fmt::format(
      "{} = {}",
      is_new ? document.unused_name(command_named(statement.command).name) : statement.operands[0],
      line);
}

}  // namespace

void Console::say(std::string_view reply, bool is_error) {
  reply_ = trimmed(reply);
  reply_is_error_ = is_error;
  wants_scroll_ = true;
}

void Console::submit(Session& session) {
  const std::string typed(trimmed(std::exchange(line_, "")));
  recalled_ = 0;
  say("");
  if (without_comment(typed).empty()) return;
  if (history_.empty() || history_.back() != typed) history_.push_back(typed);
  const auto fail = [this](const std::string& problem) { say(tr_message(problem), true); };
  std::string_view line = typed;
  const std::vector<std::string_view> parts = words(line);
  try {
    if (line == "undo") return session.undo();
    if (line == "redo") return session.redo();
    if (line == "help") return say(general_help());
    if (parts[0] == "help" && !begins_with_name(line))
      return say(short_help(command_named(parts[1])));
    if (const std::optional<std::string_view> tolerance = tolerance_in(line))
      return set_tolerance(session, parse_tolerance(*tolerance), fail);
    if (const std::optional<std::size_t> number = take_step_number(line)) {
      return revise_step(session, *number - 1, std::string(line), fail);
    }
    session.run(with_name(line, session.document()), fail);
  } catch (const Error& error) {
    fail(error.what());
  }
}

void Console::complete(ImGuiInputTextCallbackData& field, const Document& document) {
  std::string_view before(field.Buf, static_cast<std::size_t>(field.CursorPos));
  take_step_number(before);
  if (before.starts_with("help ")) before.remove_prefix(5);
  const std::vector<std::string> found =
      completions((begins_with_name(before) ? "" : "a = ") + std::string(before), document);
  say(found.size() > 1 ? fmt::format("{}", fmt::join(found, "   ")) : "");
  if (found.empty()) return;
  std::string common = found[0];
  for (const std::string& word : found)
    common.erase(std::ranges::mismatch(common, word).in1, common.end());
  if (found.size() == 1 && !common.ends_with('=')) common += ' ';
  const std::size_t typed = before.size() - (before.find_last_of(" \t=") + 1);
  field.InsertChars(field.CursorPos, common.substr(std::min(typed, common.size())).c_str());
}

void Console::recall(ImGuiInputTextCallbackData& field) {
  if (field.EventKey == ImGuiKey_UpArrow && recalled_ < history_.size()) ++recalled_;
  if (field.EventKey == ImGuiKey_DownArrow && recalled_ > 0) --recalled_;
  field.DeleteChars(0, field.BufTextLen);
  if (recalled_ > 0) field.InsertChars(0, history_[history_.size() - recalled_].c_str());
}

void Console::show_steps(const Session& session) {
  const std::vector<Document::Entry>& steps = session.document().entries();
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(steps.size())); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const std::string step = fmt::format("{}: {}", i + 1, steps[i].step->recipe.line);
      if (!entry(step, false, "Change this step, and run the later ones again")) continue;
      line_ = step;
      wants_focus_ = true;
    }
  }
  if (!reply_.empty()) paragraph(reply_, reply_is_error_ ? ink::error : ink::accent);
  wants_scroll_ |= std::exchange(steps_shown_, steps.size()) != steps.size();
  if (std::exchange(wants_scroll_, false)) ImGui::SetScrollHereY(1);
}

void Console::show(Session& session, const Rect& rect) {
  const Pane pane("console", rect, Pane::Kind::fixed);
  ImGui::Separator();
  ImGui::BeginChild("steps", {0, -ImGui::GetFrameHeightWithSpacing()});
  show_steps(session);
  ImGui::EndChild();

  const bool refocused = std::exchange(wants_focus_, false);
  if (refocused) ImGui::SetKeyboardFocusHere();
  std::function<void(ImGuiInputTextCallbackData&)> on_event =
      [&](ImGuiInputTextCallbackData& field) {
        if (field.EventFlag == ImGuiInputTextFlags_CallbackCompletion)
          return complete(field, session.document());
        if (field.EventFlag == ImGuiInputTextFlags_CallbackHistory) return recall(field);
        // Focus selects the whole line, which the first key would then replace.
        if (std::exchange(wants_deselecting_, false))
          field.SelectionStart = field.SelectionEnd = field.CursorPos = field.BufTextLen;
      };
  wants_deselecting_ |= refocused;
  const auto forward = [](ImGuiInputTextCallbackData* field) {
    (*static_cast<decltype(on_event)*>(field->UserData))(*field);
    return 0;
  };
  ImGui::SetNextItemWidth(-1);
  const bool entered = ImGui::InputTextWithHint(
      "##line", tr("A command, or help. Tab completes."), &line_,
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackCompletion |
          ImGuiInputTextFlags_CallbackHistory | ImGuiInputTextFlags_CallbackAlways |
          ImGuiInputTextFlags_NoUndoRedo,
      forward, &on_event);
  describe("Command", "");
  Window::current().field_without_undo = ImGui::GetID("##line");
  if (!entered) return;
  submit(session);
  wants_focus_ = true;
}

}  // namespace octavo::ui
