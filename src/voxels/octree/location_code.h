// Location codes, after Heo, Park and Kim (1995), section 3.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>
#include <string>

#include "core/geometry.h"

namespace octavo {

inline constexpr int max_depth = 16;

/// The octal digits on the path from the root to a voxel, each 4x + 2y + z.
using Morton = std::uint64_t;

/// The bits of a Morton number that belong to z. Those of y lie one bit higher, those of x two.
inline constexpr Morton morton_z_bits = 0x249249249249;

/// Moves bit i of a 16-bit number to bit 3i.
constexpr Morton spread_bits(std::uint64_t bits) {
  bits = (bits | bits << 16) & 0x0000FF0000FF;
  bits = (bits | bits << 8) & 0x00F00F00F00F;
  bits = (bits | bits << 4) & 0x0C30C30C30C3;
  return (bits | bits << 2) & morton_z_bits;
}

/// Undoes spread_bits, ignoring the bits in between.
constexpr int gather_bits(Morton bits) {
  bits &= morton_z_bits;
  bits = (bits | bits >> 2) & 0x0C30C30C30C3;
  bits = (bits | bits >> 4) & 0x00F00F00F00F;
  bits = (bits | bits >> 8) & 0x0000FF0000FF;
  return static_cast<int>((bits | bits >> 16) & 0xFFFF);
}

inline Morton encode(const glm::ivec3& voxel) {
  return spread_bits(voxel.x) << 2 | spread_bits(voxel.y) << 1 | spread_bits(voxel.z);
}

inline glm::ivec3 decode(Morton morton) {
  return {gather_bits(morton >> 2), gather_bits(morton >> 1), gather_bits(morton)};
}

/// Where child or corner `digit` lies in its cube: 0 or 1 along each axis.
inline glm::ivec3 octant(int digit) {
  return {digit >> 2 & 1, digit >> 1 & 1, digit & 1};
}

/// The number of voxels in a node of this level.
constexpr std::uint64_t voxels_at_level(int level) {
  return std::uint64_t{1} << 3 * level;
}

/// A node in 8 bytes: the Morton number of its least voxel, above five bits of level. As in the
/// paper, a voxel has level 0, and a node of level d is 2^d voxels a side. Codes sort in the
/// order of a walk through the tree.
class LocationCode {
 public:
  static constexpr int level_bits = 5;

  LocationCode() = default;
  /// The node of this level that holds the voxel.
  constexpr LocationCode(Morton voxel, int level)
      : bits_((voxel & ~(voxels_at_level(level) - 1)) << level_bits |
              static_cast<unsigned>(level)) {}

  [[nodiscard]] constexpr int level() const { return static_cast<int>(bits_ % (1 << level_bits)); }
  [[nodiscard]] constexpr int side() const { return 1 << level(); }
  [[nodiscard]] constexpr std::uint64_t voxels() const { return voxels_at_level(level()); }

  /// The node's voxels are those from first() up to, but not including, end().
  [[nodiscard]] constexpr Morton first() const { return bits_ >> level_bits; }
  [[nodiscard]] constexpr Morton end() const { return first() + voxels(); }
  [[nodiscard]] constexpr bool holds(Morton voxel) const { return voxel - first() < voxels(); }

  [[nodiscard]] glm::ivec3 least_corner() const { return decode(first()); }
  /// Which child of its parent the ancestor of this level is.
  [[nodiscard]] constexpr int digit(int level) const {
    return static_cast<int>(first() >> 3 * level & 7);
  }
  [[nodiscard]] constexpr LocationCode parent() const { return {first(), level() + 1}; }
  [[nodiscard]] constexpr LocationCode child(int digit) const {
    return {first() + digit * voxels_at_level(level() - 1), level() - 1};
  }

  /// The same node in the cube that begins at `first`, if this one lies in a cube that begins at 0.
  [[nodiscard]] constexpr LocationCode moved_by(Morton first) const {
    return std::bit_cast<LocationCode>(bits_ + (first << level_bits));
  }

  /// The digits as the paper writes them, in a tree of this depth. The root has none.
  [[nodiscard]] std::string digits(int depth) const {
    std::string text;
    for (int at = depth - 1; at >= level(); --at) text += static_cast<char>('0' + digit(at));
    return text;
  }

  auto operator<=>(const LocationCode&) const = default;

 private:
  std::uint64_t bits_;
};

static_assert(sizeof(LocationCode) == 8);

}  // namespace octavo
