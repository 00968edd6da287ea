// Smooth surfaces, against shapes whose depths are known.
#include <gtest/gtest.h>

#include "core/motion.h"
#include "core/vector_target.h"
#include "scene/draw.h"
#include "support/pictures.h"
#include "support/scenes.h"
#include "voxels/octree/build.h"

namespace octavo::test {
namespace {

constexpr double ball_radius = 11;

class SmoothSurfaces : public testing::Test {
 protected:
  /// Its values fall by 100 a millimetre, through 500 at the ball's radius.
  SmoothSurfaces()
      : scan(std::make_shared<const Volume>(scan_of(grid, [&](const glm::ivec3& voxel) {
          return std::lround(
              500 + 100 * (ball_radius -
                           glm::distance(map_point(grid.index_to_patient, voxel), grid.centre())));
        }))) {}

  static Stage stage_of(Octree octree, const std::shared_ptr<const Volume>& values = nullptr,
                        const Look& look = {}) {
    const auto model = std::make_shared<const Model>(
        std::move(octree), values, values ? std::optional(Threshold{500}) : std::nullopt);
    return {.voxels = {instance_of(std::make_shared<const VoxelDrawable>(model), look)}};
  }

  [[nodiscard]] Frame drawn(const Stage& stage) const {
    Frame frame;
    StageRenderer().draw(stage, shot, frame);
    return frame;
  }

  /// The greatest distance from the ball of any point that is seen, and how many are.
  [[nodiscard]] std::pair<double, int> error_of(const Frame& frame) const {
    std::pair<double, int> error;
    for_each_voxel({shot.size, 1}, [&](const glm::ivec2& pixel) {
      const float depth = frame.depth.at(pixel.x, pixel.y);
      if (!std::isfinite(depth)) return;
      const double reach =
          glm::distance(shot.patient_view().unproject(pixel, depth), grid.centre());
      error = {std::max(error.first, std::abs(reach - ball_radius)), error.second + 1};
    });
    return error;
  }

