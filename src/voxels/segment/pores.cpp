#include "voxels/segment/pores.h"

#include <numbers>

#include "core/error.h"
#include "voxels/octree/components.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

/// The voxels within the cuts that lie at least `inset` voxels within the region's border.
BlockTree region_of(const Grid& grid, std::span<const HalfSpace> cuts, int inset) {
  std::vector<HalfSpace> moved_in(cuts.begin(), cuts.end());
  for (HalfSpace& half : moved_in)
    half.offset -= inset * largest(glm::abs(half.normal * glm::dmat3(grid.index_to_patient)));
  const VoxelBox box = VoxelBox::of(grid).widened(glm::ivec3(-inset)) & box_within(grid, cuts);
  if (box.empty()) return {};
  return clipped(Octree::of_blocks(grid, rasterised(grid, box_shape(box))), moved_in).blocks();
}

std::vector<SizedPart> sized_parts(const Grid& grid, const BlockTree& voxels,
                                   const BlockTree& border, Job& job) {
  const Components components(Octree::of_blocks(grid, voxels), job);
  const std::vector<bool> open = components.meeting(border);
  std::vector<SizedPart> all(open.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = {components.voxels()[i], open[i]};
  std::ranges::stable_sort(all, std::greater(), &SizedPart::voxels);
  return all;
}

std::uint64_t voxels_among(std::span<const SizedPart> all, bool with_open) {
  std::uint64_t sum = 0;
  for (const auto& [voxels, is_open] : all) sum += with_open || !is_open ? voxels : 0;
  return sum;
}

}  // namespace

double Porosity::total() const {
  return static_cast<double>(voxels_among(pores, true)) / static_cast<double>(region_voxels);
}

double Porosity::closed() const {
  return static_cast<double>(voxels_among(pores, false)) / static_cast<double>(region_voxels);
}

double Porosity::diameter_of(const SizedPart& piece) const {
  return std::cbrt(6 / std::numbers::pi * volume_of(piece));
}

std::vector<SizeClass> Porosity::histogram() const {
  std::vector<SizeClass> classes;
  const auto class_of = [&](const SizedPart& piece) -> SizeClass& {
    const std::size_t index = (std::bit_width(piece.voxels) - 1) / 2;
    for (std::size_t i = classes.size(); i <= index; ++i)
      classes.push_back(
          {diameter_of({std::uint64_t{1} << 2 * i}), diameter_of({std::uint64_t{4} << 2 * i})});
    return classes[index];
  };
  for (const SizedPart& part : parts) ++class_of(part).parts;
  for (const SizedPart& pore : pores) ++class_of(pore).pores;
  return classes;
}

Porosity porosity_of(const Octree& octree, std::span<const HalfSpace> cuts, Job& job) {
  const Grid& grid = octree.grid();
  const BlockTree region = region_of(grid, cuts, 0);
  if (region.empty()) throw Error("the cuts leave no voxel to measure; move them");
  const BlockTree border = region - region_of(grid, cuts, 1);
  Porosity found{grid.voxel_volume()};
  found.parts = sized_parts(grid, octree.blocks() & region, border, job);
  found.pores = sized_parts(grid, region - octree.blocks(), border, job);
  found.region_voxels = voxels_among(found.parts, true) + voxels_among(found.pores, true);
  return found;
}

}  // namespace octavo
