// The walk through the tree for one tile, nearest node first.
#if defined(OCTAVO_RENDER_WALK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_WALK_INL_H
#undef OCTAVO_RENDER_WALK_INL_H
#else
#define OCTAVO_RENDER_WALK_INL_H
#endif

#include "render/frame.h"
#include "render/octree/placers-inl.h"
#include "render/octree/tile.h"
#include "voxels/octree/mask_tree.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// The range of one picture coordinate over several nodes, in pixels from the tile's corner.
struct Range {
  Doubles low;
  Doubles high;
};

/// The least and greatest offset of a voxel's corners from its corner 0, after a map.
struct Reach {
  double low;
  double high;

  static Reach along(const glm::dvec3& edges) {
    const glm::dvec3 ones(1);
    return {glm::dot(glm::min(edges, 0.0), ones), glm::dot(glm::max(edges, 0.0), ones)};
  }

  [[nodiscard]] HWY_INLINE Range around(Doubles corner, double side) const {
    return {corner + hn::Set(doubles, low * side), corner + hn::Set(doubles, high * side)};
  }
};

inline glm::dvec3 linear_row(const glm::dmat4& matrix, int row) {
  return {matrix[0][row], matrix[1][row], matrix[2][row]};
}

/// Row f moves each bit c of a child mask to c ^ f.
inline constexpr auto flipped_children = [] {
  std::array<std::array<std::uint8_t, 256>, 8> table{};
  for (int flips = 0; flips < 8; ++flips) {
    for (unsigned mask = 0; mask < 256; ++mask) table[flips][mask] = flip_cells(mask, flips);
  }
  return table;
}();

/// A Painter knows the projection. It provides:
///   place_size       the coordinates of a PlacedNode
///   leaf_tier()      the tier at which the walk hands over
///   flips(node)      the number of the node's nearest child
///   range(axis, ..)  bounds on x or y for a vector of children
///   paint(..)        gives the open pixels in a leaf's box to the voxels that they see
template <class Placer, class Painter>
class Walk {
 public:
  Walk(const MaskTree& tree, const Placer& placer, Painter& painter, Tile& tile)
      : tree_(tree), placer_(placer), painter_(painter), tile_(tile) {}

  FrameStats run() {
    Node root{0, tree_.root().level(), {}};
    for (int i = 0; i < size; ++i) root.place[i] = placer_.root()[i];
    descend(tree_.root(), root);
    return stats_;
  }

 private:
  static constexpr int size = Painter::place_size;
  using Node = PlacedNode<size>;

  struct Children {
    std::array<Eight, size> places;
    /// For x and y: the first pixel centre within each child's bounds, and the one past the last.
    alignas(32) std::array<std::array<std::int32_t, 8>, 2> begin;
    alignas(32) std::array<std::array<std::int32_t, 8>, 2> end;
  };

  void descend(MaskTree::Entry entry, const Node& node) {
    const Brick cells = tree_.cells(entry);
    const bool last = entry.tier - 1 == painter_.leaf_tier();
    if (entry.tier == 1) tree_.prefetch_bricks(entry);
    for_each_in_sight(
        node, occupied_children(cells), [&](int child, const Node& half, const PixelBox&) HWY_ATTR {
          for_each_in_sight(half, child_cells(cells, child),
                            [&](int cell, const Node& quarter, const PixelBox& box) HWY_ATTR {
                              const MaskTree::Entry below = tree_.child(entry, 8 * child + cell);
                              if (last) {
                                painter_.paint(below, quarter, box);
                              } else {
                                descend(below, quarter);
                              }
                            });
        });
  }

  /// Visits the candidates among a node's children, nearest first, whose box holds an open pixel.
  template <class Visit>
  HWY_INLINE void for_each_in_sight(const Node& node, unsigned candidates, Visit visit) {
    Children children;
    placer_.template place_children<size>(node, children.places, stats_.matrix_products);
    stats_.nodes_visited += 8;
    candidates &= bound(children, node.level - 1);
    const int flips = painter_.flips(node);
    for (unsigned rest = flipped_children[flips][candidates]; rest != 0; rest &= rest - 1) {
      const int child = std::countr_zero(rest) ^ flips;
      const PixelBox box{children.begin[0][child], children.begin[1][child], children.end[0][child],
                         children.end[1][child]};
      if (!any_open(box)) continue;
      Node placed{node.first + child * voxels_at_level(node.level - 1), node.level - 1, {}};
      for (int i = 0; i < size; ++i) placed.place[i] = children.places[i][child];
      visit(child, placed, box);
    }
  }

  /// Fills in the boxes, and returns a bit for each child whose box holds a pixel of the tile.
  HWY_INLINE unsigned bound(Children& children, int level) const {
    constexpr hn::Rebind<std::int32_t, decltype(doubles)> pixels;
    unsigned inside = 0;
    for (int child = 0; child < 8; child += double_lanes) {
      auto holds_pixel = hn::FirstN(doubles, double_lanes);
      for (int axis = 0; axis < 2; ++axis) {
        const Range range = painter_.range(axis, children.places, child, level);
        const Doubles begin = hn::Max(hn::Ceil(range.low), hn::Zero(doubles));
        const Doubles end = hn::Min(hn::Ceil(range.high), hn::Set(doubles, tile_.size[axis]));
        holds_pixel = hn::And(holds_pixel, begin < end);
        hn::Store(hn::DemoteTo(pixels, begin), pixels, &children.begin[axis][child]);
        hn::Store(hn::DemoteTo(pixels, end), pixels, &children.end[axis][child]);
      }
      inside |= bits_of(doubles, holds_pixel) << child;
    }
    return inside;
  }

  [[nodiscard]] HWY_INLINE bool any_open(const PixelBox& box) const {
    constexpr hn::CappedTag<std::uint64_t, 8> rows;
    constexpr int step = hn::MaxLanes(rows);
    auto open = hn::Zero(rows);
    int y = box.top;
    for (; y + step < box.bottom; y += step) open = open | hn::LoadU(rows, &tile_.open[y]);
    open = open |
           hn::IfThenElseZero(hn::FirstN(rows, box.bottom - y), hn::LoadU(rows, &tile_.open[y]));
    return !hn::AllTrue(rows, (open & hn::Set(rows, box.columns())) == hn::Zero(rows));
  }

  const MaskTree& tree_;
  const Placer& placer_;
  Painter& painter_;
  Tile& tile_;
  FrameStats stats_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
