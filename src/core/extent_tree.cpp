#include "core/extent_tree.h"

#include <bit>

#include "core/job.h"
#include "core/parallel.h"

namespace octavo {

ExtentTree::ExtentTree(std::span<const Extent> boxes)
    : leaves_(std::bit_ceil(boxes.size() / leaf_size + 1)),
      nodes_(2 * leaves_),
      entries_(boxes.size()),
      places_(boxes.size()) {
  heed_stop();
  for (Index i = 0; i < boxes.size(); ++i) entries_[i] = {boxes[i], i};
  build(1, 0, leaves_ * leaf_size);
  for (Index i = 0; i < boxes.size(); ++i) places_[entries_[i].item] = i;
}

void ExtentTree::build(std::size_t node, std::size_t first, std::size_t capacity) {
  if (first >= entries_.size()) return;
  const std::span entries(&entries_[first], std::min(capacity, entries_.size() - first));
  Extent round;
  for (const Entry& entry : entries) round.add(entry.box);
  nodes_[node] = round;
  if (node >= leaves_) return;
  const glm::dvec3 size = round.greatest - round.least;
  const int axis = size.x == largest(size) ? 0 : (size.y >= size.z ? 1 : 2);
  const std::size_t half = capacity / 2;
  std::ranges::nth_element(
      entries, entries.begin() + std::min(half, entries.size()), {},
      [axis](const Entry& entry) { return entry.box.least[axis] + entry.box.greatest[axis]; });
  const auto child = [&](std::size_t i) { build(2 * node + i, first + i * half, half); };
  if (entries.size() > 10'000) return parallel_for(2, child);
  child(0);
  child(1);
}

void ExtentTree::replace(Index item, const Extent& box) {
  entries_[places_[item]].box = box;
  std::size_t node = leaves_ + places_[item] / leaf_size;
  for (; node > 0 && !nodes_[node].holds(box); node /= 2) nodes_[node].add(box);
}

ExtentTree tree_of_points(std::span<const glm::dvec3> points, std::span<const Index> chosen) {
  std::vector<Extent> boxes(chosen.size());
  for (std::size_t i = 0; i < chosen.size(); ++i) boxes[i].add(points[chosen[i]]);
  return ExtentTree(boxes);
}

}  // namespace octavo
