#include "voxels/octree/octree.h"

#include <algorithm>
#include <bit>

#include "core/error.h"
#include "core/memory.h"
#include "core/text.h"

namespace octavo {

namespace {

void visit_nodes_of(std::span<const BlockTree::Piece> pieces,
                    const std::function<void(std::span<const LocationCode>)>& visit) {
  BlockNodes room;
  for (const BlockTree::Piece& piece : pieces) visit(piece.nodes(room));
}

NodeList listed_nodes(const BlockTree& blocks) {
  const std::vector<BlockTree::Piece> pieces = blocks.pieces();
  NodeList nodes;
  // A grey block of a scan has about this many.
  nodes.reserve(std::min(256 * pieces.size(), max_nodes));
  visit_nodes_of(pieces, [&](std::span<const LocationCode> some) {
    check_node_count(nodes.codes().size() + some.size());
    nodes.append_merged(some);
  });
  return nodes;
}

/// The black node that holds a voxel, which must be black.
LocationCode node_among_blocks(const BlockTree& blocks, const glm::ivec3& voxel) {
  LocationCode node(encode(voxel), block_level);
  BlockNodes room;
  node = *std::ranges::upper_bound(nodes_of(blocks.bricks(voxel), node.first(), room),
                                   encode(voxel), {}, &LocationCode::end);
  while (node.level() >= block_level && node.level() < max_depth &&
         blocks.fill(VoxelBox::of(node.parent())) == Occupancy::black)
    node = node.parent();
  return node;
}

}  // namespace

void check_node_count(std::size_t nodes) {
  if (nodes <= max_nodes) return;
  throw Error(
      "this needs a list of more than the limit of {} nodes; crop the voxels first, or choose a "
      "threshold clear of the noise",
      with_commas(max_nodes));
}

std::size_t most_nodes_to_list() {
  // Building takes 16 bytes for each.
  return std::min(max_nodes / 4, memory_budget() / 128);
}

void NodeList::append(LocationCode node) {
  if (!codes_.empty() && codes_.back().holds(node.first())) return;
  // A last child completes its parent if the seven nodes before it begin with the first child.
  while (node.digit(node.level()) == 7 && codes_.size() >= 7) {
    const std::span siblings = std::span(codes_).last(7);
    const auto same_level = [&](LocationCode other) { return other.level() == node.level(); };
    if (siblings[0] != node.parent().child(0) || !std::ranges::all_of(siblings, same_level)) break;
    codes_.resize(codes_.size() - 7);
    node = node.parent();
  }
  codes_.push_back(node);
}

void NodeList::append_run(Morton first, Morton end) {
  while (first < end) {
    const int fits = (static_cast<int>(std::bit_width(end - first)) - 1) / 3;
    const LocationCode node(first, std::min(fits, std::countr_zero(first) / 3));
    append(node);
    first = node.end();
  }
}

void NodeList::append_merged(std::span<const LocationCode> nodes) {
  codes_.insert(codes_.end(), nodes.begin(), nodes.end());
}

Octree::Octree(const Grid& grid, NodeList nodes) : grid_(grid) {
  forms_->nodes = std::move(nodes);
  forms_->has_nodes = true;
}

Octree Octree::of_blocks(const Grid& grid, BlockTree blocks) {
  Octree octree(grid, {});
  Forms& forms = *octree.forms_;
  forms.blocks = std::move(blocks);
  forms.has_blocks = forms.is_of_blocks = true;
  forms.has_nodes = false;
  return octree;
}

void Octree::make_nodes() const {
  const std::scoped_lock lock(forms_->mutex);
  if (forms_->has_nodes) return;
  forms_->nodes = listed_nodes(forms_->blocks);
  forms_->has_nodes = true;
}

void Octree::visit_nodes(const std::function<void(std::span<const LocationCode>)>& visit) const {
  forms_->has_nodes ? visit(nodes()) : visit_nodes_of(blocks().pieces(), visit);
}

std::uint64_t Octree::node_count() const {
  if (forms_->node_count != 0) return forms_->node_count;
  std::uint64_t count = 0;
  visit_nodes([&](std::span<const LocationCode> some) { count += some.size(); });
  return forms_->node_count = count;
}

Octree Octree::alike(BlockTree blocks) const {
  return is_of_blocks() ? of_blocks(grid_, std::move(blocks)) : Octree(grid_, listed_nodes(blocks));
}

const BlockTree& Octree::blocks() const {
  if (forms_->has_blocks) return forms_->blocks;
  const std::scoped_lock lock(forms_->mutex);
  if (!forms_->has_blocks) forms_->blocks = BlockTree(forms_->nodes.codes());
  forms_->has_blocks = true;
  return forms_->blocks;
}

std::size_t Octree::own_bytes() const {
  return (forms_->has_nodes ? nodes().size_bytes() : 0) +
         (forms_->has_blocks ? blocks().own_bytes() : 0);
}

bool Octree::operator==(const Octree& other) const {
  if (grid_ != other.grid_) return false;
  return is_of_blocks() || other.is_of_blocks() ? blocks() == other.blocks()
                                                : std::ranges::equal(nodes(), other.nodes());
}

int Octree::depth() const {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(largest(grid_.size) - 1)));
}

std::optional<LocationCode> Octree::find(const glm::ivec3& voxel) const {
  if (!grid_.contains(voxel)) return std::nullopt;
  if (!forms_->has_nodes)
    return blocks().holds(voxel) ? std::optional(node_among_blocks(blocks(), voxel)) : std::nullopt;
  const std::span found = overlapping({encode(voxel), 0});
  if (found.empty()) return std::nullopt;
  return found.front();
}

std::span<const LocationCode> Octree::overlapping(LocationCode cube) const {
  const std::span all = nodes();
  const auto begin = std::ranges::upper_bound(all, cube.first(), {}, &LocationCode::end);
  // The cube holds no more nodes than voxels, which keeps the second search short.
  const auto bound =
      begin + std::min(all.end() - begin, static_cast<std::ptrdiff_t>(cube.voxels()));
  return {begin, std::ranges::lower_bound(begin, bound, cube.end(), {}, &LocationCode::first)};
}

Octree coarsened(const Octree& octree, int depth) {
  const int dropped = std::max(octree.depth() - depth, 0);
  NodeList nodes;
  for_each_node(octree, [&](LocationCode node) {
    nodes.append({node.first() >> 3 * dropped, std::max(node.level() - dropped, 0)});
    if (nodes.codes().size() > max_nodes) check_node_count(nodes.codes().size());
  });
  return {octree.grid().coarsened(1 << dropped), std::move(nodes)};
}

}  // namespace octavo
