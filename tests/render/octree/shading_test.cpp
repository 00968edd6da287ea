#include <gtest/gtest.h>

#include <cmath>

#include "core/vector_target.h"
#include "render/light.h"
#include "render/octree/preview.h"
#include "render/slice/slice.h"
#include "scene/draw.h"
#include "scene/pick.h"
#include "support/pictures.h"
#include "support/scenes.h"
#include "support/stages.h"
#include "voxels/octree/build.h"
#include "voxels/transform/motion.h"

namespace octavo {
namespace {

using namespace test;

constexpr double radius = 24;

int red(Colour colour) {
  return static_cast<int>(channel(colour, 0));
}

/// A ball, on an awkward grid, whose values fall by 40 a millimetre and are 500 at its surface.
class Ball : public testing::Test {
 protected:
  [[nodiscard]] Shot shot(double pixel_size) const {
    return {{.centre = grid.centre(), .pixel_size = pixel_size},
            glm::ivec2(2 * static_cast<int>(30 / pixel_size) + 1)};
  }

  static Frame draw(const std::vector<Layer>& layers, const Shot& shot) {
    Frame frame;
    StageRenderer().draw(stage_of(layers), shot, frame);
    return frame;
  }

  /// How far the picture is from the lighting of a true sphere, on average, in steps of 255.
  static double lighting_error(const Image& image, double pixel_size) {
    double sum = 0;
    double count = 0;
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) {
        const glm::vec2 place =
            glm::dvec2(x - image.width() / 2, image.height() / 2 - y) * pixel_size / radius;
        if (glm::length(place) > 0.85) continue;
        const glm::vec2 light = light::reflected({place, -std::sqrt(1 - glm::dot(place, place))});
        sum += std::abs(red(image.at(x, y)) -
                        std::min(light.x * red(Look().colour) + 255 * light.y, 255.F));
        ++count;
      }
    }
    return sum / count;
  }

  Grid grid = awkward_grid({84, 60, 40});
  std::shared_ptr<const Volume> scan =
      std::make_shared<const Volume>(scan_of(grid, [this](const glm::ivec3& voxel) {
        return static_cast<int>(
            500 +
            40 * (radius - glm::distance(map_point(grid.index_to_patient, voxel), grid.centre())));
      }));
  Layer ball{std::make_shared<const Model>(octree_of(*scan), scan)};
};

TEST_F(Ball, IsLitAsASphereNearAndFarOnEveryTarget) {
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    for (const double pixel_size : {1.5, 0.6, 0.2}) {
      Shot turned = shot(pixel_size);
      turned.motion = rotation({1, 2, 3}, 70, grid.centre());
      EXPECT_LT(lighting_error(draw({ball}, turned).colours, pixel_size), 3)
          << target.name << ", " << pixel_size;
    }
  }
}

TEST_F(Ball, IsRoundWithoutItsScanThoughNotAsCubes) {
  const Layer bare{std::make_shared<const Model>(ball.model->octree())};
  for (const double pixel_size : {0.6, 0.2}) {
    Shot view = shot(pixel_size);
    const double smooth = lighting_error(draw({bare}, view).colours, pixel_size);
    view.style.shading = Shading::cubes;
    EXPECT_LT(smooth, 0.6 * lighting_error(draw({bare}, view).colours, pixel_size));
  }
}

