// The method of Gilbert, Johnson and Keerthi (1988). The differences between the points of two
// convex solids form a convex set, and its point nearest to zero is the gap. A simplex of that
// set's corners takes in whichever corner lies furthest towards zero, until none is any further.
#include "voxels/collide/box_gap.h"

#include <array>
#include <span>

namespace octavo {
namespace {

/// A point of each box, from that box's centre, and the way from the first to the second.
struct PointPair {
  glm::dvec3 first{0};
  glm::dvec3 way{0};
};

glm::dvec3 furthest_corner(const glm::dmat3& half_edges, const glm::dvec3& direction) {
  return half_edges * (2.0 * glm::step(0.0, direction * half_edges) - 1.0);
}

/// The point nearest to zero in the line, plane or space through the corners, if it lies within
/// their simplex.
std::optional<PointPair> nearest_within(std::span<const PointPair> corners) {
  const PointPair& base = corners.back();
  glm::dmat3 edges(0);
  glm::dmat3 first_edges(0);
  const int count = static_cast<int>(corners.size()) - 1;
  for (int i = 0; i < count; ++i) {
    edges[i] = corners[i].way - base.way;
    first_edges[i] = corners[i].first - base.first;
  }
  glm::dmat3 gram = glm::transpose(edges) * edges;
  for (int i = count; i < 3; ++i) gram[i][i] = 1;
  if (!(glm::determinant(gram) > 1e-14 * gram[0][0] * gram[1][1] * gram[2][2])) return std::nullopt;
  const glm::dvec3 weights = glm::inverse(gram) * -(base.way * edges);
  if (smallest(weights) < 0 || weights.x + weights.y + weights.z > 1) return std::nullopt;
  return PointPair{base.first + first_edges * weights,
                   count == 3 ? glm::dvec3(0) : base.way + edges * weights};
}

class GapSimplex {
 public:
  explicit GapSimplex(const PointPair& start) : corners_{start}, nearest_(start) {}

  [[nodiscard]] const PointPair& nearest() const { return nearest_; }

  /// Becomes whichever part of itself, with the new corner, is nearest to zero. False if none is
  /// nearer than before.
  bool take(const PointPair& corner) {
    const GapSimplex before = *this;
    for (unsigned kept = 0; kept < 1U << before.count_; ++kept) {
      std::array<PointPair, 4> part;
      std::size_t count = 0;
      for (std::size_t i = 0; i < before.count_; ++i) {
        if ((kept >> i & 1) != 0) part[count++] = before.corners_[i];
      }
      part[count++] = corner;
      const std::optional<PointPair> point = nearest_within(std::span(part).first(count));
      if (!point || glm::dot(point->way, point->way) >= glm::dot(nearest_.way, nearest_.way))
        continue;
      corners_ = part;
      count_ = count;
      nearest_ = *point;
    }
    return nearest_.way != before.nearest_.way;
  }

 private:
  std::array<PointPair, 4> corners_;
  std::size_t count_ = 1;
  PointPair nearest_;
};

}  // namespace

std::optional<Gap> gap_between(const Parallelepiped& one, const Parallelepiped& other,
                               double limit) {
  const glm::dvec3 apart = other.centre - one.centre;
  const auto corner_against = [&](const glm::dvec3& way) {
    const glm::dvec3 first = furthest_corner(one.half_edges, way);
    return PointPair{first, apart + furthest_corner(other.half_edges, -way) - first};
  };
  const double hair = 1e-9 * (glm::length(one.half_edges[0]) + glm::length(other.half_edges[0]));
  for (GapSimplex simplex(corner_against(apart));;) {
    const auto [first, way] = simplex.nearest();
    const double length = glm::length(way);
    const glm::dvec3 from = one.centre + first;
    if (length <= hair) return Gap{from, from};
    const PointPair corner = corner_against(way);
    const double least = glm::dot(corner.way, way) / length;
    if (least > limit + hair) return std::nullopt;
    if (length - least <= hair / 2 || !simplex.take(corner)) return Gap{from, from + way};
  }
}

}  // namespace octavo
