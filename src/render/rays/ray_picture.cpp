#include "render/rays/ray_picture.h"

#include <cmath>
#include <mutex>

#include "core/motion.h"
#include "core/parallel.h"

namespace octavo {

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
  parallel_chunks(size.y, 16, [&](std::size_t begin, std::size_t end) {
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

}  // namespace octavo
