#include "ui/widgets/second_window.h"

#include <SDL.h>

#include <utility>

#include "core/error.h"

namespace octavo::ui {

SecondWindow::SecondWindow(const GlContext& context, const char* title) {
  const int next_screen =
      (SDL_GetWindowDisplayIndex(context.window()) + 1) % std::max(SDL_GetNumVideoDisplays(), 1);
  const auto place = static_cast<int>(SDL_WINDOWPOS_CENTERED_DISPLAY(next_screen));
  window_ = SDL_CreateWindow(title, place, place, 900, 700,
                             SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
  if (window_ == nullptr) throw Error("cannot open a second window ({})", SDL_GetError());
}

SecondWindow::~SecondWindow() {
  SDL_DestroyWindow(window_);
}

unsigned SecondWindow::id() const {
  return SDL_GetWindowID(window_);
}

void SecondWindow::set_shown(bool shown) {
  if (std::exchange(shown_, shown) == shown) return;
  shown ? SDL_ShowWindow(window_) : SDL_HideWindow(window_);
}

}  // namespace octavo::ui
