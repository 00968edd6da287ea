#include "polygons/brep/patches.h"

#include "core/job.h"
#include "core/side_by_side.h"

namespace octavo {
namespace {

/// A point is the lesser of about six sides, which are not worth sorting.
constexpr Index few_sides = 24;

/// As std::minmax, which would branch.
std::pair<Index, Index> in_order(Index one, Index other) {
  const Index lesser = std::min(one, other);
  return {lesser, one ^ other ^ lesser};
}

/// Keeps the order of equals.
void sort_by_point(std::span<const Patches::Edge> edges, Index Patches::Edge::*point,
                   std::size_t points, std::span<Patches::Edge> sorted) {
  heed_stop();
  std::vector<Index> starts(points);
  for (const Patches::Edge& edge : edges) ++starts[edge.*point];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), Index{0});
  for (const Patches::Edge& edge : edges) sorted[starts[edge.*point]++] = edge;
}

}  // namespace

Patches::Patches(std::span<const Complex::Triangle> triangles, std::size_t points,
                 std::span<const glm::uvec2> listed)
    : triangles_(triangles),
      entries_(3 * triangles.size()),
      along_(3 * triangles.size()),
      kinds_(3 * triangles.size(), Kind::edge) {
  sort_sides(points);
  parallel_chunks(points, points / 4 + 4096,
                  [&](std::size_t begin, std::size_t end) { link_sides(begin, end); });
  mark(listed);
  regroup();
}

void Patches::sort_sides(std::size_t points) {
  const auto each_segment = [&](auto visit) {
    heed_stop();
    for (const auto& [at, face] : triangles_) {
      std::apply(visit, in_order(at[0], at[1]));
      std::apply(visit, in_order(at[1], at[2]));
      std::apply(visit, in_order(at[2], at[0]));
    }
  };
  starts_.assign(points + 2, 0);
  each_segment([&](Index lesser, Index /*greater*/) { ++starts_[lesser + 2]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  Index side = 0;
  each_segment([&](Index lesser, Index greater) {
    Entry* place = &entries_[starts_[lesser + 1]++];
    __builtin_prefetch(place, 1);  // or the stores would wait for their lines one by one
    *place = {greater, side++};
  });
}

/// Each side follows the one before it that has the same ends, and the first follows the last.
void Patches::link_sides(std::size_t first_point, std::size_t end) {
  Buffer<Index> last_side_to(starts_.size());
  for (std::size_t point = first_point; point < end; ++point) {
    const std::span entries(entries_.data() + starts_[point], entries_.data() + starts_[point + 1]);
    if (entries.size() > few_sides) std::ranges::sort(entries);
    for (const auto& [greater, side] : entries) {
      __builtin_prefetch(&along_[side], 1);
      last_side_to[greater] = side;
    }
    for (const auto& [greater, side] : entries) {
      along_[std::exchange(last_side_to[greater], side)] = side;
    }
  }
}

Index Patches::find(Index one, Index other) const {
  const auto [lesser, greater] = in_order(one, other);
  const std::span entries(entries_.data() + starts_[lesser], entries_.data() + starts_[lesser + 1]);
  const auto found = entries.size() > few_sides
                         ? std::ranges::lower_bound(entries, greater, {}, &Entry::greater_point)
                         : std::ranges::find(entries, greater, &Entry::greater_point);
  return found != entries.end() && found->greater_point == greater ? found->side : no_index;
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
  parallel_chunks(side_count(), 16'384, [&](std::size_t begin, std::size_t end) {
    for (auto side = static_cast<Index>(begin); side < end; ++side) mark_auxiliary(side);
  });
  side_by_side(
      triangles_.size(), [&] { flood(); }, [&] { list_edges(); });
}

void Patches::mark_auxiliary(Index side) {
  prefetch_ahead(side);
  if (is_listed(side)) return;
  const Index other = along(side);
  const bool joins = triangles_[side / 3].face == triangles_[other / 3].face &&
                     along(other) == side && from(side) != from(other);
  kinds_[side] = joins ? Kind::auxiliary : Kind::edge;
}

// These two write every candidate, and move on only past those that count. No branch could
// foresee which they are.

void Patches::list_edges() {
  Buffer<Index> sides(side_count());
  std::size_t count = 0;
  for (Index side = 0; side < side_count(); ++side) {
    sides[count] = side;
    count += int{along(side) <= side} & int{!is_auxiliary(side)};
  }
  heed_stop();
  Buffer<Edge> found(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [lesser, greater] = in_order(from(sides[i]), to(sides[i]));
    found[i] = {lesser, greater, sides[i]};
  }
  edges_.resize(count);
  const std::size_t points = starts_.size() - 2;
  sort_by_point(found, &Edge::greater_point, points, edges_);
  sort_by_point(edges_, &Edge::lesser_point, points, found);
  edges_ = std::move(found);
}

void Patches::flood() {
  patch_of_.assign(triangles_.size(), no_index);
  Buffer<Index> reached(triangles_.size() + 1);
  Index count = 0;
  for (Index seed = 0; seed < triangles_.size(); ++seed) {
    if (patch_of_[seed] != no_index) continue;
    const Index patch = patch_of_[seed] = count++;
    reached[0] = seed;
    for (Index done = 0, end = 1; done < end; ++done) {
      for (Index k = 0; k < 3; ++k) {
        const Index side = 3 * reached[done] + k;
        reached[end] = (is_auxiliary(side) ? along(side) : side) / 3;
        __builtin_prefetch(&along_[3 * reached[end]]);
        __builtin_prefetch(&kinds_[3 * reached[end]]);
        end += std::exchange(patch_of_[reached[end]], patch) == no_index ? 1 : 0;
      }
    }
  }
  heed_stop();
  members_ = Buckets(triangles_.size(), count, [&](Index triangle) { return patch_of_[triangle]; });
}

}  // namespace octavo
