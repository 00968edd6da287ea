#include "voxels/volume/grid.h"

#include <cmath>

#include "core/error.h"

namespace octavo {

glm::dmat4 Grid::voxel_to_patient() const {
  return index_to_patient * affine(glm::dmat3(1), glm::dvec3(-0.5));
}

glm::dvec3 Grid::centre() const {
  return map_point(index_to_patient, glm::dvec3(size - 1) / 2.0);
}

glm::dvec3 Grid::spacing() const {
  const glm::dmat3 axes(index_to_patient);
  return {glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])};
}

glm::dvec3 Grid::extent() const {
  const glm::dmat3 axes(index_to_patient);
  return glm::dmat3(glm::abs(axes[0]), glm::abs(axes[1]), glm::abs(axes[2])) * glm::dvec3(size);
}

double Grid::voxel_volume() const {
  return std::abs(glm::determinant(glm::dmat3(index_to_patient)));
}

bool Grid::contains(const glm::ivec3& voxel) const {
  return smallest(voxel) >= 0 && glm::all(glm::lessThan(voxel, size));
}

Grid Grid::coarsened(int factor) const {
  return {(size + factor - 1) / factor,
          index_to_patient * affine(glm::dmat3(factor), glm::dvec3((factor - 1) / 2.0))};
}

Grid checked_grid(const glm::i64vec3& size, const glm::dmat4& index_to_patient) {
  if (smallest(size) < 1) {
    throw Error("the header is corrupt: it gives a size of {}x{}x{} voxels", size.x, size.y,
                size.z);
  }
  if (largest(size) > max_grid_side) {
    throw Error("{}x{}x{} voxels is too large: the limit is {} along each side", size.x, size.y,
                size.z, max_grid_side);
  }
  const Grid grid{size, index_to_patient};
  const glm::dvec3 spacing = grid.spacing();
  for (int axis = 0; axis < 3; ++axis) {
    if (std::isnan(spacing[axis]) || spacing[axis] < 1e-9 || spacing[axis] > 1e9) {
      throw Error("the voxel spacing of {:g} x {:g} x {:g} mm is unusable; mend the header",
                  spacing.x, spacing.y, spacing.z);
    }
  }
  if (!(glm::length(glm::dvec3(index_to_patient[3])) < 1e12 * smallest(spacing))) {
    throw Error("the position of the first voxel is unusable; mend the header");
  }
  if (grid.voxel_volume() < 1e-6 * spacing.x * spacing.y * spacing.z) {
    throw Error("the grid's three axes lie in one plane; mend the header's directions");
  }
  return grid;
}

Grid scaled(const Grid& grid, double factor) {
  return checked_grid(grid.size, glm::dmat4(glm::dmat3(factor)) * grid.index_to_patient);
}

Grid respaced(const Grid& grid, const glm::dvec3& spacing) {
  return checked_grid(grid.size,
                      grid.index_to_patient * glm::dmat4(diagonal(spacing / grid.spacing())));
}

}  // namespace octavo
