#include "commands/voxel_tools.h"

#include "commands/counterpart.h"
#include "scene/overview.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/label_tools.h"
#include "voxels/octree/resample.h"
#include "voxels/octree/row_gatherer.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

/// All that lies within the surface that is drawn or the mesh that is exported, which differ a
/// little, and the mesh's sharp corners too.
BlockTree outer_bound_on(const Grid& grid, const VoxelObject& voxels, Job& job) {
  const MixedMesh shape = as_solid(surface_of(voxels, {}, job));
  const glm::dmat4 to_voxels = glm::inverse(grid.voxel_to_patient());
  RowGatherer corners;
  for (const glm::dvec3& vertex : shape.mesh.vertices) {
    const glm::ivec3 voxel =
        glm::floor(glm::clamp(map_point(to_voxels, vertex), -1.0, 1.0 + max_grid_side));
    if (grid.contains(voxel)) corners.add_row(voxel, 1);
  }
  return blocks_on(grid, voxels, job) | voxelise(shape, grid, Fill::solid, job).blocks() |
         corners.tree();
}

}  // namespace

Solid solid_of(const VoxelObject& voxels, Job& job) {
  // The values of a mask or a label map are names, and nothing lies between two of them.
  if (!values_on_grid(voxels) || !voxels.threshold || voxels.scan_is_labels ||
      is_stepped(*voxels.scan, job))
    return {*voxels.octree};
  return {*voxels.octree, voxels.scan.get(), *voxels.threshold};
}

BlockTree blocks_on(const Grid& grid, const VoxelObject& voxels, Job& job) {
  if (voxels.octree->grid() == grid) return voxels.octree->blocks();
  return smoothly_resampled(solid_of(voxels, job), glm::dmat4(1), grid, job).blocks();
}

VoxelObject regridded(VoxelObject voxels, const glm::dmat4& motion, const Grid& grid, Job& job) {
  const VoxelObject old = voxels;
  const Solid solid = solid_of(old, job);
  for (HalfSpace& half : voxels.cuts) half = moved(half, motion);
  voxels.unedited.reset();
  voxels.scan.reset();
  if (values_on_grid(old) && !old.scan_is_labels && (solid.scan != nullptr || !old.threshold))
    voxels.scan = std::make_shared<const Volume>(resampled(*old.scan, motion, grid, job));
  if (old.labels) {
    voxels.labels = std::make_shared<const Labels>(
        resampled(*old.labels, old.octree->grid(), motion, grid, job));
    voxels.octree = std::make_shared<const Octree>(resampled(*old.octree, motion, grid, job));
    return voxels;
  }
  voxels.octree = std::make_shared<const Octree>(smoothly_resampled(solid, motion, grid, job));
  if (solid.scan != nullptr) {
    // The voxels that the scan accounts for: those within the threshold that are or touch the
    // result.
    const BlockTree near = dilated(voxels.octree->blocks(), grid, Kernel::ellipsoid(glm::ivec3(3)));
    voxels.unedited = std::make_shared<const Octree>(
        Octree::of_blocks(grid, within(near, grid, range_shape(*voxels.scan, solid.threshold))));
  }
  return voxels;
}

VoxelObject kept_clear(const VoxelObject& voxels, std::span<const VoxelObject> others, double gap,
                       Job& job) {
  if (voxels.octree->empty()) return voxels;
  const Grid& coarse = voxels.octree->grid();
  const double side = gap / std::max(std::ceil(gap / smallest(coarse.spacing()) - 1e-6), 2.0);
  const glm::ivec3 margin = check_reach(coarse, gap, max_margin_voxels) + 2.0;
  const bool is_fine = largest(glm::abs(coarse.spacing() / side - 1.0)) < 1e-6;
  const VoxelBox box = voxels.octree->blocks().bounds().widened(margin);
  const Grid grid =
      is_fine ? grid_of_box(coarse, box) : with_spacing(coarse, box, glm::dvec3(side));
  // Along diagonals a ball of whole voxels falls short of its radius, which this makes up for.
  const Kernel ball = Kernel::ball(grid, gap + 0.65 * side, max_margin_voxels);
  BlockTree left = blocks_on(grid, voxels, job);
  for (const VoxelObject& other : others)
    left = left - dilated(outer_bound_on(grid, other, job), grid, ball);
  return {.octree = std::make_shared<const Octree>(Octree::of_blocks(grid, left)),
          .appearance = voxels.appearance,
          .title = voxels.title,
          .label = voxels.label};
}

std::optional<int> axis_of_slices(const Call& call, const Grid& grid) {
  const std::optional normal = call.find<glm::dvec3>("normal");
  if (!normal) return std::nullopt;
  return longest_axis(*normal / largest(glm::abs(*normal)) * glm::dmat3(grid.index_to_patient) /
                      grid.spacing());
}

}  // namespace octavo
