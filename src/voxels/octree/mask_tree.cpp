#include "voxels/octree/mask_tree.h"

#include <utility>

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

LocationCode cube_of(LocationCode node) {
  return node;
}
LocationCode cube_of(const BlockTree::Piece& piece) {
  return piece.cube;
}

bool fills_cells(LocationCode node, int tier) {
  return node.level() >= 2 * tier;
}
bool fills_cells(const BlockTree::Piece& piece, int tier) {
  return piece.bricks == nullptr && fills_cells(piece.cube, tier);
}

}  // namespace

MaskTree::MaskTree(const Octree& octree) : bricks_{full_brick}, branches_{{full_brick, 0, 0}} {
  root_.tier = std::max((octree.depth() - 1) / 2, 1);
  if (octree.is_of_blocks()) {
    const std::vector<BlockTree::Piece> pieces = octree.blocks().pieces();
    bricks_.reserve(1 + 64 * pieces.size());
    build<BlockTree::Piece>(pieces);
  } else {
    build(octree.nodes());
    bricks_.shrink_to_fit();
  }
  branches_.shrink_to_fit();
}

template <class Item>
void MaskTree::build(std::span<const Item> items) {
  const Branch root = items.empty() ? Branch{} : take_branch(items, root_.tier);
  if (root.occupied == full_brick && root.grey == 0) return;
  root_.index = branches_.size();
  branches_.push_back(root);
}

/// Each of these three consumes the items that share an entry with the first one.
template <class Item>
MaskTree::Branch MaskTree::take_branch(std::span<const Item>& items, int tier) {
  if (tier == 1) return take_block(items);
  const Morton end = LocationCode(cube_of(items.front()).first(), 2 * tier + 2).end();
  Branch branch;
  std::vector<Branch> children;
  while (!items.empty() && cube_of(items.front()).first() < end) {
    if (fills_cells(items.front(), tier)) {
      branch.occupied |= cells_of(cube_of(items.front()), tier);
      items = items.subspan(1);
    } else {
      branch.grey |= Brick{1} << cell_of(cube_of(items.front()).first(), tier);
      children.push_back(take_branch(items, tier - 1));
    }
  }
  branch.occupied |= branch.grey;
  branch.first_child = branches_.size();
  branches_.insert(branches_.end(), children.begin(), children.end());
  return branch;
}

MaskTree::Branch MaskTree::take_block(std::span<const LocationCode>& nodes) {
  const Morton end = LocationCode(nodes.front().first(), block_level).end();
  Branch branch{.first_child = static_cast<std::uint32_t>(bricks_.size())};
  while (!nodes.empty() && nodes.front().first() < end) {
    if (fills_cells(nodes.front(), 1)) {
      branch.occupied |= cells_of(nodes.front(), 1);
      nodes = nodes.subspan(1);
    } else {
      branch.grey |= Brick{1} << cell_of(nodes.front().first(), 1);
      bricks_.push_back(take_brick(nodes));
    }
  }
  branch.occupied |= branch.grey;
  return branch;
}

MaskTree::Branch MaskTree::take_block(std::span<const BlockTree::Piece>& pieces) {
  const BlockBricks* given = std::exchange(pieces, pieces.subspan(1)).front().bricks;
  const BlockBricks& bricks = given != nullptr ? *given : black_block;
  Branch branch{.first_child = static_cast<std::uint32_t>(bricks_.size())};
  for (int cell = 0; cell < 64; ++cell) {
    branch.occupied |= Brick{bricks[cell] != 0} << cell;
    branch.grey |= Brick{bricks[cell] != full_brick} << cell;
  }
  branch.grey &= branch.occupied;
  for_each_bit(branch.grey, [&](int cell) { bricks_.push_back(bricks[cell]); });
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
