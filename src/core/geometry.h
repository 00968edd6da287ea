// GLM's vectors and matrices. Vectors are columns: a point is transformed as `matrix * point`.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <glm/vector_relational.hpp>

#include <algorithm>
#include <limits>

namespace octavo {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The image of a point under an affine map.
inline glm::dvec3 map_point(const glm::dmat4& map, const glm::dvec3& point) {
  return map * glm::dvec4(point, 1);
}

inline glm::dmat4 affine(const glm::dmat3& linear, const glm::dvec3& offset) {
  glm::dmat4 map(linear);
  map[3] = glm::dvec4(offset, 1);
  return map;
}

inline glm::dmat3 diagonal(const glm::dvec3& entries) {
  return {{entries.x, 0, 0}, {0, entries.y, 0}, {0, 0, entries.z}};
}

template <class T>
T largest(const glm::vec<3, T>& vector) {
  return std::max({vector.x, vector.y, vector.z});
}

template <class T>
T smallest(const glm::vec<3, T>& vector) {
  return std::min({vector.x, vector.y, vector.z});
}

/// 0, 1 or 2: that along which the vector reaches furthest.
inline int longest_axis(const glm::dvec3& vector) {
  const glm::dvec3 size = glm::abs(vector);
  return size.x == largest(size) ? 0 : size.y == largest(size) ? 1 : 2;
}

/// Three unit vectors at right angles, as columns, of which the last is the given one.
inline glm::dmat3 axes_about(const glm::dvec3& unit) {
  const glm::dvec3 first =
      glm::normalize(glm::cross(glm::dmat3(1)[(longest_axis(unit) + 1) % 3], unit));
  return {first, glm::cross(unit, first), unit};
}

struct Sphere {
  glm::dvec3 centre{0};
  double radius = 0;
};

}  // namespace octavo
