#pragma once

#include <array>
#include <memory>
#include <span>

#include "render/frame.h"
#include "render/model.h"

namespace octavo {

/// The values whose gradient is a model's smooth normal: its scan, or failing that its own voxels.
/// Only the gradient's line matters, not its sense or its length.
class Field {
 public:
  /// The values at and around a voxel, as [z][y][x].
  using Neighbourhood = std::array<std::array<std::array<float, 3>, 3>, 3>;

  virtual ~Field() = default;

  /// Writes the gradient at each voxel's centre to gradient[axis][i].
  virtual void gradients(std::span<const PackedVoxel> voxels,
                         const std::array<float*, 3>& gradient) const = 0;

  [[nodiscard]] virtual Neighbourhood around(PackedVoxel voxel) const = 0;
};

/// Refers to the model, which must outlive it.
std::unique_ptr<const Field> field_of(const Model& model);

}  // namespace octavo
