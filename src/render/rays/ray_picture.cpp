#include "render/rays/ray_picture.h"

#include <cmath>
#include <mutex>

#include "core/motion.h"
#include "core/parallel.h"

namespace octavo {
namespace {

constexpr std::size_t rows_at_a_time = 16;

/// The ray before a pixel, the one after it, and the second's weight out of 256.
struct Between {
  int before, after;
  std::uint32_t weight;
};

Between rays_round(int pixel, int spacing, int rays) {
  const double place = std::clamp((pixel + 0.5) / spacing - 0.5, 0.0, rays - 1.0);
  const int before = static_cast<int>(place);
  return {before, std::min(before + 1, rays - 1),
          static_cast<std::uint32_t>(std::lround((place - before) * 256))};
}

void lay_row(std::span<const Colour> front, Colour* back) {
  for (std::size_t x = 0; x < front.size(); ++x) back[x] = over(front[x], back[x]);
}

/// Returns the range of rays outside which the row is clear.
std::pair<int, int> blend_rows(const Image& image, const Between& rows, std::span<Colour> blended) {
  const Colour* upper = &image.at(0, rows.before);
  const Colour* lower = &image.at(0, rows.after);
  int first = 0;
  auto end = static_cast<int>(blended.size());
  while (first < end && (upper[first] | lower[first]) == transparent) ++first;
  while (first < end && (upper[end - 1] | lower[end - 1]) == transparent) --end;
  std::ranges::fill(blended, transparent);
  for (int x = first; x < end; ++x) blended[x] = blend(upper[x], lower[x], rows.weight);
  return {first, end};
}

void lay_colours_apart(const RayPicture& picture, Image& image) {
  std::vector<Between> columns(image.width());
  for (int x = 0; x < image.width(); ++x)
    columns[x] = rays_round(x, picture.spacing, picture.rays.x);
  parallel_chunks(image.height(), rows_at_a_time, [&](std::size_t begin, std::size_t end) {
    std::vector<Colour> rays(picture.rays.x);
    std::vector<Colour> pixels(image.width());
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const auto [first, last] =
          blend_rows(picture.colours, rays_round(y, picture.spacing, picture.rays.y), rays);
      if (first == last) continue;
      const int left = std::max((first - 1) * picture.spacing, 0);
      const int right = std::min((last + 1) * picture.spacing, image.width());
      for (int x = left; x < right; ++x)
        pixels[x] = blend(rays[columns[x].before], rays[columns[x].after], columns[x].weight);
      lay_row(std::span(pixels).subspan(left, right - left), &image.at(left, y));
    }
  });
}

}  // namespace

FrameStats for_each_ray_tile(
    const View& view, int widest,
    const std::function<FrameStats(const View&, const glm::ivec2&)>& draw) {
  // A brick is read once for each tile that sees it, but threads need many tiles to share.
  const int side = std::min(view.size().x, view.size().y) >= 6 * widest ? widest : 64;
  const glm::ivec2 tiles = (view.size() - 1) / side + 1;
  FrameStats total;
  std::mutex mutex;
  parallel_for(static_cast<std::size_t>(tiles.x) * tiles.y, [&](std::size_t i) {
    const glm::ivec2 corner = side * glm::ivec2(i % tiles.x, i / tiles.x);
    const FrameStats stats =
        draw(view.resampled(corner, 1, glm::min(view.size() - corner, side)), corner);
    const std::scoped_lock lock(mutex);
    total.add_work(stats);
  });
  return total;
}

Grid lattice_of(const Grid& grid, const glm::dvec3& first_centre) {
  // A ray that ran exactly along a wall between two bricks could fall to both, or to neither, and
  // square views at the voxels' own size would have many. So the walls are moved by a hair.
  constexpr double hair = 0.000731;
  return {grid.size, grid.index_to_patient * translation(0.5 + hair - first_centre)};
}

View RayPicture::begin(const Frame& frame, const View& view, int pixels_apart) {
  spacing = pixels_apart;
  rays = (view.size() - 1) / spacing + 1;
  const glm::ivec2 size = (rays + 3) & -4;
  colours.resize(size.x, size.y);
  depth.resize(size.x, size.y);
  values.resize(frame.values.empty() ? 0 : size.x, size.y);
  const glm::ivec2 last = view.size() - 1;
  parallel_chunks(size.y, rows_at_a_time, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      std::fill_n(&colours.at(0, y), size.x, transparent);
      if (!values.empty()) std::fill_n(&values.at(0, y), size.x, std::nanf(""));
      float* stops = &depth.at(0, y);
      std::fill_n(stops, size.x, std::numeric_limits<float>::infinity());
      if (frame.depth.empty()) continue;
      const float* behind = &frame.depth.at(0, std::min(y * spacing + spacing / 2, last.y));
      if (spacing == 1) std::copy_n(behind, rays.x, stops);
      for (int x = 0; spacing > 1 && x < rays.x; ++x)
        stops[x] = behind[std::min(x * spacing + spacing / 2, last.x)];
    }
  });
  return view.resampled(glm::dvec2((spacing - 1) / 2.0), spacing, rays);
}

void RayPicture::lay_over(Frame& frame) const {
  const int width = frame.colours.width();
  if (spacing > 1) lay_colours_apart(*this, frame.colours);
  parallel_chunks(frame.colours.height(), rows_at_a_time, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      if (spacing == 1) {
        lay_row(std::span(&colours.at(0, y), width), &frame.colours.at(0, y));
        if (!frame.depth.empty()) std::copy_n(&depth.at(0, y), width, &frame.depth.at(0, y));
      }
      for (int x = 0; spacing > 1 && !frame.depth.empty() && x < width; ++x)
        frame.depth.at(x, y) = std::min(frame.depth.at(x, y), depth.at(x / spacing, y / spacing));
      for (int x = 0; !values.empty() && x < width; ++x)
        frame.values.at(x, y) = values.at(x / spacing, y / spacing);
    }
  });
}

}  // namespace octavo
