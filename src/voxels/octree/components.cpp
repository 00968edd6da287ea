// Most nodes are smaller than a brick. Those of one brick are joined by flooding its 64 bits, so
// only bricks and larger nodes have to search for their neighbours.
#include "voxels/octree/components.h"

#include <algorithm>
#include <numeric>

#include "core/error.h"
#include "core/parallel.h"
#include "voxels/octree/brick.h"
#include "voxels/octree/neighbours.h"
#include "voxels/octree/probe.h"

namespace octavo {
namespace {

/// A node of level 2 or more, or a connected part of a brick.
struct Piece {
  LocationCode cube;
  Brick cells;  ///< in row order
};

using Link = std::pair<std::uint32_t, std::uint32_t>;

/// The cells of a brick's lower side along each axis, in row order.
constexpr std::array<Brick, 3> lower_layers{0x1111111111111111, 0xFFFF, 0x000F000F000F000F};

/// The cells on one side of a brick, slid to the lower side so that two layers can be compared.
Brick layer(Brick cells, Side side) {
  return cells >> (side.upper ? 3 * row_order_strides[side.axis] : 0) & lower_layers[side.axis];
}

Brick flooded(Brick seed, Brick cells) {
  for (Brick before = 0; seed != before;) {
    before = seed;
    for (int axis = 0; axis < 3; ++axis) {
      const int stride = row_order_strides[axis];
      const Brick inner = ~lower_layers[axis];
      seed |= ((seed << stride & inner) | (seed & inner) >> stride) & cells;
    }
  }
  return seed;
}

Brick cells_of(LocationCode node) {
  return Brick{node.level() == 0 ? 1U : 0xFFU} << node.first() % 64;
}

/// Adds the pieces of the brick in which node `begin` lies, and returns the first node after it.
std::size_t split_brick(std::span<const LocationCode> nodes, std::size_t begin,
                        std::vector<Piece>& pieces, std::span<std::uint32_t> piece_of_node) {
  const LocationCode brick(nodes[begin].first(), 2);
  std::size_t end = begin;
  Brick left = 0;
  while (end < nodes.size() && brick.holds(nodes[end].first())) left |= cells_of(nodes[end++]);
  while (left != 0) {
    const Brick cells = flooded(to_row_order(left & -left), to_row_order(left));
    const Brick taken = from_row_order(cells);
    for (std::size_t i = begin; i < end; ++i) {
      if ((taken >> nodes[i].first() % 64 & 1) != 0) piece_of_node[i] = pieces.size();
    }
    pieces.push_back({brick, cells});
    left &= ~taken;
  }
  return end;
}

std::vector<Piece> pieces_of(std::span<const LocationCode> nodes,
                             std::span<std::uint32_t> piece_of_node) {
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < nodes.size();) {
    if (nodes[i].level() < 2) {
      i = split_brick(nodes, i, pieces, piece_of_node);
    } else {
      piece_of_node[i] = pieces.size();
      pieces.push_back({nodes[i++], full_brick});
    }
  }
  return pieces;
}

/// The first piece that ends after the voxel. It is mostly close to piece `near`.
std::size_t search_from(std::span<const Piece> pieces, std::size_t near, Morton voxel) {
  const auto before = [&](const Piece& piece) { return piece.cube.end() <= voxel; };
  std::size_t low = near;
  std::size_t high = near;
  for (std::size_t step = 4; low > 0 && !before(pieces[low]); step *= 4) low -= std::min(low, step);
  for (std::size_t step = 4; high < pieces.size() && before(pieces[high]); step *= 4) high += step;
  const std::span range = pieces.subspan(low, std::min(high, pieces.size()) - low);
  return low + (std::ranges::partition_point(range, before) - range.begin());
}

/// Finds the neighbours that are no smaller than the piece; smaller ones will find it.
void link_piece(std::span<const Piece> pieces, std::size_t index, const Grid& grid,
                std::vector<Link>& links) {
  const auto [cube, cells] = pieces[index];
  const glm::ivec3 corner = cube.least_corner();
  for (const Side side : all_sides) {
    const Brick touching = layer(cells, side);
    // A lower sibling is never larger, and links upward itself.
    if (touching == 0 || (!side.upper && !side.touches(cube.digit(cube.level())))) continue;
    glm::ivec3 beyond = corner;
    beyond[side.axis] += side.upper ? cube.side() : -cube.side();
    if (beyond[side.axis] < 0 || beyond[side.axis] >= grid.size[side.axis]) continue;
    const Morton voxel = encode(beyond);
    for (std::size_t other = search_from(pieces, index, voxel);
         other < pieces.size() && pieces[other].cube.holds(voxel); ++other) {
      if (pieces[other].cube.level() < cube.level() + (side.upper ? 0 : 1)) break;
      if ((layer(pieces[other].cells, side.opposite()) & touching) != 0) {
        links.emplace_back(index, other);
      }
    }
  }
}

/// For each piece, its component's number. Union-find, in which the root is the least member.
std::vector<std::uint32_t> numbered(std::size_t count, std::span<const std::vector<Link>> links) {
  std::vector<std::uint32_t> parent(count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::uint32_t piece) {
    while (parent[piece] != piece) piece = parent[piece] = parent[parent[piece]];
    return piece;
  };
  for (const std::vector<Link>& part : links) {
    for (const auto& [one, other] : part) {
      const std::uint32_t a = root(one);
      const std::uint32_t b = root(other);
      parent[std::max(a, b)] = std::min(a, b);
    }
  }
  // A parent comes before its child, so its entry is already a number when the child reads it.
  std::uint32_t next = 0;
  for (std::size_t i = 0; i < count; ++i) parent[i] = parent[i] == i ? next++ : parent[parent[i]];
  return parent;
}

template <class Keep>
Octree filtered(const Octree& octree, const Components& components, Keep keep) {
  const std::span all = octree.nodes();
  NodeList nodes;
  nodes.reserve(std::ranges::count_if(components.of_node, keep));
  for (std::size_t begin = 0, end = 0; begin < all.size(); begin = ++end) {
    while (end < all.size() && keep(components.of_node[end])) ++end;
    nodes.append_merged(all.subspan(begin, end - begin));
  }
  return {octree.grid(), std::move(nodes)};
}

Octree filtered_at(const Octree& octree, const glm::dvec3& point, bool keep, Job& job) {
  const std::optional<LocationCode> node = node_near(octree, point, 2);
  if (!node) {
    throw Error("there is no selected voxel at {:g},{:g},{:g}; give a point on the part, in mm",
                point.x, point.y, point.z);
  }
  const Components components = components_of(octree, job);
  const std::span all = octree.nodes();
  const auto chosen = components.of_node[std::ranges::lower_bound(all, *node) - all.begin()];
  return filtered(octree, components, [&](auto number) { return (number == chosen) == keep; });
}

}  // namespace

