#include "bridge/facet_set.h"

#include <cmath>

#include "polygons/mesh/holes.h"

namespace octavo {
namespace {

/// Coarse enough that a face meant to lie on a boundary does, despite rounding in a file.
constexpr int most_fraction_bits = 14;
constexpr int least_fraction_bits = 5;

}  // namespace

FacetSet::FacetSet(const MixedMesh& shape, const Grid& grid, Fill fill)
    : to_voxels_(glm::inverse(grid.voxel_to_patient())) {
  const std::span vertices(shape.mesh.vertices);
  double reach = 2.0 * largest(grid.size);
  for (const glm::dvec3& vertex : vertices)
    reach = std::max(largest(glm::abs(map_point(to_voxels_, vertex))), reach);
  bits_ = std::min(most_fraction_bits, coordinate_bits - 1 - std::ilogb(reach + 1));
  if (bits_ < least_fraction_bits)
    throw Error("the body reaches {:.3g} voxels from the grid; move it, or cut it down", reach);

  if (fill == Fill::shell || is_closed(shape.solids())) {
    add(vertices, shape.solids());
  } else {
    const Mesh cracked{shape.mesh.vertices, {shape.solids().begin(), shape.solids().end()}};
    add(vertices, sealed(cracked, smallest(grid.spacing()) / 4).triangles);
  }
  solid_facets_ = fill == Fill::solid ? size() : 0;
  add(vertices, shape.sheets());
  std::vector<glm::uvec3> slender;
  for (const glm::uvec2& segment : shape.segments) slender.emplace_back(segment, segment[1]);
  for (const std::uint32_t point : shape.points) slender.emplace_back(point);
  add(vertices, slender);
  for (auto& corners : std::span(corners_).subspan(solid_facets_))
    move_off_boundaries(corners, grid);
}

void FacetSet::add(std::span<const glm::dvec3> vertices, std::span<const glm::uvec3> triangles) {
  const double unit = 1 << bits_;
  const bool mirrored = glm::determinant(glm::dmat3(to_voxels_)) < 0;
  corners_.reserve(corners_.size() + triangles.size());
  for (const glm::uvec3& triangle : triangles) {
    const auto corner = [&](int i) -> glm::ivec3 {
      return glm::floor(map_point(to_voxels_, vertices[triangle[i]]) * unit + 0.5);
    };
    corners_.push_back({corner(0), corner(mirrored ? 2 : 1), corner(mirrored ? 1 : 2)});
  }
}

void FacetSet::move_off_boundaries(std::array<glm::ivec3, 3>& corners, const Grid& grid) const {
  for (int axis = 0; axis < 3; ++axis) {
    const int place = corners[0][axis];
    if (place % (1 << bits_) != 0 || corners[1][axis] != place || corners[2][axis] != place)
      continue;
    const bool faces_up = Facet(corners, bits_).normal()[axis] > 0;
    const int step = place >> bits_ == grid.size[axis] || (faces_up && place != 0) ? -1 : 1;
    for (glm::ivec3& corner : corners) corner[axis] += step;
  }
}

}  // namespace octavo
