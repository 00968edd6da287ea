// A tree of boxes in Morton order, walked against itself. It is quick enough to build that every
// round has its own, and the walk never enters a branch that is all of one group.
#include "polygons/modeling/boolean/close_pairs.h"

#include <bit>

#include "core/job.h"
#include "core/side_by_side.h"
#include "core/simplex.h"
#include "polygons/modeling/boolean/morton_order.h"
#include "polygons/modeling/boolean/sieve.h"
#include "polygons/modeling/boolean/vicinity.h"

namespace octavo::booleans {
namespace {

constexpr Index leaf_size = PieceTable::spare_rows;
constexpr Index mixed = no_index;

Box joined(const Box& one, const Box& other) {
  return {other.least < one.least ? other.least : one.least,
          other.greatest > one.greatest ? other.greatest : one.greatest};
}

bool meet(const Box& one, const Box& other) {
  const auto apart = std::bit_cast<std::array<std::uint64_t, 2>>((one.least > other.greatest) |
                                                                 (other.least > one.greatest));
  return (apart[0] | apart[1]) == 0;
}

/// A branch is a longer stretch of rows.
struct Node : Leaf {
  Index group;
  Index second_child;  ///< the first follows its parent; 0 for a leaf

  void include(const Box& other_box, Index other_group) {
    box = joined(box, other_box);
    group = group == other_group ? group : mixed;
  }
  [[nodiscard]] bool may_cross(const Node& other) const {
    return (int{meet(box, other.box)} & (int{group != other.group} | int{group == mixed})) != 0;
  }
};

/// Boxes are in units of the whole's size, and grown by the reach and by more than floats round.
class Boxer {
 public:
  Boxer(std::span<const glm::dvec3> points, const Extent& whole, double reach)
      : places_(points.size()) {
    const double scale = 1 / (largest(whole.greatest - whole.least) + reach + 1e-300);
    margin_ = static_cast<float>(reach * scale + 1e-6);
    std::ranges::transform(points, places_.begin(), [&](const glm::dvec3& point) {
      const glm::vec3 place = (point - whole.least) * scale;
      return Floats{place.x, place.y, place.z, 0};
    });
  }

  Box operator()(const Piece& piece) const {
    Box box{places_[piece.corners[0]], places_[piece.corners[0]]};
    for (int k = 1; k < 3; ++k) {
      box = joined(box, {places_[piece.corners[k]], places_[piece.corners[k]]});
    }
    return {box.least - margin_, box.greatest + margin_};
  }

 private:
  Buffer<Floats> places_;
  float margin_;
};

class PairFinder {
 public:
  /// Looks only at the pieces in these places.
  PairFinder(std::span<const glm::dvec3> points, const Extent& whole, std::span<const Piece> pieces,
             std::span<const Index> places, double reach, const KnownApart& known)
      : points_(points),
        pieces_(pieces),
        places_(places),
        reach_(reach),
        known_(known),
        table_(places.size()) {
    const Boxer box_of(points, whole, reach);
    order_ = morton_order(places.size(), {glm::dvec3(0), glm::dvec3(2)}, [&](std::size_t i) {
      const Box box = box_of(pieces[places[i]]);
      const Floats sum = box.least + box.greatest;
      return glm::dvec3(sum[0], sum[1], sum[2]);
    });
    nodes_.reserve(places.size() / 4);
    side_by_side(
        places.size(), [&] { add_node(0, static_cast<Index>(places.size())); },
        [&] { list_pieces(); });
    parallel_chunks(nodes_.size(), 1024, [&](std::size_t begin, std::size_t end) {
      for (Node& node : std::span(nodes_).subspan(begin, end - begin)) {
        if (node.second_child == 0) fill_leaf(node, box_of);
      }
    });
    for (std::size_t place = nodes_.size(); place-- > 0;) {
      Node& node = nodes_[place];
      if (node.second_child == 0) continue;
      node.box = nodes_[place + 1].box;
      node.group = nodes_[place + 1].group;
      node.include(nodes_[node.second_child].box, nodes_[node.second_child].group);
    }
  }

  [[nodiscard]] std::vector<PiecePair> run() const {
    Level top{Buffer<NodePair>(1, NodePair(0))};
    while (!top.branches.empty() && top.branches.size() + top.leaves.size() < 256) descend(top);
    constexpr std::size_t share = 4;
    std::vector<std::vector<PiecePair>> found((top.branches.size() + share - 1) / share + 1);
    found.back() = sift(table_, top.leaves, points_, reach_);
    parallel_chunks(top.branches.size(), share, [&](std::size_t begin, std::size_t end) {
      Level level{{&top.branches[begin], &top.branches[begin] + (end - begin)}};
      while (!level.branches.empty()) descend(level);
      found[begin / share] = sift(table_, level.leaves, points_, reach_);
    });
    std::vector<PiecePair> pairs;
    for (const std::vector<PiecePair>& some : found) {
      pairs.insert(pairs.end(), some.begin(), some.end());
    }
    return pairs;
  }

