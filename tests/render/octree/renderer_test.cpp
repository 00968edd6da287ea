#include "render/gl/renderer.h"

#include <gtest/gtest.h>

#include "compare/tally.h"
#include "core/parallel.h"
#include "core/vector_target.h"
#include "render/gl/context.h"
#include "render/octree/front_to_back.h"
#include "render/octree/reference.h"
#include "support/scenes.h"
#include "voxels/octree/measures.h"
#include "voxels/transform/motion.h"

namespace octavo {
namespace {

using namespace test;

/// The brick stamp places outlines to an eighth of a pixel at worst; floats are far finer.
constexpr double stamp_margin = 0.13;

std::shared_ptr<const Model> random_model(const glm::ivec3& size, unsigned seed) {
  const auto scan = std::make_shared<const Volume>(random_scan(size, seed));
  return std::make_shared<const Model>(octree_of(*scan), scan);
}

/// Scattered nodes of many levels in a deep tree.
std::shared_ptr<const Model> sparse_model(int depth, int least_level) {
  std::mt19937_64 random(depth);
  std::vector<LocationCode> codes(500);
  for (LocationCode& code : codes)
    code = {random() % voxels_at_level(depth),
            least_level + static_cast<int>(random() % (depth - 2 - least_level))};
  std::ranges::sort(codes, {},
                    [](LocationCode code) { return std::pair(code.first(), -code.level()); });
  NodeList nodes;
  for (const LocationCode code : codes) nodes.append(code);
  return std::make_shared<const Model>(Octree(awkward_grid(glm::ivec3(1 << depth)), nodes));
}

void expect_reference_depths(const std::shared_ptr<const Model>& model, unsigned seed,
                             std::initializer_list<Technique> techniques,
                             std::span<const VectorTarget> targets) {
  Renderer renderer;
  Frame frame;
  int covered = 0;
  for (const TestView& view : test_views(model->octree(), seed)) {
    const Reference reference(model->octree(), view, stamp_margin);
    covered += reference.covered();
    for (const VectorTarget& target : targets) {
      const ForcedVectorTarget forced(target);
      for (const Technique& technique : techniques) {
        for (const auto& [name, method] : method_names) {
          renderer.draw(model, view.of(model->grid()), method, technique, {.keep_depth = true},
                        frame);
          EXPECT_EQ(reference.faults(frame.depth), 0)
              << view.name << ", " << target.name << ", " << name << ", seed " << seed;
        }
      }
    }
  }
  EXPECT_GT(covered, 10'000);
}

TEST(FrontToBack, MatchesRaysAtEveryZoomOnEveryTarget) {
  for (const unsigned seed : {1, 2, 3})
    expect_reference_depths(random_model({37, 30, 26}, seed), seed, {{}}, vector_targets());
}

TEST(FrontToBack, MatchesRaysWhenVoxelsAreFarSmallerThanPixels) {
  for (const int depth : {9, 12})
    expect_reference_depths(sparse_model(depth, 0), depth, {{}}, vector_targets());
}

TEST(Published, MatchesRaysWithBothKindsOfCode) {
  expect_reference_depths(
      random_model({37, 30, 26}, 4), 4,
      {{Pipeline::published, Tuning::stated}, {Pipeline::published, Tuning::tuned}},
      std::array{vector_targets().front()});
}

TEST(DisplayGl, MatchesRaysWithBothShaders) {
  const GlContext context(GlContext::Kind::hidden);
  const auto model = random_model({37, 30, 26}, 5);
  Renderer renderer;
  Frame frame;
  for (const TestView& view : test_views(model->octree(), 5)) {
    const Reference reference(model->octree(), view, stamp_margin);
    // From inside a node, OpenGL shows its far faces.
    if (view.camera.eye_distance(view.size.y) < 80) continue;
    for (const auto& [name, method] : method_names) {
      const FrameStats stats =
          renderer.draw(model, view.of(model->grid()), method, {Pipeline::gl}, {}, frame);
      EXPECT_LE(reference.faults(frame.depth), 8) << view.name << ", " << name;
      EXPECT_GE(stats.matrix_products, method == Method::basis ? 4 : 4 * stats.nodes_visited);
    }
  }
}

TEST(FrontToBack, KeepsItsPrecisionInTheFarCornerOfDepth16) {
  NodeList nodes;
  nodes.append({0, 0});
  nodes.append({encode(glm::ivec3(65535)), 0});
  const Model model(Octree({glm::ivec3(65536)}, nodes));
  for (const auto& [name, method] : method_names) {
    for (const int pixels_per_voxel : {4, 50}) {
      const Camera camera{.centre = glm::dvec3(65535) + 0.01 / pixels_per_voxel,
                          .pixel_size = 1.0 / pixels_per_voxel};
      Frame frame;
      const FrameStats stats =
          draw_front_to_back(model, {model.grid(), glm::dmat4(1), camera, {64, 64}}, method,
                             {.keep_depth = true}, frame);
      EXPECT_EQ(stats.covered_pixels, pixels_per_voxel * pixels_per_voxel) << name;
      EXPECT_NEAR(frame.depth.at(32, 32), -0.5, 0.01);
    }
  }
}

TEST(FrontToBack, LeavesNoCracksInAWallOneVoxelThick) {
  const Model wall(octree_of(scan_of({{300, 1, 300}}, [](auto) { return 1000; })));
  std::mt19937 random(7);
  Frame frame;
  for (int i = 0; i < 60; ++i) {
    const Camera camera{.centre = wall.grid().centre(),
                        .pixel_size = std::pow(0.93, i) * 1.3,
                        .perspective = i % 3 == 0};
    const glm::dmat4 turn = rotation(random_vector(random, 1), i % 4 * 8, camera.centre);
    EXPECT_EQ(
        draw_front_to_back(wall, {wall.grid(), turn, camera, {128, 128}}, Method::basis, {}, frame)
            .covered_pixels,
        128 * 128)
        << i;
  }
}

TEST(FrontToBack, BothMethodsDrawOnePictureOnAnyThreadCount) {
  const auto model = random_model({90, 70, 60}, 6);
  for (TestView view : test_views(model->octree(), 6)) {
    view.size *= 3;
    for (const auto& shading : shading_names) {
      const Style style{.shading = shading.value};
      Frame by_basis;
      Frame by_matrix;
      const FrameStats basis =
          draw_front_to_back(*model, view.of(model->grid()), Method::basis, style, by_basis);
      FrameStats matrix;
      ThreadTeam(1).run([&] {
        matrix =
            draw_front_to_back(*model, view.of(model->grid()), Method::matrix, style, by_matrix);
      });
      EXPECT_EQ(differing_pixels(by_basis.colours, by_matrix.colours), 0)
          << view.name << ", " << shading.name;
      EXPECT_EQ(basis.matrix_products, 4);
      EXPECT_EQ(matrix.matrix_products, matrix.nodes_visited);
    }
  }
}

TEST(FrontToBack, PicksTheVoxelThatItDraws) {
  const auto model = random_model({37, 30, 26}, 8);
  int hits = 0;
  for (const TestView& test : test_views(model->octree(), 8)) {
    const View view = test.of(model->grid());
    Frame frame;
    draw_front_to_back(*model, view, Method::basis, {.keep_voxels = true}, frame);
    for (int i = 1; i < 70; i += 4) {
      const std::optional hit = pick(*model, view, {i, 69 - i});
      EXPECT_EQ(hit ? pack(hit->voxel) : no_voxel, frame.voxels.at(i, 69 - i)) << test.name;
      hits += hit && model->octree().find(hit->voxel) ? 1 : 0;
    }
  }
  EXPECT_GT(hits, 50);
}

TEST(FrontToBack, DrawsNothingForAnEmptyTreeAndAllOfAFullOne) {
  NodeList root;
  root.append({0, 6});
  const Grid grid{glm::ivec3(64)};
  const View view(grid, glm::dmat4(1), {.centre = grid.centre() + 0.01, .pixel_size = 0.5},
                  {200, 200});
  Frame frame;
  EXPECT_EQ(
      draw_front_to_back(Model(Octree(grid, {})), view, Method::basis, {}, frame).covered_pixels,
      0);
  EXPECT_EQ(
      draw_front_to_back(Model(Octree(grid, root)), view, Method::basis, {}, frame).covered_pixels,
      128 * 128);
}

}  // namespace
}  // namespace octavo
