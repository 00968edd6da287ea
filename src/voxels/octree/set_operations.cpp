// Two nodes are either apart or one holds the other, so no case needs more than a comparison.
#include "voxels/octree/set_operations.h"

#include "voxels/octree/resample.h"

namespace octavo {
namespace {

using Codes = std::span<const LocationCode>;

void unite(Codes first, Codes second, NodeList& result) {
  auto a = first.begin();
  auto b = second.begin();
  while (a != first.end() && b != second.end()) {
    // Of two that begin together the larger goes first, and swallows the other.
    const bool a_leads = a->first() == b->first() ? *a > *b : *a < *b;
    result.append(a_leads ? *a++ : *b++);
  }
  for (; a != first.end(); ++a) result.append(*a);
  for (; b != second.end(); ++b) result.append(*b);
}

void intersect(Codes first, Codes second, NodeList& result) {
  auto a = first.begin();
  auto b = second.begin();
  while (a != first.end() && b != second.end()) {
    if (a->end() <= b->first()) {
      ++a;
    } else if (b->end() <= a->first()) {
      ++b;
    } else {
      result.append(a->level() < b->level() ? *a++ : *b++);
    }
  }
}

void subtract(Codes first, Codes second, NodeList& result) {
  auto hole = second.begin();
  for (const LocationCode node : first) {
    while (hole != second.end() && hole->end() <= node.first()) ++hole;
    Morton from = node.first();
    for (; hole != second.end() && hole->first() < node.end(); ++hole) {
      result.append_run(from, hole->first());
      from = hole->end();
      if (from > node.end()) break;  // it may cover the next node too
    }
    result.append_run(from, node.end());
  }
}

void warn_of_lost_detail(const Grid& grid, const Grid& second, Job& job) {
  if (second.voxel_volume() > 0.99 * grid.voxel_volume()) return;
  job.warn(
      "an operand was resampled to the larger voxels of the first, and may have lost fine "
      "detail; put the finest operand first to keep it");
}

}  // namespace

Grid grid_for_union(const Grid& grid, const Octree& second) {
  if (second.grid() == grid) return grid;
  const VoxelBox box = covered_box(second, glm::dmat4(1), grid);
  if (grid.contains(box.least) && grid.contains(box.greatest)) return grid;
  return grid_of_box(grid, {glm::min(box.least, 0), glm::max(box.greatest, grid.size - 1)});
}

NodeList combined(SetOperation operation, Codes first, Codes second) {
  NodeList result;
  result.reserve(first.size() + second.size());
  if (operation == SetOperation::unite) unite(first, second, result);
  if (operation == SetOperation::intersect) intersect(first, second, result);
  if (operation == SetOperation::subtract) subtract(first, second, result);
  check_node_count(result.codes().size());
  return result;
}

Octree combined(SetOperation operation, const Octree& first, const Octree& second, Job& job) {
  if (first.grid() == second.grid()) {
    if (first.is_of_blocks() || second.is_of_blocks())
      return Octree::of_blocks(first.grid(), combined(operation, first.blocks(), second.blocks()));
    return {first.grid(), combined(operation, first.nodes(), second.nodes())};
  }
  const Grid grid =
      operation == SetOperation::unite ? grid_for_union(first.grid(), second) : first.grid();
  warn_of_lost_detail(grid, second.grid(), job);
  const auto nodes_on_grid = [&](const Octree& octree, Octree& store) {
    if (octree.grid() == grid) return octree.nodes();
    store = resampled(octree, glm::dmat4(1), grid, job);
    return store.nodes();
  };
  Octree new_first;
  Octree new_second;
  const Codes first_nodes = nodes_on_grid(first, new_first);
  return {grid, combined(operation, first_nodes, nodes_on_grid(second, new_second))};
}

}  // namespace octavo
