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

constexpr Index leaf_size = 8;
constexpr Index mixed = no_index;

/// x, y, z and a spare, in one vector register.
using Floats = float __attribute__((vector_size(16)));

struct Box {
  Floats least;
  Floats greatest;

  void add(const Box& other) {
    least = other.least < least ? other.least : least;
    greatest = other.greatest > greatest ? other.greatest : greatest;
  }
  [[nodiscard]] bool meets(const Box& other) const {
    const auto apart = std::bit_cast<std::array<std::uint64_t, 2>>((least > other.greatest) |
                                                                   (other.least > greatest));
    return (apart[0] | apart[1]) == 0;
  }
};

/// In units of the whole's size, and grown by the reach and by more than floats round.
Buffer<Box> boxes_of(std::span<const glm::dvec3> points, std::span<const Piece> pieces,
                     double reach) {
  const Extent whole = extent_of(points);
  const double scale = 1 / (largest(whole.greatest - whole.least) + reach + 1e-300);
  const auto margin = static_cast<float>(reach * scale + 1e-6);
  Buffer<Box> places(points.size());
  std::ranges::transform(points, places.begin(), [&](const glm::dvec3& point) {
    const glm::vec3 place = (point - whole.least) * scale;
    const Floats centre{place.x, place.y, place.z, 0};
    return Box{centre - margin, centre + margin};
  });
  Buffer<Box> boxes(pieces.size());
  std::ranges::transform(pieces, boxes.begin(), [&](const Piece& piece) {
    Box box = places[piece.corners[0]];
    box.add(places[piece.corners[1]]);
    box.add(places[piece.corners[2]]);
    return box;
  });
  return boxes;
}

class PairFinder {
 public:
  PairFinder(std::span<const glm::dvec3> points, std::span<const Piece> pieces, double reach)
      : points_(points), reach_(reach), items_(pieces.size()) {
    const Buffer<Box> boxes = boxes_of(points, pieces, reach);
    order_ = morton_order(pieces.size(), {glm::dvec3(0), glm::dvec3(2)}, [&](std::size_t piece) {
      const Floats sum = boxes[piece].least + boxes[piece].greatest;
      return glm::dvec3(sum[0], sum[1], sum[2]);
    });
    parallel_chunks(pieces.size(), 8192, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Index piece = order_[i].item;
        items_[i] = {boxes[piece], pieces[piece].corners, pieces[piece].group};
      }
    });
    nodes_.reserve(pieces.size() / 2);
    add_node(0, static_cast<Index>(pieces.size()));
  }

  [[nodiscard]] std::vector<PiecePair> run() const {
    std::vector<NodePair> tasks{{0, 0}};
    for (int level = 0; level < 12 && tasks.size() < 256 && items_.size() > 512; ++level) {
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
  struct Item {
    Box box;
    glm::uvec3 corners;
    Index group;
  };
  struct Node {
    Box box;
    Index group;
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

  template <class Part>
  static void include(Node& node, const Part& part) {
    node.box.add(part.box);
    node.group = node.group == part.group ? node.group : mixed;
  }

  template <class One, class Other>
  static bool may_cross(const One& one, const Other& other) {
    return (int{one.box.meets(other.box)} &
            (int{one.group != other.group} | int{one.group == mixed})) != 0;
  }

  Index add_node(Index begin, Index end) {
    const auto place = static_cast<Index>(nodes_.size());
    nodes_.emplace_back();
    Node node{items_[begin].box, items_[begin].group, begin, end, 0};
    if (end - begin <= leaf_size) {
      for (Index i = begin + 1; i < end; ++i) include(node, items_[i]);
    } else {
      const Index split = middle(begin, end);
      add_node(begin, split);
      node.second_child = add_node(split, end);
      include(node, nodes_[place + 1]);
      include(node, nodes_[node.second_child]);
    }
    nodes_[place] = node;
    return place;
  }

  /// Calls visit for the smaller pairs of nodes that may cross. Returns false for two leaves.
  template <class Visit>
  [[nodiscard]] bool descend(NodePair pair, Visit&& visit) const {
    const auto offer = [&](Index one, Index other) {
      if (may_cross(nodes_[one], nodes_[other])) visit(NodePair(one, other));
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
    for (unsigned rows = meeting(other, one.begin, one.end); rows != 0; rows &= rows - 1) {
      const Index i = one.begin + std::countr_zero(rows);
      const Index first = pair[0] == pair[1] ? i + 1 : other.begin;
      for (unsigned columns = meeting(items_[i], first, other.end); columns != 0;
           columns &= columns - 1) {
        const Index j = first + std::countr_zero(columns);
        if (clearly_apart(points_, items_[i].corners, items_[j].corners, reach_)) continue;
        found.emplace_back(std::min(order_[i].item, order_[j].item),
                           std::max(order_[i].item, order_[j].item));
      }
    }
  }

  /// A bit for each of these items that the part may cross.
  template <class Part>
  [[nodiscard]] unsigned meeting(const Part& part, Index begin, Index end) const {
    unsigned bits = 0;
    for (Index i = begin; i < end; ++i) bits |= unsigned{may_cross(part, items_[i])} << (i - begin);
    return bits;
  }

  std::span<const glm::dvec3> points_;
  double reach_;
  Buffer<MortonEntry> order_;
  /// In that order.
  Buffer<Item> items_;
  Buffer<Node> nodes_;
};

}  // namespace

std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach) {
  if (pieces.size() < 2) return {};
  return PairFinder(points, pieces, reach).run();
}

}  // namespace octavo::booleans
