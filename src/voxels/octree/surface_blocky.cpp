// One square for each exposed side of a voxel. Where two sheets would touch at a corner or along
// an edge, each gets a vertex of its own there, moved a little clear of the other.
#include "voxels/octree/corner_cases.h"
#include "voxels/octree/surface_patch.h"

namespace octavo {
namespace {

/// In voxels: too little to see, and enough to survive in 32-bit coordinates.
constexpr double clearance = 1.0 / 256;
/// A corner's rings take the slots before this.
constexpr int first_edge_slot = 4;

int digit_of(const glm::ivec3& place) {
  return 4 * place.x + 2 * place.y + place.z;
}

/// The square on the lower side of a voxel.
struct Square {
  glm::ivec3 voxel;
  int axis;
  glm::ivec3 black;  ///< the black one of the two voxels that share it
  glm::ivec3 white;
};

class Blocky {
 public:
  explicit Blocky(const VoxelBlock& block) : block_(block), builder_(block.origin()) {}

  void add_squares(const glm::ivec3& voxel) {
    const bool black = block_.black(voxel);
    for (int axis = 0; axis < 3; ++axis) {
      const glm::ivec3 below = voxel - octant(4 >> axis);
      if (block_.black(below) == black) continue;
      add({voxel, axis, black ? voxel : below, black ? below : voxel});
    }
  }

  Patch take() { return builder_.take(); }

 private:
  void add(const Square& square) {
    glm::ivec3 u = octant(4 >> (square.axis + 1) % 3);
    glm::ivec3 v = octant(4 >> (square.axis + 2) % 3);
    if (square.black == square.voxel) std::swap(u, v);
    const std::array corners{square.voxel, square.voxel + u, square.voxel + u + v,
                             square.voxel + v};
    const std::array across_edge{-v, u, v, -u};
    std::array<std::uint32_t, 8> polygon{};
    std::size_t count = 0;
    for (int i = 0; i < 4; ++i) {
      polygon[count++] = corner_vertex(square, corners[i]);
      const glm::ivec3 step = across_edge[i];
      if (block_.black(square.white + step) && !block_.black(square.black + step)) {
        polygon[count++] = edge_vertex(square, corners[i], corners[(i + 1) % 4]);
      }
    }
    if (count == 4) return builder_.add_fan({polygon.data(), count});
    builder_.add_wheel({polygon.data(), count});
  }

  std::uint32_t corner_vertex(const Square& square, const glm::ivec3& corner) {
    const CornerCase& around = cases_[block_.corner_case(corner)];
    const CornerFace face{square.axis, digit_of(square.voxel - corner + 1)};
    const int ring = around.ring_of_face[face.number()];
    return builder_.vertex(
        corner, ring, [&] { return glm::dvec3(corner) + clearance * around.rings[ring].away; });
  }

  /// Two sheets along an edge may be one ring at both its ends, so its middle must part them.
  std::uint32_t edge_vertex(const Square& square, const glm::ivec3& from, const glm::ivec3& to) {
    const glm::ivec3 start = glm::min(from, to);
    const int axis = from.x != to.x ? 0 : from.y != to.y ? 1 : 2;
    const int slot = first_edge_slot + 8 * axis + digit_of(square.black - start + 1);
    return builder_.vertex(start, slot, [&] {
      return glm::mix(glm::dvec3(from + to) / 2.0, glm::dvec3(square.black) + 0.5, 2 * clearance);
    });
  }

  const std::array<CornerCase, 256>& cases_ = corner_cases();
  const VoxelBlock& block_;
  PatchBuilder builder_;
};

}  // namespace

Patch blocky_patch(const VoxelBlock& block) {
  Blocky blocky(block);
  block.for_each_mixed_corner([&](const glm::ivec3& corner) { blocky.add_squares(corner); });
  return blocky.take();
}

}  // namespace octavo
