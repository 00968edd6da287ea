#include "voxels/octree/probe.h"

#include <cmath>
#include <vector>

#include "core/parallel.h"

namespace octavo {
namespace {

glm::dvec3 index_at(const Grid& grid, const glm::dvec3& point) {
  const glm::dvec3 index = map_point(glm::inverse(grid.voxel_to_patient()), point);
  return glm::floor(glm::clamp(index, -1e9, 1e9));
}

/// Sums of differences from one of the samples, which keep their digits where plain sums of
/// squares would not.
struct Sums {
  double base = 0;
  double count = 0;
  double sum = 0;
  double squares = 0;
  double least = infinity;
  double greatest = -infinity;

  void add(double sample) {
    if (count++ == 0) base = sample;
    sum += sample - base;
    squares += (sample - base) * (sample - base);
    least = std::min(least, sample);
    greatest = std::max(greatest, sample);
  }

  void add(const Sums& other) {
    if (count == 0) base = other.base;
    const double shift = other.base - base;
    count += other.count;
    squares += other.squares + shift * (2 * other.sum + other.count * shift);
    sum += other.sum + other.count * shift;
    least = std::min(least, other.least);
    greatest = std::max(greatest, other.greatest);
  }
};

template <class T>
Sums sums_over(std::span<const LocationCode> nodes, const Volume& scan) {
  const std::span samples = scan.samples<T>();
  Sums sums;
  for (const LocationCode node : nodes) {
    const glm::ivec3 corner = node.least_corner();
    for (int z = 0; z < node.side(); ++z) {
      for (int y = 0; y < node.side(); ++y) {
        const std::size_t row = scan.offset(corner + glm::ivec3(0, y, z));
        for (const T sample : samples.subspan(row, node.side())) {
          if (std::isfinite(sample)) sums.add(static_cast<double>(sample));
        }
      }
    }
  }
  return sums;
}

}  // namespace

std::optional<glm::ivec3> voxel_at(const Grid& grid, const glm::dvec3& point) {
  const glm::ivec3 voxel = index_at(grid, point);
  if (!grid.contains(voxel)) return std::nullopt;
  return voxel;
}

std::optional<LocationCode> node_near(const Octree& octree, const glm::dvec3& point, int reach) {
  const glm::ivec3 middle = index_at(octree.grid(), point);
  std::optional<LocationCode> nearest = octree.find(middle);
  if (nearest) return nearest;
  double least = infinity;
  const int side = 2 * reach + 1;
  for (int i = 0; i < side * side * side; ++i) {
    const glm::ivec3 voxel = middle - reach + glm::ivec3(i, i / side, i / side / side) % side;
    const double distance = glm::distance(map_point(octree.grid().index_to_patient, voxel), point);
    if (const auto node = octree.find(voxel); node && distance < least) {
      nearest = node;
      least = distance;
    }
  }
  return nearest;
}

RegionValues value_statistics(const Octree& octree, const Volume& scan) {
  const auto sums_of = [&](std::span<const LocationCode> nodes) {
    return with_sample_type(scan.header().type,
                            [&]<class T>(T) { return sums_over<T>(nodes, scan); });
  };
  std::vector<Sums> parts;
  if (octree.is_of_blocks()) {
    const std::vector<BlockTree::Piece> pieces = octree.blocks().pieces();
    parts.resize(pieces.size());
    parallel_chunks(pieces.size(), 16, [&](std::size_t begin, std::size_t end) {
      BlockNodes room;
      for (std::size_t i = begin; i < end; ++i) parts[i] = sums_of(pieces[i].nodes(room));
    });
  } else {
    constexpr std::size_t chunk = 4096;
    parts.resize(octree.nodes().size() / chunk + 1);
    parallel_chunks(octree.nodes().size(), chunk, [&](std::size_t begin, std::size_t end) {
      parts[begin / chunk] = sums_of(octree.nodes().subspan(begin, end - begin));
    });
  }
  Sums all;
  for (const Sums& part : parts) all.add(part);
  if (all.count == 0) return {};
  const double mean = all.sum / all.count;
  const double variance = std::max(all.squares / all.count - mean * mean, 0.0);
  const Rescale& rescale = scan.header().rescale;
  const auto [least, greatest] = std::minmax({rescale(all.least), rescale(all.greatest)});
  return {{static_cast<std::uint64_t>(all.count), rescale(all.base + mean),
           std::abs(rescale.slope) * std::sqrt(variance)},
          least,
          greatest};
}

RegionValues pooled(const RegionValues& one, const RegionValues& other) {
  if (one.count == 0 || other.count == 0) return one.count == 0 ? other : one;
  return {updated(one, other, {}), std::min(one.least, other.least),
          std::max(one.greatest, other.greatest)};
}

ValueStatistics updated(const ValueStatistics& whole, const ValueStatistics& joined,
                        const ValueStatistics& left) {
  const std::uint64_t count = whole.count + joined.count - left.count;
  if (count == 0) return {};
  // The sums of differences from the old mean, and of their squares.
  const auto sums = [&](const ValueStatistics& part) {
    const double shift = part.mean - whole.mean;
    return static_cast<double>(part.count) *
           glm::dvec2(shift, part.deviation * part.deviation + shift * shift);
  };
  const glm::dvec2 means = (sums(whole) + sums(joined) - sums(left)) / static_cast<double>(count);
  return {count, whole.mean + means[0], std::sqrt(std::max(means[1] - means[0] * means[0], 0.0))};
}

}  // namespace octavo
