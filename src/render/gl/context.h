#pragma once

#include <memory>

#include "core/geometry.h"

struct SDL_Window;

namespace octavo {

/// A window with an OpenGL 3.3 core context, current on the thread that made it.
class GlContext {
 public:
  enum class Kind {
    window,  ///< on the user's display
    hidden,  ///< for drawing off screen, with or without a display
  };

  /// A size of zero takes 1600x900, or what the screen has room for. Throws Error, saying what to
  /// do instead, if there is no context to be had.
  explicit GlContext(Kind kind, const glm::ivec2& size = {64, 64});
  ~GlContext();
  GlContext(const GlContext&) = delete;
  GlContext& operator=(const GlContext&) = delete;

  void make_current() const;
  /// Lets another thread make it current.
  void release() const;

  [[nodiscard]] SDL_Window* window() const { return window_; }
  [[nodiscard]] void* handle() const { return context_; }

 private:
  void close();

  SDL_Window* window_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace octavo
