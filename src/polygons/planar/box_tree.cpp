#include "polygons/planar/box_tree.h"

#include <numeric>

#include "core/job.h"

namespace octavo::planar {
namespace {

/// With a zero between each two of the low 16 bits.
std::uint64_t spread(std::uint64_t bits) {
  bits = (bits | bits << 8) & 0x00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

void sort_by_high_word(std::vector<std::uint64_t>& keys) {
  if (keys.size() < 256) return std::sort(keys.begin(), keys.end());
  std::vector<std::uint64_t> sorted(keys.size());
  for (int shift = 32; shift < 64; shift += 8) {
    std::array<Index, 256> starts{};
    for (const std::uint64_t key : keys) ++starts[key >> shift & 255];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint64_t key : keys) sorted[starts[key >> shift & 255]++] = key;
    keys.swap(sorted);
  }
}

void sort_spatially(std::span<Index> items, std::span<const Point> points) {
  Box all;
  for (const Index item : items) all.add(points[item]);
  const double scale = 65535 / std::max(all.size().x, all.size().y);
  if (!std::isfinite(scale)) return;
  std::vector<std::uint64_t> keys(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    const glm::uvec2 cell((points[items[i]] - all.least) * scale);
    keys[i] = (spread(cell.x) | spread(cell.y) << 1) << 32 | items[i];
  }
  heed_stop();
  sort_by_high_word(keys);
  heed_stop();
  for (std::size_t first = 0, i = 0; i < items.size(); ++i) {
    items[i] = static_cast<Index>(keys[i]);
    if (i + 1 < items.size() && keys[i + 1] >> 32 == keys[i] >> 32) continue;
    // One stray line far away can put all the rest into a single cell.
    if (i - first > 32) sort_spatially(items.subspan(first, i + 1 - first), points);
    first = i + 1;
  }
}

std::vector<Point> centres_of(std::span<const Box> boxes) {
  std::vector<Point> centres(boxes.size());
  std::ranges::transform(boxes, centres.begin(), &Box::centre);
  return centres;
}

}  // namespace

std::vector<Index> spatial_order(std::span<const Point> points) {
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0U);
  if (order.size() > 8) sort_spatially(order, points);
  return order;
}

BoxTree::BoxTree(std::span<const Box> boxes) : BoxTree(boxes, centres_of(boxes)) {}

BoxTree::BoxTree(std::span<const Box> boxes, std::span<const Point> keys)
    : items_(spatial_order(keys)) {
  std::vector<Box> below;
  for (std::size_t count = boxes.size(); levels_.empty() || count > 1; count = below.size()) {
    heed_stop();
    const bool leaves = levels_.empty();
    std::vector<Box> above((count + fan - 1) / fan);
    std::vector<Node>& nodes = levels_.emplace_back(above.size());
    for (std::size_t i = 0; i < nodes.size() * fan; ++i) {
      const Box box = i >= count ? Box() : leaves ? boxes[items_[i]] : below[i];
      Node& node = nodes[i / fan];
      node.left[i % fan] = box.least.x;
      node.right[i % fan] = box.greatest.x;
      node.bottom[i % fan] = box.least.y;
      node.top[i % fan] = box.greatest.y;
      above[i / fan].add(box);
    }
    below = std::move(above);
  }
}

unsigned BoxTree::Node::meeting(const Box& box) const {
  unsigned met = 0;
  for (std::size_t i = 0; i < fan; ++i) {
    const double apart = std::max(std::max(left[i] - box.greatest.x, box.least.x - right[i]),
                                  std::max(bottom[i] - box.greatest.y, box.least.y - top[i]));
    met |= static_cast<unsigned>(apart <= 0) << i;
  }
  return met;
}

std::span<const Index> BoxTree::items_under(std::size_t level, std::size_t node) const {
  const std::size_t capacity = fan << (level * std::countr_zero(fan));
  const std::span rest = std::span(items_).subspan(node * capacity);
  return rest.first(std::min(capacity, rest.size()));
}

}  // namespace octavo::planar
