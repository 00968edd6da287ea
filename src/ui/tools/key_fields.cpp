#include "ui/tools/key_fields.h"

#include <fmt/ranges.h>

#include "commands/plain_words.h"
#include "core/text.h"
#include "ui/tools/value_fields.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr Colour unused_ink = rgb(0x6A7380);

/// Without the blanks and the empty rows that typing leaves.
std::string compacted(std::string_view value) {
  std::vector<std::string_view> rows = split(value, ';');
  std::erase(rows, "");
  return fmt::format("{}", fmt::join(rows, ";"));
}

}  // namespace

std::string label_for(const Parameter& parameter) {
  return capitalised(tr(word_for(parameter)));
}

KeyFields::KeyFields(const Command& command) {
  // Of keys that are all optional, the first with an example is the usual one.
  bool wants_one = std::ranges::count(command.parameters, Need::required, &Parameter::need) == 0;
  for (const Parameter& parameter : command.parameters) {
    const bool usual = !parameter.example.empty() && std::exchange(wants_one, false);
    fields_.push_back(
        {&parameter, first_text(parameter), parameter.need == Need::required || usual});
  }
}

KeyFields::KeyFields(const Command& command, std::span<const Statement::Setting> settings)
    : KeyFields(command) {
  for (Field& field : fields_) field.given = field.parameter->need == Need::required;
  for (const auto& [key, value] : settings) set(key, value);
}

void KeyFields::set(std::string_view key, std::string text) {
  Field& field =
      *std::ranges::find(fields_, key, [](const Field& own) { return own.parameter->key; });
  field.text = std::move(text);
  field.given = true;
}

std::vector<Statement::Setting> KeyFields::settings() const {
  std::vector<Statement::Setting> all;
  for (const auto& [parameter, value, given] : fields_) {
    if (given) all.push_back({std::string(parameter->key), compacted(value)});
  }
  return all;
}

bool KeyFields::complete() const {
  return std::ranges::all_of(fields_, [](const Field& field) {
    return field.given || field.parameter->need == Need::optional;
  });
}

void KeyFields::show(Field& field, std::span<const std::string> operands) {
  const Parameter& parameter = *field.parameter;
  const std::string key(parameter.key);
  const std::string help = with_operands_named(tr(parameter.help), operands);
  const std::string tip = capitalised(help);
  const std::string label = label_for(parameter);
  ImGui::PushID(key.c_str());
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  if (parameter.need == Need::required) {
    text(label, ink::faint);
  } else {
    ImGui::PushStyleColor(ImGuiCol_Text, ink::faint);
    ImGui::Checkbox(label.c_str(), &field.given);
    ImGui::PopStyleColor();
    describe("Give " + key, tip.c_str());
  }
  ImGui::SameLine(
      std::max(start + px(76), ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + px(6)));
  if (field.given) {
    value_field(parameter, field.text);
    describe(key + "=", tip.c_str());
  } else {
    text(clipped_text(help, ImGui::GetContentRegionAvail().x), unused_ink);
  }
  ImGui::PopID();
}

}  // namespace octavo::ui
