#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// Finds which of many boxes meet another. It is a balanced binary tree, laid out as a heap.
class BoxIndex {
 public:
  struct Box {
    glm::dvec3 least{infinity};
    glm::dvec3 greatest{-infinity};

    void add(const glm::dvec3& point) { add({point, point}); }
    void add(const Box& other) {
      least = glm::min(least, other.least);
      greatest = glm::max(greatest, other.greatest);
    }
    [[nodiscard]] Box widened(double margin) const { return {least - margin, greatest + margin}; }
    [[nodiscard]] bool meets(const Box& other) const {
      const glm::dvec3 gap = glm::max(least - other.greatest, other.least - greatest);
      return std::max(std::max(gap.x, gap.y), gap.z) <= 0;
    }
    [[nodiscard]] bool holds(const Box& other) const {
      return largest(glm::max(least - other.least, other.greatest - greatest)) <= 0;
    }
  };

  explicit BoxIndex(const std::vector<Box>& boxes);

  /// Calls visit(item) for each box that meets this one, if only at its boundary.
  template <class Visit>
  void for_each_meeting(const Box& box, Visit&& visit, std::size_t node = 1) const {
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
  void replace(std::uint32_t item, const Box& box);

 private:
  struct Entry {
    Box box;
    std::uint32_t item;
  };
  static constexpr std::size_t leaf_size = 8;

  /// The node is over `capacity` entries from `first` on, or as many as there are.
  void build(std::size_t node, std::size_t first, std::size_t capacity);

  std::size_t leaves_;
  std::vector<Box> nodes_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> places_;
};

/// Its items are places in `chosen`.
BoxIndex index_of_points(std::span<const glm::dvec3> points, std::span<const std::uint32_t> chosen);

}  // namespace octavo
