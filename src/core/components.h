// GLM branches on every index and every sign. Where these cannot be foreseen, that takes longer
// than a whole determinant.
#pragma once

#include <cmath>
#include <cstring>

#include "core/geometry.h"

namespace octavo {

/// As vector[index].
template <class T>
T component(const glm::vec<3, T>& vector, std::size_t index) {
  T value;
  std::memcpy(&value, reinterpret_cast<const char*>(&vector) + index * sizeof(T), sizeof(T));
  return value;
}

/// As glm::abs.
template <class T>
glm::vec<3, T> magnitudes(const glm::vec<3, T>& vector) {
  return {std::abs(vector.x), std::abs(vector.y), std::abs(vector.z)};
}

}  // namespace octavo
