#include "core/motion.h"

#include <cmath>

#include "core/error.h"

namespace octavo {
namespace {

glm::dmat4 about(const glm::dvec3& pivot, const glm::dmat3& linear) {
  return affine(linear, pivot - linear * pivot);
}

}  // namespace

glm::dvec2 cosine_and_sine(double degrees) {
  const double angle = std::remainder(degrees, 360);
  const glm::dvec2 result(std::cos(glm::radians(angle)), std::sin(glm::radians(angle)));
  return std::remainder(angle, 90) == 0 ? glm::round(result) : result;
}

glm::dmat4 rotation(const glm::dvec3& axis, double degrees, const glm::dvec3& pivot) {
  const double scale = largest(glm::abs(axis));
  if (!(scale > 0) || !std::isfinite(scale)) {
    throw UsageError("the rotation axis is zero; give a direction such as 0,0,1");
  }
  const glm::dvec3 unit = glm::normalize(axis / scale);
  const glm::dvec2 turn = cosine_and_sine(degrees);
  const glm::dmat3 cross{{0, unit.z, -unit.y}, {-unit.z, 0, unit.x}, {unit.y, -unit.x, 0}};
  return about(pivot,
               glm::dmat3(turn.x) + turn.y * cross + (1 - turn.x) * glm::outerProduct(unit, unit));
}

glm::dmat4 scaling(const glm::dvec3& factors, const glm::dvec3& pivot) {
  if (!(smallest(glm::abs(factors)) >= 1e-6 && largest(glm::abs(factors)) <= 1e6)) {
    throw UsageError("the size of a scale factor must be from 0.000001 to 1000000");
  }
  return about(pivot, diagonal(factors));
}

glm::dmat4 translation(const glm::dvec3& offset) {
  return affine(glm::dmat3(1), offset);
}

}  // namespace octavo
