#include "polygons/brep/euler.h"

#include <map>
#include <random>

#include "core/error.h"
#include "core/motion.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/shapes.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "support/files.h"

namespace octavo::test {
namespace {

using enum EulerOperator;

/// All of a body but the numbers of its edges and faces, and the way that its faces are turned.
std::multiset<std::vector<Index>> structure_of(const Body& body) {
  std::multiset<std::vector<Index>> cells;
  const auto add = [&](const Entity& entity, std::vector<Index> cell) {
    for (const VertexId vertex : adjacent<VertexId>(body, entity)) cell.push_back(vertex.index);
    cells.insert(cell);
  };
  for (const VertexId vertex : body.vertices()) add(vertex, {0, vertex.index});
  for (const EdgeId edge : body.edges()) add(edge, {1, Index(body.radial_cycle(edge).size())});
  for (const FaceId face : body.faces()) add(face, {2, Index(body.hole_loops(face).size())});
  for (const RegionId region : body.regions()) add(region, {3, body.is_filled(region)});
  return cells;
}

/// Proposes steps that stand a fair chance of being legal.
class Proposer {
 public:
  Proposer(const Body& body, unsigned seed) : body_(body), random_(seed) {}

  EulerStep next() {
    EulerStep step{euler_rules()[random_() % euler_rules().size()].op};
    if (body_.edge_count() == 0) return {body_.empty() ? mvs : mev, some_vertices(1), lattice()};
    const auto [from, to] = body_.ends(any(body_.edges()));
    const bool in_face = body_.face_count() > 0 && random_() % 2 == 0;
    const FaceId face = in_face ? any(body_.faces()) : FaceId{};
    const std::vector<VertexId> near = in_face ? adjacent<VertexId>(body_, face) : some_vertices(4);
    step.point = in_face ? point_within(body_.points(), body_.triangles(face)) : lattice();
    switch (rule_of(step.op).operands) {
      case EulerOperands::point:
        if (in_face && step.op >= mvkcc) step.point = Classifier(body_).point_beside({face, false});
        break;
      case EulerOperands::vertex:
      case EulerOperands::vertex_and_point:
        step.vertices = {any(near)};
        break;
      case EulerOperands::two_vertices:
        step.vertices = {from, to};
        if (rule_of(step.op).change[1] > 0) step.vertices = {any(near), any(near)};
        break;
      case EulerOperands::edge_and_point:
        return {step.op, {from, to}, (body_.point(from) + body_.point(to)) / 2.0};
      case EulerOperands::loop:
        step.vertices = walk_round(from, to);
    }
    return step;
  }

 private:
  template <class Range>
  auto any(const Range& range) -> std::decay_t<decltype(*range.begin())> {
    std::size_t count = 0;
    for (auto place = range.begin(); place != range.end(); ++place) ++count;
    auto place = range.begin();
    for (std::size_t steps = random_() % count; steps > 0; --steps) ++place;
    return *place;
  }

  std::vector<VertexId> some_vertices(std::size_t count) {
    std::vector<VertexId> vertices;
    while (!body_.empty() && vertices.size() < count) vertices.push_back(any(body_.vertices()));
    return vertices;
  }

  glm::dvec3 lattice() { return glm::dvec3{random_() % 5, random_() % 5, random_() % 5} / 2.0; }

  std::vector<VertexId> walk_round(VertexId from, VertexId to) {
    std::vector<VertexId> loop{from, to};
    while (loop.size() < 3 || (loop.size() < 6 && !edge_between(body_, loop.back(), from))) {
      loop.push_back(any(adjacent<VertexId>(body_, loop.back())));
    }
    return loop;
  }

