// Each pixel is held against pairs of pixels on opposite sides of it. On a plane, at any slope,
// the two cancel; in a hollow both are nearer (after Loos and Sloan's paired samples, 2010).
#include "render/occlusion.h"

#include <cmath>
#include <vector>

#include "core/parallel.h"

namespace octavo {
namespace {

constexpr int pair_count = 20;
constexpr float strength = 1.5F;
constexpr float darkest = 0.72F;

/// A sunflower spiral, which covers a disc evenly.
std::array<glm::ivec2, pair_count> spiral(double radius) {
  constexpr double golden_angle = 2.399963;
  std::array<glm::ivec2, pair_count> offsets{};
  for (int i = 0; i < pair_count; ++i) {
    const double reach = 2 + radius * (i + 1) / pair_count;
    offsets[i] =
        glm::round(reach * glm::dvec2(std::cos(i * golden_angle), std::sin(i * golden_angle)));
  }
  return offsets;
}

void add_pair(const Raster<float>& depth, int y, const glm::ivec2& offset, float scale,
              std::vector<float>& sums) {
  const int margin = std::abs(offset.x);
  if (y < std::abs(offset.y) || y + std::abs(offset.y) >= depth.height()) return;
  const float* here = &depth.at(0, y);
  const float* one = &depth.at(0, y + offset.y);
  const float* other = &depth.at(0, y - offset.y);
  const auto rise = [scale](float from, float to) {
    return std::min(std::max((from - to) * scale, -1.F), 1.F);
  };
  for (int x = margin; x < depth.width() - margin; ++x) {
    // The allowance keeps the steps between voxels from counting.
    sums[x] += std::max(
        rise(here[x], one[x + offset.x]) + rise(here[x], other[x - offset.x]) - 0.25F, 0.F);
  }
}

}  // namespace

void add_ambient_occlusion(Frame& frame, double pixel_size) {
  const Raster<float>& depth = frame.depth;
  const std::array offsets = spiral(0.06 * std::min(depth.width(), depth.height()));
  parallel_chunks(depth.height(), 8, [&](std::size_t begin, std::size_t end) {
    std::vector<float> sums(depth.width());
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      std::ranges::fill(sums, 0);
      for (const glm::ivec2& offset : offsets) {
        add_pair(depth, y, offset,
                 static_cast<float>(0.5 / (pixel_size * (6 + glm::length(glm::dvec2(offset))))),
                 sums);
      }
      for (int x = 0; x < depth.width(); ++x) {
        if (!std::isfinite(depth.at(x, y))) continue;
        Colour& colour = frame.colours.at(x, y);
        colour = mix(colour, rgb(0), std::min(strength * sums[x] / (2 * pair_count), darkest));
      }
    }
  });
}

}  // namespace octavo