 private:
  using NodePair = glm::uvec2;

  /// The pairs of nodes that may cross, some way down the tree.
  struct Level {
    Buffer<NodePair> branches;
    std::vector<LeafPair> leaves{};
  };

  /// Where the highest bit in which the codes differ changes.
  [[nodiscard]] Index middle(Index begin, Index end) const {
    const std::uint32_t bit = std::bit_floor(order_[begin].code ^ order_[end - 1].code);
    if (bit == 0) return (begin + end) / 2;
    const auto is_low = [bit](const MortonEntry& entry) { return (entry.code & bit) == 0; };
    return static_cast<Index>(
        std::partition_point(order_.begin() + begin, order_.begin() + end, is_low) -
        order_.begin());
  }

  Index add_node(Index begin, Index end) {
    const auto place = static_cast<Index>(nodes_.size());
    nodes_.push_back(Node{{Box(), begin, end}, mixed, 0});
    if (end - begin <= leaf_size) return place;
    const Index split = middle(begin, end);
    add_node(begin, split);
    const Index second_child = add_node(split, end);
    nodes_[place].second_child = second_child;
    return place;
  }

  void list_pieces() {
    for (std::size_t row = 0; row < order_.size(); ++row)
      table_.piece[row] = places_[order_[row].item];
  }

  /// Pieces lie anywhere in memory, so they are fetched two leaves ahead.
  void fill_leaf(Node& leaf, const Boxer& box_of) {
    for (Index row = leaf.begin; row < leaf.end; ++row) {
      __builtin_prefetch(
          &pieces_[table_.piece[std::min<std::size_t>(row + 2 * leaf_size, order_.size() - 1)]]);
      const Piece& piece = pieces_[table_.piece[row]];
      const Box box = box_of(piece);
      const Index group = table_.group[row] = piece.group < known_.unchanged ? 0 : piece.group;
      table_.corners[row] = piece.corners;
      const bool has_fans = !known_.spread_fans.empty() && corner_count(piece.corners) == 3;
      for (int k = 0; k < 3; ++k) {
        const Index corner = piece.corners[k];
        table_.fans[k][row] = has_fans && known_.spread_fans[corner] != 0 ? corner : no_index;
      }
      for (int axis = 0; axis < 3; ++axis) {
        table_.least[axis][row] = box.least[axis];
        table_.greatest[axis][row] = box.greatest[axis];
      }
      if (row == leaf.begin) leaf = {{box, leaf.begin, leaf.end}, group, 0};
      leaf.include(box, group);
    }
  }

  /// Splits the larger node of each pair. A whole level at a time needs no branch on what meets.
  void descend(Level& level) const {
    heed_stop();
    Buffer<NodePair> next(3 * level.branches.size());
    std::size_t count = 0;
    const auto offer = [&](Index one, Index other) {
      next[count] = {one, other};
      count += static_cast<std::size_t>(nodes_[one].may_cross(nodes_[other]));
    };
    const auto size = [&](Index node) { return nodes_[node].end - nodes_[node].begin; };
    for (const NodePair& pair : level.branches) {
      const std::array<Index, 2> both{pair[0], pair[1]};
      const Index larger = both[static_cast<std::size_t>(size(pair[0]) < size(pair[1]))];
      const Index smaller = pair[0] ^ pair[1] ^ larger;
      const Index first = larger + 1;
      const Index second = nodes_[larger].second_child;
      if (second == 0) {
        level.leaves.push_back({&nodes_[smaller], &nodes_[larger]});
      } else if (larger == smaller) {
        offer(first, first);
        offer(first, second);
        offer(second, second);
      } else {
        offer(first, smaller);
        offer(second, smaller);
      }
    }
    next.resize(count);
    level.branches = std::move(next);
  }

  std::span<const glm::dvec3> points_;
  std::span<const Piece> pieces_;
  std::span<const Index> places_;
  double reach_;
  KnownApart known_;
  Buffer<MortonEntry> order_;
  /// In that order.
  PieceTable table_;
  Buffer<Node> nodes_;
};

}  // namespace

std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach,
                                   const KnownApart& known) {
  const Extent whole = extent_of(points);
  const Buffer<Index> places = pieces_near_others(points, whole, pieces, reach, known.unchanged);
  if (places.size() < 2) return {};
  return PairFinder(points, whole, pieces, places, reach, known).run();
}

std::vector<Index> corners_of_crossings(std::span<const glm::dvec3> points,
                                        std::span<const Piece> pieces,
                                        std::span<const PiecePair> pairs) {
  const SimplexGeometry geometry(points);
  std::vector<Index> corners;
  for (const PiecePair& pair : pairs) {
    const glm::uvec3& one = pieces[pair[0]].corners;
    const glm::uvec3& other = pieces[pair[1]].corners;
    if (!geometry.cross(one, other)) continue;
    corners.insert(corners.end(), {one[0], one[1], one[2], other[0], other[1], other[2]});
  }
  return corners;
}

}  // namespace octavo::booleans
