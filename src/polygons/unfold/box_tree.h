#pragma once

#include "polygons/unfold/plane.h"

namespace octavo::unfolding {

/// Finds which of a changing set of boxes meet another. It is a quadtree over their centres, so its
/// depth does not depend on the order in which they come.
class BoxTree {
 public:
  void add(const Box& box, Index item);
  /// The box must be the one with which the item was added.
  void remove(const Box& box, Index item);
  [[nodiscard]] bool empty() const { return nodes_.empty(); }

  /// The first item that meets the box and passes the test, or no_index.
  template <class Test>
  [[nodiscard]] Index find(const Box& box, const Test& test) const {
    return empty() || !nodes_[0].bounds.meets(box) ? no_index : find_below(nodes_[0], box, test);
  }

 private:
  struct Entry {
    Box box;
    Index item;
    Index next;
  };
  struct Node {
    Box bounds{};
    Index children = no_index;  ///< the first of four
    Index first_entry = no_index;
    Index count = 0;
  };
  /// A node with the square in which its entries' centres lie.
  struct Cell {
    Index node = 0;
    glm::dvec2 centre{0};
    double reach = 0;
  };

  template <class Test>
  [[nodiscard]] Index find_below(const Node& node, const Box& box, const Test& test) const {
    for (Index at = node.first_entry; at != no_index; at = entries_[at].next) {
      if (entries_[at].box.meets(box) && test(entries_[at].item)) return entries_[at].item;
    }
    for (Index k = 0; k < 4 && node.children != no_index; ++k) {
      const Node& child = nodes_[node.children + k];
      if (!child.bounds.meets(box)) continue;
      if (const Index found = find_below(child, box, test); found != no_index) return found;
    }
    return no_index;
  }

  [[nodiscard]] Cell child_towards(const Cell& cell, const glm::dvec2& point) const;
  void sink(Index entry, Cell cell);
  void widen_to(double reach);

  std::vector<Node> nodes_;
  std::vector<Entry> entries_;
  Cell root_;
};

}  // namespace octavo::unfolding
