// Volumes and projections, against a slow twin that steps finely along each ray in doubles.
#include "render/volume/volume_renderer.h"

#include <gtest/gtest.h>

#include "core/motion.h"
#include "core/parallel.h"
#include "core/vector_target.h"
#include "render/light.h"
#include "support/files.h"
#include "support/pictures.h"
#include "support/scenes.h"

namespace octavo::test {
namespace {

constexpr glm::ivec3 blob_grid_size(29, 22, 18);

/// From -1000 in the corners to about 1000 in two lumps.
double lumps(const glm::ivec3& voxel) {
  const auto lump = [&](const glm::dvec3& centre, double size) {
    return std::exp(-std::pow(glm::distance(glm::dvec3(voxel), centre) / size, 2));
  };
  return std::round(-1000 + 1500 * lump({14, 11, 8}, 8) + 1200 * lump({8, 7, 10}, 3));
}

template <class T>
VolumeLayer layer_of(const ScanHeader& header,
                     const std::function<double(const glm::ivec3&)>& value) {
  const auto scan = std::make_shared<Volume>(header);
  for_each_voxel(header.grid.size, [&](const glm::ivec3& voxel) {
    scan->samples<T>()[scan->offset(voxel)] =
        static_cast<T>((value(voxel) - header.rescale.intercept) / header.rescale.slope);
  });
  return {scan,
          std::make_shared<const VolumeIndex>(*scan),
          {Mode::volume,
           parse_transfer("-600:2060FF:0,-100:20C080:0.05,300:FF8020:0.2,900:FFFFFF:0.7"),
           {0, 2000}}};
}

VolumeLayer lumpy_layer(Mode mode = Mode::volume) {
  VolumeLayer layer = layer_of<std::int16_t>({awkward_grid(blob_grid_size)}, lumps);
  layer.look.mode = mode;
  return layer;
}

Shot shot_of(const VolumeLayer& layer, unsigned seed, Shading shading = Shading::none) {
  std::mt19937 random(seed);
  const Grid& grid = layer.scan->grid();
  Shot shot{.camera = {grid.centre()}, .size = {45, 38}, .quality = Quality::still};
  shot.camera.perspective = seed % 2 == 1;
  shot.camera.fit(0.4 * glm::length(grid.extent()), shot.size);
  shot.motion = rotation(random_vector(random, 1), 70.0 * seed, grid.centre());
  shot.style = {.shading = shading, .keep_values = true};
  return shot;
}

Frame drawn(const VolumeLayer& layer, const Shot& shot,
            float wall = std::numeric_limits<float>::infinity()) {
  Frame frame;
  frame.colours = {shot.size.x, shot.size.y, rgb(0)};
  frame.depth = {shot.size.x, shot.size.y, wall};
  frame.values = {shot.size.x, shot.size.y, std::nanf("")};
  VolumeRenderer().draw(layer, shot, frame);
  return frame;
}

/// Calls visit(index, millimetres) at each fine step of a pixel's ray that is in the box and the
/// cuts.
void walk_ray(const VolumeLayer& layer, const Shot& shot, const glm::ivec2& pixel, double wall,
              const std::function<void(const glm::dvec3&, double)>& visit) {
  const Grid& grid = layer.scan->grid();
  const View view = shot.view(grid);
  constexpr double step = 0.05;
  const double reach = glm::length(grid.extent());
  const double length = step * glm::length(glm::dmat3(grid.index_to_patient) * view.gaze(pixel));
  const double first = std::max(-reach, -view.eye_distance());
  for (int i = 0; first + (i + 0.5) * step < std::min(reach, wall); ++i) {
    const glm::dvec3 index = view.unproject(pixel, first + (i + 0.5) * step) - 0.5;
    const auto is_cut = [&](const HalfSpace& cut) {
      return cut.distance(map_point(grid.index_to_patient, index)) > 0;
    };
    if (smallest(index) >= 0 && largest(index - glm::dvec3(grid.size - 1)) <= 0 &&
        std::ranges::none_of(layer.cuts, is_cut))
      visit(index, length);
  }
}

Image slowly_composited(const VolumeLayer& layer, const Shot& shot, double wall = infinity) {
  Image image(shot.size.x, shot.size.y, rgb(0));
  for_each_voxel({shot.size, 1}, [&](const glm::ivec2& pixel) {
    glm::dvec3 colour(0);
    double clear = 1;
    walk_ray(layer, shot, pixel, wall, [&](const glm::dvec3& index, double length) {
      const glm::dvec4 material = layer.look.transfer.at(layer.scan->value_between(index));
      const double stopped = clear * (1 - std::pow(1 - material.a, length));
      colour += stopped * glm::dvec3(material);
      clear -= stopped;
    });
    const glm::uvec3 bytes = colour * 255.0 + 0.5;
    image.at(pixel.x, pixel.y) = rgb(bytes.r << 16 | bytes.g << 8 | bytes.b);
  });
  return image;
}

/// NaN where the ray misses, or only clips a corner.
double slowly_projected(const VolumeLayer& layer, const Shot& shot, const glm::ivec2& pixel) {
  std::map<Mode, double> results{{Mode::mip, -infinity}, {Mode::minip, infinity}};
  double whole = 0;
  walk_ray(layer, shot, pixel, infinity, [&](const glm::dvec3& index, double length) {
    const double value = layer.scan->value_between(index);
    results[Mode::mip] = std::max(results[Mode::mip], value);
    results[Mode::minip] = std::min(results[Mode::minip], value);
    results[Mode::mean] += value * length;
    results[Mode::xray] += std::max(1 + value / 1000, 0.0) * length;
    whole += length;
  });
  results[Mode::mean] /= whole;
  return whole > 2 ? results[layer.look.mode] : std::nan("");
}

std::size_t lit_pixels(const Image& image) {
  return image.values().size() - std::ranges::count(image.values(), rgb(0));
}

TEST(Volumes, CompositeAsTheSlowTwinDoesOnEveryTarget) {
  const VolumeLayer layer = lumpy_layer();
  for (unsigned seed = 0; seed < 4; ++seed) {
    Shot shot = shot_of(layer, seed);
    const Image wanted = slowly_composited(layer, shot);
    ASSERT_GT(lit_pixels(wanted), 150);
    for (const VectorTarget& target : vector_targets()) {
      const ForcedVectorTarget forced(target);
      shot.quality = Quality::still;
      EXPECT_LT(differing_share(drawn(layer, shot).colours, wanted, 4), 0.003)
          << target.name << seed;
      shot.quality = Quality::moving;
      EXPECT_LT(differing_share(drawn(layer, shot).colours, wanted, 12), 0.003)
          << target.name << seed;
    }
  }
}

TEST(Volumes, ProjectAsTheSlowTwinDoesOnEveryTarget) {
  for (unsigned seed = 0; const Mode mode : {Mode::mip, Mode::minip, Mode::mean, Mode::xray}) {
    VolumeLayer layer = lumpy_layer(mode);
    layer.look.window = {0, mode == Mode::xray ? 20.0 : 2000.0};
    layer.cuts = {half_space({1, 2, 3}, layer.scan->grid().centre() + 2.0)};
    const Shot shot = shot_of(layer, ++seed);
    std::vector<Frame> frames;
    for (const VectorTarget& target : vector_targets()) {
      const ForcedVectorTarget forced(target);
      frames.push_back(drawn(layer, shot));
    }
    int compared = 0;
    for_each_voxel({shot.size, 1}, [&](const glm::ivec2& pixel) {
      const double wanted = slowly_projected(layer, shot, pixel);
      if (std::isnan(wanted)) return;
      ++compared;
      for (const Frame& frame : frames)
        ASSERT_NEAR(frame.values.at(pixel.x, pixel.y), wanted, mode == Mode::xray ? 0.25 : 45)
            << seed;
    });
    EXPECT_GT(compared, 200);
    EXPECT_TRUE(std::isnan(frames[0].values.at(0, 0)));
  }
}

TEST(Volumes, StopAtCutsAndWallsAndBeginAtTheEye) {
  VolumeLayer layer = lumpy_layer();
  layer.cuts = {half_space({0.3, -1, 0.2}, layer.scan->grid().centre())};
  Shot shot = shot_of(layer, 2);
  EXPECT_LT(
      differing_share(drawn(layer, shot, 1.5).colours, slowly_composited(layer, shot, 1.5), 4),
      0.003);
  layer.cuts.clear();
  shot.camera.perspective = true;
  shot.camera.pixel_size = 0.02;
  ASSERT_LT(shot.camera.eye_distance(shot.size.y), 2);
  EXPECT_LT(differing_share(drawn(layer, shot).colours, slowly_composited(layer, shot), 4), 0.003);
}

TEST(Volumes, AreTheSameByEitherMethodAndOnAnyThreadCount) {
  const VolumeLayer layer = lumpy_layer();
  Shot shot = shot_of(layer, 3, Shading::smooth);
  shot.size *= 4;
  shot.camera.pixel_size /= 4;
  const Image picture = drawn(layer, shot).colours;
  ThreadTeam(1).run([&] { EXPECT_EQ(drawn(layer, shot).colours, picture); });
  shot.method = Method::matrix;
  EXPECT_EQ(differing_share(drawn(layer, shot).colours, picture, 1), 0);
}

TEST(Volumes, LookAlikeInEverySampleType) {
  const VolumeLayer plain = lumpy_layer();
  const Shot shot = shot_of(plain, 5, Shading::smooth);
  const Image wanted = drawn(plain, shot).colours;
  for (int number = 0; number <= static_cast<int>(SampleType::f64); ++number) {
    const auto type = static_cast<SampleType>(number);
    with_sample_type(type, [&]<class T>(T) {
      // A falling scale, whose samples fit in 7 bits.
      const VolumeLayer layer =
          layer_of<T>({plain.scan->grid(), type, {sizeof(T) == 1 ? -20.0 : -1.0, 1400}}, lumps);
      EXPECT_LT(differing_share(drawn(layer, shot).colours, wanted, sizeof(T) == 1 ? 24 : 1), 0.01)
          << number;
    });
  }
}

TEST(Volumes, AreLitAsASurfaceIs) {
  const Grid grid{glm::ivec3(41)};
  VolumeLayer layer = layer_of<float>({grid, SampleType::f32}, [](const glm::dvec3& voxel) {
    return 100 * (14 - glm::distance(voxel, glm::dvec3(20)));
  });
  layer.look.transfer = parse_transfer("0:C0C0C0:0,20:C0C0C0:1");
  const Shot shot{.camera = {grid.centre()}, .size = {41, 41}, .quality = Quality::still};
  const Frame frame = drawn(layer, shot);
  for (const glm::ivec2 offset : {glm::ivec2(0, 0), {-7, -7}, {9, 4}}) {
    const double height = std::sqrt(13.7 * 13.7 - offset.x * offset.x - offset.y * offset.y);
    const glm::vec2 light =
        light::reflected(glm::normalize(glm::vec3(offset.x, -offset.y, -height)));
    EXPECT_NEAR(channel(frame.colours.at(20 + offset.x, 20 + offset.y), 0),
                0xC0 * light.x + 255 * light.y, 5);
    EXPECT_NEAR(frame.depth.at(20 + offset.x, 20 + offset.y), -height, 0.5);
  }
  EXPECT_NEAR(pick(layer, shot, {20, 20}).value(), -13.7, 0.3);
  EXPECT_FALSE(pick(layer, shot, {1, 1}));
  layer.look.mode = Mode::mip;
  EXPECT_NEAR(pick(layer, shot, {20, 20}).value(), 0, 0.4);
}

TEST(Volumes, KeepToAMaskAndTheVoxelsThatTouchIt) {
  const Grid grid{{40, 9, 9}};
  VolumeLayer layer = layer_of<std::int16_t>(
      {grid}, [](const glm::ivec3& voxel) { return voxel.y == 0 ? -1000 : 500; });
  layer.mask = std::make_shared<const Model>(octree_of(scan_of(
      grid, [](const glm::ivec3& voxel) { return voxel.x >= 10 && voxel.x < 24 ? 1000 : 0; })));
  for (const Mode mode : {Mode::volume, Mode::mip, Mode::xray}) {
    layer.look = {mode, layer.look.transfer,
                  mode == Mode::xray ? Contrast{10, 10} : Contrast{0, 1000}};
    const Image image =
        drawn(layer, {.camera = {grid.centre()}, .size = {40, 9}, .quality = Quality::still})
            .colours;
    for (int x = 1; x < 39; ++x) EXPECT_EQ(image.at(x, 4) != rgb(0), x >= 9 && x <= 24) << x;
  }
}

TEST(Volumes, TakeNaNForNothing) {
  const Grid grid = awkward_grid(blob_grid_size);
  const auto with_corner = [&](double value, Mode mode) {
    VolumeLayer layer = layer_of<float>({grid, SampleType::f32}, [&](const glm::ivec3& voxel) {
      return voxel.x > 14 && voxel.z > 8 ? value : lumps(voxel);
    });
    layer.look.mode = mode;
    return drawn(layer, shot_of(layer, 4, Shading::smooth)).colours;
  };
  for (const Mode mode : {Mode::volume, Mode::mip, Mode::mean}) {
    EXPECT_LT(differing_share(with_corner(std::nan(""), mode), with_corner(-1000, mode)), 0.003);
    EXPECT_LT(differing_share(with_corner(infinity, mode), with_corner(-1000, mode)), 0.003);
  }
  VolumeLayer blank =
      layer_of<float>({grid, SampleType::f32}, [](const glm::ivec3&) { return std::nan(""); });
  for (const auto& [name, mode] : std::span(mode_names).subspan(1)) {
    blank.look.mode = mode;
    EXPECT_EQ(lit_pixels(drawn(blank, shot_of(blank, 1)).colours), 0) << name;
  }
}

TEST(Volumes, GiveASingleConstantSliceItsThickness) {
  const Grid grid{{10, 1, 10}, diagonal({1, 3, 1})};
  VolumeLayer layer =
      layer_of<std::uint8_t>({grid, SampleType::u8}, [](const glm::ivec3&) { return 250; });
  layer.look.transfer = parse_transfer("0:FFFFFF:0.2");
  const Shot shot{.camera = {grid.centre()}, .size = {5, 5}, .style = {.shading = Shading::none}};
  EXPECT_NEAR(channel(drawn(layer, shot).colours.at(2, 2), 0), 255 * (1 - std::pow(0.8, 3)), 1);
  for (const auto& [mode, value] :
       {std::pair(Mode::mip, 250.0), {Mode::minip, 250}, {Mode::mean, 250}, {Mode::xray, 3.75}}) {
    layer.look.mode = mode;
    EXPECT_NEAR(drawn(layer, shot).values.at(2, 2), value, 1e-3);
  }
}

TEST(Volumes, KeepTheirBrightnessWithFewerRaysOrHalfTheVoxels) {
  VolumeLayer layer = lumpy_layer(Mode::xray);
  layer.look.window = {15, 30};
  Shot shot = shot_of(layer, 6);
  shot.size *= 4;
  shot.camera.pixel_size /= 4;
  const Image wanted = drawn(layer, shot).colours;
  for (const Sampling& sampling : {Sampling{.pixels_apart = 3}, Sampling{.halved = true}}) {
    Frame frame;
    frame.colours = {shot.size.x, shot.size.y, rgb(0)};
    VolumeRenderer().draw(layer, shot, sampling, frame);
    EXPECT_NE(frame.colours, wanted);
    EXPECT_LT(differing_share(frame.colours, wanted, 8), 0.005);
  }
}

TEST(Volumes, AnXRayOfALongBodyIsFittedToItsWidth) {
  // Water, 96 mm across and 256 mm long, in air.
  const VolumeLayer layer = layer_of<std::int16_t>(
      {Grid{{64, 64, 128}, affine(diagonal({2, 2, 2}), {})}}, [](const glm::ivec3& voxel) {
        return glm::distance(glm::dvec2(voxel), glm::dvec2(31.5)) < 24 ? 0 : -1000;
      });
  const Contrast window =
      projection_window(Mode::xray, layer.scan->grid(), *layer.ranges, histogram_of(*layer.scan));
  EXPECT_NEAR(window.level + window.window / 2, 1.1 * 96, 8);
}

TEST(Transfers, AreReadWrittenAndInterpolated) {
  const Transfer transfer = parse_transfer("-10:000000:0, 10:FF8000:0.5,10:0000ff:1");
  EXPECT_EQ(parse_transfer(to_string(transfer)), transfer);
  EXPECT_EQ(transfer.at(-99), glm::dvec4(0));
  EXPECT_EQ(transfer.at(0), glm::dvec4(0.5, 64 / 255.0, 0, 0.25));
  EXPECT_EQ(transfer.shifted(-10).at(0), glm::dvec4(0, 0, 1, 1));
  for (const auto& wrong : std::vector<std::pair<std::string, std::string>>{
           {"", "VALUE:RRGGBB:OPACITY"},
           {"1:FFFFFF", "VALUE:RRGGBB:OPACITY"},
           {"nan:FFFFFF:1", "VALUE:RRGGBB:OPACITY"},
           {"1:red:1", "hexadecimal"},
           {"1:FFFFFF:50", "from 0 to 1"},
           {"5:FFFFFF:1,2:FFFFFF:1", "lowest value up"}})
    EXPECT_TRUE(contains(error_of([&] { parse_transfer(wrong.first); }), wrong.second));
}

}  // namespace
}  // namespace octavo::test
