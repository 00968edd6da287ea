#pragma once

#include <memory>
#include <mutex>

#include "render/octree/field.h"
#include "render/octree/normal_table.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// An octree that is ready to draw.
class Model {
 public:
  /// The scan, if there is one, lies on the octree's grid and gives it smooth normals. The
  /// threshold tells which way they point; only an upper end matters.
  explicit Model(std::shared_ptr<const Octree> octree, std::shared_ptr<const Volume> scan = nullptr,
                 const std::optional<Threshold>& threshold = {})
      : octree_(std::move(octree)),
        scan_(std::move(scan)),
        threshold_(threshold),
        index_(*octree_),
        field_(scan_ ? scan_field(*scan_, threshold.value_or(Threshold()))
                     : occupancy_field(index_)),
        normals_(index_, *field_) {}
  explicit Model(Octree octree, std::shared_ptr<const Volume> scan = nullptr,
                 const std::optional<Threshold>& threshold = {})
      : Model(std::make_shared<const Octree>(std::move(octree)), std::move(scan), threshold) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] const Octree& octree() const { return *octree_; }
  [[nodiscard]] const Grid& grid() const { return octree_->grid(); }
  [[nodiscard]] const std::shared_ptr<const Volume>& scan() const { return scan_; }
  /// Whose crossing the smooth surface follows. There is none without a scan, or if its values are
  /// names, as in a mask or a label map. The first call may pass over the scan.
  [[nodiscard]] const std::optional<Threshold>& crossing() const;
  [[nodiscard]] const MaskTree& index() const { return index_; }
  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] const NormalTable& normals() const { return normals_; }

  /// The most that drawing adds to the octree's own memory.
  [[nodiscard]] std::size_t drawing_bytes() const { return index_.bytes() + normals_.most_bytes(); }

 private:
  std::shared_ptr<const Octree> octree_;
  std::shared_ptr<const Volume> scan_;
  mutable std::optional<Threshold> threshold_;
  mutable std::once_flag judged_;
  MaskTree index_;
  std::unique_ptr<const Field> field_;
  NormalTable normals_;
};

}  // namespace octavo
