#pragma once

#include <memory>
#include <mutex>

#include "voxels/volume/range_tree.h"

namespace octavo {

/// All that drawing a scan's values adds to it. It holds for any place of the same samples.
class VolumeIndex : public RangeTree {
 public:
  using RangeTree::RangeTree;

  struct Halved {
    /// The mean of each block of two voxels a side. Its index_to_patient leads to the scan's
    /// indices.
    Volume scan;
    std::shared_ptr<const VolumeIndex> index;
  };

  /// Made on the first call, which any thread may make. `scan` is the one that was indexed.
  [[nodiscard]] const Halved& halved(const Volume& scan) const;

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const Halved> halved_;
};

}  // namespace octavo
