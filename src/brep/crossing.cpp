#include "brep/crossing.h"

#include <atomic>

#include "brep/exact.h"
#include "brep/extent_tree.h"
#include "core/parallel.h"
#include "core/predicates.h"

namespace octavo {
namespace {

/// A segment or a point repeats its last corner, and has no face.
using Simplex = Complex::Triangle;

int corner_count(const glm::uvec3& at) {
  return at[1] != at[2] ? 3 : (at[0] != at[1] ? 2 : 1);
}

bool has_corner(const glm::uvec3& at, Index point) {
  return at[0] == point || at[1] == point || at[2] == point;
}

class Meeting {
 public:
  explicit Meeting(std::span<const glm::dvec3> points) : points_(points) {}

  /// Whether two simplices meet in more than the corners that they share.
  bool operator()(const glm::uvec3& one, const glm::uvec3& other) const {
    if (is_clear_of(one, other) || is_clear_of(other, one)) return false;
    const auto shared = [&](int k) { return has_corner(other, one[k]); };
    if (corner_count(one) == 3 && shared(0) && shared(1) && shared(2)) return true;
    return outline_meets(one, other) || outline_meets(other, one);
  }

 private:
  [[nodiscard]] int side(const glm::uvec3& plane, Index point) const {
    if (has_corner(plane, point)) return 0;
    return orient3d(points_[plane[0]], points_[plane[1]], points_[plane[2]], points_[point]);
  }

  /// Whether all the corners that are not shared lie on one side of the triangle's plane.
  [[nodiscard]] bool is_clear_of(const glm::uvec3& at, const glm::uvec3& triangle) const {
    if (corner_count(triangle) < 3) return false;
    int common = 0;
    for (int k = 0; k < 3; ++k) {
      if (has_corner(triangle, at[k])) continue;
      const int sign = side(triangle, at[k]);
      if (sign == 0 || sign == -common) return false;
      common = sign;
    }
    return common != 0;
  }

  /// The way that three points turn, seen along an axis.
  [[nodiscard]] int turn(Index a, Index b, Index c, int axis) const {
    if (a == b || b == c || c == a) return 0;
    return normal_sign(points_[a], points_[b], points_[c], axis);
  }

  [[nodiscard]] bool lies_on(Index point, Index from, Index to) const {
    return extent_of(points_, {from, to, to}).meets({points_[point], points_[point]}) &&
           are_collinear(points_[from], points_[to], points_[point]);
  }

  [[nodiscard]] bool lies_in(Index point, const glm::uvec3& at) const {
    if (corner_count(at) < 3) return lies_on(point, at[0], at[1]);
    if (side(at, point) != 0) return false;
    for (int axis = 0; axis < 3; ++axis) {
      const int sign = turn(at[0], at[1], at[2], axis);
      if (sign == 0) continue;
      return turn(at[0], at[1], point, axis) != -sign && turn(at[1], at[2], point, axis) != -sign &&
             turn(at[2], at[0], point, axis) != -sign;
    }
    return false;
  }

  /// At a point between the ends of both.
  [[nodiscard]] bool segments_cross(Index p, Index q, Index a, Index b) const {
    for (int axis = 0; axis < 3; ++axis) {
      if (turn(p, q, a, axis) * turn(p, q, b, axis) < 0 &&
          turn(a, b, p, axis) * turn(a, b, q, axis) < 0) {
        return side({p, q, a}, b) == 0;
      }
    }
    return false;
  }

  [[nodiscard]] bool segment_crosses(Index p, Index q, const glm::uvec3& at) const {
    if (corner_count(at) < 3) return segments_cross(p, q, at[0], at[1]);
    const int start = side(at, p);
    const int end = side(at, q);
    if (start == 0 && end == 0) {
      return segments_cross(p, q, at[0], at[1]) || segments_cross(p, q, at[1], at[2]) ||
             segments_cross(p, q, at[2], at[0]);
    }
    return start == -end && side({p, at[0], at[1]}, q) != start &&
           side({p, at[1], at[2]}, q) != start && side({p, at[2], at[0]}, q) != start;
  }

  [[nodiscard]] bool outline_meets(const glm::uvec3& at, const glm::uvec3& other) const {
    for (int k = 0; k < corner_count(at); ++k) {
      if (!has_corner(other, at[k]) && lies_in(at[k], other)) return true;
      if (segment_crosses(at[k], at[(k + 1) % 3], other)) return true;
    }
    return false;
  }

  std::span<const glm::dvec3> points_;
};

}  // namespace

std::optional<glm::dvec3> find_crossing(const Complex& complex) {
  std::vector<Simplex> all = complex.triangles;
  for (const glm::uvec2& ends : complex.edges) all.push_back({{ends, ends[1]}, no_index});
  for (const Index point : complex.vertices) all.push_back({glm::uvec3(point), no_index});
  std::vector<Extent> extents(all.size());
  std::ranges::transform(all, extents.begin(),
                         [&](const Simplex& one) { return extent_of(complex.points, one.corners); });
  const ExtentTree tree(extents);
  const Meeting meet(complex.points);
  const auto partner_of = [&](std::size_t i) {
    Index partner = no_index;
    tree.each_meeting(extents[i], [&](Index j) {
      if (j <= i || partner != no_index) return;
      if (all[i].face == all[j].face && all[i].face != no_index) return;
      if (meet(all[i].corners, all[j].corners)) partner = j;
    });
    return partner;
  };

  std::atomic<std::size_t> first = all.size();
  parallel_chunks(all.size(), 512, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end && i < first; ++i) {
      if (partner_of(i) == no_index) continue;
      for (std::size_t seen = first; i < seen && !first.compare_exchange_weak(seen, i);) {
      }
    }
  });
  if (first == all.size()) return std::nullopt;
  const Extent& one = extents[first];
  const Extent& other = extents[partner_of(first)];
  return Extent{glm::max(one.least, other.least), glm::min(one.greatest, other.greatest)}.centre();
}

}  // namespace octavo
