#include "polygons/mesh/repair.h"

#include <gtest/gtest.h>

#include <random>

#include "core/parallel.h"
#include "core/simplex.h"
#include "polygons/mesh/edge_table.h"
#include "polygons/mesh/holes.h"
#include "polygons/mesh/simplify.h"
#include "polygons/mesh/weld.h"
#include "support/meshes.h"
#include "support/scenes.h"
#include "voxels/octree/surface.h"

namespace octavo::test {
namespace {

struct Repair {
  explicit Repair(const Mesh& mesh) {
    Job job;
    shape = repaired({mesh}, 1e-4, job);
    warnings = job.warnings().size();
    EXPECT_TRUE(is_closed(shape.solids()));
    volume = measure({shape.mesh.vertices, {shape.solids().begin(), shape.solids().end()}}).volume;
  }

  MixedMesh shape;
  std::size_t warnings;
  double volume;
};

Mesh cube(double least, double greatest) {
  return box_mesh(glm::dvec3(least), glm::dvec3(greatest));
}

TEST(Repair, LeavesASoundMeshAlone) {
  const Mesh ring = ring_mesh(10, 3, 9);
  EXPECT_EQ(Repair(ring).shape, as_solid(ring));
}

TEST(Repair, WeldsOrientsAndDropsRepeatedAndFlatTriangles) {
  const Mesh ring = ring_mesh(10, 3, 9);
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial) {
    Mesh soup = ring;
    soup.triangles.insert(soup.triangles.end(), {ring.triangles[trial], {3, 3, 7}});
    for (glm::uvec3& triangle : soup.triangles) {
      if (random() % 20 < static_cast<unsigned>(trial)) std::swap(triangle[0], triangle[1]);
    }
    std::ranges::shuffle(soup.triangles, random);
    const Repair repair(unwelded(soup, trial % 2 * 1e-5));
    EXPECT_EQ(repair.shape.solid_triangles, ring.triangles.size());
    EXPECT_EQ(repair.shape.mesh.vertices.size(), ring.vertices.size());
    EXPECT_NEAR(repair.volume, measure(ring).volume, 0.01);
    EXPECT_EQ(repair.warnings, 0);
  }
}

TEST(Repair, SplitsEdgesAtTJunctions) {
  Mesh mesh = cube(0, 4);
  mesh.vertices.insert(mesh.vertices.end(), {{0, 1, 0}, {1e-6, 3, 0}});
  mesh.triangles[0] = {0, 8, 3};
  mesh.triangles.insert(mesh.triangles.end(), {{8, 9, 3}, {9, 2, 3}});
  const Repair repair(mesh);
  EXPECT_EQ(repair.shape.solid_triangles, 16);
  EXPECT_NEAR(repair.volume, 64, 1e-4);
  EXPECT_EQ(repair.warnings, 0);
}

TEST(Repair, ClosesSmallHolesButLeavesOpenSurfacesAsSheets) {
  const Mesh ring = ring_mesh(10, 3, 24);
  Mesh holed = ring;
  holed.triangles.erase(holed.triangles.begin() + 100, holed.triangles.begin() + 106);
  holed.triangles.pop_back();
  const Repair closed(holed);
  EXPECT_NEAR(closed.volume / measure(ring).volume, 1, 1e-3);
  EXPECT_EQ(closed.warnings, 1);

  holed.triangles.resize(holed.triangles.size() / 2);
  Mesh tray = cube(0, 1);
  tray.triangles.resize(10);
  for (const Mesh& open : {holed, tray}) {
    const Repair sheet(open);
    EXPECT_EQ(sheet.shape.sheets().size(), open.triangles.size());
    EXPECT_EQ(sheet.warnings, 0);
  }
}

TEST(Repair, OnlyCavitiesFaceInward) {
  const Mesh hollow = both(both(cube(0, 10), inside_out(cube(1, 9))), cube(4, 6));
  EXPECT_NEAR(Repair(hollow).volume, 1000 - 512 + 8, 1e-9);
  EXPECT_NEAR(Repair(inside_out(hollow)).volume, 1000 - 512 + 8, 1e-9);
  // The cube is within the ring's box, but not within the ring.
  const Mesh ring = ring_mesh(10, 3, 9);
  EXPECT_NEAR(Repair(both(ring, inside_out(cube(-1, 1)))).volume, measure(ring).volume + 8, 1e-9);
}

TEST(Repair, TellsSolidsFromWallsAndFins) {
  const Repair glued(both(cube(0, 1), box_mesh({1, 0, 0}, {2, 1, 1})));
  EXPECT_EQ(glued.shape.mesh.triangles.size(), 20);
  EXPECT_NEAR(glued.volume, 2, 1e-9);
  EXPECT_EQ(Repair(both(cube(0, 1), box_mesh({1, 1, 0}, {2, 2, 1}))).shape.solid_triangles, 24);
  EXPECT_NEAR(Repair(both(cube(0, 2), inside_out(cube(0, 2)))).volume, 8, 1e-9);

  Mesh finned = inside_out(cube(0, 2));
  finned.vertices.emplace_back(-3, -3, 1);
  finned.triangles.insert(finned.triangles.end(), {{0, 4, 8}, {0, 3, 7}, {0, 7, 4}});
  const Repair repair(finned);
  EXPECT_NEAR(repair.volume, 8, 1e-9);
  EXPECT_EQ(repair.shape.sheets().size(), 3);
}

TEST(Repair, ClosesAHoleBesideAnEdgeOfFourFaces) {
  const Mesh ring = ring_mesh(10, 3, 12);
  Mesh pinched = ring;
  const glm::uvec3 lost = ring.triangles[0];
  pinched.vertices.insert(pinched.vertices.end(), {{20, 0, 1}, {20, 2, -1}});
  const auto tip = static_cast<unsigned>(ring.vertices.size());
  pinched.triangles[0] = {lost[0], tip, lost[1]};
  pinched.triangles.insert(
      pinched.triangles.end(),
      {{lost[0], lost[1], tip + 1}, {lost[0], tip + 1, tip}, {lost[1], tip, tip + 1}});
  const Repair repair(pinched);
  EXPECT_EQ(repair.shape.solid_triangles, ring.triangles.size() + 4);
  EXPECT_EQ(repair.warnings, 1);
}

TEST(Repair, SolidsThatOverlapRoundAnEdgeArePartedThere) {
  const Repair repair(both(cube(0, 1), box_mesh({0, 0, 0}, {2, 0.5, 1})));
  EXPECT_FALSE(EdgeTable(repair.shape.mesh).has_crowded_edge());
  EXPECT_NEAR(repair.volume, 2, 1e-4);
}

TEST(Repair, AnyTrianglesGiveClosedSolids) {
  std::mt19937 random(2);
  int solids = 0;
  for (int trial = 0; trial < 500; ++trial) {
    Mesh soup;
    for (int i = 0; i < 8; ++i) soup.vertices.push_back(glm::round(random_vector(random, 2)));
    for (int i = 0; i < trial % 50; ++i)
      soup.triangles.emplace_back(random() % 8, random() % 8, random() % 8);
    const Repair repair(soup);
    EXPECT_GE(repair.volume, 0);
    solids += repair.volume > 0 ? 1 : 0;
  }
  EXPECT_GT(solids, 20);
}

TEST(Overlap, TouchingCountsUnlessItIsShared) {
  const Mesh mesh{{{0, 0, 0},
                   {4, 0, 0},
                   {0, 4, 0},
                   {4, 4, 0},
                   {1, 1, 0},
                   {1, 1, 1},
                   {1, 1, -1},
                   {-4, 0, 0},
                   {0, -4, 0},
                   {9, 9, 9}},
                  {}};
  const SimplexGeometry geometry(mesh.vertices);
  const glm::uvec3 base(0, 1, 2);
  for (const glm::uvec3 clear : {glm::uvec3(1, 3, 2), {0, 7, 8}, {0, 5, 9}, {0, 1, 5}, {2, 7, 0}})
    EXPECT_FALSE(geometry.cross(base, clear) || geometry.cross(clear, base));
  for (const glm::uvec3 met : {glm::uvec3(0, 1, 4), {0, 5, 6}, {4, 5, 9}, {5, 6, 3}, {0, 1, 3}})
    EXPECT_TRUE(geometry.cross(base, met) && geometry.cross(met, base));
}

long euler_characteristic(const Mesh& mesh) {
  return std::ssize(mesh.vertices) - std::ssize(mesh.triangles) / 2;
}

void expect_simplifies(const Mesh& mesh, std::size_t triangles) {
  Job job;
  const Mesh simple = simplified(mesh, triangles, job);
  EXPECT_EQ(job.warnings().empty(), simple.triangles.size() <= triangles);
  EXPECT_LT(simple.triangles.size(), std::max(triangles + 1, mesh.triangles.size() / 3));
  EXPECT_EQ(euler_characteristic(simple), euler_characteristic(mesh));
  EXPECT_NEAR(measure(simple).volume / measure(mesh).volume, 1, 1e-6);
  EXPECT_EQ(Repair(simple).shape.solid_triangles, simple.triangles.size());
  for (std::size_t i = 0; i < simple.triangles.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j)
      ASSERT_FALSE(
          SimplexGeometry(simple.vertices).cross(simple.triangles[i], simple.triangles[j]));
  }
}

