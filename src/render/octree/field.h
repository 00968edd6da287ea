#pragma once

#include <array>
#include <memory>
#include <span>

#include "render/frame.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// The values whose gradient is a model's smooth normal: its scan, or failing that its own voxels.
/// They rise outwards. The gradient's length does not matter.
class Field {
 public:
  /// Along one axis, at the corners of a brick's voxels: [5 z + y][x]. A row has three to spare.
  struct alignas(32) CornerValues : std::array<std::array<float, 8>, 25> {};
  using CornerGradients = std::array<CornerValues, 3>;

  virtual ~Field() = default;

  /// Writes the gradient at each voxel's centre to gradient[axis][i].
  virtual void gradients(std::span<const PackedVoxel> voxels,
                         const std::array<float*, 3>& gradient) const = 0;

  /// Asks the cache for what corner_gradients will read.
  virtual void prefetch(const glm::ivec3& /*least*/, std::uint32_t /*rows*/) const {}

  /// For the brick with this least voxel, from the eight voxels that share each corner. Only the
  /// rows that have a bit in `rows` need be written.
  virtual void corner_gradients(const glm::ivec3& least, std::uint32_t rows,
                                CornerGradients& gradients) const = 0;
};

/// Each refers to its arguments, which must outlive it.
std::unique_ptr<const Field> scan_field(const Volume& scan, const Threshold& threshold);
std::unique_ptr<const Field> occupancy_field(const MaskTree& tree);
/// The tree's own occupancy next to where `voxels`, which it indexes, differ from the `unedited`
/// ones; and elsewhere the other field.
std::unique_ptr<const Field> edited_field(std::unique_ptr<const Field> other, const MaskTree& tree,
                                          const BlockTree& voxels, const BlockTree& unedited);

}  // namespace octavo
