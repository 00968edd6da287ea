#include "ui/widgets/widgets.h"

#include <cmath>

#include "core/quantities.h"
#include "ui/language/hangul.h"

namespace octavo::ui {
namespace {

std::string hidden_id(const char* label) {
  return std::string("##") + label;
}

bool flagged_slider(const char* label, double& value, const glm::dvec2& ends, const char* format,
                    const char* tip, ImGuiSliderFlags flags) {
  label_for_next(label);
  const bool changed = ImGui::SliderScalar(hidden_id(label).c_str(), ImGuiDataType_Double, &value,
                                           &ends.x, &ends.y, tr(format), flags);
  if (!std::isfinite(value)) value = ends.x;
  describe(label, tip);
  return changed;
}

/// Left to itself, ImGui also breaks a line at the point or comma within a number.
std::string broken_at_blanks(std::string words, float width) {
  std::size_t line = 0;
  for (std::size_t blank = words.find(' '); blank != std::string::npos;) {
    const std::size_t next = words.find(' ', blank + 1);
    if (ImGui::CalcTextSize(&words[line], &words[std::min(next, words.size())]).x >= width) {
      words[blank] = '\n';
      line = blank + 1;
    }
    blank = next;
  }
  return words;
}

}  // namespace

Pane::Pane(const char* name, const Rect& rect, Kind kind) {
  ImGuiWindowFlags flags = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                           ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                           ImGuiWindowFlags_NoBringToFrontOnFocus |
                           ImGuiWindowFlags_NoFocusOnAppearing;
  if (kind != Kind::scrolling)
    flags |= ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
  ImGui::SetNextWindowPos(im(rect.corner));
  ImGui::SetNextWindowSize(im(rect.size));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding,
                      kind == Kind::bare ? ImVec2(0, 0) : ImGui::GetStyle().WindowPadding);
  ImGui::Begin(name, nullptr, flags);
  ImGui::PopStyleVar();
}

Pane::~Pane() {
  ImGui::End();
}

void describe(const std::string& name, const char* tip) {
  Window& window = Window::current();
  window.widgets[name] = {vec(ImGui::GetItemRectMin()), vec(ImGui::GetItemRectSize())};
  if (*tip == '\0' || !window.wants_tooltip() ||
      !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled))
    return;
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(px(320));
  text(broken_at_blanks(tr(tip), px(300)));
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar();
}

void text(const std::string& words, Colour colour, ImFont* font) {
  ImGui::PushFont(font != nullptr ? font : ImGui::GetFont());
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::TextUnformatted(legible(words).c_str());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void paragraph(const std::string& words, Colour colour) {
  ImGui::PushTextWrapPos();
  text(broken_at_blanks(legible(words), ImGui::GetContentRegionAvail().x), colour);
  ImGui::PopTextWrapPos();
}

void right_aligned(const std::string& words, Colour colour) {
  const float spare = ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(words.c_str()).x;
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(spare, 0.F));
  text(words, colour);
}

void heading(const char* title) {
  if (ImGui::GetCursorPosY() > px(20)) ImGui::Dummy({0, px(4)});
  text(tr(title), ink::text, Window::current().fonts().bold);
}

void fact(const char* label, const std::string& value, const char* tip) {
  ImGui::BeginGroup();
  text(tr(label), ink::faint);
  ImGui::SameLine();
  right_aligned(value);
  ImGui::EndGroup();
  describe(label, tip);
}

void label_for_next(const char* label) {
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  text(tr(label), ink::faint);
  ImGui::SameLine(start + px(76));
  ImGui::SetNextItemWidth(-1);
}

float share_of_line(int count) {
  const auto parts = static_cast<float>(count);
  return std::floor(
      (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x * (parts - 1)) / parts);
}

bool button(const char* label, const char* tip, float width, bool chosen) {
  ImGui::PushStyleColor(ImGuiCol_Button, chosen ? ink::chosen : ink::control);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, chosen ? ink::chosen : ink::line);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {width > 0 ? 0 : px(10), ImGui::GetStyle().FramePadding.y});
  ImGui::PushID(label);  // two labels may have one translation
  const bool pressed = ImGui::Button(tr(label), {width, 0});
  ImGui::PopID();
  ImGui::PopStyleVar();
  ImGui::PopStyleColor(2);
  describe(label, tip);
  return pressed;
}

