#include "formats/segments/import.h"

#include "formats/open.h"
#include "formats/scans/dicom/provenance.h"
#include "formats/segments/structure_set.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/resample.h"
#include "voxels/segment/regrid.h"

namespace octavo {
namespace {

ImportedSegments of_segments(std::span<const Segment> segments) {
  const auto labels = std::make_shared<const Labels>(labels_of(segments));
  return {labelled_voxels(*labels, segments[0].octree.grid()), labels};
}

bool names_another_scan(const Voxels& file, const ScanHeader& scan) {
  if (!file.scan || !file.scan->header().provenance || !scan.provenance) return false;
  const auto frame_of = [](const ScanHeader& header) {
    return header.provenance->identity.text(dicom::Tag::frame_of_reference);
  };
  return frame_of(file.scan->header()) != frame_of(scan);
}

ImportedSegments placed_on(const ScanHeader& scan, const Voxels& file, Job& job) {
  if (!file.labels && file.scan && !is_stepped(*file.scan, job))
    throw Error("it holds a scan's values, and no segments; open it as a scan");
  check_lies_in(file.octree, scan.grid, job);
  if (names_another_scan(file, scan))
    job.warn("the segments name another scan than this one; check that they fit it");
  ImportedSegments own = file.labels ? ImportedSegments{file.octree, file.labels}
                                     : of_segments(std::array{Segment{{1}, file.octree}});
  const Grid& grid = file.octree.grid();
  const glm::dmat4 still(1);
  if (!share_lattice(grid, scan.grid) ||
      !VoxelBox::of(scan.grid).holds(covered_box(file.octree, still, scan.grid)))
    return own;
  return {resampled(own.octree, still, scan.grid, job),
          std::make_shared<const Labels>(resampled(*own.labels, grid, still, scan.grid, job))};
}

}  // namespace

ImportedSegments import_segments(const Path& path, const ScanHeader& scan, Job& job) {
  const std::optional<Voxels> file = is_structure_set(path)
                                         ? std::nullopt
                                         : std::optional(open_voxels(path, {}, KeepScan::yes, job));
  try {
    return file ? placed_on(scan, *file, job) : of_segments(read_structure_set(path, scan, job));
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  }
}

void check_lies_in(const Octree& voxels, const Grid& scan, Job& job) {
  if (voxels.grid() == scan) return;
  const glm::dmat4 to_scan =
      glm::inverse(scan.voxel_to_patient()) * voxels.grid().voxel_to_patient();
  glm::dvec2 outside_and_all(0);
  for (const LocationCode node : voxels.nodes()) {
    const glm::dvec3 centre =
        map_point(to_scan, glm::dvec3(node.least_corner()) + node.side() / 2.0);
    const bool is_outside = smallest(centre) < 0 || largest(centre - glm::dvec3(scan.size)) > 0;
    outside_and_all += static_cast<double>(node.voxels()) * glm::dvec2(is_outside, 1);
  }
  const double share = outside_and_all[0] / std::max(outside_and_all[1], 1.0);
  if (share == 1)
    throw Error(
        "it lies wholly outside the scan, and so belongs to another; give its own scan, or align "
        "the two first");
  if (share > 0.005)
    job.warn(
        fmt::format("about {:.0f}% of it lies outside the scan; check that it belongs to this one",
                    100 * share));
}

}  // namespace octavo
