// Sorting the triangles and strokes of many parts into the tiles that they touch.
#pragma once

#include "core/parallel.h"
#include "render/mesh/mesh_tile.h"

namespace octavo {

/// A vertex, triangle or stroke of one of several parts.
struct PartItem {
  std::uint32_t part;
  std::uint32_t index;
};

/// Numbers the items of all parts in one sequence, so that threads get equal shares of them
/// whether the parts are few and large or many and small.
class ItemSequence {
 public:
  template <class Count>
  ItemSequence(std::span<const PosedMesh> parts, Count count_of) {
    starts_.reserve(parts.size() + 1);
    for (const PosedMesh& part : parts) starts_.push_back(size() + count_of(part));
  }

  [[nodiscard]] std::size_t size() const { return starts_.back(); }
  [[nodiscard]] std::size_t start_of(std::size_t part) const { return starts_[part]; }

  /// Calls visit(PartItem) for the numbers from `begin` up to `end`.
  template <class Visit>
  void for_each(std::size_t begin, std::size_t end, Visit visit) const {
    auto part =
        static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, begin) - starts_.begin() - 1);
    for (std::size_t number = begin; number < end; ++number) {
      while (number == starts_[part + 1]) ++part;
      visit(PartItem{part, static_cast<std::uint32_t>(number - starts_[part])});
    }
  }

 private:
  std::vector<std::size_t> starts_{0};
};

/// For each tile, the items that touch it. Runs of items are sorted in parallel, each into lists of
/// its own, so a tile meets its items in their order.
class MeshBins {
 public:
  /// Calls sort(item, add) for each item, which calls add(box, touches) if it may be seen.
  /// touches(corner) tells whether it enters the tile that begins there.
  template <class Sort>
  void fill(const ItemSequence& items, const glm::ivec2& picture, Sort sort) {
    constexpr int side = MeshTile::side;
    const glm::ivec2 tiles = (picture + side - 1) / side;
    parallel_for(runs_.size(), [&](std::size_t run) {
      Lists& lists = runs_[run];
      lists.resize(static_cast<std::size_t>(tiles.x) * tiles.y);
      for (auto& list : lists) list.clear();
      const std::size_t end = items.size() * (run + 1) / runs_.size();
      items.for_each(items.size() * run / runs_.size(), end, [&](PartItem item) {
        sort(item, [&](const PictureBox& box, const auto& touches) {
          const glm::dvec2 least = glm::max(box.least - 0.5, 0.0);
          const glm::dvec2 greatest = glm::min(box.greatest + 0.5, glm::dvec2(picture - 1));
          if (!(least.x <= greatest.x && least.y <= greatest.y)) return;
          const glm::ivec2 first = glm::ivec2(least) / side;
          const glm::ivec2 last = glm::ivec2(greatest) / side;
          const bool compact = first.x == last.x || first.y == last.y;
          for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
              if (compact || touches(glm::dvec2(x, y) * double{side}))
                lists[y * tiles.x + x].push_back(item);
            }
          }
        });
      });
    });
  }

  [[nodiscard]] bool empty(std::size_t tile) const {
    return std::ranges::all_of(runs_, [&](const Lists& lists) { return lists[tile].empty(); });
  }
  template <class Visit>
  void for_each(std::size_t tile, Visit visit) const {
    for (const Lists& lists : runs_) std::ranges::for_each(lists[tile], visit);
  }

 private:
  using Lists = std::vector<std::vector<PartItem>>;
  std::array<Lists, 8> runs_;
};

}  // namespace octavo
