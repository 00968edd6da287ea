// A motion changes where a body is, and nothing else.
#include <random>

#include "bridge/body_mesh.h"
#include "core/motion.h"
#include "document/lines.h"
#include "document/run_command.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "support/meshes.h"

namespace octavo::test {
namespace {

/// A turn, a shift, and for some a mirror or an uneven stretch.
glm::dmat4 random_motion(std::mt19937& random) {
  std::normal_distribution<double> normal;
  const auto vector = [&] { return glm::dvec3{normal(random), normal(random), normal(random)}; };
  glm::dmat4 map = rotation(vector(), 100 * normal(random), vector());
  map = translation(100.0 * vector()) * map;
  if (random() % 2 == 0) map = reflection(vector(), glm::dvec3(0)) * map;
  return random() % 3 == 0 ? scaling(glm::exp(vector() / 2.0)) * map : map;
}

auto all_counts(const Body& body) {
  const EulerCounts counts = euler_counts(body);
  const Irregularities odd = irregularities_of(body);
  return std::tuple(cell_counts(body), counts.hole_loops, counts.void_shells, counts.cycles,
                    counts.regions, counts.volumes, counts.volume_holes, counts.complex_holes,
                    odd.non_manifold_edges, odd.non_manifold_vertices, odd.wire_edges,
                    odd.sheet_faces, odd.lone_vertices);
}

void expect_to_survive_motions(Body body, unsigned seed) {
  ASSERT_EQ(find_fault(body), std::nullopt);
  std::mt19937 random(seed);
  const auto counts = all_counts(body);
  double volume = mass_properties(body).volume;
  for (int step = 0; step < 6; ++step) {
    const glm::dmat4 map = random_motion(random);
    body = moved(body, map);
    volume *= std::abs(glm::determinant(map));
    ASSERT_EQ(find_fault(body), std::nullopt) << "seed " << seed << ", step " << step;
    EXPECT_EQ(all_counts(body), counts);
    EXPECT_NEAR(mass_properties(body).volume, volume, 1e-9 * volume);
  }
}

/// Blocks on a lattice, as a file gives the parts of an assembly: they share the corners that they
/// have in common, and their faces lie on each other.
Body touching_blocks(unsigned seed) {
  std::mt19937 random(seed);
  Complex all;
  std::map<std::array<double, 3>, Index> points;
  for (int level = 0; level < 4; ++level) {
    const glm::dvec3 size{1 + (level % 2) * 3 + random() % 3, 1 + random() % 2, 1};
    const Complex block = complex_of(make_box({size, {0, 0, level}}, fmt::format("b{}", level)));
    const auto first_face = static_cast<Index>(all.faces.size());
    all.faces.insert(all.faces.end(), block.faces.begin(), block.faces.end());
    for (auto [corners, face] : block.triangles) {
      for (int k = 0; k < 3; ++k) {
        const glm::dvec3& at = block.points[corners[k]];
        const auto [known, is_new] = points.try_emplace({at.x, at.y, at.z}, all.points.size());
        if (is_new) all.add_point(at);
        corners[k] = known->second;
      }
      all.triangles.push_back({corners, first_face + face});
    }
  }
  return assemble(all, Overlaps::allow);
}

TEST(Motions, KeepAssembliesWhosePartsTouch) {
  std::size_t shared_edges = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Body body = touching_blocks(seed);
    shared_edges += irregularities_of(body).non_manifold_edges;
    expect_to_survive_motions(body, seed);
  }
  EXPECT_GT(shared_edges, 20);
}

TEST(Motions, KeepNonManifoldBodiesWithWallsSheetsAndWires) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    std::set<Cell> cells;
    for (int i = 0; i < 27; ++i) {
      if (random() % 2 == 0) cells.insert({i % 3, i / 3 % 3, i / 9});
    }
    Complex complex = cubes(cells, seed % 2 == 0);
    complex.append(complex_of(make_rectangle({2, 1}, {0, 0, 5}, "sheet")));
    complex.edges.emplace_back(complex.points.size() - 1, complex.points.size());
    complex.add_point({1, 1, 9});
    complex.vertices.push_back(complex.add_point({0.5, 0.5, 0.5}));
    expect_to_survive_motions(assemble(seed % 4 < 2 ? complex : tidied(complex)), seed);
  }
}

