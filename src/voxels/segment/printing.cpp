#include "voxels/segment/printing.h"

#include "voxels/octree/components.h"
#include "voxels/octree/resample.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/regrid.h"

namespace octavo {
namespace {

/// Unlike Kernel::ball, it may be an even number of voxels across.
Kernel ball_across(const Grid& grid, double thickness) {
  return Kernel::ellipsoid(
      glm::max(glm::ceil(check_reach(grid, thickness, max_margin_voxels) - 1e-6), 1.0));
}

BlockTree thin_voxels(const BlockTree& voxels, const Grid& grid, const Kernel& ball) {
  const BlockTree reached = dilated(eroded(voxels, grid, ball, Beyond::empty), grid, ball);
  return voxels - dilated(reached, grid, Kernel::ellipsoid(glm::ivec3(3)));
}

/// Dilated, on a grid that has room for all of it.
Octree swollen(const Octree& octree, double radius, Job& job) {
  const glm::ivec3 margin = check_reach(octree.grid(), radius, max_margin_voxels) + 2.0;
  return dilated(reboxed(octree, octree.blocks().bounds().widened(margin), job), radius);
}

}  // namespace

Octree thin_walls(const Octree& octree, double thickness) {
  const Grid& grid = octree.grid();
  return Octree::of_blocks(grid, thin_voxels(octree.blocks(), grid, ball_across(grid, thickness)));
}

Octree reinforced(const Octree& octree, double thickness) {
  const Grid& grid = octree.grid();
  const Kernel ball = ball_across(grid, thickness);
  BlockTree voxels = octree.blocks();
  voxels = voxels | dilated(thin_voxels(voxels, grid, ball), grid, ball);
  // The grid's edge may have cut a ball. There, every ball that holds the voxel is added.
  const BlockTree centres = dilated(thin_voxels(voxels, grid, ball), grid, ball.reflected());
  return Octree::of_blocks(grid, voxels | dilated(centres, grid, ball));
}

Octree wrapped(const Octree& octree, double radius, Job& job) {
  if (octree.empty()) return octree;
  const Octree film = eroded(solidified(swollen(octree, radius, job), job), radius, Beyond::empty);
  return resampled(film, glm::dmat4(1), octree.grid(), job);
}

Octree with_chambers_filled(const Octree& octree, double radius, Job& job) {
  if (octree.empty()) return octree;
  const Octree chambers = dilated(cavities_of(swollen(octree, radius, job), job).voxels, radius);
  return Octree::of_blocks(
      octree.grid(),
      octree.blocks() | resampled(chambers, glm::dmat4(1), octree.grid(), job).blocks());
}

PrintCheck check_for_printing(const Octree& octree, double thickness, Job& job) {
  const Components components(octree, job);
  std::vector<bool> loose = components.only_largest();
  loose.flip();
  return {loose.size(), components.chosen(loose), cavities_of(octree, job),
          thin_walls(octree, thickness)};
}

}  // namespace octavo