TEST_F(Ball, TableHoldsTheFieldsNormalsForJustItsSurface) {
  const Model& model = *ball.model;
  int listed = 0;
  for (const glm::ivec3& voxel : voxels_of(model.octree())) {
    const MaskTree::Entry block = *model.index().entry_around(encode(voxel), 1);
    const NormalTable::BrickNormals page =
        model.normals()
            .of_block({block, LocationCode(encode(voxel), 4).first()})
            .of_brick(MaskTree::cell_of(encode(voxel), 1));
    const bool exposed = std::ranges::any_of(std::array{-1, 1}, [&](int step) {
      return std::ranges::any_of(std::array{1, 2, 4}, [&](int axis) {
        return !model.octree().find(voxel + step * octant(axis));
      });
    });
    ASSERT_EQ((page.listed >> encode(voxel) % 64 & 1) != 0, exposed && !block.black());
    if (!exposed || block.black()) continue;
    PackedNormal wanted = 0;
    pack_normals(model.field(), std::array{pack(voxel)}, &wanted);
    ASSERT_EQ(page[encode(voxel) % 64], wanted);
    ++listed;
  }
  EXPECT_GT(listed, 3000);
}

TEST_F(Ball, CutFaceShowsTheScansValues) {
  const std::vector cuts{half_space({0.2, -1, 0.1}, grid.centre())};
  const Contrast contrast{1000, 1000};
  const Layer half{std::make_shared<const Model>(clipped(ball.model->octree(), cuts), scan),
                   {.cuts = cuts, .contrast = contrast}};
  for (const double pixel_size : {0.6, 0.2}) {
    const Image image = draw({half}, shot(pixel_size)).colours;
    for (const double from_centre : {4.2, 12.0, 18.0}) {
      const Colour seen = image.at(image.width() / 2,
                                   image.height() / 2 + static_cast<int>(from_centre / pixel_size));
      EXPECT_NEAR(red(seen), red(contrast.grey(500 + 40 * (radius - from_centre))), 14);
      EXPECT_EQ(channel(seen, 0), channel(seen, 2));
    }
  }
}

TEST_F(Ball, TranslucentLayerBlendsOverWhatIsInside) {
  Job job;
  const Layer core{std::make_shared<const Model>(build_octree(*scan, {1000}, job), scan),
                   {.colour = rgb(0x0000FF)}};
  const Shot view = shot(0.6);
  const auto middle = [&](const std::vector<Layer>& layers) {
    return draw(layers, view).colours.at(view.size.x / 2, view.size.y / 2);
  };
  Layer veil = ball;
  veil.opacity = 0.25;
  EXPECT_EQ(middle({core, ball}), middle({ball}));
  EXPECT_EQ(middle({veil, core}), mix(middle({core}), middle({ball}), 0.25F));
  EXPECT_EQ(pick(stage_of({veil, core}), view, view.size / 2)->owner, "1");
}

TEST_F(Ball, LabelsColourTheirVoxels) {
  const Morton middle = encode({64, 0, 0}) / 8;
  Layer labelled = ball;
  labelled.look.labels = std::make_shared<const Labels>(
      std::vector<LabelRun>{{0, middle, 1}, {middle, voxels_at_level(7), 2}},
      std::vector{rgb(0), rgb(0xFF0000), rgb(0x00FF00)});
  Shot view = shot(0.6);
  view.style.keep_voxels = true;
  const Frame frame = draw({labelled}, view);
  std::array<int, 2> seen{};
  for (std::size_t i = 0; i < frame.voxels.values().size(); ++i) {
    if (frame.voxels.values()[i] == no_voxel) continue;
    const int own = encode(unpack(frame.voxels.values()[i])) < middle ? 0 : 1;
    ASSERT_GT(channel(frame.colours.values()[i], own), 0);
    ASSERT_EQ(channel(frame.colours.values()[i], 1 - own), 0);
    ++seen[own];
  }
  EXPECT_GT(std::min(seen[0], seen[1]), 100);
}