  const Body& body_;
  std::mt19937 random_;
};

TEST(Euler, RandomSequencesStayValidAndUndoToTheStart) {
  const std::array starts{Body(), make_box({.size = {2, 2, 2}}),
                          assemble(cubes({{0, 0, 0}, {1, 0, 0}, {0, 1, 1}}, true)),
                          moved(make_box({.size = {3, 3, 1}, .wall = 1}), rotation({1, 2, 3}, 37))};
  std::map<EulerOperator, int> applied;
  for (unsigned seed = 0; seed < 16; ++seed) {
    Body body = starts[seed % starts.size()];
    Proposer proposer(body, seed);
    std::vector<std::pair<EulerStep, decltype(structure_of(body))>> history;
    for (int attempt = 0; attempt < 400; ++attempt) {
      const auto before = structure_of(body);
      // An old step's inverse may suit again, and is the likeliest way to close a region.
      const bool looks_back = attempt % 8 == 0 && !history.empty();
      const EulerStep step =
          looks_back ? history[attempt / 8 % history.size()].first : proposer.next();
      if (error_of([&] { history.emplace_back(apply(body, step), before); }).empty()) {
        ++applied[step.op];
        ASSERT_EQ(find_fault(body).value_or(""), "") << seed << rule_of(step.op).name;
      } else {
        ASSERT_EQ(structure_of(body), before);
      }
    }
    for (; !history.empty(); history.pop_back()) {
      const auto& [back, before] = history.back();
      ASSERT_EQ(error_of([&, &back = back] { apply(body, back); }), "") << seed;
      ASSERT_EQ(find_fault(body).value_or(""), "") << seed << rule_of(back.op).name;
      ASSERT_EQ(structure_of(body), before) << seed << rule_of(back.op).name;
    }
    EXPECT_NEAR(volume_of(body), volume_of(starts[seed % starts.size()]), 1e-9);
  }
  for (const EulerRule& rule : euler_rules()) EXPECT_GT(applied[rule.op], 0) << rule.name;
}

TEST(Euler, EveryRuleKeepsTheFormulaAndIsUndoneByItsInverse) {
  for (const EulerRule& rule : euler_rules()) {
    const auto& [v, e, f, l, s, c, r, volumes] = rule.change;
    EXPECT_EQ(v - e + f - l, s - c + r) << rule.name;
    EXPECT_EQ(&rule_of(rule.op), &rule);
    EXPECT_TRUE(
        std::ranges::equal(rule.change, rule_of(inverse_of(rule.op)).change, {}, std::negate()));
  }
}

TEST(Euler, BuildsATetrahedronAndNamesTheRightOperator) {
  Body body;
  const VertexId a = apply(body, {mvs}).vertices[0];
  const auto spur = [&](const glm::dvec3& tip) { return apply(body, {mev, {a}, tip}).vertices[0]; };
  const std::vector<VertexId> tips{spur({6, 0, 0}), spur({0, 1, 0}), spur({0, 0, 1})};
  EXPECT_PRED2(contains, error_of([&] { apply(body, {mef, {tips[0], tips[1]}}); }), "use MEC");
  for (int k = 0; k < 3; ++k) {
    apply(body, {mec, {tips[k], tips[(k + 1) % 3]}});
    apply(body, {mfkc, {a, tips[k], tips[(k + 1) % 3]}});
  }
  EXPECT_PRED2(contains, error_of([&] { apply(body, {mfkc, tips}); }), "use MFR");
  apply(body, {mfr, tips});
  EXPECT_EQ(euler_counts(body).complex_cavities, 1);
  apply(body, {mvkcc, {}, {0.1, 0.1, 0.1}});
  EXPECT_DOUBLE_EQ(volume_of(body), 1);

  // Masuda's mvVc and meVh.
  apply(body, {mvs, {}, {0.1, 0.1, 0.1}});
  EXPECT_EQ(euler_counts(body).volume_cavities, 1);
  const VertexId middle = apply(body, {sem, {tips[1], tips[2]}, {0, 0.5, 0.5}}).vertices[0];
  apply(body, {mec, {middle, apply(body, {sem, {a, tips[0]}, {3, 0, 0}}).vertices[0]}});
  EXPECT_EQ(euler_counts(body).volume_holes, 1);
  EXPECT_PRED2(contains, error_of([&] { apply(body, {mev, {VertexId{4}}, {9, 9, 7}}); }), "cross");
}

}  // namespace
}  // namespace octavo::test
