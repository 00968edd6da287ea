#include "voxels/octree/clip.h"

#include <algorithm>
#include <vector>

#include "voxels/octree/regions.h"

namespace octavo {
namespace {

/// A half-space over voxel indices.
struct Limit {
  glm::dvec3 slope;
  double at_origin;
  /// The least and greatest change from a unit cube's least corner to any other.
  double fall;
  double rise;
};

Limit limit_on(const Grid& grid, const HalfSpace& half) {
  const glm::dvec3 slope = half.normal * glm::dmat3(grid.index_to_patient);
  const double rise = glm::dot(glm::max(slope, 0.0), glm::dvec3(1));
  const double fall = glm::dot(glm::min(slope, 0.0), glm::dvec3(1));
  const double slack = 1e-7 * (rise - fall);  // a centre on the plane stays, despite rounding
  return {slope, half.distance(grid.index_to_patient[3]) - slack, fall, rise};
}

std::vector<Limit> limits_on(const Grid& grid, std::span<const HalfSpace> halves) {
  std::vector<Limit> limits;
  for (const HalfSpace& half : halves) limits.push_back(limit_on(grid, half));
  return limits;
}

Occupancy kept_of(LocationCode cube, std::span<const Limit> limits) {
  const glm::dvec3 corner = cube.least_corner();
  const double steps = cube.side() - 1;
  Occupancy kept = Occupancy::black;
  for (const Limit& limit : limits) {
    const double distance = glm::dot(limit.slope, corner) + limit.at_origin;
    if (distance + steps * limit.fall > 0) return Occupancy::white;
    if (distance + steps * limit.rise > 0) kept = Occupancy::grey;
  }
  return kept;
}

void clip_black(LocationCode cube, std::span<const Limit> limits, NodeList& result) {
  const Occupancy kept = kept_of(cube, limits);
  if (kept == Occupancy::black) result.append(cube);
  if (kept != Occupancy::grey) return;
  if (cube.level() > 6) check_node_count(result.codes().size());
  for (int digit = 0; digit < 8; ++digit) clip_black(cube.child(digit), limits, result);
}

/// `nodes` are all that lie in the cube.
void clip_nodes(LocationCode cube, std::span<const LocationCode> nodes,
                std::span<const Limit> limits, NodeList& result) {
  if (nodes.empty()) return;
  if (nodes.size() == 1) return clip_black(nodes.front(), limits, result);
  const Occupancy kept = kept_of(cube, limits);
  if (kept == Occupancy::black) result.append_merged(nodes);
  if (kept != Occupancy::grey) return;
  for (int digit = 0; digit < 8; ++digit) {
    const LocationCode child = cube.child(digit);
    const auto end = std::ranges::lower_bound(nodes, child.end(), {}, &LocationCode::first);
    clip_nodes(child, {nodes.begin(), end}, limits, result);
    nodes = {end, nodes.end()};
  }
}

}  // namespace

HalfSpace half_space(const glm::dvec3& normal, const glm::dvec3& through) {
  const glm::dvec3 unit = glm::normalize(normal / largest(glm::abs(normal)));
  return {unit, glm::dot(unit, through)};
}

HalfSpace moved(const HalfSpace& half, const glm::dmat4& motion) {
  return half_space(half.normal * glm::inverse(glm::dmat3(motion)),
                    map_point(motion, half.offset * half.normal));
}

std::array<HalfSpace, 6> box_sides(const glm::dvec3& least, const glm::dvec3& greatest) {
  std::array<HalfSpace, 6> sides;
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec3 along = glm::dmat3(1)[axis];
    sides[2 * axis] = {-along, -least[axis]};
    sides[2 * axis + 1] = {along, greatest[axis]};
  }
  return sides;
}

VoxelBox box_within(const Grid& grid, std::span<const HalfSpace> halves) {
  const std::vector<Limit> limits = limits_on(grid, halves);
  VoxelBox box = VoxelBox::of(grid);
  // Each plane may draw in each side, given where the other sides are.
  for (const Limit& limit : limits) {
    const glm::dvec3 lowest =
        glm::min(limit.slope * glm::dvec3(box.least), limit.slope * glm::dvec3(box.greatest));
    const double spare = -limit.at_origin - (lowest.x + lowest.y + lowest.z);
    if (spare < 0) return VoxelBox::none();
    for (int axis = 0; axis < 3; ++axis) {
      const double steps = spare / std::abs(limit.slope[axis]) + 1e-6;
      if (!(steps < box.size()[axis] - 1)) continue;
      if (limit.slope[axis] > 0) box.greatest[axis] = box.least[axis] + static_cast<int>(steps);
      if (limit.slope[axis] < 0) box.least[axis] = box.greatest[axis] - static_cast<int>(steps);
    }
  }
  return box;
}

Octree clipped(const Octree& octree, std::span<const HalfSpace> halves) {
  const std::vector<Limit> limits = limits_on(octree.grid(), halves);
  NodeList result;
  if (octree.is_of_blocks()) {
    for (const BlockTree::Piece& piece : octree.blocks().pieces())
      clip_black(piece.cube, limits, result);
    return octree.alike(octree.blocks() & BlockTree(result.codes()));
  }
  result.reserve(octree.nodes().size() * 9 / 8);  // a cut splits the large nodes that it meets
  clip_nodes({0, octree.depth()}, octree.nodes(), limits, result);
  check_node_count(result.codes().size());
  return {octree.grid(), std::move(result)};
}

}  // namespace octavo
