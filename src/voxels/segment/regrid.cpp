// A new centre that lies among eight old voxels of one colour takes it. Otherwise the scan decides,
// if it explains all eight; and failing that, a quadratic B-spline of the voxels themselves.
#include "voxels/segment/regrid.h"

#include <cmath>

#include "core/parallel.h"
#include "voxels/octree/resample.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

glm::ivec3 floor_of(const glm::dvec3& index) {
  // Made positive, so that the conversion rounds down.
  constexpr int far = 1 << 24;
  return glm::ivec3(glm::clamp(index + double{far}, 0.0, 2.0 * far)) - far;
}

Extent image_of(const Extent& box, const glm::dmat4& map) {
  Extent image;
  for (int digit = 0; digit < 8; ++digit)
    image.add(map_point(map, glm::mix(box.least, box.greatest, glm::bvec3(octant(digit)))));
  return image;
}

double blurred_at(const glm::dvec3& index, BrickCache& voxels) {
  const glm::ivec3 nearest = floor_of(index + 0.5);
  const glm::dvec3 off = index - glm::dvec3(nearest);
  const std::array weights{(0.5 - off) * (0.5 - off) / 2.0, 0.75 - off * off,
                           (0.5 + off) * (0.5 + off) / 2.0};
  double sum = 0;
  for_each_place({glm::ivec3(0), glm::ivec3(2)}, [&](const glm::ivec3& place) {
    if (voxels.holds(nearest + place - 1))
      sum += weights[place.x].x * weights[place.y].y * weights[place.z].z;
  });
  return sum;
}

/// Tells of points near each other whether they lie in a solid. For one thread.
class InsideTest {
 public:
  InsideTest(const Solid& solid, const MaskTree& tree)
      : solid_(solid), voxels_(tree, solid.octree.grid()) {}

  bool operator()(const glm::dvec3& index) {
    if (const glm::ivec3 least = floor_of(index); least != least_) move_to(least);
    if (black_ == 0 || black_ == 0xFF) return black_ != 0;
    if (!is_explained_) return blurred_at(index, voxels_) > 0.5;
    const glm::dvec3 share = index - glm::dvec3(least_);
    const glm::dvec4 square = glm::mix(values_[0], values_[1], share.x);
    return solid_.threshold.holds(glm::mix(glm::mix(square[0], square[2], share.y),
                                           glm::mix(square[1], square[3], share.y), share.z));
  }

 private:
  /// Takes in the eight voxels that begin at `least`.
  void move_to(const glm::ivec3& least) {
    least_ = least;
    black_ = 0;
    for (int digit = 0; digit < 8; ++digit)
      black_ |= unsigned{voxels_.holds(least + octant(digit))} << digit;
    is_explained_ = solid_.scan != nullptr && black_ != 0 && black_ != 0xFF &&
                    VoxelBox::of(solid_.scan->grid()).holds({least, least + 1});
    for (int digit = 0; digit < 8 && is_explained_; ++digit) {
      const double value = values_[digit / 4][digit % 4] =
          solid_.scan->value(least + octant(digit));
      is_explained_ = solid_.threshold.holds(value) == ((black_ >> digit & 1) != 0);
    }
  }

  const Solid& solid_;
  BrickCache voxels_;
  glm::ivec3 least_{std::numeric_limits<int>::min()};
  unsigned black_ = 0;
  bool is_explained_ = false;
  std::array<glm::dvec4, 2> values_{};
};

/// Steps from a new voxel's centre, in old voxels, that sample it evenly.
std::vector<glm::dvec3> steps_within_voxel(const glm::dmat4& to_source) {
  constexpr double most_steps = 16;
  const glm::ivec3 counts =
      glm::clamp(glm::round(Grid{.index_to_patient = to_source}.spacing()), 1.0, most_steps);
  std::vector<glm::dvec3> steps;
  for_each_place({glm::ivec3(0), counts - 1}, [&](const glm::ivec3& place) {
    steps.push_back(glm::dmat3(to_source) * ((glm::dvec3(place) + 0.5) / glm::dvec3(counts) - 0.5));
  });
  return steps;
}

