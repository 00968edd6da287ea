#include "scene/framing.h"

namespace octavo {

double fitted_pixel_size(double radius, const glm::ivec2& size) {
  Camera camera;
  camera.fit(radius, size);
  return camera.pixel_size;
}

void Framing::resize(const glm::ivec2& new_size) {
  camera.pixel_size *= fitted_pixel_size(1, new_size) / fitted_pixel_size(1, size);
  size = new_size;
}

void Framing::fit(const Sphere& ball) {
  camera.centre = ball.centre;
  camera.fit(ball.radius, size);
  aim = Aim::following;
}

void Framing::follow(const Sphere& ball) {
  const double seen = camera.pixel_size / fitted_pixel_size(1, size);
  const bool suits = ball.radius > 0.5 * seen &&
                     glm::distance(ball.centre, camera.centre) + ball.radius < 1.15 * seen;
  if (aim == Aim::none || (aim == Aim::following && !suits)) fit(ball);
}

}  // namespace octavo
