#include "voxels/octree/surface_patch.h"

namespace octavo {

VoxelBlock::VoxelBlock(const MaskTree& tree, const Grid& grid, const glm::ivec3& origin)
    : origin_(origin) {
  constexpr int bricks = width / 4;
  for (int i = 0; i < bricks * bricks * bricks; ++i) {
    const glm::ivec3 place = 4 * (glm::ivec3(i, i / bricks, i / bricks / bricks) % bricks);
    const glm::ivec3 voxel = origin + place - margin;
    if (!grid.contains(voxel)) continue;
    Brick cells = to_row_order(tree.brick_around(encode(voxel)));
    for (int line = 0; cells != 0; ++line, cells >>= 4) {
      rows_[place.z + line % 4][place.y + line / 4] |= (cells & 15) << place.x;
    }
  }
}

void PatchBuilder::add_fan(std::span<const std::uint32_t> polygon) {
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    patch_.mesh.triangles.emplace_back(polygon[0], polygon[i - 1], polygon[i]);
  }
}

void PatchBuilder::add_wheel(std::span<const std::uint32_t> polygon) {
  auto& [vertices, triangles] = patch_.mesh;
  glm::dvec3 sum(0);
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    sum += vertices[polygon[i]];
    triangles.emplace_back(vertices.size(), polygon[i], polygon[(i + 1) % polygon.size()]);
  }
  vertices.push_back(sum / static_cast<double>(polygon.size()));
  names_.push_back({-1, 0});
}

void PatchBuilder::share(const glm::ivec3& place, int slot) {
  const glm::i64vec3 at = origin_ + place;
  const auto key = static_cast<std::uint64_t>(((at.z << 18 | at.y) << 18 | at.x) << 5 | slot);
  patch_.shared.push_back({key, static_cast<std::uint32_t>(patch_.mesh.vertices.size())});
}

}  // namespace octavo
