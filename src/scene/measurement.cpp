#include "scene/measurement.h"

#include <cmath>
#include <numbers>

#include "core/motion.h"
#include "core/quantities.h"

namespace octavo {

glm::dvec3 vector_area(std::span<const glm::dvec3> corners) {
  glm::dvec3 twice(0);
  for (std::size_t i = 2; i < corners.size(); ++i)
    twice += glm::cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
  return twice / 2.0;
}

std::vector<glm::dvec3> ring_of(const Sphere& circle, const glm::dvec3& normal) {
  constexpr int sides = 72;
  const glm::dmat3 axes = axes_about(normal);
  std::vector<glm::dvec3> ring(sides + 1);
  for (int i = 0; i <= sides; ++i)
    ring[i] =
        circle.centre + axes * glm::dvec3(circle.radius * cosine_and_sine(360.0 * i / sides), 0);
  return ring;
}

RegionValues values_within(const Measurement& region, const Volume& scan) {
  if (region.shape == Measurement::Shape::polygon)
    return values_in_polygon(scan, region.points, region.normal);
  const Sphere round{region.points[0], region.radius};
  return region.shape == Measurement::Shape::circle ? values_in_circle(scan, round, region.normal)
                                                    : values_in_ball(scan, round);
}

double Measurement::value() const {
  switch (shape) {
    case Shape::distance:
      return glm::distance(points[0], points[1]);
    case Shape::angle: {
      const glm::dvec3 one = points[0] - points[1];
      const glm::dvec3 other = points[2] - points[1];
      return glm::degrees(std::atan2(glm::length(glm::cross(one, other)), glm::dot(one, other)));
    }
    case Shape::circle:
      return std::numbers::pi * radius * radius;
    case Shape::polygon:
      return glm::length(vector_area(points));
    case Shape::sphere:
      break;
  }
  return 4 * std::numbers::pi * radius * radius * radius / 3;
}

std::string_view Measurement::quantity() const {
  return std::array{"distance", "angle", "area", "area", "volume"}[static_cast<int>(shape)];
}

std::string_view Measurement::unit() const {
  return std::array{"mm", "degrees", "mm2", "mm2", "mm3"}[static_cast<int>(shape)];
}

std::string Measurement::reading() const {
  if (shape == Shape::angle) return fmt::format("{:.1f}°", value());
  if (shape == Shape::distance) return length_text(value(), value() < 100 ? 3 : 4);
  return shape == Shape::sphere ? tissue_volume_text(value()) : area_text(value(), 4);
}

std::vector<std::vector<glm::dvec3>> Measurement::outlines() const {
  if (shape == Shape::circle) return {ring_of({points[0], radius}, normal)};
  if (shape == Shape::sphere) {
    const Sphere ball{points[0], radius};
    return {ring_of(ball, {1, 0, 0}), ring_of(ball, {0, 1, 0}), ring_of(ball, {0, 0, 1})};
  }
  std::vector<glm::dvec3> line = points;
  if (shape == Shape::polygon) line.push_back(points[0]);
  return {line};
}

}  // namespace octavo