TEST(Motions, KeepEdgesThatRoundingWouldShrinkToNothing) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const double tiny = std::pow(10.0, -12.0 - seed);
    const std::vector<glm::dvec3> points{{0, 0, 0}, {tiny, 0, 0}, {5, 1, 0}, {1, 5, 0}, {2, 2, 4}};
    Complex pyramid{.points = points};
    for (const glm::uvec3 corners :
         {glm::uvec3(0, 2, 1), {0, 3, 2}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}})
      pyramid.triangles.push_back({corners, pyramid.add_face({{}, false, true})});
    expect_to_survive_motions(assemble(pyramid), seed);
  }
  expect_refusal({"a = box size=0.00001", "a = move a by=1e14,0,0"}, {"too short"});
}

/// Stored documents name some edges by number, and the first release assembled a moved body anew.
TEST(Motions, NumberAnEditedBodyAsAssemblingDoes) {
  const Body edited =
      result_of({"a = box size=10", "a = euler a op=SEM edges=a.front|a.top",
                 "a = euler a op=MEV vertices=@10,10,10 at=20,20,20",
                 "a = euler a op=MEF vertices=@0,0,0;@10,10,0", "a = euler a op=MVS at=3,3,3"});
  const glm::dmat4 map = reflection({1, 0, 0}, {0, 0, 0});
  const Body carried = moved(edited, map);
  const Body assembled = assemble(moved(complex_of(edited), map));
  expect_sound(carried);
  for (const EdgeId edge : assembled.edges())
    EXPECT_EQ(reference_to(carried, edge), reference_to(assembled, edge));
}

TEST(Validity, FacesRoundAnEdgeMustStillBeInOrder) {
  Body body = assemble(cubes({{0, 0, 0}, {1, 1, 0}}));
  BodyEditor editor(body);
  for (const VertexId vertex : body.vertices()) editor.geometry().points[vertex.index].x *= -1;
  EXPECT_TRUE(contains(find_fault(body).value_or(""), "out of order"));
}

TEST(Validity, NoCommandTakesAnInvalidBodySilentlyOrReturnsOne) {
  Body bent = make_box({glm::dvec3(10)}, "a");
  BodyEditor(bent).geometry().points[0] -= 1.0;
  BodyObject object = body_object(bent);
  object.valid = false;
  const auto run = [&](const char* line, Job& job) {
    std::set<Path> inputs;
    return run_command(parse_statement(line), {{"a", object}}, {}, inputs, job);
  };
  Job job;
  EXPECT_TRUE(contains(error_of([&] { run("a = move a by=1,0,0", job); }), "is not flat"));
  Job mending;
  expect_sound(*std::get<BodyObject>(run("a = resolve a", mending).object).body);
  ASSERT_EQ(mending.warnings().size(), 1);
  EXPECT_TRUE(contains(mending.warnings()[0], "'a' is not a valid body"));
}

TEST(Patterns, ALongRowHasEveryCopy) {
  const Body row = result_of({"a = box size=1", "a = array a by=2,0,0 count=3000"});
  EXPECT_EQ(euler_counts(row).volumes, 3000);
  EXPECT_NEAR(mass_properties(row).volume, 3000, 1e-6);
}

TEST(Patterns, ACrowdedRingIsOneSolid) {
  constexpr int count = 200;
  const Body ring = result_of(
      {"a = box size=10 at=20,-5,0", fmt::format("a = polar a axis=0,0,1 count={}", count)});
  // Inside, the boxes' faces make a polygon; outside, their corners make a star.
  const double hole = count * 400 * std::tan(std::numbers::pi / count);
  const double outside = std::numbers::pi * (30 * 30 + 5 * 5);
  EXPECT_EQ(euler_counts(ring).volumes, 1);
  EXPECT_NEAR(volume_of(ring), 10 * (outside - hole), 0.005 * 10 * outside);
}

}  // namespace
}  // namespace octavo::test
