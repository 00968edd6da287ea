#include "render/volume/volume_index.h"

#include "core/parallel.h"
#include "voxels/volume/resample.h"

namespace octavo {

const VolumeIndex::Halved& VolumeIndex::halved(const Volume& scan) const {
  const std::scoped_lock lock(mutex_);
  if (halved_) return *halved_;
  Volume half({Grid{scan.grid().size}.coarsened(2), scan.header().type, scan.header().rescale});
  ScanHeader fine = scan.header();
  fine.labelled = fine.is_stepped = false;
  parallel_for(half.grid().size.z, [&](std::size_t z) {
    const std::span rest = scan.bytes().subspan(2 * z * fine.slice_bytes());
    reduce_slices(
        fine, rest.first(std::min(rest.size(), 2 * fine.slice_bytes())), 2,
        half.bytes().subspan(z * half.header().slice_bytes(), half.header().slice_bytes()));
  });
  halved_ = std::make_unique<const Halved>(Halved{half, std::make_shared<const VolumeIndex>(half)});
  return *halved_;
}

}  // namespace octavo
