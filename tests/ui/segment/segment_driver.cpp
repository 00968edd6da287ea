#include "ui/segment/segment_driver.h"

#include <SDL.h>

#include "formats/pictures/pictures.h"

namespace octavo::test {

void DisplaySegmenting::open_to_segment(const Path& path) {
  drop(path);
  click("Segment");
}

glm::vec2 DisplaySegmenting::place_of(const std::string& view, const glm::dvec3& point) const {
  const ui::Rect& rect = app.window.widgets.at(view);
  const Shot shot = view == "3D view"
                        ? app.session.scene().shot(rect.size)
                        : app.segment.slice(view == "Sagittal"  ? 0
                                            : view == "Coronal" ? 1
                                                                : 2)
                              .shot();
  return rect.corner + glm::vec2(*shot.patient_view().project(point)) + 0.5F;
}

void DisplaySegmenting::draw(const std::string& view, const std::vector<glm::dvec3>& points) {
  move(place_of(view, points[0]));
  set_button(SDL_BUTTON_LEFT, true);
  // The window takes a frame over the press, so the first place is given again.
  for (const glm::dvec3& point : points) move(place_of(view, point));
  set_button(SDL_BUTTON_LEFT, false);
  settle();
}

void DisplaySegmenting::go_to(const glm::dvec3& point) {
  set_control(true);
  for (const char* view : {"Axial", "Coronal"}) draw(view, {point});
  set_control(false);
  settle();
}

void DisplaySegmenting::set(const std::string& slider, const std::string& value) {
  control_click(slider);
  type(value);
  key(SDLK_RETURN);
}

void DisplaySegmenting::illustrate(const std::string& name) {
  const char* folder = std::getenv("OCTAVO_MANUAL_PICTURES");
  if (folder == nullptr) return;
  move({120, 700});
  settle();
  write_png(Path(folder) / (name + ".png"), screenshot());
}

}  // namespace octavo::test