bool checkbox(const char* label, bool& value, const char* tip) {
  ImGui::PushID(label);
  const bool changed = ImGui::Checkbox(tr(label), &value);
  ImGui::PopID();
  describe(label, tip);
  return changed;
}

bool slider(const char* label, double& value, double least, double most, const char* format,
            const char* tip, bool logarithmic) {
  return flagged_slider(
      label, value, {least, most}, format, tip,
      ImGuiSliderFlags_AlwaysClamp | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
}

bool size_slider(const char* label, double& value, double least, double most, const char* format,
                 const char* tip) {
  const bool changed = flagged_slider(label, value, {least, most}, format, tip,
                                      least > 0 ? ImGuiSliderFlags_Logarithmic : 0);
  value = std::clamp(value, std::min(least, 1e-6), 1e6);
  return changed;
}

bool slider(const char* label, int& value, int least, int most, const char* format,
            const char* tip) {
  label_for_next(label);
  const bool changed = ImGui::SliderInt(hidden_id(label).c_str(), &value, least, most, tr(format),
                                        ImGuiSliderFlags_AlwaysClamp);
  describe(label, tip);
  return changed;
}

bool drag(const char* label, std::span<double> values, double speed, const char* format,
          const char* tip) {
  label_for_next(label);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  const bool changed = ImGui::DragScalarN(hidden_id(label).c_str(), ImGuiDataType_Double,
                                          values.data(), static_cast<int>(values.size()),
                                          static_cast<float>(speed), nullptr, nullptr, tr(format));
  ImGui::PopStyleVar();
  for (double& value : values) value = std::isnan(value) ? 0 : std::clamp(value, -1e9, 1e9);
  describe(label, tip);
  return changed;
}

bool number_field(const char* name, double& value, double speed, const char* format, float width,
                  const char* tip) {
  ImGui::SetNextItemWidth(width);
  const bool changed = ImGui::DragScalar(hidden_id(name).c_str(), ImGuiDataType_Double, &value,
                                         static_cast<float>(speed), nullptr, nullptr, tr(format));
  value = std::isnan(value) ? 0 : std::clamp(value, -1e18, 1e18);
  describe(name, tip);
  return changed;
}

bool track_slider(const char* name, const Rect& rect, double& value, const glm::dvec2& ends,
                  Colour colour) {
  ImGui::SetCursorScreenPos(im(rect.corner));
  ImGui::InvisibleButton(name, im(rect.size));
  describe(name, "");
  const glm::vec2 start(rect.corner.x + px(6), std::round(rect.middle().y));
  const glm::vec2 way(rect.size.x - px(12), 0);
  if (ImGui::IsItemActive())
    value = glm::mix(ends[0], ends[1],
                     std::clamp<double>((ImGui::GetIO().MousePos.x - start.x) / way.x, 0, 1));
  const auto share =
      static_cast<float>(std::clamp((value - ends[0]) / (ends[1] - ends[0]), 0.0, 1.0));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddLine(im(start - 0.5F), im(start + way - 0.5F), ink::line, px(3));
  canvas.AddCircleFilled(im(start + share * way), px(ImGui::IsItemHovered() ? 6.5F : 5), colour);
  return ImGui::IsItemActive();
}

bool colour_button(const char* name, Colour& colour) {
  ImVec4 shares = ImGui::ColorConvertU32ToFloat4(colour);
  const bool changed = ImGui::ColorEdit3(
      hidden_id(name).c_str(), &shares.x,
      ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoOptions |
          ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoDragDrop);
  if (changed) colour = ImGui::ColorConvertFloat4ToU32(shares);
  describe(name, "");
  return changed;
}

std::optional<std::string> name_list(const char* label, const std::string& current,
                                     std::span<const std::string> names, const char* tip) {
  std::optional<std::string> chosen;
  label_for_next(label);
  if (ImGui::BeginCombo(hidden_id(label).c_str(),
                        current.empty() ? tr("nothing") : current.c_str())) {
    for (const std::string& name : names) {
      if (entry(name.empty() ? tr("nothing") : name, name == current)) chosen = name;
    }
    ImGui::EndCombo();
  }
  describe(label, tip);
  return chosen;
}

bool drag_range(const char* label, glm::dvec2& ends, const glm::dvec2& whole, double speed,
                const char* format) {
  // A number passes through others as it is typed, and they must leave no trace. Only one widget
  // is active at a time.
  static glm::dvec2 when_activated;
  const glm::dvec2 before = ends;
  drag(label, {&ends.x, 2}, speed, format, "Drag a number, or double-click it to type");
  if (ImGui::IsItemActivated()) when_activated = before;
  if (ends == before) return false;
  const int edited = ends[0] != before[0] ? 0 : 1;
  const int other = 1 - edited;
  const bool is_typed = ImGui::GetIO().WantTextInput;
  if (is_typed) ends[other] = when_activated[other];
  if (is_typed && ends[0] > ends[1]) ends[other] = whole[other];
  if (ends[0] > ends[1]) ends[edited] = ends[other];
  return true;
}

std::string fixed_format(double step, const char* unit) {
  return fmt::format("%.{}f{}", decimals_for(step), unit);
}

std::string clipped_text(std::string words, float width) {
  if (text_width(words.c_str()) <= width) return words;
  const char* end = nullptr;
  ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), std::max(width - text_width("…"), 1.F), 0,
                                  words.c_str(), nullptr, &end);
  words.resize(end - words.c_str());
  return words + "…";
}

