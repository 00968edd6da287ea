// Marching cubes over the octree's voxels. They alone decide how the surface is connected; a
// scan only slides each vertex between the centres of a black voxel and a white one.
#include <cmath>
#include <numbers>
#include <optional>

#include "voxels/octree/corner_cases.h"
#include "voxels/octree/surface_patch.h"

namespace octavo {
namespace {

/// How far from `black` to `white` the scan leaves the threshold. Nothing if it does not, as on a
/// cut face.
std::optional<double> crossing_in_scan(const Volume& scan, const Threshold& threshold,
                                       const glm::ivec3& black, const glm::ivec3& white) {
  if (!scan.grid().contains(white)) return std::nullopt;
  const double inside = scan.value(black);
  const double outside = scan.value(white);
  if (!threshold.holds(inside) || threshold.holds(outside)) return std::nullopt;
  const double bound = outside < threshold.low ? threshold.low : threshold.high;
  const double share = (bound - inside) / (outside - inside);
  if (!std::isfinite(share)) return std::nullopt;
  return share;
}

/// How many steps outward the surface lies in the column of `start`: from -2 to 2, or 0 if it is
/// not that near.
int height_in_column(const VoxelBlock& block, const glm::ivec3& start, const glm::ivec3& out) {
  if (!block.black(start)) return block.black(start - out) ? -1 : -2 * block.black(start - 2 * out);
  for (int height = 0; height <= 2; ++height) {
    if (!block.black(start + (height + 1) * out)) return height;
  }
  return 0;
}

/// Whether a voxel is the crest of a ridge, or of a groove, that is one voxel wide along `across`.
bool is_crest(const VoxelBlock& block, const glm::ivec3& voxel, const glm::ivec3& behind,
              const glm::ivec3& across) {
  return std::ranges::none_of(
      std::array{across, -across, behind + across, behind - across},
      [&](const glm::ivec3& step) { return block.black(voxel + step) == block.black(voxel); });
}

/// A thread of voxels becomes a square on its corner, which must reach further out to hold the
/// thread's volume. Returns how much further: as much less in a groove, and 0 elsewhere.
double reach_at_crest(const VoxelBlock& block, const glm::ivec3& black, const glm::ivec3& out,
                      int axis) {
  const auto crest = [&](const glm::ivec3& voxel, const glm::ivec3& behind) {
    return static_cast<int>(is_crest(block, voxel, behind, octant(4 >> (axis + 1) % 3)) ||
                            is_crest(block, voxel, behind, octant(4 >> (axis + 2) % 3)));
  };
  return (crest(black, -out) - crest(black + out, out)) * (std::numbers::sqrt2 - 1) / 2;
}

/// Averages the surface's height over the columns around. A step raises one side as much as it
/// lowers the other, and a thin part has no columns beside it, so neither shrinks as in a blur.
double crossing_from_voxels(const VoxelBlock& block, const glm::ivec3& black, const glm::ivec3& out,
                            int axis) {
  const glm::ivec3 u = octant(4 >> (axis + 1) % 3);
  const glm::ivec3 v = octant(4 >> (axis + 2) % 3);
  const auto pair = [&](const glm::ivec3& step) {
    return height_in_column(block, black + step, out) + height_in_column(block, black - step, out);
  };
  const int heights = 2 * (pair(u) + pair(v)) + pair(u + v) + pair(u - v);
  return 0.5 + heights / 16.0;
}

glm::dvec3 vertex_below(const VoxelBlock& block, const glm::ivec3& voxel, int axis,
                        const Volume* scan, const Threshold& threshold) {
  const glm::ivec3 step = octant(4 >> axis);
  const bool upper_is_black = block.black(voxel);
  const glm::ivec3 black = upper_is_black ? voxel : voxel - step;
  const glm::ivec3 out = upper_is_black ? -step : step;
  const glm::ivec3 in_grid = block.origin() + black;
  std::optional<double> share;
  if (scan != nullptr) share = crossing_in_scan(*scan, threshold, in_grid, in_grid + out);
  if (!share) {
    // Beside vertices that a scan has placed, a thread is no such square.
    const double reach = scan == nullptr ? reach_at_crest(block, black, out, axis) : 0;
    share = std::clamp(crossing_from_voxels(block, black, out, axis) + reach, 0.1, 0.9);
  }
  return glm::dvec3(black) + 0.5 +
         std::clamp(*share, centre_clearance, 1 - centre_clearance) * glm::dvec3(out);
}

}  // namespace

Patch smooth_patch(const VoxelBlock& block, const Volume* scan, const Threshold& threshold) {
  const std::array<CornerCase, 256>& cases = corner_cases();
  PatchBuilder builder(block.origin());
  block.for_each_mixed_corner([&](const glm::ivec3& corner) {
    for (const Ring& ring : cases[block.corner_case(corner)].rings) {
      std::array<std::uint32_t, 12> polygon{};
      std::size_t count = 0;
      for (const CornerFace face : ring.faces) {
        const glm::ivec3 place = corner + octant(face.upper);
        polygon[count++] = builder.vertex(place, face.axis, [&] {
          return vertex_below(block, place - 1, face.axis, scan, threshold);
        });
      }
      if (ring.fans) {
        builder.add_fan({polygon.data(), count});
      } else {
        builder.add_wheel({polygon.data(), count});
      }
    }
  });
  return builder.take();
}

}  // namespace octavo
