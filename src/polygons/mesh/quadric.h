#pragma once

#include "core/geometry.h"

namespace octavo {

/// A weighted sum of squared distances from planes: x'Ax + 2b'x + c.
struct Quadric {
  /// The plane of a triangle, weighted by its area.
  static Quadric of_plane(const glm::dvec3& area_normal, const glm::dvec3& point) {
    const double area = glm::length(area_normal);
    if (area == 0) return {};
    const glm::dvec3 normal = area_normal / area;
    const double offset = -glm::dot(normal, point);
    return {glm::outerProduct(area_normal, normal), area_normal * offset, area * offset * offset};
  }

  /// The squared distance from a point.
  static Quadric of_point(const glm::dvec3& point, double weight) {
    return {glm::dmat3(weight), -weight * point, weight * glm::dot(point, point)};
  }

  Quadric operator+(const Quadric& other) const { return {a + other.a, b + other.b, c + other.c}; }

  [[nodiscard]] double at(const glm::dvec3& x) const { return glm::dot(x, a * x + 2.0 * b) + c; }

  /// The sum of its weights.
  [[nodiscard]] double weight() const { return a[0][0] + a[1][1] + a[2][2]; }

  /// Its least value between `start` and start + way.
  [[nodiscard]] double least_along(const glm::dvec3& start, const glm::dvec3& way) const {
    const glm::dvec3 rise = a * start + b;
    const double slope = glm::dot(way, rise);
    const double bend = glm::dot(way, a * way);
    const double share = std::clamp(-slope / std::max(bend, 1e-300), 0.0, 1.0);
    return std::max(glm::dot(start, rise + b) + c + share * (2 * slope + share * bend), 0.0);
  }

  /// Where it is least on the plane dot(normal, x) = offset, or anywhere if the normal is zero.
  [[nodiscard]] glm::dvec3 least_on(const glm::dvec3& normal, double offset) const {
    const glm::dmat3 inverse = glm::inverse(a);
    const glm::dvec3 free = -(inverse * b);
    const glm::dvec3 way = inverse * normal;
    const double gain = glm::dot(normal, way);
    return gain > 0 ? free + way * ((offset - glm::dot(normal, free)) / gain) : free;
  }

  glm::dmat3 a{0};
  glm::dvec3 b{0};
  double c = 0;
};

}  // namespace octavo
