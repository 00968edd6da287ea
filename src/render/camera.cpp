#include "render/camera.h"

#include <cmath>

#include "voxels/transform/motion.h"

namespace octavo {
namespace {

constexpr double half_field_of_view = glm::radians(15.0);

}  // namespace

glm::dmat3 axes_facing(Aspect aspect) {
  const auto looking = [](const glm::dvec3& away, const glm::dvec3& up) {
    return glm::dmat3(glm::cross(away, up), up, away);
  };
  // clang-format off
  switch (aspect) {
    case Aspect::anterior: return looking({0, 1, 0}, {0, 0, 1});
    case Aspect::posterior: return looking({0, -1, 0}, {0, 0, 1});
    case Aspect::left: return looking({-1, 0, 0}, {0, 0, 1});
    case Aspect::right: return looking({1, 0, 0}, {0, 0, 1});
    case Aspect::superior: return looking({0, 0, -1}, {0, -1, 0});
    case Aspect::inferior: break;
  }
  // clang-format on
  return looking({0, 0, 1}, {0, -1, 0});
}

double Camera::eye_distance(int picture_height) const {
  return perspective ? pixel_size * picture_height / 2 / std::tan(half_field_of_view) : infinity;
}

void Camera::fit(double radius, const glm::ivec2& picture_size) {
  constexpr double margin = 1.04;  // enough for the ball's larger outline in perspective
  pixel_size = 2 * radius * margin / std::min(picture_size.x, picture_size.y);
}

void Camera::orbit(const glm::dvec2& degrees) {
  // Upside down, a sideways drag must turn the other way to follow the pointer.
  const glm::dvec3 up(0, 0, axes[1].z < -1e-9 ? -1 : 1);
  axes = glm::dmat3(rotation(up, -degrees.x) * rotation(axes[0], -degrees.y)) * axes;
}

void Camera::pan(const glm::dvec2& offset) {
  centre -= pixel_size * (offset.x * axes[0] - offset.y * axes[1]);
}

void Camera::zoom(double factor, const glm::dvec2& offset) {
  pan(-offset);
  pixel_size /= factor;
  pan(offset);
}

}  // namespace octavo
