#pragma once

#include <SDL.h>

#include "ui/driver.h"

namespace octavo::test {

class DisplayModel : public DisplayWindow {
 protected:
  DisplayModel() { click("New"); }

  [[nodiscard]] double volume() const { return app.session.chosen_body()->mass.volume; }
  [[nodiscard]] std::string last_line() const { return app.session.document().lines().back(); }

  /// Waits for the form's preview too.
  void press(const std::string& widget) {
    click(widget);
    while (app.model.animating()) settle();
    settle();
  }

  void enter(const std::string& line) {
    if (!app.console.is_open()) click("Console");
    click("Command", {0.99, 0.5});
    type(line);
    key(SDLK_RETURN);
  }

  void pick(const glm::dvec3& point, bool more = false) {
    move(in("body view", {0, 0}) +
         glm::vec2(*app.model.state().shot.patient_view().project(point)));
    if (more) set_control(true);
    set_button(SDL_BUTTON_LEFT, true);
    set_button(SDL_BUTTON_LEFT, false);
    if (more) set_control(false);
    settle();
  }
};

}  // namespace octavo::test
