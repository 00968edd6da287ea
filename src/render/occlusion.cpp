// Each pixel is held against pairs of pixels on opposite sides of it. On a plane, at any slope,
// the two cancel; in a hollow both are nearer (after Loos and Sloan's paired samples, 2010).
#include "render/occlusion.h"

#include <cmath>
#include <vector>

#include "core/parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/occlusion.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// The loops are plain, and the compiler makes vector code of them for each instruction set.
HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

constexpr int pair_count = 20;
constexpr float strength = 1.5F;
constexpr float darkest = 0.72F;

struct SamplePair {
  glm::ivec2 offset;
  /// Takes a difference in depth to a share of the most that counts.
  float scale;
};

/// A sunflower spiral, which covers a disc evenly. Its offsets count in steps of several pixels.
std::array<SamplePair, pair_count> spiral(double radius, double pixel_size, int step) {
  constexpr double golden_angle = 2.399963;
  std::array<SamplePair, pair_count> pairs{};
  for (int i = 0; i < pair_count; ++i) {
    const double reach = 2 + radius * (i + 1) / pair_count;
    const glm::dvec2 offset = glm::round(
        reach / step * glm::dvec2(std::cos(i * golden_angle), std::sin(i * golden_angle)));
    pairs[i] = {offset, static_cast<float>(0.5 / (pixel_size * (6 + step * glm::length(offset))))};
  }
  return pairs;
}

void add_pair(const Raster<float>& depth, int y, const SamplePair& pair, float* HWY_RESTRICT sums) {
  const auto [offset, scale] = pair;
  if (y < std::abs(offset.y) || y + std::abs(offset.y) >= depth.height()) return;
  const float* here = &depth.at(0, y);
  const float* one = &depth.at(0, y + offset.y);
  const float* other = &depth.at(0, y - offset.y);
  // Between two pixels of the background it is not a number, and so counts as -1.
  const auto rise = [scale = scale](float from, float to)
                        HWY_ATTR { return std::min(1.F, std::max(-1.F, (from - to) * scale)); };
  for (int x = std::abs(offset.x), end = depth.width() - x; x < end; ++x) {
    // The allowance keeps the steps between voxels from counting.
    sums[x] += std::max(
        0.F, rise(here[x], one[x + offset.x]) + rise(here[x], other[x - offset.x]) - 0.25F);
  }
}

/// How much of its light each pixel loses.
Raster<float> shadows_of(const Raster<float>& depth,
                         const std::array<SamplePair, pair_count>& pairs) {
  Raster<float> shadows;
  shadows.resize(depth.width(), depth.height());
  parallel_chunks(depth.height(), 8, [&](std::size_t begin, std::size_t end) HWY_ATTR {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      float* sums = &shadows.at(0, y);
      const float* depths = &depth.at(0, y);
      const int width = depth.width();
      std::fill_n(sums, width, 0);
      for (const SamplePair& pair : pairs) add_pair(depth, y, pair, sums);
      for (int x = 0; x < width; ++x) {
        const float shadow = std::min(darkest, strength / (2 * pair_count) * sums[x]);
        sums[x] = depths[x] < std::numeric_limits<float>::max() ? shadow : 0;
      }
    }
  });
  return shadows;
}

void darken_row(const float* shadows, Frame& frame, int y) {
  const float* depths = &frame.depth.at(0, y);
  Colour* HWY_RESTRICT colours = &frame.colours.at(0, y);
  for (int x = 0, width = frame.depth.width(); x < width; ++x) {
    const auto weight = static_cast<std::int32_t>(256 * shadows[x]);
    colours[x] = blend(colours[x], rgb(0),
                       weight & -static_cast<int>(depths[x] < std::numeric_limits<float>::max()));
  }
}

template <int Step>
Raster<float> thinned(const Raster<float>& depth) {
  Raster<float> few;
  few.resize((depth.width() + Step - 1) / Step, (depth.height() + Step - 1) / Step);
  parallel_chunks(few.height(), 32, [&](std::size_t begin, std::size_t end) HWY_ATTR {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < few.width(); ++x) few.at(x, y) = depth.at(Step * x, Step * y);
    }
  });
  return few;
}

template <int Step>
void darken_between(const Raster<float>& shadows, Frame& frame) {
  parallel_chunks(frame.depth.height(), 32, [&](std::size_t begin, std::size_t end) HWY_ATTR {
    const int count = shadows.width();
    std::vector<float> few(count + 1);
    std::vector<float> all(static_cast<std::size_t>(Step) * count);
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const float* above = &shadows.at(0, y / Step);
      const float* below = &shadows.at(0, std::min(y / Step + 1, shadows.height() - 1));
      const float down = static_cast<float>(y % Step) / Step;
      for (int x = 0; x < count; ++x) few[x] = above[x] + down * (below[x] - above[x]);
      for (int x = 0; x < count; ++x) {
        for (int k = 0; k < Step; ++k)
          all[Step * x + k] = few[x] + static_cast<float>(k) / Step * (few[x + 1] - few[x]);
      }
      darken_row(all.data(), frame, y);
    }
  });
}

void darken_hollows(Frame& frame, double pixel_size, bool is_thinned) {
  constexpr int step = 3;
  const double radius = 0.06 * std::min(frame.depth.width(), frame.depth.height());
  if (is_thinned)
    return darken_between<step>(
        shadows_of(thinned<step>(frame.depth), spiral(radius, pixel_size, step)), frame);
  const Raster<float> shadows = shadows_of(frame.depth, spiral(radius, pixel_size, 1));
  parallel_for(shadows.height(), [&](std::size_t y) HWY_ATTR {
    darken_row(&shadows.at(0, static_cast<int>(y)), frame, static_cast<int>(y));
  });
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(darken_hollows);

void add_ambient_occlusion(Frame& frame, double pixel_size, Quality quality) {
  // A small picture is quick enough, and has few pixels to a hollow.
  const bool is_thinned =
      quality == Quality::moving && std::min(frame.depth.width(), frame.depth.height()) >= 360;
  HWY_DYNAMIC_DISPATCH(darken_hollows)(frame, pixel_size, is_thinned);
}

}  // namespace octavo
#endif
