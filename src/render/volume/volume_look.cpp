#include "render/volume/volume_look.h"

#include <cmath>

#include "core/statistics.h"
#include "render/volume/transfer_table.h"
#include "voxels/octree/location_code.h"

namespace octavo {
namespace {

template <class Visit>
void for_each_leaf(const RangeTree& ranges, Visit visit) {
  const glm::ivec3& leaves = ranges.leaves();
  for (glm::ivec3 leaf(0); leaf.z < leaves.z; ++leaf.z) {
    for (leaf.y = 0; leaf.y < leaves.y; ++leaf.y) {
      for (leaf.x = 0; leaf.x < leaves.x; ++leaf.x)
        visit(leaf, ranges.at(leaf * RangeTree::leaf_side, RangeTree::leaf_level));
    }
  }
}

/// A rough projection along one axis of the grid, with a ray for each row of leaves.
std::vector<double> leaf_projection(Mode mode, const Grid& grid, const RangeTree& ranges,
                                    int axis) {
  const glm::ivec3& leaves = ranges.leaves();
  const int across = (axis + 1) % 3;
  const int down = (axis + 2) % 3;
  const double least = ranges.whole().least;
  const double leaf_mm = grid.spacing()[axis] * std::max(grid.size[axis] - 1, 1) / leaves[axis];
  std::vector<double> rays(static_cast<std::size_t>(leaves[across]) * leaves[down],
                           mode == Mode::xray ? 0 : least);
  for_each_leaf(ranges, [&](const glm::ivec3& leaf, const ValueRange& range) {
    if (range.empty()) return;
    double& ray = rays[static_cast<std::size_t>(leaf[down]) * leaves[across] + leaf[across]];
    const double mean = std::isfinite(range.mean) ? range.mean : range.least;
    if (mode == Mode::mip) ray = std::max<double>(ray, range.greatest);
    if (mode == Mode::mean) ray += (mean - least) / leaves[axis];
    if (mode == Mode::xray) ray += std::max(1 + mean / 1000, 0.0) * leaf_mm;
  });
  return rays;
}

/// But for a few, and of the views that a user is likely to take.
double brightest_ray(Mode mode, const Grid& grid, const RangeTree& ranges) {
  const double share = mode == Mode::mip ? 0.98 : 0.999;
  const glm::dvec3 sides = grid.spacing() * glm::dvec3(grid.size);
  std::vector<std::pair<double, std::vector<double>>> views;
  for (int axis = 0; axis < 3; ++axis) {
    // A thin scan is looked at from its broad side.
    if (sides[axis] >= 4 * smallest(sides)) continue;
    const std::vector<double> rays = leaf_projection(mode, grid, ranges, axis);
    views.emplace_back(quantile(rays, share), rays);
  }
  std::ranges::sort(views);
  // Nobody takes an X-ray from head to foot, and it would leave the other views black.
  if (mode == Mode::xray && views.size() > 1 &&
      views.back().first > 1.3 * views[views.size() - 2].first)
    views.pop_back();
  std::vector<double> all;
  for (const auto& [brightest, rays] : views) all.insert(all.end(), rays.begin(), rays.end());
  return quantile(all, share);
}

Contrast from_black_to_white(double black, double white) {
  // Where all values are the same, they show as a middle grey.
  if (!(white > black)) return {black, std::max(std::abs(black), 1.0)};
  return {(black + white) / 2, white - black};
}

}  // namespace

Contrast projection_window(Mode mode, const Grid& grid, const RangeTree& ranges,
                           const Histogram& histogram) {
  const bool is_ct = looks_like_ct(histogram);
  if (ranges.whole().empty()) return {};
  if (mode == Mode::minip)
    return is_ct ? from_black_to_white(-1024, -700) : automatic_contrast(histogram);
  const double white = brightest_ray(mode, grid, ranges);
  const double air =
      mode == Mode::xray ? 0 : std::max<double>(ranges.whole().least, is_ct ? -1000 : -infinity);
  if (mode == Mode::mip) return from_black_to_white(is_ct && white > 300 ? -100 : air, white);
  return from_black_to_white(glm::mix(air, white, is_ct ? 0.25 : 0), glm::mix(air, white, 1.1));
}

std::vector<glm::dvec3> visible_hull(const VolumeLook& look, const Grid& grid,
                                     const RangeTree& ranges) {
  const ValueRange& whole = ranges.whole();
  const TransferTable table(look.transfer, whole, smallest(grid.spacing()));
  const double air = look.mode == Mode::xray  ? -800
                     : look.mode == Mode::mip ? look.window.level - 0.45 * look.window.window
                                              : glm::mix(whole.least, whole.greatest, 0.05);
  std::vector<glm::dvec3> points;
  const auto add_face = [&](const glm::ivec3& leaf) {
    for (int k = 0; k < 4; ++k) {
      const glm::ivec3 corner = glm::min((leaf + octant(k)) * RangeTree::leaf_side, grid.size - 1);
      points.push_back(map_point(grid.index_to_patient, corner));
    }
  };
  // Only the two ends of each row of leaves matter.
  glm::ivec3 last(-1);
  for_each_leaf(ranges, [&](const glm::ivec3& leaf, const ValueRange& range) {
    if (look.mode == Mode::volume ? table.hides(range) : range.greatest < air) return;
    if (leaf.y != last.y || leaf.z != last.z) {
      add_face(leaf);
    } else {
      points.resize(points.size() - 4);
    }
    add_face(leaf + glm::ivec3(1, 0, 0));
    last = leaf;
  });
  return points;
}

}  // namespace octavo
