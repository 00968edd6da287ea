#include "formats/voxels/save_voxels.h"

#include "core/names.h"
#include "core/text.h"
#include "formats/scans/scan_writers.h"
#include "formats/segments/segment_writers.h"
#include "formats/voxels/loct.h"
#include "formats/voxels/vox.h"
#include "io/output_file.h"
#include "voxels/octree/mask.h"

namespace octavo {
namespace {

using Writer = void (*)(const Path&, const Octree&, const Labels*, Job&);

template <auto Write>
void write_mask(const Path& path, const Octree& octree, const Labels* labels, Job& job) {
  Write(path, mask_of(octree, labels), job);
}

constexpr Names<Writer, 5> writers{{
    {".loct", write_loct},
    {".nii", write_mask<write_nifti>},
    {".nii.gz", write_mask<write_nifti>},
    {".nrrd", write_mask<write_nrrd>},
    {".vox", write_vox},
}};

Writer writer_for(const Path& path) {
  const std::string name = lowered(path.filename().string());
  for (const auto& [ending, writer] : writers) {
    if (name.ends_with(ending)) return writer;
  }
  return nullptr;
}

void save_segments(const Path& path, const Octree& octree, const Labels* labels,
                   const Provenance* source, Job& job) {
  constexpr std::size_t max_segments = 10'000;
  if (labels != nullptr && labels->names().size() > max_segments)
    throw Error("{}: this format takes {} segments at most; use .nii.gz", path.string(),
                with_commas(max_segments));
  std::vector<Segment> segments =
      labels != nullptr ? segments_of(octree, *labels) : std::vector<Segment>();
  if (segments.empty()) segments.push_back({{1, "", default_colour(1)}, octree});
  if (extension_of(path) == ".dcm") return write_dicom_segments(path, segments, source, job);
  write_slicer_segments(path, segments, job);
}

}  // namespace

bool is_segment_output(const Path& path) {
  return extension_of(path) == ".dcm" || lowered(path.filename().string()).ends_with(".seg.nrrd");
}

bool is_voxel_output(const Path& path) {
  return is_segment_output(path) || writer_for(path) != nullptr;
}

void save_voxels(const Path& path, const Octree& octree, const Labels* labels, Job& job,
                 const Provenance* source) {
  if (!is_voxel_output(path))
    throw UsageError("{}: voxels can be saved only as {}", path.string(),
                     fmt::format("{}, {}, {}", listed(writers), ".seg.nrrd", ".dcm"));
  job.begin("Saving the voxels");
  if (is_segment_output(path)) return save_segments(path, octree, labels, source, job);
  if (labels != nullptr && !labels->covered().empty())
    job.warn(
        "some segments overlap, and this format gives their shared voxels to the last; .seg.nrrd "
        "keeps them all");
  writer_for(path)(path, octree, labels, job);
}

}  // namespace octavo