bool entry(const std::string& words, bool chosen, const char* tip) {
  // Drawn apart from the widget, since ImGui would cut the user's text at "##".
  ImGui::PushID(words.c_str());
  const ImVec2 place = ImGui::GetCursorPos();
  text(words);
  ImGui::SetCursorPos(place);
  const bool pressed = ImGui::Selectable("", chosen, ImGuiSelectableFlags_AllowDoubleClick);
  ImGui::PopID();
  const glm::vec2 corner =
      vec(ImGui::GetWindowPos()) + vec(place) - glm::vec2(ImGui::GetScrollX(), ImGui::GetScrollY());
  if (chosen || ImGui::IsItemHovered())
    ImGui::GetWindowDrawList()->AddText(im(corner), ink::text, legible(words).c_str());
  describe(words, tip);
  return pressed;
}

void menu(const char* label, const char* tip, const std::function<void()>& entries, float width) {
  if (button(label, tip, width)) ImGui::OpenPopup(label);
  if (!ImGui::IsPopupOpen(label)) return;
  const ImVec2 corner = ImGui::GetItemRectMin();
  if (corner.y < 0.8F * Window::current().area().size.y) {
    ImGui::SetNextWindowPos({corner.x, ImGui::GetItemRectMax().y + px(2)});
  } else {
    ImGui::SetNextWindowPos({corner.x, corner.y - px(2)}, ImGuiCond_Always, {0, 1});
  }
  if (!ImGui::BeginPopup(label)) return;
  entries();
  if (Window::current().pressed('\x1B')) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void modal(const char* title, float width, const std::function<void()>& contents) {
  if (!ImGui::IsPopupOpen(tr(title))) {
    ImGui::OpenPopup(tr(title));
    // Its first frame only finds its size.
    Window::current().ask_for_frame();
  }
  const Rect area = Window::current().area();
  ImGui::SetNextWindowPos(im(area.middle()), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(px(width), area.size.x), 0});
  if (!ImGui::BeginPopupModal(tr(title), nullptr,
                              ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove))
    return;
  contents();
  ImGui::EndPopup();
}

void overlay_text(const glm::vec2& place, const std::string& words, Colour colour,
                  const glm::vec2& anchor) {
  const glm::vec2 corner = glm::round(place - anchor * vec(ImGui::CalcTextSize(words.c_str())));
  const glm::vec2 margin(px(3), px(1));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(corner - margin),
                       im(corner + vec(ImGui::CalcTextSize(words.c_str())) + margin),
                       ink::view & 0xD8FFFFFF, px(3));
  canvas.AddText(im(corner), colour, words.c_str());
}

}  // namespace octavo::ui
