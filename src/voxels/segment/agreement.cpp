// The voxel nearest to a point outside a set lies on its border, so only that is indexed. The
// furthest voxel is found by branch and bound: no voxel of a node is further than the node's centre
// by more than the node's radius.
#include "voxels/segment/agreement.h"

#include <numeric>

#include "core/parallel.h"
#include "core/statistics.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/probe.h"
#include "voxels/octree/resample.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/point_index.h"

namespace octavo {
namespace {

/// The centres of the voxels that have a white one under the kernel.
std::vector<glm::dvec3> border_of(const Octree& octree, const Kernel& kernel) {
  const Grid& grid = octree.grid();
  std::vector<glm::dvec3> points;
  for_each_block(
      octree.blocks() - eroded(octree.blocks(), grid, kernel, Beyond::empty),
      [&](const glm::ivec3& corner, const BlockBricks& bricks) {
        for (int brick = 0; brick < 64; ++brick) {
          for_each_bit(bricks[brick], [&](int cell) {
            points.push_back(map_point(grid.index_to_patient, corner + decode(64 * brick + cell)));
          });
        }
      });
  return points;
}

Kernel face_neighbours() {
  return {{{-1, 0, 0, 0}, {1, 0, 0, 0}, {0, -1, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 1}}};
}

class DistanceToSet {
 public:
  // On a sheared grid, the way towards a point may lead past a voxel's edge.
  explicit DistanceToSet(const Octree& set)
      : set_(set), border_(border_of(set, Kernel::ellipsoid(glm::ivec3(3)))), index_(border_) {}

  double operator()(const glm::dvec3& point) const {
    double least = index_.nearest(point).distance;
    const std::optional<glm::ivec3> middle = voxel_at(set_.grid(), point);
    if (!middle || !set_.blocks().holds(*middle)) return least;
    for_each_place({*middle - 1, *middle + 1}, [&](const glm::ivec3& voxel) {
      const double distance = glm::distance(map_point(set_.grid().index_to_patient, voxel), point);
      if (distance < least && set_.blocks().holds(voxel)) least = distance;
    });
    return least;
  }

 private:
  const Octree& set_;
  std::vector<glm::dvec3> border_;
  PointIndex index_;
};

/// Raises `furthest` to the greatest distance of any voxel in the node.
void seek_furthest(LocationCode node, const Grid& grid, const DistanceToSet& distance_to,
                   double& furthest) {
  const double half = (node.side() - 1) / 2.0;
  const double distance =
      distance_to(map_point(grid.index_to_patient, glm::dvec3(node.least_corner()) + half));
  if (node.level() == 0) {
    furthest = std::max(furthest, distance);
  } else if (distance + half * glm::dot(grid.spacing(), glm::dvec3(1)) > furthest) {
    for (int digit = 0; digit < 8; ++digit)
      seek_furthest(node.child(digit), grid, distance_to, furthest);
  }
}

double furthest_from(const Octree& set, const Octree& voxels) {
  const Grid& grid = voxels.grid();
  const Octree apart =
      grid == set.grid() ? Octree::of_blocks(grid, voxels.blocks() - set.blocks()) : voxels;
  if (apart.empty()) return 0;
  const DistanceToSet distance_to(set);
  const std::span nodes = apart.nodes();
  constexpr std::size_t chunk = 4096;
  std::vector<double> furthest(nodes.size() / chunk + 1);
  parallel_chunks(nodes.size(), chunk, [&](std::size_t begin, std::size_t end) {
    for (auto i = begin; i < end; ++i)
      seek_furthest(nodes[i], grid, distance_to, furthest[begin / chunk]);
  });
  return std::ranges::max(furthest);
}

void add_distances(std::span<const glm::dvec3> from, std::span<const glm::dvec3> to,
                   std::vector<double>& distances) {
  const PointIndex index(to);
  const std::size_t first = distances.size();
  distances.resize(first + from.size());
  parallel_chunks(from.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (auto i = begin; i < end; ++i) distances[first + i] = index.nearest(from[i]).distance;
  });
}

double dice_of(const Octree& fine, const Octree& coarse, Job& job) {
  const Grid& grid = fine.grid();
  const Octree other = grid == coarse.grid() ? coarse : resampled(coarse, glm::dmat4(1), grid, job);
  const double shared = measure(Octree::of_blocks(grid, fine.blocks() & other.blocks())).volume_mm3;
  return std::min(2 * shared / (measure(fine).volume_mm3 + measure(coarse).volume_mm3), 1.0);
}

}  // namespace

Agreement agreement_of(const Octree& one, const Octree& other, Job& job) {
  const auto [fine, coarse] = std::minmax({&one, &other}, [](const Octree* a, const Octree* b) {
    return a->grid().voxel_volume() < b->grid().voxel_volume();
  });
  const double dice = dice_of(*fine, *coarse, job);
  job.begin("Measuring distances");
  const std::array surfaces{border_of(one, face_neighbours()), border_of(other, face_neighbours())};
  std::vector<double> distances;
  add_distances(surfaces[0], surfaces[1], distances);
  add_distances(surfaces[1], surfaces[0], distances);
  const double mean =
      std::reduce(distances.begin(), distances.end()) / static_cast<double>(distances.size());
  return {dice, std::max(furthest_from(one, other), furthest_from(other, one)), mean,
          quantile(std::move(distances), 0.95)};
}

}  // namespace octavo
