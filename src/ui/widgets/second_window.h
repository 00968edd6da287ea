#pragma once

#include "render/gl/context.h"

namespace octavo::ui {

/// A window for another screen. It shows a far-off part of the main window's own coordinates, with
/// the same contexts, so that any view works in it unchanged.
class SecondWindow {
 public:
  /// Where its left side lies, in pixels.
  static constexpr int left = 20'000;

  /// Throws Error.
  SecondWindow(const GlContext& context, const char* title);
  ~SecondWindow();
  SecondWindow(const SecondWindow&) = delete;
  SecondWindow& operator=(const SecondWindow&) = delete;

  [[nodiscard]] SDL_Window* window() const { return window_; }
  /// As events give it.
  [[nodiscard]] unsigned id() const;
  void set_shown(bool shown);

 private:
  SDL_Window* window_;
  bool shown_ = true;
};

}  // namespace octavo::ui
