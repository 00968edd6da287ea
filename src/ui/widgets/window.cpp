#include "ui/widgets/window.h"

#include <SDL.h>
#include <epoxy/gl.h>
#include <imgui_internal.h>

#include <cmath>
#include <utility>

#include "ui/widgets/imgui_compat.h"

namespace octavo::ui {
namespace {

constexpr int tooltip_delay_ms = 500;
/// ImGui takes this many frames to finish laying out after a change.
constexpr int settling_frames = 3;

glm::ivec2 size_in_pixels(SDL_Window* window) {
  glm::ivec2 size;
  SDL_GL_GetDrawableSize(window, &size.x, &size.y);
  return size;
}

/// Pixels in each unit of the desktop's coordinates.
float density(SDL_Window* window) {
  int width = 1;
  SDL_GetWindowSize(window, &width, nullptr);
  return static_cast<float>(size_in_pixels(window).x) / static_cast<float>(width);
}

float display_scale(SDL_Window* window) {
  float dots_per_inch = 96;
  SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window), nullptr, &dots_per_inch, nullptr);
  const float by_dots = std::clamp(std::floor(dots_per_inch / 48) / 2, 1.F, 3.F);
  return std::max(by_dots, density(window));
}

/// The usual size is too small for controls that are scaled up, unless the desktop scales it too.
void make_room(SDL_Window* window, float scale) {
  SDL_Rect screen{};
  const int display = SDL_GetWindowDisplayIndex(window);
  if (SDL_GetDisplayUsableBounds(display, &screen) != 0) return;
  glm::ivec2 size;
  SDL_GetWindowSize(window, &size.x, &size.y);
  const glm::ivec2 wanted = glm::vec2(1400, 800) * scale / density(window);
  const glm::ivec2 grown = glm::max(size, glm::min(wanted, glm::ivec2(screen.w, screen.h)));
  if (grown == size) return;
  SDL_SetWindowSize(window, grown.x, grown.y);
  const auto middle = static_cast<int>(SDL_WINDOWPOS_CENTERED_DISPLAY(display));
  SDL_SetWindowPosition(window, middle, middle);
}

}  // namespace

Rect Rect::cut_top(float height) {
  height = std::min(std::round(height), size.y);
  corner.y += height;
  size.y -= height;
  return {corner - glm::vec2(0, height), {size.x, height}};
}

Rect Rect::cut_bottom(float height) {
  Rect rest = *this;
  *this = rest.cut_top(std::max(size.y - std::round(height), 0.F));
  return rest;
}

Rect Rect::cut_left(float width) {
  width = std::min(std::round(width), size.x);
  corner.x += width;
  size.x -= width;
  return {corner - glm::vec2(width, 0), {width, size.y}};
}

Rect Rect::cut_right(float width) {
  Rect rest = *this;
  *this = rest.cut_left(std::max(size.x - std::round(width), 0.F));
  return rest;
}

Window::Window(const glm::ivec2& size, float scale)
    : context_(GlContext::Kind::window, size),
      scale_(scale > 0 ? scale : display_scale(context_.window())) {
  if (size.x == 0) make_room(context_.window(), scale_);
  SDL_GL_SetSwapInterval(1);
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.UserData = this;
  fonts_ = apply_theme(scale_);
  ImGui_ImplSDL2_InitForOpenGL(context_.window(), context_.handle());
  ImGui_ImplOpenGL3_Init("#version 330 core");
}

Window::~Window() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplSDL2_Shutdown();
  ImGui::DestroyContext();
}

Window& Window::current() {
  return *static_cast<Window*>(ImGui::GetIO().UserData);
}

void Window::begin_frame(bool may_sleep) {
  keys_.clear();
  dropped_.clear();
  close_requested_ = false;
  if (may_sleep && frames_since_event_ >= settling_frames) {
    // One more wake-up shows the tooltip, and then nothing is drawn until something happens.
    const bool rested = pointer_rests();
    SDL_WaitEventTimeout(nullptr, rested ? -1 : tooltip_delay_ms);
    frames_since_event_ = 0;
  }
  frames_since_event_ = std::min(frames_since_event_ + 1, settling_frames);
  for (SDL_Event event; next_event(event);) {
    last_event_ms_ = SDL_GetTicks64();
    frames_since_event_ = 0;
    if (take(event)) break;
  }
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplSDL2_NewFrame();
  // We lay out in pixels, so that pictures are never scaled.
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = im(size_in_pixels(context_.window()));
  io.DisplayFramebufferScale = {1, 1};
  set_pointer(pointer_, buttons_);
  ImGui::NewFrame();
  widgets.clear();
  refining = false;
}

void Window::pretend(const SDL_Event& event) {
  pretended_.push_back(event);
}

bool Window::next_event(SDL_Event& event) {
  if (pretended_.empty()) return SDL_PollEvent(&event) != 0;
  event = pretended_.front();
  pretended_.erase(pretended_.begin());
  return true;
}

void Window::wake() {
  SDL_Event event{.type = SDL_USEREVENT};
  SDL_PushEvent(&event);
}

void Window::move_pointer(unsigned window, int x, int y) {
  const bool in_second = second_ && window == second_->id();
  pointer_ = glm::vec2(x, y) * density(in_second ? second_->window() : context_.window());
  if (in_second) pointer_.x += SecondWindow::left;
}

