// The surface is made block by block, in parallel. These are the parts of that work.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/job.h"
#include "core/mesh.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// A cube of voxels as rows of bits, with a margin. Places count from the cube's least voxel.
class VoxelBlock {
 public:
  static constexpr int side = 32;

  VoxelBlock(const MaskTree& tree, const Grid& grid, const glm::ivec3& origin);

  [[nodiscard]] const glm::ivec3& origin() const { return origin_; }
  [[nodiscard]] bool black(const glm::ivec3& voxel) const {
    return (row(voxel.y, voxel.z) >> (voxel.x + margin) & 1) != 0;
  }

  /// The index into corner_cases() for the least corner of this voxel.
  [[nodiscard]] unsigned corner_case(const glm::ivec3& corner) const {
    unsigned bits = 0;
    for (int i = 0; i < 4; ++i) {
      const auto pair = row(corner.y - 1 + i / 2, corner.z - 1 + i % 2) >> (corner.x - 1 + margin);
      bits |= ((pair & 1) | (pair & 2) << 3) << i;
    }
    return bits;
  }

  /// Visits each voxel's least corner at which black and white meet.
  template <class Visit>
  void for_each_mixed_corner(Visit visit) const {
    for (int z = 0; z < side; ++z) {
      for (int y = 0; y < side; ++y) {
        const auto any = row(y - 1, z - 1) | row(y - 1, z) | row(y, z - 1) | row(y, z);
        const auto all = row(y - 1, z - 1) & row(y - 1, z) & row(y, z - 1) & row(y, z);
        const auto mixed = (any | any << 1) & ~(all & all << 1);
        for_each_bit(mixed >> margin & 0xFFFFFFFF, [&](int x) { visit(glm::ivec3(x, y, z)); });
      }
    }
  }

 private:
  static constexpr int margin = 4;
  static constexpr int width = side + 2 * margin;

  [[nodiscard]] std::uint64_t row(int y, int z) const { return rows_[z + margin][y + margin]; }

  glm::ivec3 origin_;
  std::array<std::array<std::uint64_t, width>, width> rows_{};
};

/// One block's part of the surface, in the grid's voxel space.
struct Patch {
  struct Shared {
    std::uint64_t key;  ///< the same in every patch that has this vertex
    std::uint32_t vertex;
  };

  Mesh mesh;
  std::vector<Shared> shared;  ///< in the order of their vertices
};

/// Builds a patch whose vertices are named by a place, from 0 to `side` along each axis, and a
/// slot below 32.
class PatchBuilder {
 public:
  explicit PatchBuilder(const glm::ivec3& origin) : origin_(origin) {}

  /// Calls `position`, which counts from the block's origin, only if the vertex is new.
  template <class Position>
  std::uint32_t vertex(const glm::ivec3& place, int slot, Position position) {
    std::uint32_t& latest = latest_[(place.z * places + place.y) * places + place.x];
    for (std::uint32_t name = latest; name != 0; name = names_[name - 1].earlier) {
      if (names_[name - 1].slot == slot) return name - 1;
    }
    names_.push_back({slot, latest});
    latest = names_.size();
    if (smallest(place) == 0 || largest(place) == VoxelBlock::side) share(place, slot);
    patch_.mesh.vertices.push_back(glm::dvec3(origin_) + position());
    return latest - 1;
  }

  /// A convex polygon, as a fan from its first vertex.
  void add_fan(std::span<const std::uint32_t> polygon);
  /// Any polygon, as a fan from a new vertex in its middle.
  void add_wheel(std::span<const std::uint32_t> polygon);

  Patch take() { return std::move(patch_); }

 private:
  static constexpr int places = VoxelBlock::side + 1;

  /// The vertices of one place form a chain. Links count from 1.
  struct Name {
    int slot;
    std::uint32_t earlier;
  };

  void share(const glm::ivec3& place, int slot);

  glm::ivec3 origin_;
  std::vector<std::uint32_t> latest_ = std::vector<std::uint32_t>(places * places * places);
  std::vector<Name> names_;
  Patch patch_;
};

Patch blocky_patch(const VoxelBlock& block);
/// The smooth surface's vertices keep this share of a step away from a voxel's centre, so that no
/// two coincide.
inline constexpr double centre_clearance = 1.0 / 64;

/// `scan` may be null.
Patch smooth_patch(const VoxelBlock& block, const Volume* scan, const Threshold& threshold);

/// In place of an axis, for a vertex in the middle of a polygon.
inline constexpr std::uint8_t hub = 3;

/// For each vertex of a smooth surface in voxel space, the axis along which it may slide.
std::vector<std::uint8_t> sliding_axes(const Mesh& mesh);
/// Moves it so far along that, but not as far as a voxel's centre.
void slide_vertex(glm::dvec3& vertex, int axis, double distance);
/// Puts each hub in the middle of its polygon again.
void centre_hubs(Mesh& mesh, std::span<const std::uint8_t> axes);

/// Evens out a smooth surface in voxel space, by so many rounds.
void relax(Mesh& mesh, int rounds, Job& job);

/// Moves each shell of a smooth surface, in voxel space, until it holds the volume of its voxels.
void restore_volumes(Mesh& mesh, Job& job);

}  // namespace octavo