template <class T>
void resample_slice(const Volume& scan, const glm::dmat4& to_source, int z, Volume& made) {
  const std::vector<glm::dvec3> steps = steps_within_voxel(to_source);
  const bool is_copy = share_lattice({.index_to_patient = to_source}, Grid());
  const glm::ivec3 last = made.grid().size - 1;
  for_each_place({{0, 0, z}, {last.x, last.y, z}}, [&](const glm::ivec3& voxel) {
    const glm::dvec3 centre = map_point(to_source, voxel);
    T& sample = made.samples<T>()[made.offset(voxel)];
    if (is_copy) {
      sample = scan.samples<T>()[scan.offset(
          glm::clamp(floor_of(centre + 0.5), glm::ivec3(0), scan.grid().size - 1))];
      return;
    }
    double sum = 0;
    for (const glm::dvec3& step : steps) sum += scan.interpolated<T>(centre + step);
    sample = nearest_sample<T>(sum / static_cast<double>(steps.size()));
  });
}

}  // namespace

bool share_lattice(const Grid& one, const Grid& other) {
  const glm::dmat4 map = glm::inverse(other.index_to_patient) * one.index_to_patient;
  const glm::dvec3 shift(map[3]);
  double stray = largest(glm::abs(shift - glm::round(shift)));
  for (int axis = 0; axis < 3; ++axis)
    stray += std::max(one.size[axis], 1000) *
             largest(glm::abs(glm::dvec3(map[axis]) - glm::dmat3(1)[axis]));
  return stray < 0.02;
}

Octree smoothly_resampled(const Solid& solid, const glm::dmat4& motion, const Grid& grid,
                          Job& job) {
  const Grid& from = solid.octree.grid();
  if (share_lattice({from.size, motion * from.index_to_patient}, grid))
    return resampled(solid.octree, motion, grid, job);
  job.begin("Resampling");
  const glm::dmat4 to_source = glm::inverse(motion * from.index_to_patient) * grid.index_to_patient;
  const MaskTree tree(solid.octree);
  const auto fill = [&](const VoxelBox& box) {
    const Extent image = image_of({box.least, box.greatest}, to_source).widened(1e-6);
    return occupancy_of(solid.octree, {floor_of(image.least), floor_of(image.greatest) + 1});
  };
  const auto rows = [&](const glm::ivec3& corner) {
    InsideTest is_inside(solid, tree);
    return rows_where(
        corner, [&](const glm::ivec3& voxel) { return is_inside(map_point(to_source, voxel)); });
  };
  return Octree::of_blocks(grid, rasterised(grid, {fill, rows}));
}

Volume resampled(const Volume& scan, const glm::dmat4& motion, const Grid& grid, Job& job) {
  job.begin("Resampling the scan");
  ScanHeader header = scan.header();
  header.grid = grid;
  header.frames = 1;
  if (motion != glm::dmat4(1)) header.provenance.reset();
  Volume made(header);
  const glm::dmat4 to_source =
      glm::inverse(motion * scan.grid().index_to_patient) * grid.index_to_patient;
  with_sample_type(header.type, [&]<class T>(T) {
    parallel_for(grid.size.z, [&](std::size_t z) {
      resample_slice<T>(scan, to_source, static_cast<int>(z), made);
    });
  });
  return made;
}

VoxelBox box_covering(const Grid& grid, const Extent& extent) {
  const Extent indices = image_of(extent, glm::inverse(grid.index_to_patient)).widened(1e-6);
  return {-floor_of(-indices.least), floor_of(indices.greatest)};
}

Grid with_spacing(const Grid& grid, const VoxelBox& box, const glm::dvec3& spacing) {
  const glm::dvec3 scale = spacing / grid.spacing();
  const glm::dvec3 size = glm::clamp(glm::ceil(glm::dvec3(box.size()) / scale - 1e-6), 1.0, 1e12);
  const glm::dvec3 centre = glm::dvec3(box.least + box.greatest) / 2.0;
  return checked_grid(
      size, grid.index_to_patient * affine(diagonal(scale), centre - scale * (size - 1.0) / 2.0));
}

Octree reboxed(const Octree& octree, const VoxelBox& box, Job& job) {
  if (box == VoxelBox::of(octree.grid())) return octree;
  return resampled(octree, glm::dmat4(1), grid_of_box(octree.grid(), box), job);
}

}  // namespace octavo
