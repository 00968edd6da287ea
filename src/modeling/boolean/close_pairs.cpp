// A tree of boxes in Morton order, walked against itself. It is quick enough to build that every
// round has its own, and the walk never enters a branch that is all of one group.
#include "modeling/boolean/close_pairs.h"

#include <bit>

#include "core/buffer.h"
#include "core/parallel.h"
#include "modeling/boolean/morton_order.h"
#include "modeling/boolean/separation.h"

namespace octavo::booleans {
namespace {

constexpr Index leaf_size = 4;
constexpr Index mixed = no_index;

/// Rounding to floats keeps the order of numbers, so boxes that met still do.
struct Box {
  glm::vec3 least;
  glm::vec3 greatest;
  Index group;

  void add(const Box& other) {
    least = glm::min(least, other.least);
    greatest = glm::max(greatest, other.greatest);
    if (group != other.group) group = mixed;
  }
  [[nodiscard]] bool may_cross(const Box& other) const {
    int meets = static_cast<int>(group != other.group) | static_cast<int>(group == mixed);
    for (int axis = 0; axis < 3; ++axis) {
      meets &= static_cast<int>(least[axis] <= other.greatest[axis]) &
               static_cast<int>(other.least[axis] <= greatest[axis]);
    }
    return meets != 0;
  }
};

class PairFinder {
 public:
  PairFinder(std::span<const glm::dvec3> points, std::span<const Piece> pieces, double reach)
      : points_(points), pieces_(pieces), reach_(reach), boxes_(pieces.size()) {
    const Extent whole = extent_of(points);
    order_ = morton_order(pieces.size(), whole, [&](std::size_t piece) {
      return extent_of(points, pieces[piece].corners).centre();
    });
    parallel_chunks(pieces.size(), 8192, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Piece& piece = pieces[order_[i].item];
        const Extent extent = extent_of(points, piece.corners);
        boxes_[i] = {extent.least - whole.least - reach, extent.greatest - whole.least + reach,
                     piece.group};
      }
    });
    nodes_.reserve(pieces.size());
    add_node(0, static_cast<Index>(pieces.size()));
  }

  [[nodiscard]] std::vector<PiecePair> run() const {
    std::vector<NodePair> tasks{{0, 0}};
    for (int level = 0; level < 12 && tasks.size() < 256 && pieces_.size() > 512; ++level) {
      for (const NodePair& task : std::exchange(tasks, {})) {
        if (!descend(task, [&](const NodePair& part) { tasks.push_back(part); })) {
          tasks.push_back(task);
        }
      }
    }
    std::vector<std::vector<PiecePair>> found(tasks.size());
    parallel_for(tasks.size(), [&](std::size_t task) { walk(tasks[task], found[task]); });
    std::vector<PiecePair> pairs;
    for (const std::vector<PiecePair>& some : found) {
      pairs.insert(pairs.end(), some.begin(), some.end());
    }
    return pairs;
  }

 private:
  struct Node {
    Box box;
    Index begin;
    Index end;
    Index second_child;  ///< the first follows its parent; 0 for a leaf
  };
  using NodePair = glm::uvec2;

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
    nodes_.push_back({boxes_[begin], begin, end, 0});
    if (end - begin <= leaf_size) {
      for (Index i = begin + 1; i < end; ++i) nodes_[place].box.add(boxes_[i]);
      return place;
    }
    const Index split = middle(begin, end);
    add_node(begin, split);
    const Index second = add_node(split, end);
    nodes_[place] = {nodes_[place + 1].box, begin, end, second};
    nodes_[place].box.add(nodes_[second].box);
    return place;
  }

  /// Calls visit for the smaller pairs of nodes that may cross. Returns false for two leaves.
  template <class Visit>
  [[nodiscard]] bool descend(NodePair pair, Visit&& visit) const {
    const auto offer = [&](Index one, Index other) {
      if (nodes_[one].box.may_cross(nodes_[other].box)) visit(NodePair(one, other));
    };
    const auto size = [&](Index node) { return nodes_[node].end - nodes_[node].begin; };
    if (size(pair[0]) < size(pair[1])) std::swap(pair[0], pair[1]);
    const Index first = pair[0] + 1;
    const Index second = nodes_[pair[0]].second_child;
    if (second == 0) return false;
    if (pair[0] == pair[1]) {
      offer(first, first);
      offer(first, second);
      offer(second, second);
    } else {
      offer(first, pair[1]);
      offer(second, pair[1]);
    }
    return true;
  }

  void walk(const NodePair& pair, std::vector<PiecePair>& found) const {
    if (descend(pair, [&](const NodePair& part) { walk(part, found); })) return;
    const Node& one = nodes_[pair[0]];
    const Node& other = nodes_[pair[1]];
    for (Index i = one.begin; i < one.end; ++i) {
      if (!boxes_[i].may_cross(other.box)) continue;
      for (Index j = pair[0] == pair[1] ? i + 1 : other.begin; j < other.end; ++j) {
        if (!boxes_[i].may_cross(boxes_[j])) continue;
        const auto [first, second] = std::minmax(order_[i].item, order_[j].item);
        if (!clearly_apart(points_, pieces_[first].corners, pieces_[second].corners, reach_)) {
          found.emplace_back(first, second);
        }
      }
    }
  }

  std::span<const glm::dvec3> points_;
  std::span<const Piece> pieces_;
  double reach_;
  Buffer<MortonEntry> order_;
  /// In that order.
  Buffer<Box> boxes_;
  Buffer<Node> nodes_;
};

}  // namespace

std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach) {
  if (pieces.size() < 2) return {};
  return PairFinder(points, pieces, reach).run();
}

}  // namespace octavo::booleans