  Grid grid{{36, 30, 26}, affine({{0.8, 0, 0}, {0, -1, 0}, {0, 0.2, 1.1}}, {5, 6, 7})};
  std::shared_ptr<const Volume> scan;
  Shot shot{.camera = {.centre = grid.centre(), .pixel_size = 0.25},
            .size = {101, 101},
            .motion = rotation({1, 2, 3}, 40, grid.centre()),
            .style = {.background = transparent, .keep_depth = true},
            .quality = Quality::still};
};

TEST_F(SmoothSurfaces, LieWhereTheScanCrossesTheThreshold) {
  const Stage stage = stage_of(octree_of(*scan), scan);
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    const auto [error, pixels] = error_of(drawn(stage));
    EXPECT_LT(error, 0.05) << target.name;
    EXPECT_NEAR(pixels, std::numbers::pi * 44 * 44, 40);
  }
  shot.camera.perspective = true;
  shot.method = Method::matrix;
  EXPECT_LT(error_of(drawn(stage)).first, 0.05);
  shot.quality = Quality::moving;
  EXPECT_GT(error_of(drawn(stage)).first, 0.5);
}

TEST_F(SmoothSurfaces, LoseTheirStepsWithNoScanToo) {
  const Frame frame = drawn(stage_of(octree_of(*scan)));
  EXPECT_LT(error_of(frame).first, 0.35);
  EXPECT_LT(differing_share(frame.colours, drawn(stage_of(octree_of(*scan), scan)).colours, 20),
            0.04);
}

TEST_F(SmoothSurfaces, HaveOutlinesThatCoverPartOfAPixel) {
  const Frame frame = drawn(stage_of(octree_of(*scan), scan));
  const auto is_partial = [](Colour colour) { return channel(colour, 3) % 255 != 0; };
  EXPECT_GT(std::ranges::count_if(frame.colours.values(), is_partial), 100);
  EXPECT_EQ(frame.colours.at(0, 0), transparent);
}

TEST_F(SmoothSurfaces, AreCutByTruePlanes) {
  shot.motion = glm::dmat4(1);
  const HalfSpace cut = half_space({0.4, -1, 0.3}, grid.centre());
  for (const std::shared_ptr<const Volume>& values : {scan, {}}) {
    const Frame frame =
        drawn(stage_of(clipped(octree_of(*scan), {&cut, 1}), values, {.cuts = {cut}}));
    for_each_voxel({49, 49, 1}, [&](const glm::ivec2& place) {
      const glm::ivec2 pixel = place + 26;
      ASSERT_NEAR(
          cut.distance(shot.patient_view().unproject(pixel, frame.depth.at(pixel.x, pixel.y))), 0,
          1e-3);
    });
    EXPECT_EQ(frame.colours.at(50, 50) == frame.colours.at(60, 60), !values);
  }
}

TEST_F(SmoothSurfaces, ShowExactlyTheVoxelsThatAreLeft) {
  const Grid plain{{41, 9, 41}};
  shot = {
      .camera = {plain.centre()}, .size = {41, 41}, .style = shot.style, .quality = Quality::still};
  // Specks, a thread and a sheet, among values that are all within the threshold.
  const auto is_kept = [](const glm::ivec3& voxel) {
    return voxel.y == 4 && (voxel.x < 3 || voxel.x == 8 || (voxel.x % 7 == 2 && voxel.z % 8 == 0));
  };
  const Octree kept =
      octree_of(scan_of(plain, [&](const glm::ivec3& voxel) { return is_kept(voxel) ? 1000 : 0; }));
  const auto bright = std::make_shared<const Volume>(scan_of(
      plain, [](const glm::ivec3& voxel) { return 700 + voxel.x + 3 * voxel.y + 5 * voxel.z; }));
  for (const std::shared_ptr<const Volume>& values : {bright, {}}) {
    const Frame frame = drawn(stage_of(kept, values));
    for_each_voxel({41, 41, 1}, [&](const glm::ivec2& pixel) {
      ASSERT_EQ(std::isfinite(frame.depth.at(pixel.x, pixel.y)),
                is_kept({pixel.x, 4, 40 - pixel.y}));
    });
  }
}

TEST_F(SmoothSurfaces, LookTheSameOnceTheirBricksAreKnown) {
  // Some bricks keep all that the threshold chose, some a part of it, and some nothing.
  const HalfSpace side = half_space({1, 0.3, 0.2}, grid.centre() + 3.0);
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    const Stage known = stage_of(clipped(octree_of(*scan), {&side, 1}), scan);
    for (const double degrees : {0, 70, 140, 210, 280, 0}) {
      shot.motion = rotation({1, 2, 3}, degrees, grid.centre());
      // A cut, even one that removes nothing, rules notes out.
      const Frame plain = drawn(stage_of(clipped(octree_of(*scan), {&side, 1}), scan,
                                         {.cuts = {half_space({0, 0, 1}, grid.centre() + 1e3)}}));
      const Frame frame = drawn(known);
      EXPECT_EQ(frame.depth, plain.depth) << target.name << ' ' << degrees;
      EXPECT_EQ(frame.colours,
                drawn(stage_of(clipped(octree_of(*scan), {&side, 1}), scan)).colours);
    }
  }
}

TEST_F(SmoothSurfaces, OfAMaskLieMidwayWhateverItsThreshold) {
  const auto mask = std::make_shared<const Volume>(
      scan_of(grid, [&](const glm::ivec3& voxel) { return scan->value(voxel) >= 500 ? 500 : 0; }));
  EXPECT_EQ(drawn(stage_of(octree_of(*mask), mask)).depth, drawn(stage_of(octree_of(*mask))).depth);
}

TEST_F(SmoothSurfaces, InAPhotoCastShadowsOnlyWhereSomethingIsInTheWay) {
  const Grid room{{60, 30, 60}};
  const auto is_wall = [](const glm::ivec3& voxel) { return voxel.y >= 26; };
  const Stage stage = stage_of(octree_of(scan_of(room, [&](const glm::ivec3& voxel) {
    return is_wall(voxel) || glm::distance(glm::dvec3(voxel), {22, 8, 40}) < 6 ? 1000 : 0;
  })));
  shot = {.camera = {room.centre()}, .size = {60, 60}, .quality = Quality::still};
  const Image plain = drawn(stage).colours;
  shot.quality = Quality::photo;
  const Image photo = drawn(stage).colours;
  const auto kept = [&](int x, int y) {
    return 1.0 * channel(photo.at(x, y), 0) / channel(plain.at(x, y), 0);
  };
  // The key light is above and to the left.
  EXPECT_LT(kept(33, 33), 0.8);
  EXPECT_NEAR(kept(8, 52), 1.05, 0.05);
  EXPECT_NEAR(kept(22, 19), 1.05, 0.05);
}

}  // namespace
}  // namespace octavo::test
