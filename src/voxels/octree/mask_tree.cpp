#include "voxels/octree/mask_tree.h"

namespace octavo {
namespace {

/// The cells that a node fills in its entry: one, eight or all.
Brick cells_of(LocationCode node, int tier) {
  constexpr std::array<Brick, 3> filled{1, 0xFF, full_brick};
  return filled[node.level() - 2 * tier] << MaskTree::cell_of(node.first(), tier);
}

/// Consumes the nodes that share a brick with the first one.
Brick take_brick(std::span<const LocationCode>& nodes) {
  const Morton end = LocationCode(nodes.front().first(), 2).end();
  Brick cells = 0;
  std::size_t taken = 0;
  for (; taken < nodes.size() && nodes[taken].first() < end; ++taken) {
    cells |= cells_of(nodes[taken], 0);
  }
  nodes = nodes.subspan(taken);
  return cells;
}

}  // namespace

MaskTree::MaskTree(const Octree& octree) : bricks_{full_brick}, branches_{{full_brick, 0, 0}} {
  std::span nodes = octree.nodes();
  root_.tier = std::max((octree.depth() - 1) / 2, 1);
  const Branch root = nodes.empty() ? Branch{} : take_branch(nodes, root_.tier);
  if (root.occupied != full_brick || root.grey != 0) {
    root_.index = branches_.size();
    branches_.push_back(root);
  }
  bricks_.shrink_to_fit();
  branches_.shrink_to_fit();
}

/// Consumes the nodes that share an entry of this tier with the first one.
MaskTree::Branch MaskTree::take_branch(std::span<const LocationCode>& nodes, int tier) {
  const Morton end = LocationCode(nodes.front().first(), 2 * tier + 2).end();
  Branch branch{.first_child = static_cast<std::uint32_t>(bricks_.size())};
  std::vector<Branch> children;
  while (!nodes.empty() && nodes.front().first() < end) {
    if (nodes.front().level() >= 2 * tier) {
      branch.occupied |= cells_of(nodes.front(), tier);
      nodes = nodes.subspan(1);
      continue;
    }
    branch.grey |= Brick{1} << cell_of(nodes.front().first(), tier);
    if (tier == 1) {
      bricks_.push_back(take_brick(nodes));
    } else {
      children.push_back(take_branch(nodes, tier - 1));
    }
  }
  branch.occupied |= branch.grey;
  if (tier > 1) {
    branch.first_child = branches_.size();
    branches_.insert(branches_.end(), children.begin(), children.end());
  }
  return branch;
}

std::vector<MaskTree::Block> MaskTree::grey_blocks() const {
  std::vector<Block> blocks;
  if (!root_.black()) list_blocks(root_, 0, blocks);
  return blocks;
}

void MaskTree::list_blocks(Entry entry, Morton first, std::vector<Block>& blocks) const {
  if (entry.tier == 1) return blocks.push_back({entry, first});
  for_each_bit(branches_[entry.index].grey, [&](int cell) {
    list_blocks(child(entry, cell), first + cell * voxels_at_level(2 * entry.tier), blocks);
  });
}

int MaskTree::level_around(Morton voxel) const {
  Entry entry = root_;
  while (!entry.black()) {
    const int cell = cell_of(voxel, entry.tier);
    const Brick black = cells(entry) & ~(entry.tier == 0 ? 0 : branches_[entry.index].grey);
    if (child_cells(black, cell / 8) == 0xFF) return entry.level() - 1;
    if (entry.tier == 0) return 0;
    entry = child(entry, cell);
  }
  return entry.level();
}

std::size_t MaskTree::bytes() const {
  return bricks_.capacity() * sizeof(Brick) + branches_.capacity() * sizeof(Branch);
}

}  // namespace octavo
