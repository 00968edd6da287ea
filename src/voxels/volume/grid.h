#pragma once

#include <glm/ext/vector_int3_sized.hpp>

#include <cstdint>

#include "core/geometry.h"

namespace octavo {

/// The most voxels along one side of a grid.
inline constexpr int max_grid_side = 1 << 16;

/// A box of voxels and its place in DICOM patient space (millimetres; +x left, +y back, +z up).
/// The axes may be uneven, mirrored and sheared.
struct Grid {
  glm::ivec3 size{1};
  /// Takes the index (column, row, slice) of a voxel to its centre.
  glm::dmat4 index_to_patient{1};

  /// From voxel space, in which voxel (i, j, k) is the unit cube whose least corner is (i, j, k).
  [[nodiscard]] glm::dmat4 voxel_to_patient() const;
  [[nodiscard]] glm::dvec3 centre() const;
  [[nodiscard]] glm::dvec3 spacing() const;
  /// Of the least box round the grid, along the patient's axes.
  [[nodiscard]] glm::dvec3 extent() const;
  [[nodiscard]] double voxel_volume() const;
  [[nodiscard]] std::uint64_t slice_voxels() const { return std::uint64_t{1} * size.x * size.y; }
  [[nodiscard]] std::uint64_t voxels() const { return slice_voxels() * size.z; }
  [[nodiscard]] bool contains(const glm::ivec3& voxel) const;

  /// The grid whose voxels are blocks of `factor` voxels a side, and which covers this one.
  [[nodiscard]] Grid coarsened(int factor) const;

  bool operator==(const Grid&) const = default;
};

/// A grid from a file's claims. Throws Error if a side is out of range, or the voxels are flat,
/// absurd in size or not at a finite place.
Grid checked_grid(const glm::i64vec3& size, const glm::dmat4& index_to_patient);

/// With all lengths multiplied, as for a change of unit. Throws as checked_grid does.
Grid scaled(const Grid& grid, double factor);

/// With voxels of another size, along the same axes. Throws as checked_grid does.
Grid respaced(const Grid& grid, const glm::dvec3& spacing);

}  // namespace octavo
