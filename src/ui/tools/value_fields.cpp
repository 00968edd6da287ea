#include "ui/tools/value_fields.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "commands/statement.h"
#include "core/text.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

struct Numbers {
  int count;
  float speed;
  const char* format;
  double least = -1e9;
};

/// Nothing if the type is not a few numbers.
std::optional<Numbers> numbers_of(ValueType type) {
  using enum ValueType;
  // clang-format off
  switch (type) {
    case degrees: return Numbers{1, 1, "%.9g°"};
    case share: case number: return Numbers{1, 0.01F, "%.9g"};
    case whole: return Numbers{1, 0.2F, "%.0f", 0};
    case integer: return Numbers{1, 0.2F, "%.0f"};
    case distance: return Numbers{1, 0.1F, "%.9g mm"};
    case length: return Numbers{1, 0.1F, "%.9g mm", 0};
    case offset: return Numbers{2, 0.1F, "%.9g mm"};
    case widths: return Numbers{2, 0.1F, "%.9g mm", 0};
    case point: return Numbers{3, 0.1F, "%.9g mm"};
    case sizes: case lengths: return Numbers{3, 0.1F, "%.9g mm", 0};
    case direction: case factors: return Numbers{3, 0.01F, "%.9g"};
    default: return std::nullopt;
  }
  // clang-format on
}

/// Whether one number may stand for all.
bool may_be_single(ValueType type) {
  return type == ValueType::widths || type == ValueType::lengths || type == ValueType::factors;
}

void number_fields(const Parameter& parameter, const Numbers& kind, std::string& value) {
  std::vector<double> values;
  for (const std::string_view piece : split(value, ','))
    values.push_back(parse_number(piece).value_or(0));
  ImGui::BeginGroup();
  const bool single = values.size() == 1;
  const float spare = may_be_single(parameter.type) ? px(30) : 0;
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - spare);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  bool changed = ImGui::DragScalarN("##value", ImGuiDataType_Double, values.data(),
                                    static_cast<int>(values.size()), kind.speed, nullptr, nullptr,
                                    tr(kind.format));
  ImGui::PopStyleVar();
  const bool dragged = ImGui::IsMouseDragging(0);
  if (spare > 0) {
    ImGui::SameLine();
    if (button("=", "The same along every axis", px(24), single)) {
      values.resize(single ? kind.count : 1, values[0]);
      changed = true;
    }
  }
  ImGui::EndGroup();
  if (!changed) return;
  const bool is_whole = parameter.type == ValueType::whole || parameter.type == ValueType::integer;
  std::vector<std::string> pieces;
  for (double number : values) {
    if (is_whole) number = std::round(number);
    pieces.push_back(
        spelled(std::isfinite(number) ? std::clamp(number, kind.least, 1e9) : 0, dragged ? 6 : 0));
  }
  value = fmt::format("{}", fmt::join(pieces, ","));
}

/// Names and expressions are shown as text, and a right click turns numbers into text too.
void numbers_or_expressions(const Parameter& parameter, const Numbers& kind, std::string& value) {
  enum Way { dragging, wants_focus, awaits_focus, typing };
  int& way = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("way"), dragging);
  if (way == dragging && std::ranges::all_of(split(value, ','), [](std::string_view piece) {
        return parse_number(piece).has_value();
      })) {
    number_fields(parameter, kind, value);
    if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) way = wants_focus;
    return;
  }
  if (way == wants_focus) ImGui::SetKeyboardFocusHere();
  ImGui::InputText("##expression", &value, ImGuiInputTextFlags_AutoSelectAll);
  way = ImGui::IsItemActive() ? typing : way == wants_focus ? awaits_focus : dragging;
}

void choice_field(std::span<const std::string_view> choices, std::string& value) {
  if (!ImGui::BeginCombo("##value", value.c_str())) return;
  for (const std::string_view choice : choices) {
    if (!entry(std::string(choice), choice == value)) continue;
    value = choice;
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndCombo();
}

}  // namespace

std::string first_text(const Parameter& parameter) {
  if (!parameter.example.empty()) return std::string(parameter.example);
  if (!parameter.choices.empty()) return std::string(parameter.choices.back());
  const std::optional<Numbers> kind = numbers_of(parameter.type);
  return kind ? std::string("0,0,0").substr(0, 2 * kind->count - 1) : "";
}

void value_field(const Parameter& parameter, std::string& value, std::optional<float> speed) {
  ImGui::SetNextItemWidth(-1);
  if (std::optional<Numbers> kind = numbers_of(parameter.type)) {
    kind->speed = speed.value_or(kind->speed);
    numbers_or_expressions(parameter, *kind, value);
  } else if (parameter.type == ValueType::choice) {
    choice_field(parameter.choices, value);
  } else if (parameter.type == ValueType::flag) {
    choice_field(std::array<std::string_view, 2>{"yes", "no"}, value);
  } else if (parameter.type == ValueType::points) {
    std::string rows = value;
    std::ranges::replace(rows, ';', '\n');
    const auto lines =
        static_cast<float>(std::clamp<std::ptrdiff_t>(std::ranges::count(rows, '\n') + 2, 4, 10));
    if (!ImGui::InputTextMultiline("##value", &rows,
                                   {-1, lines * ImGui::GetTextLineHeight() + px(8)}))
      return;
    std::ranges::replace(rows, '\n', ';');
    value = rows;
  } else {
    ImGui::InputText("##value", &value);
  }
}

}  // namespace octavo::ui
