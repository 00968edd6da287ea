// A null link is a white cube, and every black cube is the one node `black`. Any other node is
// grey: a leaf at the level of blocks, and a branch above it.
#include "voxels/octree/block_tree.h"

#include <utility>

#include "core/job.h"
#include "core/memory.h"

namespace octavo {

struct BlockTree::Node {};

namespace {

using TreeLink = BlockTree::Link;

struct Leaf : BlockTree::Node {
  BlockBricks bricks;
};

struct Fork : BlockTree::Node {
  std::array<TreeLink, 8> children;
};

constexpr BlockTree::Node black_node;
constexpr LocationCode whole_space(0, max_depth);

/// It owns nothing, so copying it counts no references.
TreeLink black_link() {
  return {TreeLink(), &black_node};
}

bool is_black(const TreeLink& link) {
  return link.get() == &black_node;
}

const BlockBricks& bricks_in(const TreeLink& leaf) {
  return static_cast<const Leaf&>(*leaf).bricks;
}

/// A white or black cube is its own child.
const TreeLink& child_of(const TreeLink& link, int digit) {
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): a copy would count references
  return !link || is_black(link) ? link : static_cast<const Fork&>(*link).children[digit];
}

const BlockBricks& bricks_or_fill(const TreeLink& link) {
  return !link ? white_block : is_black(link) ? black_block : bricks_in(link);
}

TreeLink leaf_of(const BlockBricks& bricks) {
  if (bricks == white_block) return nullptr;
  if (bricks == black_block) return black_link();
  return std::allocate_shared<Leaf>(SpillAllocator<Leaf>(), Leaf{{}, bricks});
}

TreeLink fork_of(std::array<TreeLink, 8> children) {
  if (std::ranges::count(children, children[0]) == 8 && (!children[0] || is_black(children[0])))
    return children[0];
  return std::make_shared<const Fork>(Fork{{}, std::move(children)});
}

/// Consumes the nodes that share a block with the first one.
BlockBricks take_block(std::span<const LocationCode>& nodes) {
  const LocationCode block(nodes.front().first(), block_level);
  BlockBricks bricks{};
  std::size_t taken = 0;
  for (; taken < nodes.size() && nodes[taken].first() < block.end(); ++taken) {
    const LocationCode node = nodes[taken];
    Brick* brick = &bricks[node.first() / 64 % 64];
    if (node.level() < 2) {
      *brick |= Brick{node.level() == 0 ? 1U : 0xFFU} << node.first() % 64;
    } else {
      std::fill_n(brick, node.voxels() / 64, full_brick);
    }
  }
  nodes = nodes.subspan(taken);
  return bricks;
}

TreeLink combined_leaves(SetOperation operation, const TreeLink& first, const TreeLink& second) {
  const BlockBricks& one = bricks_or_fill(first);
  const BlockBricks& other = bricks_in(second);
  BlockBricks bricks;
  for (int i = 0; i < 64; ++i) {
    bricks[i] = operation == SetOperation::unite       ? one[i] | other[i]
                : operation == SetOperation::intersect ? one[i] & other[i]
                                                       : one[i] & ~other[i];
  }
  return bricks == one ? first : bricks == other ? second : leaf_of(bricks);
}

TreeLink combined_links(SetOperation operation, const TreeLink& first, const TreeLink& second,
                        int level) {
  if (operation == SetOperation::subtract) {
    if (!first || !second) return first;
    if (first == second || is_black(second)) return nullptr;
  } else {
    const bool unites = operation == SetOperation::unite;
    if (!first || is_black(second)) return unites ? second : first;
    if (!second || is_black(first) || first == second) return unites ? first : second;
  }
  if (level == block_level) return combined_leaves(operation, first, second);
  heed_stop();
  std::array<TreeLink, 8> children;
  bool is_same = true;
  for (int digit = 0; digit < 8; ++digit) {
    children[digit] =
        combined_links(operation, child_of(first, digit), child_of(second, digit), level - 1);
    is_same = is_same && children[digit] == child_of(first, digit);
  }
  return is_same ? first : fork_of(std::move(children));
}

bool hold_the_same(const TreeLink& one, const TreeLink& other, int level) {
  if (one == other) return true;
  if (!one || !other || is_black(one) || is_black(other)) return false;
  if (level == block_level) return bricks_in(one) == bricks_in(other);
  for (int digit = 0; digit < 8; ++digit) {
    if (!hold_the_same(child_of(one, digit), child_of(other, digit), level - 1)) return false;
  }
  return true;
}

/// Whether every cube that meets the box is `wanted`, which is white or black.
bool is_all(const TreeLink& link, const glm::ivec3& corner, int level, const VoxelBox& box,
            const BlockTree::Node* wanted) {
  if (link.get() == wanted) return true;
  if (!link || is_black(link) || level == block_level) return false;
  const int half = 1 << (level - 1);
  const glm::ivec3 first = glm::greaterThanEqual(box.least, corner + half);
  const glm::ivec3 last = glm::greaterThanEqual(box.greatest, corner + half);
  bool all = true;
  for_each_place({first, last}, [&](const glm::ivec3& place) {
    all = all && is_all(child_of(link, 4 * place.x + 2 * place.y + place.z), corner + half * place,
                        level - 1, box, wanted);
  });
  return all;
}

void list_pieces(const TreeLink& link, LocationCode cube, std::vector<BlockTree::Piece>& pieces) {
  if (is_black(link)) return pieces.push_back({cube});
  if (cube.level() == block_level) return pieces.push_back({cube, &bricks_in(link)});
  for (int digit = 0; digit < 8; ++digit) {
    if (const TreeLink& child = child_of(link, digit))
      list_pieces(child, cube.child(digit), pieces);
  }
}

std::size_t bytes_owned_by(const TreeLink& link, int level) {
  constexpr std::size_t overhead = 32;
  if (link.use_count() != 1) return 0;
  if (level == block_level) return sizeof(Leaf) + overhead;
  std::size_t bytes = sizeof(Fork) + overhead;
  for (int digit = 0; digit < 8; ++digit) bytes += bytes_owned_by(child_of(link, digit), level - 1);
  return bytes;
}

VoxelBox bounds_of(const BlockRows& rows) {
  glm::uvec3 seen(0);
  for (int z = 0; z < block_side; ++z) {
    for (int y = 0; y < block_side; ++y) {
      if (rows[z][y] != 0) seen |= glm::uvec3(rows[z][y], 1U << y, 1U << z);
    }
  }
  VoxelBox box;
  for (int axis = 0; axis < 3; ++axis) {
    box.least[axis] = std::countr_zero(seen[axis]);
    box.greatest[axis] = static_cast<int>(std::bit_width(seen[axis])) - 1;
  }
  return box;
}

}  // namespace

