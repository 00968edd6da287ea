// A constrained triangulation of the inside of one triangle. It never sees a coordinate, so its
// points may be implicit. Points go in by Lawson's flips, and segments as in Sloan, "A fast
// algorithm for generating constrained Delaunay triangulations" (1993).
#pragma once

#include <concepts>
#include <vector>

#include "core/job.h"
#include "polygons/planar/subdivision.h"

namespace octavo {

/// `orient(a, b, c)` is positive if the points run anticlockwise, and zero if they lie on a line.
/// It must be exact. There may also be `in_circle(a, b, c, d)`: whether d lies inside the circle
/// through the anticlockwise a, b, c. That only chooses among valid results, so it may be wrong.
template <class T>
concept PlanarPredicates = requires(const T& predicates, std::uint32_t point) {
  { predicates.orient(point, point, point) } -> std::convertible_to<int>;
};

/// Points are numbered from 0. Insert them all, then constrain. No triangle ever has zero area.
/// One object may serve many triangles in turn, and then allocates next to nothing.
template <PlanarPredicates Predicates>
class Triangulation {
 public:
  using Index = Subdivision::Index;
  static constexpr Index none = Subdivision::none;

  /// The predicates must outlive it.
  explicit Triangulation(const Predicates& predicates) : predicates_(predicates) {}

  /// Starts afresh, with one anticlockwise triangle. All points are numbered below `points`.
  void reset(std::size_t points, Index a, Index b, Index c) {
    mesh_.reset(points, a, b, c);
    last_ = 0;
    random_ = 1;
  }

  /// Adds a point inside the first triangle or on its sides, and returns it. Adds nothing, and
  /// returns the point that is already in that place, or `none` if it lies outside. It is quickest
  /// if each point is near the one before.
  Index insert(Index point) {
    const Place place = locate(point);
    if (place.side == none) return none;
    if (place.lines == 2) return mesh_.from(place.side);
    if (place.lines == 1) {
      mesh_.split_edge(place.side, point);
    } else {
      mesh_.split_triangle(place.side, point);
    }
    mesh_.for_each_leaving(point, [&](Index side) {
      if (mesh_.outside(side)) return;
      suspects_.push_back(mesh_.next(side));
      last_ = side;
    });
    improve_round_new_point();
    return point;
  }

  /// Makes the segment between two inserted points a chain of fixed edges, split at every point
  /// that lies on it, and calls visit(side) for each in order. A fixed side keeps its number.
  /// Returns false if the segment crosses a fixed edge; the triangulation is still valid.
  template <class Visit>
  bool constrain(Index from, Index to, Visit&& visit) {
    while (from != to) {
      heed_stop();
      const Index side = make_edge_towards(from, to);
      if (side == none) return false;
      mesh_.fix(side);
      improve();
      visit(side);
      from = mesh_.to(side);
    }
    return true;
  }
  bool constrain(Index from, Index to) {
    return constrain(from, to, [](Index) {});
  }

  /// The triangles, and how they adjoin.
  [[nodiscard]] const Subdivision& mesh() const { return mesh_; }

 private:
  /// A triangle, and on how many of its sides' lines a point lies. If on one, `side` is that one;
  /// if on two, `side` starts at the point.
  struct Place {
    Index side = none;
    int lines = 0;
  };

  [[nodiscard]] int orient(Index a, Index b, Index c) const { return predicates_.orient(a, b, c); }

  /// Walks towards the point. Sides are tried in a varying order, or the walk could go in circles
  /// where the triangles are not Delaunay's.
  Place locate(Index point) {
    Index entry = none;
    for (Index side = last_; !mesh_.outside(side);) {
      random_ = random_ * 1664525 + 1013904223;
      for (Index turns = (random_ >> 16) % 3; turns > 0; --turns) side = mesh_.next(side);
      Place place{side, 0};
      int passed = 0;
      for (; passed < 3; ++passed, side = mesh_.next(side)) {
        const int sign = side == entry ? 1 : orient(mesh_.from(side), mesh_.to(side), point);
        if (sign < 0) break;
        if (sign == 0 && (++place.lines == 1 || mesh_.next(place.side) == side)) place.side = side;
      }
      if (passed == 3) return place;
      side = entry = Subdivision::twin(side);
    }
    return {};
  }