Components components_of(const Octree& octree, Job& job) {
  job.begin("Finding connected parts");
  const std::span nodes = octree.nodes();
  Components result{std::vector<std::uint32_t>(nodes.size()), {}};
  const std::vector<Piece> pieces = pieces_of(nodes, result.of_node);

  constexpr std::size_t chunk = 4096;
  std::vector<std::vector<Link>> links(pieces.size() / chunk + 1);
  parallel_chunks(pieces.size(), chunk, [&](std::size_t begin, std::size_t end) {
    job.advance(0.5);
    for (auto i = begin; i < end; ++i) link_piece(pieces, i, octree.grid(), links[begin / chunk]);
  });

  const std::vector<std::uint32_t> numbers = numbered(pieces.size(), links);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (numbers[i] == result.voxels.size()) result.voxels.push_back(0);
    result.voxels[numbers[i]] += pieces[i].cube.voxels() / 64 * std::popcount(pieces[i].cells);
  }
  for (std::uint32_t& number : result.of_node) number = numbers[number];
  return result;
}

Octree chosen_components(const Octree& octree, const Components& components,
                         const std::vector<bool>& kept) {
  return filtered(octree, components, [&](std::uint32_t number) { return kept[number]; });
}

Octree largest_component(const Octree& octree, Job& job) {
  const Components components = components_of(octree, job);
  const auto chosen = std::ranges::max_element(components.voxels) - components.voxels.begin();
  return filtered(octree, components, [&](std::uint32_t number) { return number == chosen; });
}

Octree component_at(const Octree& octree, const glm::dvec3& point, Job& job) {
  return filtered_at(octree, point, true, job);
}

Octree without_component_at(const Octree& octree, const glm::dvec3& point, Job& job) {
  return filtered_at(octree, point, false, job);
}

}  // namespace octavo