void BlockTree::Builder::add_black(LocationCode cube) {
  parts_.push_back({cube, black_link()});
}

void BlockTree::Builder::add_block(const glm::ivec3& corner, const BlockBricks& bricks) {
  if (Link leaf = leaf_of(bricks))
    parts_.push_back({{encode(corner), block_level}, std::move(leaf)});
}

void BlockTree::Builder::add(Builder&& other) {
  std::ranges::move(std::move(other).parts_, std::back_inserter(parts_));
}

/// Consumes the parts that lie in the cube.
BlockTree::Link BlockTree::Builder::assembled(std::span<Part>& parts, LocationCode cube) {
  if (parts.empty() || !cube.holds(parts.front().cube.first())) return nullptr;
  if (parts.front().cube == cube) return std::move(std::exchange(parts, parts.subspan(1))[0].node);
  std::array<Link, 8> children;
  for (int digit = 0; digit < 8; ++digit) children[digit] = assembled(parts, cube.child(digit));
  return fork_of(std::move(children));
}

BlockTree BlockTree::Builder::finish() {
  std::vector<Part> parts = std::exchange(parts_, {});
  std::ranges::sort(parts, {}, &Part::cube);
  std::span<Part> left = parts;
  return BlockTree(assembled(left, whole_space));
}

BlockTree::BlockTree(std::span<const LocationCode> nodes) {
  Builder builder;
  while (!nodes.empty()) {
    const LocationCode next = nodes.front();
    if (next.level() < block_level) {
      builder.add_block(next.least_corner(), take_block(nodes));
    } else {
      builder.add_black(next);
      nodes = nodes.subspan(1);
    }
  }
  *this = builder.finish();
}

const BlockBricks& BlockTree::bricks(const glm::ivec3& corner) const {
  if (smallest(corner) < 0 || largest(corner) >= max_grid_side) return white_block;
  const LocationCode block(encode(corner), block_level);
  const Link* link = &root_;
  for (int level = max_depth - 1; level >= block_level && *link; --level)
    link = &child_of(*link, block.digit(level));
  return bricks_or_fill(*link);
}

bool BlockTree::holds(const glm::ivec3& voxel) const {
  const Morton place = encode(voxel & (block_side - 1));
  return (bricks(voxel)[place / 64] >> place % 64 & 1) != 0;
}

Occupancy BlockTree::fill(const VoxelBox& box) const {
  const VoxelBox within = box & VoxelBox::of(whole_space);
  const auto is = [&](const Node* wanted) {
    return is_all(root_, glm::ivec3(0), max_depth, within, wanted);
  };
  if (within.empty() || is(nullptr)) return Occupancy::white;
  return within == box && is(&black_node) ? Occupancy::black : Occupancy::grey;
}

std::vector<BlockTree::Piece> BlockTree::pieces() const {
  std::vector<Piece> found;
  if (root_) list_pieces(root_, whole_space, found);
  return found;
}

VoxelBox BlockTree::bounds() const {
  VoxelBox all = VoxelBox::none();
  for (const Piece& piece : pieces()) {
    const VoxelBox cube = VoxelBox::of(piece.cube);
    if (all.holds(cube)) continue;
    const VoxelBox own =
        piece.bricks != nullptr ? bounds_of(rows_of(*piece.bricks)) : VoxelBox{{}, cube.size() - 1};
    all.add({cube.least + own.least, cube.least + own.greatest});
  }
  return all;
}

std::size_t BlockTree::own_bytes() const {
  return bytes_owned_by(root_, max_depth);
}

BlockTree combined(SetOperation operation, const BlockTree& first, const BlockTree& second) {
  return BlockTree(combined_links(operation, first.root_, second.root_, max_depth));
}

bool operator==(const BlockTree& one, const BlockTree& other) {
  return hold_the_same(one.root_, other.root_, max_depth);
}

void for_each_block(const BlockTree& tree,
                    const std::function<void(const glm::ivec3&, const BlockBricks&)>& visit) {
  for (const BlockTree::Piece& piece : tree.pieces()) {
    for (Morton first = piece.cube.first(); first < piece.cube.end();
         first += voxels_at_level(block_level)) {
      heed_stop();
      visit(decode(first), piece.bricks != nullptr ? *piece.bricks : black_block);
    }
  }
}

}  // namespace octavo
