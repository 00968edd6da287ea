#include "render/gl/context.h"

#include <SDL.h>

#include <cstdlib>
#include <string>

#include "core/error.h"

namespace octavo {
namespace {

bool is_set(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0';
}

glm::ivec2 default_size() {
  SDL_Rect screen{0, 0, 1600, 900};
  SDL_GetDisplayUsableBounds(0, &screen);
  const glm::ivec2 room(screen.w, screen.h);
  return glm::min(glm::max(glm::ivec2(1600, 900), room * 3 / 4), room);
}

}  // namespace

GlContext::GlContext(Kind kind, const glm::ivec2& size) {
  const bool shown = kind == Kind::window;
  const char* instead = shown ? "'octavo render' draws to a file without one"
                              : "'octavo render --backend cpu' needs none";
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
  // Left alone, SDL would open a window that nobody can see.
  const bool has_display = is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
  const char* desktop = is_set("WAYLAND_DISPLAY") ? "x11,wayland" : "x11";
  SDL_SetHint(
      SDL_HINT_VIDEODRIVER,
      (has_display ? desktop + std::string(shown ? "" : ",offscreen") : "offscreen").c_str());
  if (shown && !has_display && !is_set("SDL_VIDEODRIVER"))
    throw Error("there is no display; {}", instead);
  if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) {
    throw Error("cannot reach the display ({}); {}", SDL_GetError(), instead);
  }
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
  SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
  const glm::ivec2 sides = size.x > 0 ? size : default_size();
  const Uint32 flags = shown ? SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI : SDL_WINDOW_HIDDEN;
  window_ = SDL_CreateWindow("Octavo", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, sides.x,
                             sides.y, SDL_WINDOW_OPENGL | flags);
  if (window_ != nullptr) context_ = SDL_GL_CreateContext(window_);
  if (context_ == nullptr) {
    const std::string reason = SDL_GetError();
    close();
    throw Error("cannot start an OpenGL 3.3 context ({}); {}", reason, instead);
  }
}

GlContext::~GlContext() {
  close();
}

void GlContext::make_current() const {
  SDL_GL_MakeCurrent(window_, context_);
}

void GlContext::release() const {
  SDL_GL_MakeCurrent(window_, nullptr);
  // SDL notes each thread's context, and frees the note only if it started the thread itself.
  SDL_TLSCleanup();
}

void GlContext::close() {
  if (context_ != nullptr) SDL_GL_DeleteContext(context_);
  if (window_ != nullptr) SDL_DestroyWindow(window_);
  SDL_QuitSubSystem(SDL_INIT_VIDEO);
}

}  // namespace octavo
