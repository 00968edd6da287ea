#include "brep/patches.h"

#include "core/parallel.h"

namespace octavo {

Patches::Patches(std::span<const Complex::Triangle> triangles, std::size_t points,
                 std::span<const glm::uvec2> listed)
    : triangles_(triangles),
      entries_(3 * triangles.size()),
      along_(3 * triangles.size()),
      kinds_(3 * triangles.size(), Kind::edge),
      patch_of_(triangles.size()) {
  sort_sides(points);
  parallel_chunks(points, 16'384, [&](std::size_t begin, std::size_t end) {
    for (std::size_t point = begin; point < end; ++point) link_sides(static_cast<Index>(point));
  });
  mark(listed);
  regroup();
}

void Patches::sort_sides(std::size_t points) {
  starts_.assign(points + 2, 0);
  for (const Complex::Triangle& triangle : triangles_) {
    const glm::uvec3& at = triangle.corners;
    for (int k = 0; k < 3; ++k) ++starts_[std::min(at[k], at[(k + 1) % 3]) + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  Index side = 0;
  for (const Complex::Triangle& triangle : triangles_) {
    const glm::uvec3& at = triangle.corners;
    for (int k = 0; k < 3; ++k) {
      const auto [lesser, greater] = std::minmax(at[k], at[(k + 1) % 3]);
      entries_[starts_[lesser + 1]++] = {greater, side++};
    }
  }
}

/// A point has about six. To count each one's place is quicker than any sort that branches.
void Patches::sort_few(std::span<Entry> entries) {
  std::array<std::uint64_t, 16> keys;
  if (entries.size() > keys.size()) {
    std::ranges::sort(entries);
    return;
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    keys[i] = std::uint64_t{entries[i].greater_point} << 32 | entries[i].side;
  }
  for (const std::uint64_t key : std::span(keys).first(entries.size())) {
    std::size_t place = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) place += keys[i] < key ? 1 : 0;
    entries[place] = {static_cast<Index>(key >> 32), static_cast<Index>(key)};
  }
}

void Patches::link_sides(Index point) {
  const auto end = entries_.begin() + starts_[point + 1];
  auto first = entries_.begin() + starts_[point];
  sort_few({first, end});
  for (auto entry = first; entry != end; ++entry) {
    const bool is_last = entry + 1 == end || entry[1].greater_point != entry->greater_point;
    along_[entry->side] = is_last ? first->side : entry[1].side;
    if (is_last) first = entry + 1;
  }
}

Index Patches::find(Index one, Index other) const {
  const auto [lesser, greater] = std::minmax(one, other);
  const auto end = entries_.begin() + starts_[lesser + 1];
  const auto found = std::lower_bound(entries_.begin() + starts_[lesser], end, Entry{greater, 0});
  return found != end && found->greater_point == greater ? found->side : no_index;
}

void Patches::mark(std::span<const glm::uvec2> listed) {
  for (const glm::uvec2& ends : listed) {
    Index side = find(ends[0], ends[1]);
    if (side == no_index) {
      wires_.emplace_back(std::min(ends[0], ends[1]), std::max(ends[0], ends[1]));
      continue;
    }
    for (; !is_listed(side); side = along(side)) kinds_[side] = Kind::listed;
  }
  std::ranges::sort(wires_, {}, [](const glm::uvec2& ends) { return std::pair(ends[0], ends[1]); });
  wires_.erase(std::unique(wires_.begin(), wires_.end()), wires_.end());
}

void Patches::regroup() {
  Partition joined(triangles_.size());
  for (Index side = 0; side < side_count(); ++side) {
    const Index other = along(side);
    if (other >= side || triangles_[side / 3].face != triangles_[other / 3].face) continue;
    if (!is_plain(side) || from(side) == from(other)) continue;
    kinds_[side] = kinds_[other] = Kind::auxiliary;
    joined.join(side / 3, other / 3);
  }
  Index count = 0;
  for (Index triangle = 0; triangle < triangles_.size(); ++triangle) {
    const Index first = joined.find(triangle);
    patch_of_[triangle] = first == triangle ? count++ : patch_of_[first];
  }
  members_ = Buckets(triangles_.size(), count, [&](Index triangle) { return patch_of_[triangle]; });
}

}  // namespace octavo
