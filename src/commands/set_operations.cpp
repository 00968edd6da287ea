#include "commands/set_operations.h"

#include "bridge/body_mesh.h"
#include "commands/counterpart.h"
#include "polygons/brep/mass.h"
#include "voxels/octree/label_tools.h"
#include "voxels/octree/resample.h"

namespace octavo {
namespace {

/// The cuts that still bound the result.
std::vector<HalfSpace> combined_cuts(SetOperation operation, std::vector<HalfSpace> first,
                                     const std::vector<HalfSpace>& second) {
  const auto among = [](const std::vector<HalfSpace>& cuts, const HalfSpace& half) {
    return std::ranges::find(cuts, half) != cuts.end();
  };
  if (operation == SetOperation::unite) {
    std::erase_if(first, [&](const HalfSpace& half) { return !among(second, half); });
  } else if (operation == SetOperation::intersect) {
    for (const HalfSpace& half : second) {
      if (!among(first, half)) first.push_back(half);
    }
  }
  return first;
}

Labels labels_on(const Grid& grid, const VoxelObject& voxels, Job& job) {
  if (!voxels.labels) return Labels({});
  if (voxels.octree->grid() == grid) return *voxels.labels;
  return resampled(*voxels.labels, voxels.octree->grid(), glm::dmat4(1), grid, job);
}

std::shared_ptr<const Labels> united_labels(const VoxelObject& first, const VoxelObject& second,
                                            const Octree& both, Job& job) {
  const Grid& grid = both.grid();
  const bool same_grids = first.octree->grid() == grid && second.octree->grid() == grid;
  if (first.labels == second.labels && (same_grids || !first.labels)) return first.labels;
  if (first.labels && second.labels &&
      !std::ranges::equal(first.labels->palette(), second.labels->palette())) {
    job.warn("the operands' labels have different colours; the union has one palette for all");
  }
  const Octree own = combined(SetOperation::intersect, both, *first.octree, job);
  const Octree rest = combined(SetOperation::subtract, both, own, job);
  return std::make_shared<const Labels>(
      joined(labels_on(grid, first, job), own, labels_on(grid, second, job), rest));
}

VoxelObject combined(SetOperation operation, VoxelObject first, const VoxelObject& second,
                     Job& job) {
  Octree octree = combined(operation, *first.octree, *second.octree, job);
  if (operation == SetOperation::unite) first.labels = united_labels(first, second, octree, job);
  if (octree.grid() != first.octree->grid()) first.scan = nullptr;
  first.cuts = combined_cuts(operation, first.cuts, second.cuts);
  return edited(std::move(first), std::move(octree));
}

/// The part of the grid's endless lattice that holds a box; the grid itself if that does.
Grid lattice_round(const Extent& extent, const Grid& grid) {
  Extent indices;
  for (int corner = 0; corner < 8; ++corner) {
    const glm::dvec3 point = glm::mix(extent.least, extent.greatest, glm::bvec3(octant(corner)));
    indices.add(map_point(glm::inverse(grid.index_to_patient), point));
  }
  const auto whole = [](const glm::dvec3& index) {
    return glm::ivec3(glm::round(glm::clamp(index, -1e9, 1e9)));
  };
  const VoxelBox box{whole(indices.least), whole(indices.greatest)};
  return grid.contains(box.least) && grid.contains(box.greatest) ? grid : grid_of_box(grid, box);
}

Grid grid_round_bodies(std::span<const Object> operands, int depth) {
  Mesh corners;
  for (const Object& object : operands) {
    const Extent extent = extent_of(*std::get<BodyObject>(object).body);
    if (!extent.empty())
      corners.vertices.insert(corners.vertices.end(), {extent.least, extent.greatest});
  }
  return corners.vertices.empty() ? Grid() : grid_round(corners, depth);
}

}  // namespace

std::vector<VoxelObject> as_voxels(std::span<const Object> operands, int depth, Job& job) {
  const auto scan = std::ranges::find_if(
      operands, [](const Object& object) { return voxels_in(object) != nullptr; });
  const bool has_scan = scan != operands.end();
  const Grid grid =
      has_scan ? voxels_in(*scan)->octree->grid() : grid_round_bodies(operands, depth);
  std::vector<VoxelObject> all;
  for (const Object& object : operands) {
    const auto* held = std::get_if<BodyObject>(&object);
    if (held == nullptr) {
      all.push_back(*voxels_in(object));
      continue;
    }
    const Body& body = *held->body;
    Octree octree = body.empty() ? Octree(grid, {})
                                 : voxelise(mesh_of(body),
                                            has_scan ? lattice_round(extent_of(body), grid) : grid,
                                            Fill::solid, job);
    all.push_back({.octree = std::make_shared<const Octree>(std::move(octree)),
                   .appearance = held->appearance});
  }
  return all;
}

std::vector<BodyObject> as_bodies(std::span<const Object> operands, std::size_t faces, Job& job) {
  std::vector<BodyObject> all;
  for (const Object& object : operands) {
    const auto* voxels = voxels_in(object);
    all.push_back(voxels == nullptr ? std::get<BodyObject>(object)
                                    : surface_body(*voxels, {.triangles = faces},
                                                   fmt::format("operand{}", all.size() + 1), job));
  }
  return all;
}

std::vector<Operand> operands_of(std::span<const BodyObject> bodies) {
  std::vector<Operand> operands(bodies.size());
  std::ranges::transform(bodies, operands.begin(), [](const BodyObject& object) {
    return Operand{object.body.get(), object.uncrossed};
  });
  return operands;
}

VoxelObject combined(BooleanOperation operation, std::span<const VoxelObject> operands, Job& job) {
  const bool reverse = operation == BooleanOperation::reverse_subtract;
  SetOperation step = SetOperation::unite;
  if (operation == BooleanOperation::intersect) step = SetOperation::intersect;
  if (operation == BooleanOperation::subtract) step = SetOperation::subtract;
  VoxelObject result = operands[reverse ? 1 : 0];
  for (const VoxelObject& other : operands.subspan(reverse ? 2 : 1)) {
    result = combined(step, result, other, job);
  }
  return reverse ? combined(SetOperation::subtract, result, operands[0], job) : result;
}

}  // namespace octavo
