// Commands that make a scan from another.
#include "commands/voxel_tools.h"
#include "scene/overview.h"
#include "voxels/octree/build.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/resample.h"
#include "voxels/paged/chunks.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/segment/scan_filters.h"
#include "voxels/volume/histogram.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

/// The values as a scan, with the threshold of the operand's.
ScanObject scan_like(const VoxelObject& source, Volume values, Job& job) {
  const Threshold threshold =
      source.threshold ? *source.threshold : automatic_threshold(histogram_of(values));
  const auto octree = std::make_shared<const Octree>(build_octree(values, threshold, job));
  return {{.octree = octree,
           .scan = std::make_shared<const Volume>(std::move(values)),
           .threshold = threshold,
           .appearance = source.appearance}};
}

template <auto Filter>
Object run_filter(const Call& call) {
  if (call.voxels().scan_is_labels)
    throw Error("'{}' is a label map, whose values cannot be blended; use 'smooth' on a segment",
                call.operands[0].name);
  return scan_like(call.voxels(), Filter(call.whole_scan(), call.get<double>("by"), call.job),
                   call.job);
}

Grid resampling_grid(const Call& call, const Grid& grid) {
  if (call.values.contains("min") != call.values.contains("max"))
    throw UsageError("give both {}= and {}=, or neither", "min", "max");
  VoxelBox box = VoxelBox::of(grid);
  if (call.values.contains("min")) {
    if (smallest(call.vector("max") - call.vector("min")) < 0)
      throw UsageError("the box is inside out; give its least corner first, as min=");
    box = box & box_covering(grid, {call.vector("min"), call.vector("max")});
    if (box.empty()) throw Error("the box holds no voxel of the grid; give its corners in mm");
  }
  const std::optional<glm::dvec3> spacing = call.find<glm::dvec3>("spacing");
  return spacing ? with_spacing(grid, box, *spacing) : grid_of_box(grid, box);
}

/// Enough of a scan to resample to a grid along the same axes. Of an overview's original that is
/// the box that the grid covers, which is reduced as it is read if it would not fit.
Volume values_for(const Volume& scan, const Grid& grid, Job& job) {
  const PagedScan* original = scan.original();
  if (original == nullptr) return scan;
  const Grid& fine = original->header.grid;
  const glm::dmat4 to_fine = glm::inverse(fine.index_to_patient) * grid.voxel_to_patient();
  const VoxelBox box = VoxelBox{glm::floor(map_point(to_fine, glm::dvec3(0))),
                                glm::ceil(map_point(to_fine, grid.size))} &
                       VoxelBox::of(fine);
  const auto factor = static_cast<int>(
      std::min(smallest(grid.spacing() / fine.spacing()) + 1e-6, 1.0 * max_grid_side));
  if (factor < 2 || fits_in_memory(*original, box)) return read_finest(*original, box, job);
  return read_volume(reduced(cropped(full_stream_of(scan, job), box), factor), job);
}

Object run_resample(const Call& call) {
  if (call.values.empty()) throw UsageError("give spacing=, or min= and max=, or all three");
  if (const auto* scan = std::get_if<ScanObject>(&call.operands[0].object);
      scan != nullptr && !is_stepped(*scan->values(), call.job)) {
    const Grid grid = resampling_grid(call, scan->values()->full_header().grid);
    return scan_like(
        call.voxels(),
        resampled(values_for(*scan->values(), grid, call.job), glm::dmat4(1), grid, call.job),
        call.job);
  }
  return call.each_layer([&](const VoxelObject& voxels) {
    return regridded(at_full_resolution(voxels, call.job), glm::dmat4(1),
                     resampling_grid(call, full_grid_of(voxels)), call.job);
  });
}

}  // namespace

std::vector<Command> scan_commands() {
  using enum ValueType;
  using enum Need;
  return {
      {"resample",
       Operands::one,
       "A scan or voxels on a new grid, which has other voxels or covers only a box.",
       {{"spacing", lengths, optional, "the new voxel's size"},
        {"min", point, optional, "the box's least corner"},
        {"max", point, optional, "its greatest"}},
       run_resample,
       Shelf::none,
       taking_overview(new_maker)},
      {"gaussian",
       Operands::one,
       "A's scan, blurred.",
       {{"by", length, required, "the standard deviation", {}, "1"}},
       run_filter<gaussian_filtered>,
       Shelf::none,
       taking_overview(new_maker)},
      {"median",
       Operands::one,
       "A's scan, with each value the middle one of those within a distance.",
       {{"by", length, required, "the distance", {}, "1"}},
       run_filter<median_filtered>,
       Shelf::none,
       taking_overview(new_maker)},
  };
}

}  // namespace octavo