  [[nodiscard]] bool can_flip(Index side) const {
    const Index left = mesh_.apex(side);
    const Index right = mesh_.apex(Subdivision::twin(side));
    return orient(right, left, mesh_.from(side)) > 0 && orient(left, right, mesh_.to(side)) > 0;
  }

  [[nodiscard]] bool should_flip(Index side) const {
    if constexpr (requires { predicates_.in_circle(side, side, side, side); }) {
      return !mesh_.fixed(side) && !mesh_.on_border(side) &&
             predicates_.in_circle(mesh_.from(side), mesh_.to(side), mesh_.apex(side),
                                   mesh_.apex(Subdivision::twin(side))) &&
             can_flip(side);
    }
    return false;
  }

  /// Every suspect has the new point as its apex. Each flip gives that point an edge, so it ends.
  void improve_round_new_point() {
    while (!suspects_.empty()) {
      heed_stop();
      const Index side = suspects_.back();
      suspects_.pop_back();
      if (!should_flip(side)) continue;
      const Index beyond = mesh_.next(Subdivision::twin(side));
      suspects_.insert(suspects_.end(), {beyond, mesh_.next(beyond)});
      mesh_.flip(side);
    }
  }

  /// An inexact circle test could flip for ever, so the flips are rationed.
  void improve() {
    for (std::size_t flips = suspects_.size() * suspects_.size(); !suspects_.empty();) {
      const Index side = suspects_.back();
      suspects_.pop_back();
      if (flips == 0 || !should_flip(side)) continue;
      --flips;
      mesh_.flip(side);
      suspect_neighbours(side);
    }
  }

  void suspect_neighbours(Index side) {
    for (const Index half : {side, Subdivision::twin(side)})
      suspects_.insert(suspects_.end(), {mesh_.next(half), mesh_.next(mesh_.next(half))});
  }

  /// The side from `from` to the first point on the way to `to`, or `none` if one is in the way.
  Index make_edge_towards(Index from, Index to) {
    if (const Index side = mesh_.find(from, to); side != none) return side;
    for (Index side = mesh_.leaving(from);; side = mesh_.clockwise(side)) {
      if (mesh_.outside(side)) continue;
      const int right = orient(from, mesh_.to(side), to);
      if (right < 0) continue;
      const int left = orient(mesh_.apex(side), from, to);
      if (left < 0) continue;
      if (right == 0) return side;
      if (left == 0) return Subdivision::twin(mesh_.next(mesh_.next(side)));
      const Index end = list_crossings(mesh_.next(side), from, to);
      return end == none ? none : flip_crossings_away(from, end);
    }
  }

  /// Follows the segment to the next point on it. Each side crossed runs from its right to its
  /// left.
  Index list_crossings(Index side, Index from, Index to) {
    crossings_.clear();
    while (!mesh_.fixed(side)) {
      crossings_.push_back(side);
      const Index entry = Subdivision::twin(side);
      const Index apex = mesh_.apex(entry);
      const int sign = apex == to ? 0 : orient(from, to, apex);
      if (sign == 0) return apex;
      side = sign > 0 ? mesh_.next(entry) : mesh_.next(mesh_.next(entry));
    }
    return none;
  }

  /// Some crossing edge can always be flipped, and going round them in turn leaves none.
  Index flip_crossings_away(Index from, Index to) {
    const auto hand = [&](Index point) {
      return point == from || point == to ? 0 : orient(from, to, point);
    };
    while (!crossings_.empty()) {
      heed_stop();
      std::erase_if(crossings_, [&](Index side) {
        if (!can_flip(side)) return false;
        mesh_.flip(side);
        if (hand(mesh_.from(side)) * hand(mesh_.to(side)) < 0) return false;
        suspects_.push_back(side);
        suspect_neighbours(side);
        return true;
      });
    }
    return mesh_.find(from, to);
  }

  const Predicates& predicates_;
  Subdivision mesh_;
  std::vector<Index> suspects_;
  std::vector<Index> crossings_;
  Index last_ = 0;
  std::uint32_t random_ = 1;
};

}  // namespace octavo