TEST(Simplify, KeepsTopologyAndVolumeAndMakesNoCrossings) {
  // The wall is far thinner than the facets that are left stray from the ring.
  expect_simplifies(both(ring_mesh(10, 4, 24), inside_out(ring_mesh(10, 3.9, 30))), 600);
  expect_simplifies(ring_mesh(10, 4, 24), 1);
  Job job;
  const Octree octree = octree_of(random_scan({18, 16, 14}, 3));
  expect_simplifies(smooth_surface(octree, job), 700);
  expect_simplifies(blocky_surface(octree, job), 700);
}

TEST(Simplify, ALargeMeshGoesCellByCellWithTheSameGuarantees) {
  const Mesh walls = both(ring_mesh(10, 4, 190), inside_out(ring_mesh(10, 3.97, 180)));
  ASSERT_GT(walls.triangles.size(), 130'000);
  expect_simplifies(walls, 3000);
  Job job;
  Mesh alone;
  ThreadTeam(1).run([&] { alone = simplified(walls, 60'000, job); });
  EXPECT_TRUE(alone == simplified(walls, 60'000, job));
  EXPECT_EQ(alone.triangles.size(), 60'000);
}

TEST(Simplify, LeavesNoTinyVoidOutside) {
  Mesh porous = ring_mesh(10, 4, 48);
  for (int i = 0; i < 60; ++i) {
    const double out = 10 + 3.9 * std::cos(2.4 * i);
    const glm::dvec3 centre(out * std::cos(i), out * std::sin(i), 3.9 * std::sin(2.4 * i));
    porous = both(porous, inside_out(box_mesh(centre - 0.005, centre + 0.005)));
  }
  Job job;
  // Repair turns a void that lies outside into a speck.
  ASSERT_EQ(inward_shells(Repair(porous).shape.mesh), 60);
  EXPECT_EQ(inward_shells(Repair(simplified(porous, 400, job)).shape.mesh), 60);
}

TEST(Simplify, KeepsCornersAndOpenEdges) {
  Job job;
  const Mesh block =
      blocky_surface(octree_of(scan_of({{9, 7, 5}}, [](auto) { return 1000; })), job);
  EXPECT_NEAR(measure(simplified(block, 12, job)).area / measure(block).area, 1, 0.01);

  MixedMesh tube{ring_mesh(10, 4, 16)};
  tube.mesh.triangles.resize(512);
  drop_unused_vertices(tube);
  const Mesh simple = simplified(tube.mesh, 100, job);
  EXPECT_EQ(simple.triangles.size(), 100);
  for (int i = 0; i < 16; ++i)
    EXPECT_EQ(std::ranges::count(simple.vertices, tube.mesh.vertices[i]), 1);
}

}  // namespace
}  // namespace octavo::test
