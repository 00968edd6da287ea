// Lays what rays have gathered over a frame. Where rays are fewer than pixels, their colours are
// interpolated: between two rows first, and then along the row.
#include <cmath>

#include "core/parallel.h"
#include "render/rays/ray_picture.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/rays/lay_over.cpp"
#include <hwy/foreach_target.h>

#include "render/octree/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace {

/// For each pixel along one side: the ray before it, and the next ray's weight out of 256.
struct Between {
  Between(int pixels, int spacing, int rays) {
    for (int pixel = 0; pixel < pixels + lanes; ++pixel) {
      const double place = std::clamp((pixel + 0.5) / spacing - 0.5, 0.0, rays - 1.0);
      before.push_back(static_cast<int>(place));
      weight.push_back(std::lround((place - before.back()) * 256));
    }
  }

  std::vector<int> before;
  std::vector<std::uint32_t> weight;
};

/// The range of rays outside which both rows are clear.
std::pair<int, int> lit_range(const Colour* upper, const Colour* lower, int end) {
  int first = 0;
  while (first < end && (upper[first] | lower[first]) == transparent) ++first;
  while (first < end && (upper[end - 1] | lower[end - 1]) == transparent) --end;
  return {first, end};
}

/// Interpolates the pixels from `left` to `right`. Both rows have a vector's room to spare.
void stretch(const Colour* rays, const Between& columns, int left, int right, Colour* pixels) {
  alignas(64) std::array<Colour, lanes> before;
  alignas(64) std::array<Colour, lanes> after;
  for (int x = left; x < right; x += lanes) {
    const int first = columns.before[x];
    const auto own =
        hn::IndicesFromVec(words, hn::LoadU(ints, &columns.before[x]) - hn::Set(ints, first));
    hn::Store(hn::TableLookupLanes(hn::LoadU(words, rays + first), own), words, before.data());
    hn::Store(hn::TableLookupLanes(hn::LoadU(words, rays + first + 1), own), words, after.data());
    std::array<Colour, lanes> mixed;
    for (int i = 0; i < lanes; ++i) mixed[i] = blend(before[i], after[i], columns.weight[x + i]);
    std::ranges::copy(mixed, pixels + x);
  }
}

void lay_row(const Colour* front, int count, Colour* back) {
  for (int x = 0; x < count; ++x) back[x] = over(front[x], back[x]);
}

}  // namespace

void lay_colours(const RayPicture& picture, Image& image) {
  const int spacing = picture.spacing;
  const Between columns(image.width(), spacing, picture.rays.x);
  const Between rows(image.height(), spacing, picture.rays.y);
  parallel_chunks(image.height(), 16, [&](std::size_t begin, std::size_t end) HWY_ATTR {
    std::vector<Colour> rays(picture.rays.x + lanes + 1);
    std::vector<Colour> pixels(image.width() + lanes);
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const Colour* upper = &picture.colours.at(0, rows.before[y]);
      if (spacing == 1) {
        lay_row(upper, image.width(), &image.at(0, y));
        continue;
      }
      const Colour* lower =
          &picture.colours.at(0, std::min(rows.before[y] + 1, picture.rays.y - 1));
      const auto [first, last] = lit_range(upper, lower, picture.rays.x);
      if (first == last) continue;
      std::ranges::fill(rays, transparent);
      const std::uint32_t weight = rows.weight[y];
      for (int x = first; x < last; ++x) rays[x] = blend(upper[x], lower[x], weight);
      const int left = std::max((first - 1) * spacing, 0);
      const int right = std::min((last + 1) * spacing, image.width());
      stretch(rays.data(), columns, left, right, pixels.data());
      lay_row(&pixels[left], right - left, &image.at(left, y));
    }
  });
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(lay_colours);

void RayPicture::lay_over(Frame& frame) const {
  HWY_DYNAMIC_DISPATCH(lay_colours)(*this, frame.colours);
  if (frame.depth.empty() && values.empty()) return;
  const int width = frame.colours.width();
  parallel_chunks(frame.colours.height(), 16, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      if (spacing == 1 && !frame.depth.empty())
        std::copy_n(&depth.at(0, y), width, &frame.depth.at(0, y));
      for (int x = 0; spacing > 1 && !frame.depth.empty() && x < width; ++x)
        frame.depth.at(x, y) = std::min(frame.depth.at(x, y), depth.at(x / spacing, y / spacing));
      for (int x = 0; !values.empty() && x < width; ++x)
        frame.values.at(x, y) = values.at(x / spacing, y / spacing);
    }
  });
}

}  // namespace octavo
#endif
