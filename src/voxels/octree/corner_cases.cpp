#include "voxels/octree/corner_cases.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "voxels/octree/neighbours.h"

namespace octavo {
namespace {

using Successors = std::array<std::optional<CornerFace>, 24>;

CornerFace between(int one, int other) {
  return {2 - std::countr_zero(static_cast<unsigned>(one ^ other)), one | other};
}

/// The four voxels on one side of the eight, anticlockwise from outside.
std::array<int, 4> voxels_round(Side side) {
  const int base = side.upper ? side.digit_bit() : 0;
  int u = 4 >> (side.axis + 1) % 3;
  int v = 4 >> (side.axis + 2) % 3;
  if (!side.upper) std::swap(u, v);
  return {base, base + u, base + u + v, base + v};
}

/// On each side, a ring cuts off each run of black voxels. That depends on the side's four voxels
/// alone, so neighbouring corners agree.
Successors successors(unsigned black) {
  Successors next;
  for (const Side side : all_sides) {
    const std::array<int, 4> round = voxels_round(side);
    const auto is_black = [&](int i) { return (black >> round[i % 4] & 1) != 0; };
    const auto face_after = [&](int i) { return between(round[i % 4], round[(i + 1) % 4]); };
    for (int before = 0; before < 4; ++before) {
      if (is_black(before) || !is_black(before + 1)) continue;
      int last = before + 1;
      while (is_black(last + 1)) ++last;
      next[face_after(before).number()] = face_after(last);
    }
  }
  return next;
}

bool on_one_side(CornerFace one, CornerFace other) {
  return std::ranges::any_of(all_sides, [&](Side side) {
    return side.axis != one.axis && side.axis != other.axis && side.touches(one.upper) &&
           side.touches(other.upper);
  });
}

/// Turns the ring until a fan from its first face is safe, if any is.
bool turn_to_fan(std::vector<CornerFace>& faces) {
  for (std::size_t turn = 0; turn < faces.size(); ++turn) {
    const auto unsafe = [&](CornerFace face) { return on_one_side(faces.front(), face); };
    if (std::none_of(faces.begin() + 2, faces.end() - 1, unsafe)) return true;
    std::ranges::rotate(faces, faces.begin() + 1);
  }
  return false;
}

glm::dvec3 towards_faces(const Ring& ring) {
  glm::ivec3 sum(0);
  for (const CornerFace face : ring.faces) sum += octant(face.upper) + octant(face.lower()) - 1;
  return glm::sign(sum);
}

CornerCase corner_case(unsigned black) {
  CornerCase result;
  Successors next = successors(black);
  for (const std::optional<CornerFace>& start : next) {
    if (!start) continue;
    Ring ring;
    for (CornerFace face = *start; next[face.number()];) {
      ring.faces.push_back(face);
      result.ring_of_face[face.number()] = result.rings.size();
      face = *std::exchange(next[face.number()], std::nullopt);
    }
    ring.fans = turn_to_fan(ring.faces);
    result.rings.push_back(ring);
  }
  if (result.rings.size() > 1) {
    for (Ring& ring : result.rings) ring.away = towards_faces(ring);
  }
  return result;
}

}  // namespace

const std::array<CornerCase, 256>& corner_cases() {
  static const std::array<CornerCase, 256> cases = [] {
    std::array<CornerCase, 256> all;
    for (unsigned black = 0; black < all.size(); ++black) all[black] = corner_case(black);
    return all;
  }();
  return cases;
}

}  // namespace octavo
