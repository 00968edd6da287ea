#pragma once

#include <array>
#include <bit>
#include <span>

#include "core/job.h"
#include "polygons/planar/curve.h"

namespace octavo::planar {

/// The places of the points in the order of a Z-shaped space-filling curve, in linear time.
std::vector<Index> spatial_order(std::span<const Point> points);

/// Finds which of many boxes meet another. It is a packed R-tree, built in linear time.
class BoxTree {
 public:
  /// The children of a node.
  static constexpr std::size_t fan = 8;

  BoxTree() = default;
  BoxTree(std::span<const Box> boxes);
  /// Boxes share a node if these points of theirs lie close, and not their centres.
  BoxTree(std::span<const Box> boxes, std::span<const Point> keys);

  /// Calls visit(item) for each box that meets this one, if only at its boundary.
  template <class Visit>
  void for_each_meeting(const Box& box, Visit&& visit) const {
    const auto everywhere = [](std::size_t /*level*/, std::size_t /*node*/) { return true; };
    search(box, everywhere, [&](Index item) {
      visit(item);
      return true;
    });
  }

  /// The same, but only within nodes of which enters(level, node) is true, and only until `visit`
  /// returns false. Returns whether it never did.
  template <class Enters, class Visit>
  bool search(const Box& box, const Enters& enters, Visit&& visit) const {
    return items_.empty() || descend(levels_.size() - 1, 0, box, enters, visit);
  }

  /// Level 0 holds the leaves.
  [[nodiscard]] std::size_t levels() const { return levels_.size(); }
  [[nodiscard]] std::size_t nodes_at(std::size_t level) const { return levels_[level].size(); }
  [[nodiscard]] std::span<const Index> items_under(std::size_t level, std::size_t node) const;

 private:
  /// The boxes of a node's children, side by side so that all are tested at once.
  struct Node {
    std::array<double, fan> left, right, bottom, top;

    [[nodiscard]] unsigned meeting(const Box& box) const;
  };

  template <class Enters, class Visit>
  bool descend(std::size_t level, std::size_t node, const Box& box, const Enters& enters,
               Visit& visit) const {
    if (!enters(level, node)) return true;
    for (unsigned met = levels_[level][node].meeting(box); met != 0; met &= met - 1) {
      const std::size_t child = node * fan + std::countr_zero(met);
      if (!(level == 0 ? visit(items_[child]) : descend(level - 1, child, box, enters, visit)))
        return false;
    }
    return true;
  }

  std::vector<Index> items_;
  std::vector<std::vector<Node>> levels_;
};

}  // namespace octavo::planar
