#pragma once

#include "bridge/facet.h"
#include "bridge/voxelise.h"

namespace octavo {

/// A shape in fixed-point voxel space.
class FacetSet {
 public:
  /// Throws Error if it reaches too far beyond the grid to be placed finely enough.
  FacetSet(const MixedMesh& shape, const Grid& grid, Fill fill);

  [[nodiscard]] std::uint32_t size() const { return corners_.size(); }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] const std::array<glm::ivec3, 3>& corners(std::uint32_t facet) const {
    return corners_[facet];
  }
  [[nodiscard]] Facet operator[](std::uint32_t facet) const { return {corners_[facet], bits_}; }
  /// Whether a facet is part of the closed surface to be filled. If not, it is thin: it takes the
  /// voxels that it enters, and never lies on the boundary between two.
  [[nodiscard]] bool bounds_solid(std::uint32_t facet) const { return facet < solid_facets_; }
  /// A column that lies before every facet.
  [[nodiscard]] int far_column() const { return -(1 << (coordinate_bits - bits_)) - 1; }

 private:
  static constexpr int coordinate_bits = 28;

  void add(std::span<const glm::dvec3> vertices, std::span<const glm::uvec3> triangles);
  void move_off_boundaries(std::array<glm::ivec3, 3>& corners, const Grid& grid) const;

  int bits_ = 0;
  glm::dmat4 to_voxels_;
  Buffer<std::array<glm::ivec3, 3>> corners_;
  std::uint32_t solid_facets_ = 0;
};

}  // namespace octavo
