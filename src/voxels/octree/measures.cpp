#include "voxels/octree/measures.h"

#include <cmath>

#include "core/image.h"

namespace octavo {
namespace {

/// It covers the voxels. A large octree that is being edited is taken block by block, since a pass
/// over its nodes would take longer than the edit.
Octree coarse_copy(const Octree& octree) {
  constexpr int depth = 7;
  constexpr std::size_t few_blocks = 256;
  if (!octree.is_of_blocks()) return coarsened(octree, depth);
  const std::vector<BlockTree::Piece> pieces = octree.blocks().pieces();
  if (pieces.size() <= few_blocks) return coarsened(octree, depth);
  NodeList blocks;
  for (const BlockTree::Piece& piece : pieces)
    blocks.append({piece.cube.first() >> 3 * block_level, piece.cube.level() - block_level});
  return coarsened({octree.grid().coarsened(block_side), std::move(blocks)}, depth);
}

}  // namespace

Measures measure(const Octree& octree) {
  Measures result;
  glm::dvec3 moment(0);
  for_each_node(octree, [&](LocationCode node) {
    result.voxels += node.voxels();
    ++result.nodes_at_level[node.level()];
    const glm::dvec3 centre = glm::dvec3(node.least_corner()) + node.side() / 2.0;
    moment += static_cast<double>(node.voxels()) * centre;
  });
  const Grid& grid = octree.grid();
  const auto voxels = static_cast<double>(result.voxels);
  result.volume_mm3 = voxels * grid.voxel_volume();
  result.centroid_mm =
      octree.empty() ? grid.centre() : map_point(grid.voxel_to_patient(), moment / voxels);
  return result;
}

Measures updated(const Measures& whole, const Measures& joined, const Measures& left,
                 const Grid& grid) {
  const auto moment = [](const Measures& part) {
    return static_cast<double>(part.voxels) * part.centroid_mm;
  };
  const std::uint64_t voxels = whole.voxels + joined.voxels - left.voxels;
  const auto count = static_cast<double>(voxels);
  return {voxels, count * grid.voxel_volume(),
          (moment(whole) + moment(joined) - moment(left)) / count};
}

std::vector<glm::dvec3> hull_points(const Octree& octree) {
  // Each column of a coarse grid needs only the corners of its lowest and highest black cell.
  const Octree coarse = coarse_copy(octree);
  const glm::ivec3 size = coarse.grid().size + 1;
  Raster<glm::ivec2> heights(size.x, size.y, {size.z, 0});
  for (const LocationCode node : coarse.nodes()) {
    for (int corner = 0; corner < 8; ++corner) {
      const glm::ivec3 place = node.least_corner() + node.side() * octant(corner);
      glm::ivec2& range = heights.at(place.x, place.y);
      range = {std::min(range[0], place.z), std::max(range[1], place.z)};
    }
  }
  std::vector<glm::dvec3> points;
  const glm::dmat4 to_patient = coarse.grid().voxel_to_patient();
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const glm::ivec2 range = heights.at(x, y);
      if (range[0] > range[1]) continue;
      for (const int z : {range[0], range[1]}) points.push_back(map_point(to_patient, {x, y, z}));
    }
  }
  return points;
}

double reach(std::span<const glm::dvec3> points, const glm::dmat4& motion,
             const glm::dvec3& centre) {
  double farthest = 0;
  for (const glm::dvec3& point : points) {
    farthest = std::max(farthest, glm::distance(map_point(motion, point), centre));
  }
  return farthest;
}

Sphere bounding_ball(std::span<const glm::dvec3> points) {
  // Ever shorter steps towards the farthest point (Badoiu and Clarkson, 2003).
  glm::dvec3 centre = points.front();
  for (int step = 2; step < 100; ++step) {
    const auto squared_distance = [&](const glm::dvec3& point) {
      return glm::dot(point - centre, point - centre);
    };
    centre += (*std::ranges::max_element(points, {}, squared_distance) - centre) /
              static_cast<double>(step);
  }
  return {centre, reach(points, glm::dmat4(1), centre)};
}

}  // namespace octavo
