#include "formats/voxels/save_voxels.h"

#include "core/names.h"
#include "core/text.h"
#include "formats/scans/scan_writers.h"
#include "formats/voxels/loct.h"
#include "formats/voxels/vox.h"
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

}  // namespace

bool is_voxel_output(const Path& path) {
  return writer_for(path) != nullptr;
}

void save_voxels(const Path& path, const Octree& octree, const Labels* labels, Job& job) {
  const Writer write = writer_for(path);
  if (write == nullptr) {
    throw UsageError("{}: voxels can be saved only as {}", path.string(), listed(writers));
  }
  job.begin("Saving the voxels");
  write(path, octree, labels, job);
}

}  // namespace octavo
