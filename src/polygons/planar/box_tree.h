#pragma once

#include <array>
#include <bit>
#include <span>

#include "polygons/planar/curve.h"

namespace octavo::planar {

/// The places of the points in the order of a Z-shaped space-filling curve, in linear time.
std::vector<Index> spatial_order(std::span<const Point> points);

/// Finds which of many boxes meet another. It is a packed R-tree, built in linear time.
class BoxTree {
 public:
  explicit BoxTree(std::span<const Box> boxes);

  /// Calls visit(item) for each box that meets this one, if only at its boundary.
  template <class Visit>
  void for_each_meeting(const Box& box, Visit&& visit) const {
    if (!items_.empty()) descend(levels_.size() - 1, 0, box, visit);
  }

 private:
  static constexpr std::size_t fan = 8;

  /// The boxes of a node's children, side by side so that all are tested at once.
  struct Node {
    std::array<double, fan> left, right, bottom, top;

    [[nodiscard]] unsigned meeting(const Box& box) const;
  };

  template <class Visit>
  void descend(std::size_t level, std::size_t node, const Box& box, Visit& visit) const {
    for (unsigned met = levels_[level][node].meeting(box); met != 0; met &= met - 1) {
      const std::size_t child = node * fan + std::countr_zero(met);
      if (level == 0) {
        visit(items_[child]);
      } else {
        descend(level - 1, child, box, visit);
      }
    }
  }

  std::vector<Index> items_;
  /// From the leaves up.
  std::vector<std::vector<Node>> levels_;
};

/// Curves, and which of them lie near a place.
class CurveSet {
 public:
  explicit CurveSet(std::vector<Curve> curves);

  template <class Visit>
  void for_each_meeting(const Box& box, Visit&& visit) const {
    tree_.for_each_meeting(box, [&](Index item) { visit(curves_[item]); });
  }
  [[nodiscard]] bool comes_within(const Point& point, double distance) const;

 private:
  std::vector<Curve> curves_;
  BoxTree tree_;
};

}  // namespace octavo::planar
