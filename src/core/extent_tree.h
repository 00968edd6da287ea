#pragma once

#include <span>
#include <vector>

#include "core/extent.h"
#include "core/index.h"

namespace octavo {

/// Finds which of many boxes meet another. It is a balanced binary tree, laid out as a heap.
class ExtentTree {
 public:
  explicit ExtentTree(std::span<const Extent> boxes);

  /// Calls visit(item) for each box that meets this one, if only at its boundary.
  template <class Visit>
  void for_each_meeting(const Extent& box, Visit&& visit, std::size_t node = 1) const {
    if (!nodes_[node].meets(box)) return;
    if (node < leaves_) {
      for_each_meeting(box, visit, 2 * node);
      for_each_meeting(box, visit, 2 * node + 1);
      return;
    }
    const std::size_t first = (node - leaves_) * leaf_size;
    for (std::size_t i = first; i < std::min(first + leaf_size, entries_.size()); ++i) {
      if (entries_[i].box.meets(box)) visit(entries_[i].item);
    }
  }

  /// Searches stay quick as long as boxes move only a little. An empty box is never found.
  void replace(Index item, const Extent& box);

 private:
  struct Entry {
    Extent box;
    Index item;
  };
  static constexpr std::size_t leaf_size = 8;

  /// The node is over `capacity` entries from `first` on, or as many as there are.
  void build(std::size_t node, std::size_t first, std::size_t capacity);

  std::size_t leaves_;
  std::vector<Extent> nodes_;
  std::vector<Entry> entries_;
  std::vector<Index> places_;
};

/// Its items are places in `chosen`.
ExtentTree tree_of_points(std::span<const glm::dvec3> points, std::span<const Index> chosen);

}  // namespace octavo
