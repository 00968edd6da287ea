// A row of leaves is measured at once: the scan's rows that it spans are folded into one, sample by
// sample, which vectorises, and that row is then cut into leaves.
#include "voxels/volume/range_tree.h"

#include <cmath>

#include "core/parallel.h"

namespace octavo {
namespace {

constexpr int leaf_side = RangeTree::leaf_side;

template <class T>
struct FoldedRows {
  using Sum = std::conditional_t<sizeof(T) <= 2, std::int32_t, double>;

  explicit FoldedRows(int width)
      : least(width, std::numeric_limits<T>::max()),
        greatest(width, std::numeric_limits<T>::lowest()),
        sums(width) {}

  void add(const T* __restrict row) {
    T* __restrict low = least.data();
    T* __restrict high = greatest.data();
    Sum* __restrict sum = sums.data();
    for (std::size_t x = 0, width = sums.size(); x < width; ++x) {
      sum[x] += static_cast<Sum>(row[x]);
      if constexpr (std::is_floating_point_v<T>) {
        if (!(std::abs(row[x]) <= std::numeric_limits<float>::max())) continue;
      }
      low[x] = std::min(low[x], row[x]);
      high[x] = std::max(high[x], row[x]);
    }
    ++rows;
  }

  [[nodiscard]] ValueRange range(std::size_t first, const Rescale& rescale) const {
    const std::size_t count = std::min<std::size_t>(leaf_side + 1, sums.size() - first);
    const T low = std::ranges::min(std::span(least).subspan(first, count));
    const T high = std::ranges::max(std::span(greatest).subspan(first, count));
    if (low > high) return {};
    double sum = 0;
    for (const Sum part : std::span(sums).subspan(first, count)) sum += part;
    const auto value = [&](auto sample) {
      return static_cast<float>(rescale(static_cast<double>(sample)));
    };
    return {std::min(value(low), value(high)), std::max(value(low), value(high)),
            value(sum / static_cast<double>(count * rows))};
  }

  std::vector<T> least;
  std::vector<T> greatest;
  std::vector<Sum> sums;
  std::size_t rows = 0;
};

template <class T>
void measure_leaves(const Volume& scan, const glm::ivec3& first, std::span<ValueRange> leaves) {
  const glm::ivec3 last = glm::min(first + leaf_side, scan.grid().size - 1);
  FoldedRows<T> folded(scan.grid().size.x);
  for (int z = first.z; z <= last.z; ++z) {
    for (int y = first.y; y <= last.y; ++y) folded.add(&scan.samples<T>()[scan.offset({0, y, z})]);
  }
  for (std::size_t x = 0; x < leaves.size(); ++x)
    leaves[x] = folded.range(x * leaf_side, scan.header().rescale);
}

}  // namespace

RangeTree::RangeTree(const Volume& scan, const ValueRange& at_least) {
  Level& bottom = levels_.emplace_back((glm::max(scan.grid().size - 1, 1) - 1) / leaf_side + 1);
  parallel_for(static_cast<std::size_t>(bottom.size.y) * bottom.size.z, [&](std::size_t row) {
    const glm::ivec3 first(0, row % bottom.size.y, row / bottom.size.y);
    with_sample_type(scan.header().type, [&]<class T>(T) {
      measure_leaves<T>(scan, first * leaf_side,
                        std::span(bottom.ranges).subspan(bottom.offset(first), bottom.size.x));
    });
  });
  while (levels_.back().ranges.size() > 1) levels_.push_back(levels_.back().parents());
  ValueRange& root = levels_.back().ranges[0];
  root.least = std::min(root.least, at_least.least);
  root.greatest = std::max(root.greatest, at_least.greatest);
}

RangeTree::Level RangeTree::Level::parents() const {
  Level above((size + 1) / 2);
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) {
        const ValueRange& child = ranges[offset({x, y, z})];
        ValueRange& parent = above.ranges[above.offset(glm::ivec3(x, y, z) / 2)];
        parent.least = std::min(parent.least, child.least);
        parent.greatest = std::max(parent.greatest, child.greatest);
      }
    }
  }
  return above;
}

std::size_t RangeTree::bytes() const {
  std::size_t total = 0;
  for (const Level& level : levels_) total += level.ranges.size() * sizeof(ValueRange);
  return total;
}

}  // namespace octavo
