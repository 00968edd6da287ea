#include "render/mesh/mesh_renderer.h"

#include <gtest/gtest.h>

#include "core/parallel.h"
#include "render/mesh/mesh_projection.h"
#include "support/meshes.h"

namespace octavo::test {
namespace {

Shot shot_of(double pixel_size, bool perspective = false) {
  return {{.pixel_size = pixel_size, .perspective = perspective},
          {101, 81},
          glm::dmat4(1),
          {.background = rgb(0), .keep_depth = true}};
}

Frame drawn(const MeshScene& scene, const Shot& shot, const MeshStyle& style = {}) {
  Frame frame;
  MeshRenderer().draw(scene, shot, style, frame);
  return frame;
}

/// Solves for where the pixel's ray meets each triangle.
double traced_depth(const Mesh& mesh, const View& view, const glm::dvec2& pixel) {
  double nearest = infinity;
  for (const glm::uvec3& t : mesh.triangles) {
    const glm::dvec3 a = mesh.vertices[t[0]];
    const glm::dmat3 frame(mesh.vertices[t[1]] - a, mesh.vertices[t[2]] - a, -view.gaze(pixel));
    const glm::dvec3 at = glm::inverse(frame) * (view.unproject(pixel, 0) - a);
    if (at.x >= 0 && at.y >= 0 && at.x + at.y <= 1 && at.z > -view.eye_distance())
      nearest = std::min(nearest, at.z);
  }
  return nearest;
}

/// The cube from -10 to 10, with its front and back top edges and their first corners.
MeshScene marked_cube() {
  return {.mesh = box_mesh(glm::dvec3(-10), glm::dvec3(10)),
          .lines = {{{4, 5}, rgb(0xFF0000), 3}, {{2, 3}, rgb(0x00FF00), 3}},
          .points = {{4, rgb(0x0000FF)}, {2, rgb(0xFFFF00)}}};
}

TEST(MeshRenderer, DepthsAreThoseOfRaysEvenFromInside) {
  const MeshScene scene{ring_mesh(20, 9, 6)};
  for (Shot shot : {shot_of(0.6), shot_of(0.6, true), shot_of(0.12, true)}) {
    shot.camera.orbit({31, 17});
    const Frame frame = drawn(scene, shot);
    const View view = shot.patient_view();
    int hits = 0;
    for (int i = 0; i < shot.size.x * shot.size.y; ++i) {
      const glm::ivec2 pixel(i % shot.size.x, i / shot.size.x);
      const double depth = traced_depth(scene.mesh, view, pixel);
      ASSERT_EQ(frame.depth.at(pixel.x, pixel.y) == infinity, depth == infinity);
      if (depth == infinity) continue;
      ASSERT_NEAR(frame.depth.at(pixel.x, pixel.y), depth, 1e-3);
      if (++hits % 50 != 0) continue;
      ASSERT_NEAR(pick(scene, shot, {}, pixel).triangle.value().depth, depth, 1e-9);
    }
    EXPECT_GT(hits, 2000);
  }
}

TEST(MeshRenderer, LightIsTheSameFromBothSidesInMirrorsAndOnOneThread) {
  Shot shot = shot_of(0.6);
  shot.camera.orbit({31, 37});
  const auto picture = [&](const Mesh& mesh) {
    return drawn({.mesh = mesh, .normals = corner_normals(mesh)}, shot).colours;
  };
  const Mesh ring = ring_mesh(20, 9, 16);
  const Image plain = picture(ring);
  const auto expect_alike = [&](const Image& other) {
    for (std::size_t i = 0; i < plain.values().size(); ++i)
      ASSERT_NEAR(channel(plain.values()[i], 1), channel(other.values()[i], 1), 2);
  };
  ThreadTeam(1).run([&] { EXPECT_EQ(picture(ring), plain); });
  expect_alike(picture(inside_out(ring)));
  shot.motion = glm::dmat4(diagonal({-1, 1, 1}));
  expect_alike(picture(moved(ring, shot.motion)));
}

TEST(MeshRenderer, HiddenLinesAndPointsShowOnlyInAWireframe) {
  const MeshScene scene = marked_cube();
  Shot shot = shot_of(0.5);
  shot.camera.orbit({20, 25});
  const auto pixel = [&](const glm::dvec3& place) -> glm::ivec2 {
    return glm::round(*shot.patient_view().project(place));
  };
  const auto colour = [&](const Frame& frame, const glm::dvec3& place) {
    return frame.colours.at(pixel(place).x, pixel(place).y);
  };
  const Frame shaded = drawn(scene, shot);
  for (int x = -6; x <= 8; ++x) EXPECT_EQ(colour(shaded, {x, -10, 10}), rgb(0xFF0000));
  EXPECT_EQ(colour(shaded, {-10, -10, 10}), rgb(0x0000FF));
  const glm::dvec3 behind(0, 10, -10);
  EXPECT_GT(channel(colour(shaded, behind), 0), 50);
  EXPECT_EQ(channel(colour(drawn(scene, shot, {.wireframe = true}), behind), 0), 0);

  const MeshPick corner = pick(scene, shot, {}, pixel({-10, -10, 10}) + 2);
  EXPECT_EQ(corner.point.value().index, 0);
  EXPECT_EQ(corner.line.value().index, 0);
  EXPECT_LT(glm::distance(corner.point->place, {-10, -10, 10}), 1e-9);
  EXPECT_FALSE(pick(scene, shot, {}, pixel(behind)).line);
  EXPECT_EQ(pick(scene, shot, {.wireframe = true}, pixel(behind)).line.value().index, 1);
}

TEST(MeshRenderer, MixesWithAFrameByDepth) {
  const Shot shot = shot_of(0.5, true);
  const Mesh ring = ring_mesh(12, 4, 8);
  Frame frame = drawn({ring}, shot);
  const MeshScene cube{box_mesh({1.1, -13, -3.3}, {20, 3, 7})};
  MeshRenderer().draw(cube, shot, {.over_frame = true}, frame);
  EXPECT_EQ(frame.depth, drawn({both(ring, cube.mesh)}, shot).depth);
}

TEST(MeshRenderer, NormalsAreSmoothExceptAtCreases) {
  const Mesh cube = box_mesh({0, 0, 0}, {1, 2, 3});
  EXPECT_EQ(corner_normals(cube)[0][0], glm::vec3(0, 0, -1));
  EXPECT_LT(glm::distance(corner_normals(cube, {}, 100)[0][0], glm::vec3(-0.57735F)), 1e-4);
  const std::vector<std::uint32_t> surfaces{0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5};
  EXPECT_EQ(corner_normals(cube, surfaces, 100), corner_normals(cube));
}

}  // namespace
}  // namespace octavo::test
