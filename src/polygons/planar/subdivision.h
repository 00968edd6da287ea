#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// How the triangles that fill one triangle adjoin, with no geometry. An edge is two sides,
/// numbered 2n and 2n + 1, that run opposite ways. Each has a triangle, or the outside, on its
/// left.
class Subdivision {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = ~Index{0};

  /// One triangle, of sides 0, 2 and 4. All points are numbered below `points`.
  void reset(std::size_t points, Index a, Index b, Index c);

  [[nodiscard]] Index sides() const { return static_cast<Index>(sides_.size()); }
  [[nodiscard]] static Index twin(Index side) { return side ^ 1; }
  /// Anticlockwise round the side's triangle.
  [[nodiscard]] Index next(Index side) const { return sides_[side].next; }
  /// The next side that leaves the same point.
  [[nodiscard]] Index clockwise(Index side) const { return next(twin(side)); }
  [[nodiscard]] Index from(Index side) const { return sides_[side].from; }
  [[nodiscard]] Index to(Index side) const { return from(twin(side)); }
  /// The corner of its triangle that a side faces.
  [[nodiscard]] Index apex(Index side) const { return to(next(side)); }
  [[nodiscard]] bool outside(Index side) const { return sides_[side].outside; }
  [[nodiscard]] bool on_border(Index side) const { return outside(side) || outside(twin(side)); }
  [[nodiscard]] bool fixed(Index side) const { return sides_[side].fixed; }
  /// Some side that starts at the point.
  [[nodiscard]] Index leaving(Index point) const { return leaving_[point]; }
  /// The side between two points, or `none`.
  [[nodiscard]] Index find(Index start, Index end) const;

  template <class Visit>
  void for_each_leaving(Index point, Visit&& visit) const {
    Index side = leaving(point);
    do {
      visit(side);
      side = clockwise(side);
    } while (side != leaving(point));
  }

  /// Calls visit(corners, side) for each triangle, with the side from its first corner.
  template <class Visit>
  void for_each_triangle(Visit&& visit) const {
    for (Index side = 0; side < sides(); ++side) {
      if (!outside(side) && side < next(side) && side < next(next(side)))
        visit(glm::uvec3(from(side), to(side), apex(side)), side);
    }
  }

  void fix(Index side) { sides_[side].fixed = sides_[twin(side)].fixed = true; }
  /// Makes the edge the other diagonal of its two triangles.
  void flip(Index side);
  /// Joins a new point to the corners of the side's triangle.
  void split_triangle(Index side, Index point);
  /// Puts a new point on the edge, and joins it to the corners that face it.
  void split_edge(Index side, Index point);

 private:
  struct Side {
    Index from = none;
    Index next = none;
    bool outside = false;
    bool fixed = false;
  };

  Index add_edge(Index start, Index end);
  void link(Index first, Index second, Index third);
  /// Cuts the quadrilateral in which `side` lies along the diagonal from the side's start.
  void halve(Index side);

  std::vector<Side> sides_;
  std::vector<Index> leaving_;
};

}  // namespace octavo
