#pragma once

#include <memory>
#include <utility>

#include "octree/mask_tree.h"
#include "octree/octree.h"
#include "volume/volume.h"

namespace octavo {

/// An octree that is ready to draw.
class Model {
 public:
  /// The scan, if there is one, lies on the octree's grid and gives it smooth normals.
  explicit Model(Octree octree, std::shared_ptr<const Volume> scan = nullptr)
      : octree_(std::move(octree)), index_(octree_), scan_(std::move(scan)) {}

  [[nodiscard]] const Octree& octree() const { return octree_; }
  [[nodiscard]] const Grid& grid() const { return octree_.grid(); }
  [[nodiscard]] const MaskTree& index() const { return index_; }
  [[nodiscard]] const std::shared_ptr<const Volume>& scan() const { return scan_; }

 private:
  Octree octree_;
  MaskTree index_;
  std::shared_ptr<const Volume> scan_;
};

}  // namespace octavo
