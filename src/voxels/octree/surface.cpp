#include "voxels/octree/surface.h"

#include <atomic>
#include <functional>

#include "core/buffer.h"
#include "core/parallel.h"
#include "core/text.h"
#include "voxels/octree/regions.h"
#include "voxels/octree/surface_patch.h"

namespace octavo {
namespace {

void check_triangle_count(std::size_t triangles) {
  // A triangle and its half of a vertex take 24 bytes, in the patches and again in the mesh.
  const std::size_t limit = std::min(max_triangles, memory_limit() / 64);
  if (triangles <= limit) return;
  throw Error(
      "the surface needs more than the limit of {} triangles; crop the selection, or keep only "
      "its largest part",
      with_commas(limit));
}

/// Lists the origins of the blocks within a cube at whose corners black and white may meet.
void list_blocks(const Octree& octree, const glm::ivec3& origin, int side,
                 std::vector<glm::ivec3>& blocks) {
  if (occupancy_of(octree, {origin - 1, origin + side - 1}) != Occupancy::grey) return;
  if (side == VoxelBlock::side) {
    blocks.push_back(origin);
    return check_triangle_count(16 * blocks.size());  // refuses a vast surface at once
  }
  for (int digit = 0; digit < 8; ++digit) {
    list_blocks(octree, origin + side / 2 * octant(digit), side / 2, blocks);
  }
}

/// The numbers in the whole mesh of the vertices that patches share: a hash table that never grows.
class SharedVertices {
 public:
  explicit SharedVertices(std::size_t most)
      : bits_(static_cast<int>(std::bit_width(most)) + 1), entries_(std::size_t{1} << bits_) {}

  /// The number that the key has, which is `fresh` if it had none.
  std::uint32_t number(std::uint64_t key, std::uint32_t fresh) {
    std::size_t at = key * 0x9E3779B97F4A7C15 >> (64 - bits_);
    while (entries_[at].used && entries_[at].key != key) at = (at + 1) & (entries_.size() - 1);
    if (!entries_[at].used) entries_[at] = {key, fresh, true};
    return entries_[at].number;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t number = 0;
    bool used = false;
  };

  int bits_;
  std::vector<Entry> entries_;
};

void append_patch(const Patch& patch, SharedVertices& shared, Mesh& mesh) {
  std::vector<std::uint32_t> numbers(patch.mesh.vertices.size());
  auto next = patch.shared.begin();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto fresh = static_cast<std::uint32_t>(mesh.vertices.size());
    const bool is_shared = next != patch.shared.end() && next->vertex == i;
    numbers[i] = is_shared ? shared.number((next++)->key, fresh) : fresh;
    if (numbers[i] == fresh) mesh.vertices.push_back(patch.mesh.vertices[i]);
  }
  for (const glm::uvec3& triangle : patch.mesh.triangles) {
    mesh.triangles.emplace_back(numbers[triangle[0]], numbers[triangle[1]], numbers[triangle[2]]);
  }
}

Mesh joined(std::vector<Patch> patches) {
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  std::size_t shared_count = 0;
  for (const Patch& patch : patches) {
    vertices += patch.mesh.vertices.size();
    triangles += patch.mesh.triangles.size();
    shared_count += patch.shared.size();
  }
  Mesh mesh;
  mesh.vertices.reserve(vertices);
  mesh.triangles.reserve(triangles);
  SharedVertices shared(shared_count);
  for (Patch& patch : patches) {
    append_patch(patch, shared, mesh);
    patch = {};
  }
  return mesh;
}

using PatchMaker = std::function<Patch(const VoxelBlock&)>;

/// The same patches in patient space.
PatchMaker placed(PatchMaker patch_of, const Grid& grid) {
  return [make = std::move(patch_of), map = grid.voxel_to_patient()](const VoxelBlock& block) {
    Patch patch = make(block);
    patch.mesh = moved(std::move(patch.mesh), map);
    return patch;
  };
}

Mesh surface(const Octree& octree, const PatchMaker& patch_of, Job& job) {
  job.begin("Making the surface");
  std::vector<glm::ivec3> blocks;
  // Twice the octree's cube, since the corners on its far sides belong to the voxels beyond.
  list_blocks(octree, glm::ivec3(0), std::max(2 << octree.depth(), VoxelBlock::side), blocks);
  const MaskTree tree(octree);
  std::vector<Patch> patches(blocks.size());
  std::atomic<std::size_t> triangles = 0;
  std::atomic<std::size_t> done = 0;
  parallel_for(blocks.size(), [&](std::size_t i) {
    patches[i] = patch_of(VoxelBlock(tree, octree.grid(), blocks[i]));
    check_triangle_count(triangles += patches[i].mesh.triangles.size());
    job.advance(static_cast<double>(++done) / static_cast<double>(blocks.size()));
  });
  return joined(std::move(patches));
}

}  // namespace

Mesh blocky_surface(const Octree& octree, Job& job) {
  return surface(octree, placed(blocky_patch, octree.grid()), job);
}

Mesh smooth_surface(const Octree& octree, Job& job, int smoothing) {
  const auto patch_of = [](const VoxelBlock& block) { return smooth_patch(block, nullptr, {}); };
  Mesh mesh = surface(octree, patch_of, job);
  relax(mesh, smoothing, job);
  restore_volumes(mesh, job);
  return moved(std::move(mesh), octree.grid().voxel_to_patient());
}

Mesh smooth_surface(const Octree& octree, const Volume& scan, const Threshold& threshold, Job& job,
                    int smoothing) {
  const auto patch_of = [&](const auto& block) { return smooth_patch(block, &scan, threshold); };
  if (smoothing == 0) return surface(octree, placed(patch_of, octree.grid()), job);
  Mesh mesh = surface(octree, patch_of, job);
  relax(mesh, smoothing, job);
  return moved(std::move(mesh), octree.grid().voxel_to_patient());
}

}  // namespace octavo
