#include <map>
#include <random>

#include "core/motion.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/shapes.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "support/files.h"

namespace octavo::test {

Complex cubes(const std::set<Cell>& cells, bool inner_walls) {
  Complex complex;
  std::map<Cell, Index> points;
  const auto point = [&](Cell at, int one, int other) {
    for (const int axis : {one, other}) at[axis % 3] += axis < 3 ? 1 : 0;
    const auto [found, is_new] = points.try_emplace(at, complex.points.size());
    if (is_new) complex.add_point({at[0], at[1], at[2]});
    return found->second;
  };
  std::set<std::pair<Cell, int>> walls;
  for (const Cell& cell : cells) {
    for (int axis = 0; axis < 3; ++axis) {
      Cell next = cell;
      ++next[axis];
      walls.insert({{cell, axis}, {next, axis}});
    }
  }
  for (const auto& [front, axis] : walls) {
    Cell back = front;
    --back[axis];
    if (!inner_walls && cells.contains(front) == cells.contains(back)) continue;
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    const auto face = static_cast<Index>(complex.faces.size());
    complex.faces.push_back({{}, cells.contains(front), cells.contains(back)});
    const Index first = point(front, 3, 3);
    complex.triangles.push_back({{first, point(front, u, 3), point(front, u, v)}, face});
    complex.triangles.push_back({{first, point(front, u, v), point(front, v, 3)}, face});
  }
  return complex;
}

void expect_sound(const Body& body) {
  EXPECT_EQ(find_fault(body).value_or(""), "");
  EXPECT_FALSE(find_crossing(complex_of(body)));
}

namespace {

using Counts = std::array<std::size_t, 3>;

std::set<Cell> block_without(const Cell& size, const std::set<Cell>& missing) {
  std::set<Cell> cells;
  for (int i = 0; i < size[0] * size[1] * size[2]; ++i) {
    const Cell cell{i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
    if (!missing.contains(cell)) cells.insert(cell);
  }
  return cells;
}

Body tidy_cubes(const std::set<Cell>& cells) {
  Body body = assemble(tidied(cubes(cells)));
  expect_sound(body);
  return body;
}

TEST(Body, ACubeHasThePapersCounts) {
  EXPECT_EQ(euler_counts(tidy_cubes({{0, 0, 0}})), (EulerCounts{.vertices = 8,
                                                                .edges = 12,
                                                                .faces = 6,
                                                                .void_shells = 1,
                                                                .regions = 1,
                                                                .volumes = 1,
                                                                .complexes = 1}));
  EXPECT_TRUE(is_valid(Body()));
}

TEST(Body, CountsHolesAndCavities) {
  const EulerCounts ring = euler_counts(tidy_cubes(block_without({3, 3, 1}, {{1, 1, 0}})));
  EXPECT_EQ(ring, (EulerCounts{16, 24, 10, 2, 1, 2, 1, 1, 1, 0, 1, 1, 0}));
  const EulerCounts hollow = euler_counts(tidy_cubes(block_without({3, 3, 3}, {{1, 1, 1}})));
  EXPECT_EQ(hollow, (EulerCounts{16, 24, 12, 0, 2, 0, 2, 1, 0, 1, 1, 0, 1}));
}

TEST(Body, TellsAPinchedHoleFromAPinchedHandle) {
  // Two notches meet at the middle, so that the solid runs round a hole of no width.
  const EulerCounts hole =
      euler_counts(tidy_cubes(block_without({2, 2, 2}, {{0, 0, 0}, {1, 1, 1}})));
  EXPECT_EQ(std::pair(hole.volume_holes, hole.complex_holes), std::pair(1L, 0L));
  // The ends of a horseshoe touch at a corner.
  const EulerCounts handle = euler_counts(tidy_cubes({{0, 0, 0},
                                                      {0, 0, -1},
                                                      {1, 0, -1},
                                                      {2, 0, -1},
                                                      {2, 1, -1},
                                                      {3, 1, -1},
                                                      {3, 1, 0},
                                                      {3, 1, 1},
                                                      {2, 1, 1},
                                                      {1, 1, 1}}));
  EXPECT_EQ(std::pair(handle.volume_holes, handle.complex_holes), std::pair(0L, 1L));
}

TEST(Body, StoresCyclesOnlyWhereItIsNotAManifold) {
  const Body plain = make_ball({});
  EXPECT_TRUE(plain.topology().radial_cycles.empty() && plain.topology().disc_cycles.empty());
  const Body at_edge = tidy_cubes({{0, 0, 0}, {1, 1, 0}});
  EXPECT_EQ(cell_counts(at_edge), (Counts{14, 23, 12}));
  EXPECT_EQ(at_edge.topology().radial_cycles.size(), 1);
  EXPECT_EQ(at_edge.topology().disc_cycles.size(), 0);
  const Body at_vertex = tidy_cubes({{0, 0, 0}, {1, 1, 1}});
  EXPECT_EQ(cell_counts(at_vertex), (Counts{15, 24, 12}));
  EXPECT_EQ(at_vertex.topology().radial_cycles.size(), 0);
  EXPECT_EQ(at_vertex.topology().disc_cycles.size(), 1);
  const Body cells = assemble(tidied(cubes({{0, 0, 0}, {1, 0, 0}}, true)));
  EXPECT_EQ(cell_counts(cells), (Counts{12, 20, 11}));
  EXPECT_EQ(irregularities_of(cells).non_manifold_edges, 4);
  EXPECT_EQ(euler_counts(cells).volumes, 2);
}

TEST(Body, AnyHeapOfCubesIsValidAndClassifiesItsCells) {
  std::mt19937 random(2000);
  for (int trial = 0; trial < 120; ++trial) {
    const std::set<Cell> all = block_without({5, 4, 4}, {});
    std::set<Cell> cells = all;
    std::erase_if(cells, [&](const Cell&) { return random() % 10 <= trial % 8U; });
    const glm::dmat4 turn = rotation({1, 2, 3}, trial % 2 == 0 ? 0 : trial);
    const Body body = assemble(tidied(moved(cubes(cells, trial % 3 == 0), turn)));
    ASSERT_NEAR(volume_of(body), static_cast<double>(cells.size()), 1e-9) << trial;
    const Classifier classifier(body);
    for (const Cell& cell : all) {
      const glm::dvec3 centre = map_point(turn, glm::dvec3(cell[0], cell[1], cell[2]) + 0.5);
      ASSERT_EQ(classifier.classify(centre),
                cells.contains(cell) ? Containment::inside : Containment::outside);
    }
    EXPECT_EQ(euler_counts(assemble(complex_of(body))), euler_counts(body));
  }
}

/// A cube with a fin on an edge, a whisker at a corner, and a point inside.
Body menagerie() {
  Complex complex = complex_of(make_box({.size = {2, 2, 2}}));
  complex.faces.emplace_back();
  complex.triangles.push_back({{0, 1, complex.add_point({1, -1, -1})}, 6});
  complex.edges.emplace_back(6, complex.add_point({3, 3, 3}));
  complex.vertices.push_back(complex.add_point({1, 1, 1}));
  return assemble(complex);
}

TEST(Body, AdjacencyIsSymmetricForEveryPairOfKinds) {
  const Body body = menagerie();
  expect_sound(body);
  std::vector<Entity> all;
  for (const RegionId region : body.regions()) {
    all.emplace_back(region);
    for (std::size_t kind = 0; kind < 5; ++kind) {
      std::ranges::copy(adjacent(body, region, kind), std::back_inserter(all));
    }
  }
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), 11 + 15 + 7 + 7 + 3 + 2);
  for (const Entity& one : all) {
    for (const Entity& other : all) {
      EXPECT_EQ(std::ranges::count(adjacent(body, one, other.index()), other),
                std::ranges::count(adjacent(body, other, one.index()), one));
    }
  }
  EXPECT_EQ(adjacent<FaceId>(body, edge_between(body, {0}, {1})).size(), 3);
  EXPECT_EQ(adjacent<VertexId>(body, VertexId{6}).size(), 4);
  EXPECT_EQ(adjacent<RegionId>(body, VertexId{10}), std::vector{RegionId{1}});
  EXPECT_TRUE(is_non_manifold(body, VertexId{6}));
}

TEST(Body, LocatesPointsByRank) {
  const Body body = menagerie();
  const Classifier classifier(body);
  EXPECT_EQ(classifier.locate({2, 2, 2 + 1e-10}), Entity(VertexId{6}));
  EXPECT_EQ(classifier.locate({2.5, 2.5, 2.5}), Entity(edge_between(body, {6}, {9})));
  EXPECT_EQ(body.label(std::get<FaceId>(classifier.locate({1, 1, 2}))).name.text(), "box.top");
  EXPECT_EQ(classifier.locate({0.5, 1, 1}), Entity(RegionId{1}));
  EXPECT_EQ(classifier.locate({-1, 2, 2}), Entity(infinite_region));
}

TEST(Body, HasTheMassPropertiesOfABoxFarFromTheOrigin) {
  const MassProperties mass = mass_properties(make_box({.size = {2, 3, 4}, .at = {1e7, 0, 0}}));
  EXPECT_DOUBLE_EQ(mass.volume, 24);
  EXPECT_DOUBLE_EQ(mass.area, 52);
  EXPECT_EQ(mass.centroid, glm::dvec3(1e7 + 1, 1.5, 2));
  EXPECT_NEAR(mass.inertia[0][0], 24.0 / 12 * (9 + 16), 1e-9);
  EXPECT_NEAR(mass.inertia[2][2], 24.0 / 12 * (4 + 9), 1e-9);
  EXPECT_NEAR(mass.inertia[0][1], 0, 1e-9);
}

TEST(Body, TheValidatorFindsEachKindOfDamage) {
  const std::vector<std::pair<std::string, std::function<void(BodyEditor&)>>> damages{
      {"broken link", [](BodyEditor& in) { in.topology().edges[1][0].previous = {2}; }},
      {"not flat", [](BodyEditor& in) { in.geometry().points[7].z += 0.01; }},
      {"do not bound", [](BodyEditor& in) { in.geometry().triangles[0][0] = 7; }},
      {"different shells", [](BodyEditor& in) { in.topology().faces[2].shells[0] = {0}; }},
      {"no disc cycle", [](BodyEditor& in) { in.topology().disc_cycles.clear(); }},
      {"lone vertex", [](BodyEditor& in) { in.topology().point_shells.clear(); }},
      {"S - C + R", [](BodyEditor& in) { in.topology().shells.add({infinite_region}); }},
  };
  for (const auto& [fault, damage] : damages) {
    Body body = menagerie();
    BodyEditor editor(body);
    damage(editor);
    EXPECT_PRED2(contains, find_fault(body).value_or(""), fault);
  }
}

TEST(Body, RefusesAComplexThatCannotBeOne) {
  Complex open = cubes({{0, 0, 0}});
  open.triangles.resize(10);
  EXPECT_PRED2(contains, error_of([&] { assemble(open); }), "disagree");
  Complex bent = cubes({{0, 0, 0}});
  bent.points[0] -= 0.1;
  EXPECT_PRED2(contains, error_of([&] { assemble(bent); }), "not flat");
}

TEST(Body, FindsCrossingsOfEveryDimension) {
  const auto crosses = [](const glm::dvec3& from, const glm::dvec3& to) {
    Complex complex = cubes({{0, 0, 0}});
    complex.edges.emplace_back(complex.add_point(from), complex.add_point(to));
    return find_crossing(complex).has_value();
  };
  EXPECT_FALSE(crosses({0.2, 0.2, 0.2}, {0.8, 0.8, 0.8}));
  EXPECT_FALSE(crosses({2, 0.5, 1}, {0.5, 2, 1}));
  EXPECT_TRUE(crosses({0.2, 0.7, 0.5}, {0.2, 0.7, 2}));
  EXPECT_TRUE(crosses({0.2, 0.7, 1}, {0.2, 0.7, 2}));
  EXPECT_TRUE(crosses({-1, 0.5, 1}, {2, 0.5, 1}));
  EXPECT_TRUE(crosses({2, 0, 1}, {0, 2, 1}));
  Complex two = cubes({{0, 0, 0}});
  two.append(moved(cubes({{0, 0, 0}}), translation({0.5, 0.5, 1})));
  EXPECT_TRUE(find_crossing(two));
}

TEST(Body, SaysWhereALongEdgeCrossesAFace) {
  Complex complex = cubes({{0, 0, 0}});
  complex.edges.emplace_back(complex.add_point({0.1, 0.7, 0.5}),
                             complex.add_point({20.1, 0.7, 50.5}));
  EXPECT_LT(glm::distance(find_crossing(complex).value(), {0.3, 0.7, 1}), 1e-12);
}

}  // namespace
}  // namespace octavo::test
