// Drives the real window through SDL's event queue, as a user's pointer and keys would.
#pragma once

#include <gtest/gtest.h>

#include "support/files.h"
#include "ui/shell/app.h"

namespace octavo::test {

class DisplayWindow : public testing::Test {
 protected:
  DisplayWindow();

  /// Drops a file on the window.
  void drop(const Path& path);
  /// Draws frames until all work is done and the layout has settled.
  void settle();
  Image screenshot();

  [[nodiscard]] bool shows(const std::string& widget) const {
    return app.window.widgets.contains(widget);
  }
  /// A place in a widget, from (0, 0) at its top left to (1, 1).
  [[nodiscard]] glm::vec2 in(const std::string& widget, const glm::vec2& share = {0.5, 0.5}) const;

  void move(const glm::vec2& place);
  void set_button(int button, bool down);
  static void set_control(bool down);
  void click(const std::string& widget, const glm::vec2& share = {0.5, 0.5});
  void double_click(const std::string& widget, const glm::vec2& share = {0.5, 0.5});
  void control_click(const std::string& widget);
  void drag(const std::string& widget, const glm::vec2& from, const glm::vec2& to, int button = 1);
  /// Drags from the middle of a widget by so many pixels.
  void pull(const std::string& widget, const glm::vec2& by);
  void wheel(const std::string& widget, int steps);
  void key(int code, bool with_control = false);
  void type(const std::string& text);
  /// Types a path into the file dialog, and presses its button.
  void answer_dialog(const Path& path, const std::string& button);

  Scratch scratch;
  ui::App app{{1600, 900}, 1};

 private:
  glm::ivec2 pointer_{0};
};

}  // namespace octavo::test
