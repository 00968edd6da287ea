#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "render/gl/context.h"
#include "render/gl/objects.h"
#include "ui/widgets/second_window.h"
#include "ui/widgets/theme.h"

union SDL_Event;

namespace octavo::ui {

/// In pixels, from the window's top left.
struct Rect {
  glm::vec2 corner{0};
  glm::vec2 size{0};

  [[nodiscard]] glm::vec2 end() const { return corner + size; }
  [[nodiscard]] glm::vec2 middle() const { return corner + size / 2.F; }

  /// Each takes a strip off one side, and returns it.
  Rect cut_top(float height);
  Rect cut_bottom(float height);
  Rect cut_left(float width);
  Rect cut_right(float width);
};

/// The window, its events, and the Dear ImGui context that draws in it.
class Window {
 public:
  /// A scale of zero takes the display's. Throws Error if there is no display or no OpenGL 3.3.
  Window(const glm::ivec2& size, float scale);
  ~Window();
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;

  /// The one whose frame is being built.
  static Window& current();

  /// Takes the events for one frame. If `may_sleep`, and nothing has happened lately, waits for
  /// one.
  void begin_frame(bool may_sleep);
  /// Ends such a wait. Any thread may call it.
  static void wake();
  /// Has the next frame come without a wait.
  void ask_for_frame() {
    frames_since_event_ = 0;
    refining = true;
  }
  /// Shows a picture beneath this frame's widgets. It must last until the frame ends.
  void place(const GlPicture& picture, const glm::ivec2& corner);
  /// Gives `contents` the area of a second window, which is shown for as long as this is called in
  /// every frame. False if the user has closed it. Throws Error if it cannot be opened.
  bool in_second_window(const char* title, const std::function<void(const Rect&)>& contents);
  /// With a screenshot, if one is wanted.
  void end_frame(Image* screenshot = nullptr);

  /// Takes an event as if the user had caused it. SDL 2 over SDL 3 cannot be handed typed text.
  void pretend(const SDL_Event& event);

  /// Whether this SDL key went down in this frame, outside any text field.
  [[nodiscard]] bool pressed(int key, bool with_control = false, bool with_shift = false) const;
  [[nodiscard]] bool close_requested() const { return close_requested_; }
  [[nodiscard]] const std::vector<std::filesystem::path>& dropped() const { return dropped_; }
  /// Not after a click, when it would only cover what the click has brought up.
  [[nodiscard]] bool wants_tooltip() const { return moved_since_click_ && pointer_rests(); }

  [[nodiscard]] Rect area() const;
  [[nodiscard]] float scale() const { return scale_; }
  [[nodiscard]] const Fonts& fonts() const { return fonts_; }
  [[nodiscard]] const GlContext& context() const { return context_; }
  void set_title(const std::string& title);
  void fill_screen(bool fills);

  /// Where each widget was in the last frame, by its English label, so that a test can click it.
  std::map<std::string, Rect> widgets;
  /// Whether some picture of the last frame is yet to get better.
  bool refining = false;
  /// The ImGui ID of a text field that leaves Ctrl+Z and Ctrl+Y to the document.
  unsigned field_without_undo = 0;

 private:
  struct Key {
    int code;
    bool control, shift;
    bool operator==(const Key&) const = default;
  };

  /// Returns whether the frame should be drawn before the next event is taken.
  bool take(const SDL_Event& event);
  bool next_event(SDL_Event& event);

  [[nodiscard]] bool pointer_rests() const;
  /// From an event's place in either window, to pixels.
  void move_pointer(unsigned window, int x, int y);
  /// Fills the current framebuffer with the part of the frame that begins at `left`.
  void draw(int left, const glm::ivec2& size);

  GlContext context_;
  std::vector<SDL_Event> pretended_;
  std::optional<SecondWindow> second_;
  bool second_in_use_ = false;
  bool second_closed_ = false;
  float scale_;
  Fonts fonts_;
  std::string title_;
  bool fills_screen_ = false;
  glm::vec2 pointer_{-1e9F};
  unsigned buttons_ = 0;
  bool moved_since_click_ = true;
  std::uint64_t last_event_ms_ = 0;
  int frames_since_event_ = 0;
  bool close_requested_ = false;
  std::vector<Key> keys_;
  std::vector<std::filesystem::path> dropped_;
  std::vector<std::pair<const GlPicture*, glm::ivec2>> pictures_;
};

}  // namespace octavo::ui
