#include "polygons/unfold/box_tree.h"

#include <utility>

namespace octavo::unfolding {
namespace {

constexpr Index leaf_size = 12;
/// As a share of the root. Boxes may share a centre, and no splitting would part them.
constexpr double finest_cell = 1e-9;

}  // namespace

void BoxTree::add(const Box& box, Index item) {
  if (empty()) {
    nodes_.emplace_back();
    root_ = {0, box.centre(), 8 * glm::length(box.size())};
  }
  const glm::dvec2 away = glm::abs(box.centre() - root_.centre);
  if (std::max(away.x, away.y) > root_.reach) widen_to(8 * std::max(away.x, away.y));
  entries_.push_back({box, item, no_index});
  sink(entries_.size() - 1, root_);
}

void BoxTree::remove(const Box& box, Index item) {
  Cell cell = root_;
  while (nodes_[cell.node].children != no_index) cell = child_towards(cell, box.centre());
  Index* link = &nodes_[cell.node].first_entry;
  while (entries_[*link].item != item) link = &entries_[*link].next;
  entries_[*link].item = no_index;
  *link = entries_[*link].next;
  --nodes_[cell.node].count;
}

BoxTree::Cell BoxTree::child_towards(const Cell& cell, const glm::dvec2& point) const {
  const bool right = point.x > cell.centre.x;
  const bool above = point.y > cell.centre.y;
  const double reach = cell.reach / 2;
  return {nodes_[cell.node].children + (right ? 1 : 0) + (above ? 2 : 0),
          cell.centre + glm::dvec2(right ? reach : -reach, above ? reach : -reach), reach};
}

void BoxTree::sink(Index entry, Cell cell) {
  const Box box = entries_[entry].box;
  for (;; cell = child_towards(cell, box.centre())) {
    nodes_[cell.node].bounds.add(box);
    if (nodes_[cell.node].children == no_index) break;
  }
  Node& leaf = nodes_[cell.node];
  entries_[entry].next = std::exchange(leaf.first_entry, entry);
  if (++leaf.count <= leaf_size || cell.reach <= finest_cell * root_.reach) return;

  leaf.children = nodes_.size();
  Index next = std::exchange(leaf.first_entry, no_index);
  nodes_.resize(nodes_.size() + 4);
  while (next != no_index) sink(std::exchange(next, entries_[next].next), cell);
}

void BoxTree::widen_to(double reach) {
  root_.reach = reach;
  nodes_.assign(1, {});
  std::erase_if(entries_, [](const Entry& entry) { return entry.item == no_index; });
  for (Index entry = 0; entry < entries_.size(); ++entry) sink(entry, root_);
}

}  // namespace octavo::unfolding
