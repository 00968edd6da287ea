#include "bridge/outlines.h"

#include <random>

#include "bridge/body_mesh.h"
#include "polygons/brep/shapes.h"
#include "polygons/modeling/primitives.h"
#include "support/meshes.h"

namespace octavo::test {
namespace {

std::size_t outline_count(const MixedMesh& shape) {
  const Body body = body_of(shape, 0, "a");
  return outlines_of(body, smooth_surfaces(body)).size();
}

TEST(Outlines, AMeshShowsItsRimsButNotItsFacets) {
  for (const int sides : {24, 2000})
    EXPECT_EQ(outline_count(mesh_of(make_column({glm::dvec2(5), 10, sides}, "a"))), 2 * sides);
  EXPECT_EQ(outline_count(mesh_of(make_column({glm::dvec2(5), 10, 8}, "a"))), 3 * 8);
}

TEST(Outlines, ScatteredSteepEdgesAreNoCreases) {
  Mesh ring = ring_mesh(30, 12, 120);
  std::mt19937 random(7);
  for (int dent = 0; dent < 20; ++dent) ring.vertices[random() % ring.vertices.size()].z += 0.8;
  const Body body = body_of(as_solid(ring), 0, "a");
  int steep = 0;
  for (const EdgeId edge : body.edges()) {
    const auto normal = [&](int k) {
      return normal_of(body, body.face(body.radial_cycle(edge)[k]));
    };
    steep += glm::dot(normal(0), normal(1)) < 0.7 ? 1 : 0;
  }
  EXPECT_GT(steep, 20);
  EXPECT_EQ(outline_count(as_solid(ring)), 0);
}

TEST(Outlines, ASliverThatStandsOnEndIsNoCrease) {
  // A sheet with a step 0.001 mm high right across it.
  MixedMesh sheet;
  for (const auto& [x, z] : {std::pair(0.0, 0.0), {50, 0}, {50, 0.001}, {100, 0.001}})
    sheet.mesh.vertices.insert(sheet.mesh.vertices.end(), {{x, 0, z}, {x, 100, z}});
  for (Index i = 0; i < 6; i += 2)
    sheet.mesh.triangles.insert(sheet.mesh.triangles.end(), {{i, i + 2, i + 3}, {i, i + 3, i + 1}});
  EXPECT_EQ(outline_count(sheet), 8);  // its border
}

}  // namespace
}  // namespace octavo::test