TEST_F(Ball, SlicesAreInPatientSpaceWhateverTheStorageOrder) {
  // One mark each to the patient's left, back and head, at its own distance.
  const glm::dvec3 centre = grid.centre();
  const Volume marks = scan_of(grid, [&](const glm::ivec3& voxel) {
    const glm::dvec3 place = map_point(grid.index_to_patient, voxel) - centre;
    return std::min({glm::distance(place, {20, 0, 0}), glm::distance(place, {0, 15, 0}),
                     glm::distance(place, {0, 0, 10})}) < 3
               ? 2000
               : -1000;
  });
  const std::array<std::array<glm::ivec2, 2>, 3> places{
      {{{{15, 0}, {0, -10}}}, {{{20, 0}, {0, -10}}}, {{{20, 0}, {0, 15}}}}};
  for (int axis = 0; axis < 3; ++axis) {
    Camera camera = fitted_slice_camera(grid, slice_camera_axes(axis), {61, 61});
    camera.pixel_size = 1;
    Image image(61, 61, 0);
    Raster<float> values(image.width(), image.height(), 0);
    sample_plane(marks, glm::dmat4(1), camera, values);
    paint_values(values, {}, image);
    for (const glm::ivec2& place : places[axis]) {
      EXPECT_EQ(red(image.at(30 + place.x, 30 + place.y)), 255) << axis;
      EXPECT_EQ(red(image.at(30 - place.x, 30 - place.y)), 0) << axis;
    }
  }
}

TEST_F(Ball, SliceOverlayCoversTheSelectionsSection) {
  const Camera camera{grid.centre(), axes_facing(Aspect::inferior), 0.5};
  Stage stage = stage_of({ball});
  stage.backdrop.scan = scan;
  Frame frame;
  StageRenderer().draw_slice(stage, slice_shot(camera, {121, 121}), {}, frame);
  const Image& image = frame.colours;
  const auto tinted = std::ranges::count_if(
      image.values(), [](Colour colour) { return channel(colour, 0) != channel(colour, 2); });
  EXPECT_NEAR(0.25 * static_cast<double>(tinted), 3.1416 * radius * radius, 40);
}

TEST_F(Ball, PreviewOfASmallScanIsExact) {
  EXPECT_EQ(ThresholdPreview(scan).model({500}, {})->octree(), ball.model->octree());
}

TEST(Occlusion, DarkensAPitButNotAPlane) {
  const Grid grid{{100, 20, 100}};
  const Layer slab{
      std::make_shared<const Model>(octree_of(scan_of(grid, [](const glm::ivec3& voxel) {
        return std::max(std::abs(voxel.x - 50), std::abs(voxel.z - 50)) < 2 && voxel.y < 10 ? 0
                                                                                            : 1000;
      })))};
  Shot shot{{.centre = grid.centre(), .pixel_size = 0.5}, {200, 200}};
  Frame plain;
  Frame shaded;
  StageRenderer().draw(stage_of({slab}), shot, plain);
  shot.occlusion = true;
  StageRenderer().draw(stage_of({slab}), shot, shaded);
  EXPECT_LT(red(shaded.colours.at(100, 98)), 0.6 * red(plain.colours.at(100, 98)));
  EXPECT_EQ(shaded.colours.at(50, 50), plain.colours.at(50, 50));
}

TEST(Occlusion, InMotionIsCloseToThatAtRestOnEveryTarget) {
  const Volume scan = random_scan({40, 40, 40}, 4);
  const Stage stage = stage_of({{std::make_shared<const Model>(octree_of(scan))}});
  Shot shot{
      {.centre = scan.grid().centre()}, {451, 400}, glm::dmat4(1), {.shading = Shading::cubes}};
  shot.camera.orbit({30, 20});
  shot.camera.fit(stage.ball()->radius, shot.size);
  std::array<Frame, 3> frames;
  StageRenderer().draw(stage, shot, frames[0]);
  shot.occlusion = true;
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    for (const Quality quality : {Quality::moving, Quality::still}) {
      shot.quality = quality;
      StageRenderer().draw(stage, shot, frames[1 + static_cast<int>(quality)]);
    }
    EXPECT_LT(differing_share(frames[1].colours, frames[2].colours, 16),
              differing_share(frames[0].colours, frames[2].colours, 16) / 3)
        << target.name;
  }
}

}  // namespace
}  // namespace octavo
