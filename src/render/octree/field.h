#pragma once

#include <array>
#include <memory>
#include <span>

#include "render/frame.h"
#include "render/octree/tile.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// The values whose gradient is a model's smooth normal: its scan, or failing that its own voxels.
/// They rise outwards. The gradient's length does not matter.
class Field {
 public:
  /// The values at and around each of some voxels, as [9 z + 3 y + x][voxel].
  using Neighbourhoods = std::array<std::array<float, Tile::max_width + Tile::overrun>, 27>;

  virtual ~Field() = default;

  /// Writes the gradient at each voxel's centre to gradient[axis][i].
  virtual void gradients(std::span<const PackedVoxel> voxels,
                         const std::array<float*, 3>& gradient) const = 0;

  /// For up to Tile::max_width voxels.
  virtual void around(std::span<const PackedVoxel> voxels, Neighbourhoods& values) const = 0;
};

/// Each refers to its arguments, which must outlive it.
std::unique_ptr<const Field> scan_field(const Volume& scan, const Threshold& threshold);
std::unique_ptr<const Field> occupancy_field(const MaskTree& tree);
/// The tree's own occupancy next to where `voxels`, which it indexes, differ from the `unedited`
/// ones; and elsewhere the other field.
std::unique_ptr<const Field> edited_field(std::unique_ptr<const Field> other, const MaskTree& tree,
                                          const BlockTree& voxels, const BlockTree& unedited);

}  // namespace octavo
