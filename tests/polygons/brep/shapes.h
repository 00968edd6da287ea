// Small bodies whose every count is known.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <set>

#include "polygons/brep/complex.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/validate.h"

namespace octavo::test {

using Cell = std::array<int, 3>;

/// Unit cubes, with or without the walls between them.
Complex cubes(const std::set<Cell>& cells, bool inner_walls = false);

inline double polygon_area(double radius, int sides) {
  return sides / 2.0 * std::sin(2 * std::numbers::pi / sides) * radius * radius;
}

/// Expects the body to be valid, and to have no simplices that cross.
void expect_sound(const Body& body);

inline double volume_of(const Body& body) {
  expect_sound(body);
  return mass_properties(body).volume;
}

inline std::array<std::size_t, 3> cell_counts(const Body& body) {
  return {body.vertex_count(), body.edge_count(), body.face_count()};
}

}  // namespace octavo::test
