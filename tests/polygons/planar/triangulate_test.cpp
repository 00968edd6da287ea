#include "polygons/planar/triangulate.h"

#include <gtest/gtest.h>

#include <map>
#include <numbers>
#include <random>
#include <set>

#include "core/predicates.h"
#include "polygons/planar/triangulation.h"

namespace octavo::test {
namespace {

struct Face {
  std::vector<glm::dvec2> points;
  std::vector<glm::uvec2> boundary;
  std::vector<glm::uvec2> inner;

  unsigned point(const glm::dvec2& place) {
    const auto [entry, added] = numbers.try_emplace({place.x, place.y}, points.size());
    if (added) points.push_back(place);
    return entry->second;
  }
  Face& loop(const std::vector<glm::dvec2>& corners) {
    for (std::size_t i = 0; i < corners.size(); ++i)
      boundary.emplace_back(point(corners[i]), point(corners[(i + 1) % corners.size()]));
    return *this;
  }
  [[nodiscard]] auto triangles() const { return triangulate(points, boundary, inner); }

  std::map<std::pair<double, double>, unsigned> numbers;
};

Face square(double side) {
  return Face().loop({{0, 0}, {side, 0}, {side, side}, {0, side}});
}

/// Positive triangles whose unmatched sides are the boundary cover the face exactly once.
void expect_delaunay_cover(const Face& face) {
  const auto triangles = face.triangles();
  ASSERT_TRUE(triangles);
  const auto& p = face.points;
  std::map<std::pair<unsigned, unsigned>, unsigned> apexes;
  std::set<unsigned> used;
  for (const glm::uvec3& t : *triangles) {
    ASSERT_EQ(orient2d(p[t[0]], p[t[1]], p[t[2]]), 1);
    for (int i = 0; i < 3; ++i) {
      ASSERT_TRUE(apexes.insert({{t[i], t[(i + 1) % 3]}, t[(i + 2) % 3]}).second);
      used.insert(t[i]);
    }
  }
  EXPECT_EQ(used.size(), p.size());
  for (const glm::uvec2& edge : face.boundary) ASSERT_EQ(apexes.erase({edge[0], edge[1]}), 1);
  for (const glm::uvec2& edge : face.inner)
    ASSERT_EQ(apexes.erase({edge[0], edge[1]}) + apexes.erase({edge[1], edge[0]}), 2);
  for (const auto& [side, apex] : apexes) {
    const auto twin = apexes.find({side.second, side.first});
    ASSERT_NE(twin, apexes.end());
    // Points on one circle, but for rounding, may be joined either way.
    const glm::dvec2 beyond = glm::mix(p[twin->second], p[apex], -1e-9);
    ASSERT_FALSE(clearly_in_circle(p[side.first], p[side.second], p[apex], beyond));
  }
}

TEST(Triangulate, SmallFaces) {
  expect_delaunay_cover(Face().loop({{0, 0}, {1, 0}, {0, 1}}));
  expect_delaunay_cover(Face().loop({{0, 0}, {5, -1}, {10, 0}, {5, 1}}));
  expect_delaunay_cover(Face().loop({{0, 0}, {4, 1}, {8, 0}, {4, 5}}));
  expect_delaunay_cover(Face().loop({{0, 0}, {1, 0}, {2, 0}, {1, 1}}));
}

TEST(Triangulate, KeepsInnerEdgesSpursAndLonePoints) {
  Face face = square(10).loop({{0, 0}, {1, 3}, {3, 1}}).loop({{10, 10}, {8, 7}});
  face.inner.emplace_back(face.point({1, 8}), face.point({9, 2}));
  face.point({5, 5.01});
  face.point({5, 4.99});
  expect_delaunay_cover(face);
}

TEST(Triangulate, RandomSetsOfSquaresTouchAtCornersAndHaveCollinearPoints) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 100; ++trial) {
    std::array<std::array<bool, 12>, 12> full{};
    for (int i = 0; i < 100; ++i) full[1 + i / 10][1 + i % 10] = random() % 3 > 0;
    const glm::dmat2 shear(0.1, 0.03 * (trial % 2), 0.7 * (trial % 3), 1);
    Face face;
    for (int i = 0; i < 400; ++i) {
      const std::array<glm::ivec2, 4> steps{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
      const glm::ivec2 cell(1 + i / 40, 1 + i / 4 % 10);
      const glm::ivec2 out = steps[i % 4];
      const glm::ivec2 along = steps[(i + 1) % 4];
      if (!full[cell.x][cell.y] || full[cell.x + out.x][cell.y + out.y]) continue;
      face.boundary.emplace_back(face.point(shear * glm::dvec2(2 * cell + out - along)),
                                 face.point(shear * glm::dvec2(2 * cell + out + along)));
    }
    expect_delaunay_cover(face);
  }
}

TEST(Triangulate, SpikyStarsNeedTheirEdgesForced) {
  std::mt19937 random(3);
  for (int corners = 5; corners < 400; corners += 7) {
    std::vector<glm::dvec2> star;
    for (int i = 0; i < corners; ++i) {
      const double angle = 2 * std::numbers::pi * i / corners;
      star.push_back(glm::dvec2(std::cos(angle), std::sin(angle)) * (1.0 + random() % 1000));
    }
    expect_delaunay_cover(Face().loop(star));
  }
}

TEST(Triangulate, PlateWithAThousandHoles) {
  Face plate = square(130);
  for (int hole = 0; hole < 1000; ++hole) {
    const glm::ivec2 centre(3 + hole / 32 * 4, 3 + hole % 32 * 4);
    std::vector<glm::dvec2> circle(16, centre);
    for (int i = 0; i < 16; ++i)
      circle[i] +=
          glm::dvec2(std::sin(i * std::numbers::pi / 8), std::cos(i * std::numbers::pi / 8));
    plate.loop(circle);
  }
  expect_delaunay_cover(plate);
}

TEST(Triangulate, RefusesWhatIsNoFace) {
  EXPECT_FALSE(Face().loop({{0, 0}, {1, 1}, {1, 0}, {0, 1}}).triangles());
  EXPECT_FALSE(Face().loop({{0, 0}, {0, 1}, {1, 0}}).triangles());
  EXPECT_FALSE(Face().loop({{0, 0}, {1, 1}, {2, 2}}).triangles());
  EXPECT_FALSE(square(9).loop({{1, 1}, {2, 1}, {1, 2}}).triangles());
  EXPECT_FALSE(square(9).loop({{1, 1}, {1, 12}, {2, 1}}).triangles());
  for (const glm::dvec2 stray : {glm::dvec2(9, 9), glm::dvec2(10, 3)}) {
    Face face = square(9);
    face.points.push_back(stray);
    EXPECT_FALSE(face.triangles());
  }
  Face open = square(9);
  open.boundary.pop_back();
  EXPECT_FALSE(open.triangles());
}

struct OrientationOnly {
  [[nodiscard]] int orient(unsigned a, unsigned b, unsigned c) const {
    return orient2d(points[a], points[b], points[c]);
  }
  std::vector<glm::dvec2> points;
};

struct AlwaysInCircle : OrientationOnly {
  static bool in_circle(unsigned /*a*/, unsigned /*b*/, unsigned /*c*/, unsigned /*d*/) {
    return true;
  }
};

/// Every lattice point of a triangle, and segments from its corner through them.
template <class Predicates>
void expect_lattice_is_filled() {
  constexpr int side = 12;
  Predicates lattice;
  lattice.points = {{0, 0}, {side, 0}, {0, side}};
  for (int i = 0; i < 169; ++i) lattice.points.emplace_back(i * 71 % 169 / 13, i * 71 % 13);
  Triangulation triangulation(lattice);
  triangulation.reset(lattice.points.size(), 0, 1, 2);
  std::vector<unsigned> inserted;
  for (unsigned i = 3; i < lattice.points.size(); ++i) {
    const glm::dvec2 place = lattice.points[i];
    const unsigned found = triangulation.insert(i);
    ASSERT_EQ(found == Subdivision::none, place.x + place.y > side);
    if (found == Subdivision::none) continue;
    ASSERT_EQ(lattice.points[found], place);
    inserted.push_back(found);
  }
  for (const unsigned point : inserted) {
    int pieces = 0;
    ASSERT_TRUE(triangulation.constrain(point, 0, [&](unsigned) { ++pieces; }));
    const glm::ivec2 place = lattice.points[point];
    EXPECT_EQ(pieces, std::gcd(place.x, place.y));
  }
  int triangles = 0;
  triangulation.mesh().for_each_triangle(
      [&](const glm::uvec3& t, unsigned) { triangles += lattice.orient(t[0], t[1], t[2]); });
  EXPECT_EQ(triangles, side * side);
}

TEST(Triangulation, SplitsSidesAndSegmentsWhateverTheCircleTestSays) {
  expect_lattice_is_filled<OrientationOnly>();
  expect_lattice_is_filled<AlwaysInCircle>();
}

}  // namespace
}  // namespace octavo::test
