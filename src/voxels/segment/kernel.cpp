#include "voxels/segment/kernel.h"

#include "core/error.h"
#include "voxels/segment/chord.h"

namespace octavo {
namespace {

/// The offsets within `reach` that the map takes into the unit ball.
Kernel kernel_within(const glm::dmat4& to_ball, const glm::ivec3& reach) {
  Kernel kernel;
  for_each_place({{0, -reach.y, -reach.z}, {0, reach.y, reach.z}}, [&](const glm::ivec3& first) {
    const Chord chord = Chord::of_ball(map_point(to_ball, first), to_ball[0], 1);
    if (!chord.empty() && chord.first() <= chord.last())
      kernel.rows.push_back({first.y, first.z, chord.first(), chord.last()});
  });
  std::ranges::stable_sort(kernel.rows, {}, [](const Kernel::Row& row) {
    return std::pair(row.last - row.first, row.first);
  });
  return kernel;
}

}  // namespace

glm::dvec3 check_reach(const Grid& grid, double distance, int most_voxels) {
  const glm::dmat3 rates = glm::transpose(glm::inverse(glm::dmat3(grid.index_to_patient)));
  const glm::dvec3 per_mm(glm::length(rates[0]), glm::length(rates[1]), glm::length(rates[2]));
  if (distance * largest(per_mm) <= most_voxels * 1.001) return distance * per_mm;
  throw Error(
      "{:g} mm is more than the limit of {} voxels, which is {:.4g} mm here; give less, "
      "or resample to larger voxels first",
      distance, most_voxels, most_voxels / largest(per_mm));
}

Kernel Kernel::ball(const Grid& grid, double radius, int most_voxels) {
  const glm::dvec3 reach = check_reach(grid, radius, most_voxels);
  if (largest(reach) < 0.5) return {{{0, 0, 0, 0}}};
  return kernel_within(glm::dmat4(glm::dmat3(grid.index_to_patient) / radius),
                       glm::ivec3(reach) + 1);
}

Kernel Kernel::ellipsoid(const glm::ivec3& size) {
  const glm::dvec3 scale = 2.0 / glm::dvec3(size);
  const glm::dvec3 centre = glm::dvec3(1 - size % 2) / 2.0;
  return kernel_within(affine(diagonal(scale), -centre * scale), size);
}

Kernel Kernel::reflected() const {
  Kernel image = *this;
  for (Row& row : image.rows) row = {-row.y, -row.z, -row.last, -row.first};
  return image;
}

VoxelBox Kernel::box() const {
  VoxelBox all;
  for (const Row& row : rows) all.add({{row.first, row.y, row.z}, {row.last, row.y, row.z}});
  return all;
}

int Kernel::voxels() const {
  int count = 0;
  for (const Row& row : rows) count += row.last - row.first + 1;
  return count;
}

}  // namespace octavo
