#include "core/predicates.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <array>
#include <random>

namespace octavo::test {
namespace {

int rational_orient3d(const std::array<glm::dvec3, 4>& points) {
  const auto at = [&](int row, int axis) -> mpq_class {
    return mpq_class(points[row][axis % 3]) - mpq_class(points[0][axis % 3]);
  };
  mpq_class sum = 0;
  for (int i = 0; i < 3; ++i)
    sum += at(3, i) * (at(1, i + 1) * at(2, i + 2) - at(1, i + 2) * at(2, i + 1));
  return sgn(sum);
}

TEST(Predicates, SignsFollowTheRightHand) {
  EXPECT_EQ(orient2d({0, 0}, {1, 0}, {0, 1}), 1);
  EXPECT_EQ(orient3d({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}), 1);
  EXPECT_EQ(exact_orient3d({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, -5e-324}), -1);
}

TEST(Predicates, AgreeWithRationalsOnNearlyFlatInputAtEveryScale) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> real(-1, 1);
  std::array<int, 3> seen{};
  for (int trial = 0; trial < 20000; ++trial) {
    const int scale = trial % 3 == 0 ? static_cast<int>(random() % 2080) - 1070 : 0;
    const auto number = [&] { return trial % 2 == 0 ? real(random) : std::rint(4 * real(random)); };
    std::array<glm::dvec3, 4> p{};
    for (int i = 0; i < 9; ++i) {
      const int spread = trial % 5 == 0 ? static_cast<int>(random() % 200) : 0;
      p[i / 3][i % 3] = std::ldexp(number(), scale - spread);
    }
    p[3] = p[0] + number() * (p[1] - p[0]) + number() * (p[2] - p[0]);
    const int sign = rational_orient3d(p);
    ++seen[sign + 1];
    ASSERT_EQ(orient3d(p[0], p[1], p[2], p[3]), sign) << trial;
    ASSERT_EQ(exact_orient3d(p[0], p[1], p[2], p[3]), sign) << trial;

    const glm::dvec2 a = p[0];
    const glm::dvec2 b = p[1];
    const glm::dvec2 c = a + number() * (b - a);
    ASSERT_EQ(orient2d(a, b, c), rational_orient3d({{{a, 0}, {b, 0}, {c, 0}, {a, 1}}})) << trial;
  }
  for (const int count : seen) EXPECT_GT(count, 2000);
}

}  // namespace
}  // namespace octavo::test
