// What the slow twins of the segmenting tools share. They ask of every voxel.
#pragma once

#include <gtest/gtest.h>

#include "voxels/octree/twins.h"

namespace octavo::test {

/// Cubic; uneven; and sheared along every axis. Each spans more than one tile in x.
inline std::vector<Grid> twin_grids() {
  const glm::ivec3 size(75, 21, 19);
  return {{size}, {size, affine(diagonal({0.7, -0.9, 1.3}), {-20, 31, 5})}, awkward_grid(size)};
}

inline Octree blobs_on(const Grid& grid, unsigned seed) {
  return octree_of(random_scan(grid.size, seed)).on(grid);
}

/// Visits the voxels within a distance of one, even those beyond the grid.
template <class Visit>
void for_each_near(const Grid& grid, const glm::ivec3& voxel, double distance, Visit visit) {
  const int reach = static_cast<int>(1.5 * distance / smallest(grid.spacing())) + 1;
  for_each_place({voxel - reach, voxel + reach}, [&](const glm::ivec3& other) {
    if (glm::length(glm::dmat3(grid.index_to_patient) * glm::dvec3(other - voxel)) <=
        distance + 1e-10)
      visit(other);
  });
}

inline testing::AssertionResult holds_just(const BlockTree& voxels, const Grid& grid,
                                           const std::function<bool(const glm::ivec3&)>& twin) {
  const Octree wanted = octree_where(grid, twin);
  if (wanted.empty()) return testing::AssertionFailure() << "the twin is empty, and proves nothing";
  if (voxels == wanted.blocks()) return testing::AssertionSuccess();
  const auto count = [&](const BlockTree& some) {
    return voxels_of(Octree::of_blocks(grid, some)).size();
  };
  return testing::AssertionFailure() << count(voxels - wanted.blocks()) << " too many, and "
                                     << count(wanted.blocks() - voxels) << " too few";
}

/// The passable voxels that are joined by faces to the seeds.
inline std::vector<bool> reached_from(std::vector<glm::ivec3> front, const Volume& layout,
                                      const std::function<bool(const glm::ivec3&)>& passable) {
  std::vector<bool> reached(layout.grid().voxels());
  while (!front.empty()) {
    const glm::ivec3 voxel = front.back();
    front.pop_back();
    if (!layout.grid().contains(voxel) || reached[layout.offset(voxel)] || !passable(voxel))
      continue;
    reached[layout.offset(voxel)] = true;
    for (const int digit : {1, 2, 4})
      front.insert(front.end(), {voxel + octant(digit), voxel - octant(digit)});
  }
  return reached;
}

}  // namespace octavo::test
