// The controls that panels are made of. Labels and tips are given in English and translated here.
#pragma once

#include <bit>
#include <functional>
#include <span>
#include <string>

#include "ui/language/translation.h"
#include "ui/widgets/imgui_compat.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// Pixels in a length that is given for an unscaled display.
inline float px(float length) {
  return length * Window::current().scale();
}

/// For animation. A stall counts as a short frame, so that nothing leaps after it.
inline double seconds_since_last_frame() {
  return std::min(ImGui::GetIO().DeltaTime, 0.25F);
}

/// A fixed part of the window. Widgets go into it while it lives.
class Pane {
 public:
  enum class Kind { scrolling, fixed, bare };
  Pane(const char* name, const Rect& rect, Kind kind = Kind::scrolling);
  ~Pane();
  Pane(const Pane&) = delete;
  Pane& operator=(const Pane&) = delete;
};

/// Greys out the widgets that are made while it lives.
class DisabledIf {
 public:
  explicit DisabledIf(bool disabled) { ImGui::BeginDisabled(disabled); }
  ~DisabledIf() { ImGui::EndDisabled(); }
  DisabledIf(const DisabledIf&) = delete;
  DisabledIf& operator=(const DisabledIf&) = delete;
};

/// Gives the last widget its tooltip, and the name by which a test finds it.
void describe(const std::string& name, const char* tip);

/// These three take text that is already translated, or that is the user's own.
void text(const std::string& words, Colour colour = ink::text, ImFont* font = nullptr);
void paragraph(const std::string& words, Colour colour = ink::faint);
void right_aligned(const std::string& words, Colour colour = ink::text);

void heading(const char* title);
/// A label, and a value at the right.
void fact(const char* label, const std::string& value, const char* tip = "");
/// Writes a label, and sets the next widget to fill the rest of the line.
void label_for_next(const char* label);

inline float text_width(const char* words) {
  return ImGui::CalcTextSize(words).x;
}

/// The width of each of `count` widgets that share the rest of the line.
float share_of_line(int count);

/// Each returns whether the user has just acted on it.
bool button(const char* label, const char* tip, float width = 0, bool chosen = false);
bool checkbox(const char* label, bool& value, const char* tip);
bool slider(const char* label, double& value, double least, double most, const char* format,
            const char* tip, bool logarithmic = false);
bool slider(const char* label, int& value, int least, int most, const char* format,
            const char* tip);
/// For a length or a speed, which may be typed beyond the slider's ends.
bool size_slider(const char* label, double& value, double least, double most, const char* format,
                 const char* tip);
bool drag(const char* label, std::span<double> values, double speed, const char* format,
          const char* tip);
/// One number with no label before it; `name` is for tests.
bool number_field(const char* name, double& value, double speed, const char* format, float width,
                  const char* tip);
/// A thin line with a dot to drag, anywhere in the current pane.
bool track_slider(const char* name, const Rect& rect, double& value, const glm::dvec2& ends,
                  Colour colour);
/// A swatch that opens a colour picker.
bool colour_button(const char* name, Colour& colour);
/// Returns the one of the user's names that has just been chosen. "" is offered as "nothing".
std::optional<std::string> name_list(const char* label, const std::string& current,
                                     std::span<const std::string> names, const char* tip);
/// A dragged end stops at the other. One that is typed past it sends it to the end of `whole`.
bool drag_range(const char* label, glm::dvec2& ends, const glm::dvec2& whole, double speed,
                const char* format);
/// A format for ImGui's fields that shows steps of this size, and never an exponent.
std::string fixed_format(double step, const char* unit = "");
/// The same for a length in millimetres that may be up to `reach`.
inline std::string length_format(double reach) {
  return fixed_format(std::min(reach / 200, 0.1), " mm");
}
/// As much of the text as fits, and an ellipsis if that is not all.
std::string clipped_text(std::string words, float width);

/// A line of a list or menu, whose text is already translated.
bool entry(const std::string& words, bool chosen = false, const char* tip = "");

struct Choice {
  const char* label;
  const char* tip;
};

/// Buttons side by side, of which one is chosen. T's values are 0, 1, ... in the choices' order.
template <class T>
bool choose(T& value, std::initializer_list<Choice> choices) {
  const T before = value;
  float spare = share_of_line(static_cast<int>(choices.size()));
  for (const Choice& choice : choices)
    spare -= text_width(tr(choice.label)) / static_cast<float>(choices.size());
  for (int i = 0; const Choice& choice : choices) {
    if (i > 0) ImGui::SameLine();
    const float width = std::floor(text_width(tr(choice.label)) + spare);
    if (button(choice.label, choice.tip, width, before == static_cast<T>(i)))
      value = static_cast<T>(i);
    ++i;
  }
  return value != before;
}

/// A button that opens a list.
void menu(const char* label, const char* tip, const std::function<void()>& entries,
          float width = 0);

/// Runs `contents` in a modal box for as long as this is called in every frame.
void modal(const char* title, float width, const std::function<void()>& contents);
/// Call it from the contents, in the last frame that they are shown.
inline void close_modal() {
  ImGui::CloseCurrentPopup();
}

/// For ImGui to draw, where a picture must scroll with its pane.
inline ImTextureID texture_of(const GlPicture& picture) {
  return std::bit_cast<ImTextureID>(std::uintptr_t{picture.texture()});
}

/// Text over a picture, on a dark plate. `anchor` runs from (0, 0), top left, to (1, 1).
void overlay_text(const glm::vec2& place, const std::string& words, Colour colour,
                  const glm::vec2& anchor = {0, 0});

}  // namespace octavo::ui
