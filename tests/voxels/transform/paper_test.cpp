// The misprints in Heo, Park and Kim (1995), each held to its correction.
#include <gtest/gtest.h>

#include <cmath>

#include "compare/operation_counts.h"
#include "voxels/transform/basis.h"
#include "voxels/transform/motion.h"

namespace octavo {
namespace {

TEST(Paper, DerivedBasisVectorsNeedU0AfterATranslation) {
  const glm::dmat4 map = translation({5, -3, 2}) * rotation({1, 2, 3}, 40);
  const Basis u(map, 3);
  for (int k = 0; k < 8; ++k)
    EXPECT_LT(glm::distance(glm::dvec3(u[k]), map_point(map, 8 * octant(k))), 1e-12);
  EXPECT_NEAR(glm::distance(glm::dvec3(u[1] + u[2]), glm::dvec3(u[3])), std::sqrt(38), 1e-12);
}

TEST(Paper, Code763Is675) {
  EXPECT_EQ(decode(0763), glm::ivec3(6, 7, 5));
  CountingMatrix<double> identity(glm::dmat4(1));
  EXPECT_EQ(corner_by_matrix(identity, 3, {0763, 0}, 0), (std::array<double, 4>{6, 7, 5, 1}));
}

TEST(Paper, Corner5Of512Is517) {
  CountingMatrix<double> identity(glm::dmat4(1));
  const BasisVectors<double, 3> basis(identity, 3);
  EXPECT_EQ(basis.corner({0512, 0}, 5), (std::array<double, 3>{5, 1, 7}));
  EXPECT_EQ(basis.corner({0512, 0}, 0), (std::array<double, 3>{4, 1, 6}));
}

TEST(Paper, Equation16KeepsAnAxisOffTheOriginStill) {
  const glm::dvec3 axis(1, -2, 2);
  const glm::dvec3 pivot(10, 20, -5);
  for (const double along : {0.0, 7.0}) {
    EXPECT_LT(glm::distance(map_point(rotation(axis, 73, pivot), pivot + along * axis),
                            pivot + along * axis),
              1e-12);
  }
}

TEST(Paper, Equation16AddsASineInRow3Column2) {
  const auto [a, b, c] = std::array{1.0 / 3, 2.0 / 3, 2.0 / 3};
  const double angle = glm::radians(50.0);
  EXPECT_NEAR(rotation({a, b, c}, 50)[1][2], b * c * (1 - std::cos(angle)) + a * std::sin(angle),
              1e-15);
}

TEST(Paper, Equation16IsRightHandedForColumnVectors) {
  EXPECT_EQ(rotation({0, 0, 1}, 90) * glm::dvec4(1, 0, 0, 1), glm::dvec4(0, 1, 0, 1));
  EXPECT_EQ(glm::dvec4(1, 0, 0, 1) * rotation({0, 0, 1}, 90), glm::dvec4(0, -1, 0, 1));
}

TEST(Paper, Table1IsReproduced) {
  for (const OperationCounts& row : count_operations()) {
    EXPECT_EQ(row.matrix_products.ours, row.nodes * (std::array{4, 6, 7}[row.faces - 1]));
    EXPECT_EQ(row.matrix_products.ours, row.matrix_products.paper);
    EXPECT_EQ(row.basis_products.ours, 4);
  }
}

TEST(Paper, Table2DiffersOnlyInTheBasisSetUp) {
  int rows = 0;
  for (const OperationCounts& row : count_operations()) {
    if (!row.arithmetic) continue;
    const auto& counts = *row.arithmetic;
    const std::uint64_t corners = row.matrix_products.ours;
    for (const int same : {0, 1, 2, 3, 6}) EXPECT_EQ(counts[same].ours, counts[same].paper);
    EXPECT_EQ(counts[4].ours, 6 * corners + 72);
    EXPECT_EQ(counts[4].paper, rows++ == 0 ? 996 : 6 * corners + 128);
    EXPECT_EQ(counts[5].ours, counts[5].paper + 16);
  }
  EXPECT_EQ(rows, 6);
}

TEST(Motion, RefusesAZeroAxisOrFactor) {
  EXPECT_THROW(rotation({0, 0, 0}, 10), UsageError);
  EXPECT_THROW(scaling({1, 0, 1}), UsageError);
}

}  // namespace
}  // namespace octavo
