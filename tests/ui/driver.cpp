#include "ui/driver.h"

#include <SDL.h>

namespace octavo::test {
namespace {

constexpr auto flat_out = ui::App::Pacing::flat_out;

void push_key(SDL_Scancode scancode, SDL_Keycode code, bool down, Uint16 modifiers) {
  SDL_Event event{};
  event.key = {.type = down ? SDL_KEYDOWN : SDL_KEYUP,
               .timestamp = 0,
               .windowID = 0,
               .state = 0,
               .repeat = 0,
               .padding2 = 0,
               .padding3 = 0,
               .keysym = {scancode, code, modifiers, 0}};
  SDL_SetModState(static_cast<SDL_Keymod>(modifiers));
  ui::Window::current().pretend(event);
}

}  // namespace

DisplayWindow::DisplayWindow() {
  setenv("XDG_STATE_HOME", scratch.folder().c_str(), 1);
  setenv("XDG_CONFIG_HOME", scratch.folder().c_str(), 1);
  settle();
}

void DisplayWindow::drop(const Path& path) {
  SDL_Event event{};
  event.type = SDL_DROPFILE;
  event.drop.file = SDL_strdup(path.c_str());
  ui::Window::current().pretend(event);
  settle();
}

void DisplayWindow::settle() {
  for (int calm = 0; calm < 3;
       calm =
           app.session.busy() || app.window.refining ||
                   (app.session.has_voxels() &&
                    (app.steps.animating() || (app.tab == Tab::segment && app.segment.animating())))
               ? 0
               : calm + 1)
    app.frame(flat_out);
}

Image DisplayWindow::screenshot() {
  Image image;
  app.frame(flat_out, &image);
  return image;
}

glm::vec2 DisplayWindow::in(const std::string& widget, const glm::vec2& share) const {
  if (!shows(widget)) throw Error("the window shows no '{}'", widget);
  const ui::Rect& rect = app.window.widgets.at(widget);
  return rect.corner + share * rect.size;
}

void DisplayWindow::move(const glm::vec2& place) {
  pointer_ = place;
  SDL_Event event{};
  event.type = SDL_MOUSEMOTION;
  event.motion.x = pointer_.x;
  event.motion.y = pointer_.y;
  ui::Window::current().pretend(event);
  app.frame(flat_out);
}

void DisplayWindow::set_button(int button, bool down) {
  SDL_Event event{};
  event.type = down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP;
  event.button.button = button;
  event.button.x = pointer_.x;
  event.button.y = pointer_.y;
  ui::Window::current().pretend(event);
  app.frame(flat_out);
}

void DisplayWindow::click(const std::string& widget, const glm::vec2& share) {
  move(in(widget, share));
  set_button(SDL_BUTTON_LEFT, true);
  set_button(SDL_BUTTON_LEFT, false);
  settle();
}

void DisplayWindow::double_click(const std::string& widget, const glm::vec2& share) {
  move(in(widget, share));
  for (const bool down : {true, false, true, false}) set_button(SDL_BUTTON_LEFT, down);
}

void DisplayWindow::set_control(bool down) {
  push_key(SDL_SCANCODE_LCTRL, SDLK_LCTRL, down, down ? KMOD_LCTRL : KMOD_NONE);
}

void DisplayWindow::control_click(const std::string& widget) {
  set_control(true);
  click(widget);
  set_control(false);
  settle();
}

void DisplayWindow::drag(const std::string& widget, const glm::vec2& from, const glm::vec2& to,
                         int button) {
  const std::array ends{in(widget, from), in(widget, to)};
  move(ends[0]);
  set_button(button, true);
  for (const float share : {0.3F, 0.6F, 1.F}) move(glm::mix(ends[0], ends[1], share));
  set_button(button, false);
  settle();
}

void DisplayWindow::pull(const std::string& widget, const glm::vec2& by) {
  const glm::vec2 start = in(widget);
  move(start);
  set_button(SDL_BUTTON_LEFT, true);
  for (const float share : {0.3F, 0.6F, 1.F}) move(start + share * by);
  set_button(SDL_BUTTON_LEFT, false);
  settle();
}

void DisplayWindow::wheel(const std::string& widget, int steps) {
  move(in(widget));
  SDL_Event event{};
  event.type = SDL_MOUSEWHEEL;
  for (int i = 0; i < std::abs(steps); ++i) {
    event.wheel.y = steps > 0 ? 1 : -1;
    event.wheel.preciseY = static_cast<float>(event.wheel.y);
    ui::Window::current().pretend(event);
  }
  settle();
}

void DisplayWindow::key(int code, bool with_control) {
  push_key(SDL_GetScancodeFromKey(code), code, true, with_control ? KMOD_LCTRL : KMOD_NONE);
  app.frame(flat_out);
  push_key(SDL_GetScancodeFromKey(code), code, false, KMOD_NONE);
  settle();
}

void DisplayWindow::type(const std::string& text) {
  for (const char letter : text) {
    SDL_Event event{};
    event.type = SDL_TEXTINPUT;
    event.text.text[0] = letter;
    ui::Window::current().pretend(event);
  }
  settle();
}

void DisplayWindow::answer_dialog(const Path& path, const std::string& button) {
  key('a', true);
  type(path.string());
  click(button);
}

}  // namespace octavo::test