bool Window::take(const SDL_Event& event) {
  // A field for a number would drop a decimal comma, and so take 2,5 for 25.
  if (event.type == SDL_TEXTINPUT && std::string_view(event.text.text) == "," &&
      ImGui::TempInputIsActive(ImGui::GetActiveID())) {
    ImGui::GetIO().AddInputCharacter('.');
  } else {
    // Later versions of ImGui heed only their own window. Each kind of input names it in one place.
    SDL_Event own = event;
    if (event.type >= SDL_KEYDOWN && event.type <= SDL_MOUSEWHEEL)
      own.key.windowID = SDL_GetWindowID(context_.window());
    ImGui_ImplSDL2_ProcessEvent(&own);
  }
  switch (event.type) {
    case SDL_MOUSEMOTION:
      move_pointer(event.motion.windowID, event.motion.x, event.motion.y);
      moved_since_click_ = true;
      return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: {
      move_pointer(event.button.windowID, event.button.x, event.button.y);
      const unsigned bit = event.button.button == SDL_BUTTON_LEFT     ? 1
                           : event.button.button == SDL_BUTTON_RIGHT  ? 2
                           : event.button.button == SDL_BUTTON_MIDDLE ? 4
                                                                      : 0;
      buttons_ = event.type == SDL_MOUSEBUTTONDOWN ? buttons_ | bit : buttons_ & ~bit;
      moved_since_click_ = false;
      return true;
    }
    case SDL_KEYDOWN:
      keys_.push_back({event.key.keysym.sym, (event.key.keysym.mod & KMOD_CTRL) != 0,
                       (event.key.keysym.mod & KMOD_SHIFT) != 0});
      return true;
    case SDL_DROPFILE:
      dropped_.emplace_back(event.drop.file);
      SDL_free(event.drop.file);
      return false;
    case SDL_WINDOWEVENT:
      if (event.window.event == SDL_WINDOWEVENT_LEAVE && buttons_ == 0) pointer_ = glm::vec2(-1e9F);
      if (event.window.windowID == SDL_GetWindowID(context_.window()))
        close_requested_ |= event.window.event == SDL_WINDOWEVENT_CLOSE;
      if (second_ && event.window.windowID == second_->id())
        second_closed_ |= event.window.event == SDL_WINDOWEVENT_CLOSE;
      return false;
    default:
      close_requested_ |= event.type == SDL_QUIT;
      return false;
  }
}

void Window::place(const GlPicture& picture, const glm::ivec2& corner) {
  pictures_.emplace_back(&picture, corner);
}

bool Window::in_second_window(const char* title, const std::function<void(const Rect&)>& contents) {
  if (std::exchange(second_closed_, false)) return false;
  if (!second_) second_.emplace(context_, title);
  second_in_use_ = true;
  const Rect rect{{SecondWindow::left, 0}, size_in_pixels(second_->window())};
  // Dear ImGui clips to its viewport, which must otherwise stay small to keep menus in sight.
  ImVec2& reach = ImGui::GetMainViewport()->Size;
  const ImVec2 before = std::exchange(reach, im(rect.end()));
  contents(rect);
  reach = before;
  return true;
}

void Window::draw(int left, const glm::ivec2& size) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, size.x, size.y);
  // Panels have no background of their own: on software GL, blending one costs milliseconds.
  const ImVec4 panel = ImGui::ColorConvertU32ToFloat4(ink::panel);
  glClearColor(panel.x, panel.y, panel.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  for (const auto& [picture, corner] : pictures_) {
    if (corner.x >= left && corner.x < left + size.x)
      picture->blit(corner - glm::ivec2(left, 0), size.y);
  }
  ImDrawData& widgets_drawn = *ImGui::GetDrawData();
  widgets_drawn.DisplayPos = im(glm::vec2(left, 0));
  widgets_drawn.DisplaySize = im(size);
  ImGui_ImplOpenGL3_RenderDrawData(&widgets_drawn);
}

void Window::end_frame(Image* screenshot) {
  ImGui::Render();
  if (second_) second_->set_shown(second_in_use_);
  if (std::exchange(second_in_use_, false)) {
    SDL_GL_MakeCurrent(second_->window(), context_.handle());
    draw(SecondWindow::left, size_in_pixels(second_->window()));
    SDL_GL_SwapWindow(second_->window());
    context_.make_current();
  }
  const glm::ivec2 size = area().size;
  draw(0, size);
  pictures_.clear();
  if (screenshot != nullptr) *screenshot = read_window(size);
  SDL_GL_SwapWindow(context_.window());
  // Software GL's threads must be done before the next frame is timed.
  glFinish();
}

bool Window::pressed(int key, bool with_control, bool with_shift) const {
  // A text field may have its own undo and redo, but has no use for the other shortcuts.
  const bool undoes = (key == 'z' || key == 'y') && ImGui::GetActiveID() != field_without_undo;
  const bool typed = ImGui::GetIO().WantTextInput && key != SDLK_F1 && (!with_control || undoes);
  const bool busy = typed || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
  return (!busy || key == SDLK_ESCAPE) &&
         std::ranges::count(keys_, Key{key, with_control, with_shift}) > 0;
}

bool Window::pointer_rests() const {
  return buttons_ == 0 && SDL_GetTicks64() - last_event_ms_ >= tooltip_delay_ms - 10;
}

Rect Window::area() const {
  return {{0, 0}, size_in_pixels(context_.window())};
}

void Window::fill_screen(bool fills) {
  if (std::exchange(fills_screen_, fills) != fills)
    SDL_SetWindowFullscreen(context_.window(), fills ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

void Window::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) SDL_SetWindowTitle(context_.window(), title.c_str());
}

}  // namespace octavo::ui
