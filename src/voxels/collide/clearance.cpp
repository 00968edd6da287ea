// Branch and bound over pairs of nodes. The larger node of a pair is split, and its children are
// tried nearest first, unless they are surely no nearer than the best gap so far. Only pairs of
// black nodes are measured exactly. Along any axis the distance between two nodes' centres is
// affine in their codes, which is what lets the basis-vector formula give it.
#include "voxels/collide/clearance.h"

#include "core/job.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "voxels/collide/clearance.cpp"
#include <hwy/foreach_target.h>

#include "core/lane_bits-inl.h"
#include "voxels/collide/spacers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

template <class Spacer>
class PairWalk {
 public:
  PairWalk(const PosedTree& one, const PosedTree& other, double limit)
      : trees_{one, other}, axes_(one, other), spacer_(axes_) {
    set_limit(limit);
  }

  GapSearch run() {
    Distances distances{};
    const NodePair roots{{TreeNode(*trees_[0].tree), TreeNode(*trees_[1].tree)}, &distances, 0};
    for (int k = 0; k < SeparatingAxes::count; ++k) {
      distances[k][0] = axes_.origins[k];
      for (int tree = 0; tree < 2; ++tree) {
        const auto& [x, y, z] = axes_.parts[tree].per_voxel;
        distances[k][0] += (x[k] + y[k] + z[k]) * side_of(roots.nodes[tree]) / 2;
      }
    }
    if (roots.nodes[0].children() != 0 && roots.nodes[1].children() != 0) search(roots);
    return result_;
  }

 private:
  using Lanes = hn::Vec<decltype(siblings)>;

  static float side_of(const TreeNode& node) { return static_cast<float>(node.code().side()); }

  /// Ties are passed over, or two flat faces would have every pair of their voxels measured. What
  /// may touch never is.
  void set_limit(double limit) {
    limit_ = limit;
    const float worth_trying = std::max(static_cast<float>(limit) - axes_.slack, axes_.slack);
    most_squared_ = worth_trying * worth_trying;
  }

  [[nodiscard]] Parallelepiped box_of(const NodePair& pair, int tree) const {
    const LocationCode code = pair.nodes[tree].code();
    const double half = code.side() / 2.0;
    const glm::dmat4& map = trees_[tree].map;
    return {map_point(map, glm::dvec3(quick_decode(code.first())) + half), glm::dmat3(map) * half};
  }

  void measure(const NodePair& pair) {
    const std::optional<Gap> gap = gap_between(box_of(pair, 0), box_of(pair, 1), limit_);
    if (!gap || !(gap->is_closed() || gap->length() < limit_)) return;
    result_.gap = gap;
    set_limit(gap->length());
    if (gap->is_closed()) most_squared_ = -1;
  }

  void search(const NodePair& pair) {
    const auto size = [&](int tree) {
      const TreeNode& node = pair.nodes[tree];
      return node.is_black() ? 0 : side_of(node) * axes_.parts[tree].voxel_size;
    };
    if (pair.nodes[0].is_black() && pair.nodes[1].is_black()) return measure(pair);
    const int tree = size(1) > size(0) ? 1 : 0;
    result_.pairs_tested += 8;
    if (result_.pairs_tested % (1 << 18) == 0) heed_stop();
    Distances distances;
    spacer_.space(pair, tree, distances);
    std::array sides{side_of(pair.nodes[0]), side_of(pair.nodes[1])};
    sides[tree] /= 2;
    PerChild bounds{};
    PerChild ranks;
    unsigned untried = (limit_ > 0 ? bound(distances, sides, bounds, ranks)
                                   : overlapping(distances, sides, ranks)) &
                       pair.nodes[tree].children();
    while (untried != 0) {
      int nearest = std::countr_zero(untried);
      for_each_bit(untried,
                   [&](int child) { nearest = ranks[child] < ranks[nearest] ? child : nearest; });
      untried ^= 1U << nearest;
      if (bounds[nearest] > most_squared_) continue;
      NodePair below{pair.nodes, &distances, nearest};
      below.nodes[tree] = pair.nodes[tree].child(*trees_[tree].tree, nearest);
      search(below);
    }
  }

  [[nodiscard]] HWY_INLINE SeparatingAxes::PerAxis radii_of(
      const std::array<float, 2>& sides) const {
    SeparatingAxes::PerAxis radii;
    for (std::size_t k = 0; k < radii.size(); ++k)
      radii[k] = sides[0] * axes_.parts[0].radius[k] + sides[1] * axes_.parts[1].radius[k];
    return radii;
  }

  /// A bit for each pair that no axis parts. The deeper they overlap, the lower their rank.
  HWY_INLINE unsigned overlapping(const Distances& distances, const std::array<float, 2>& sides,
                                  PerChild& ranks) const {
    const SeparatingAxes::PerAxis radii = radii_of(sides);
    unsigned hopeful = 0;
    for (int child = 0; child < 8; child += sibling_lanes) {
      std::array<Lanes, 3> widest;
      for (int k = 0; k < SeparatingAxes::count; ++k) {
        const Lanes gap =
            hn::Abs(hn::Load(siblings, &distances[k][child])) - hn::Set(siblings, radii[k]);
        widest[k % 3] = k < 3 ? gap : hn::Max(widest[k % 3], gap);
      }
      const Lanes gap = hn::Max(widest[0], hn::Max(widest[1], widest[2]));
      hn::Store(gap, siblings, &ranks[child]);
      hopeful |= bits_of(siblings, gap <= hn::Set(siblings, axes_.slack)) << child;
    }
    return hopeful;
  }

  /// Gives each pair the square of a distance that it is no nearer than, and that of the distance
  /// between its centres as its rank. Returns a bit for each pair that is worth trying.
  HWY_INLINE unsigned bound(const Distances& distances, const std::array<float, 2>& sides,
                            PerChild& bounds, PerChild& ranks) const {
    const auto set = [](float value) HWY_ATTR { return hn::Set(siblings, value); };
    const SeparatingAxes::PerAxis radii = radii_of(sides);
    unsigned hopeful = 0;
    for (int child = 0; child < 8; child += sibling_lanes) {
      const auto apart = [&](int k)
                             HWY_ATTR { return hn::Abs(hn::Load(siblings, &distances[k][child])); };
      // Gaps along three axes at right angles add as squares.
      std::array<Lanes, 2> in_frame{set(0), set(0)};
      Lanes centres = set(0);
      Lanes reach = set(0);
      for (int k = 0; k < 6; ++k) {
        const Lanes gap = hn::ZeroIfNegative(apart(k) - set(radii[k]));
        in_frame[k / 3] = hn::MulAdd(gap, gap, in_frame[k / 3]);
        reach = hn::MulAdd(apart(k), set(sides[k / 3] * axes_.parts[k / 3].radius[k]), reach);
        if (k < 3) centres = hn::MulAdd(apart(k), apart(k), centres);
      }
      Lanes across = set(0);
      for (int k = 6; k < SeparatingAxes::count; ++k)
        across = hn::Max(across, apart(k) - set(radii[k]));
      // For nodes far apart, the line between their centres is a better axis than any of those.
      const Lanes beyond = hn::ZeroIfNegative(centres - reach);
      const Lanes along_line = beyond * (beyond / hn::Max(centres, set(1e-30F)));
      const Lanes least =
          hn::Max(hn::Max(in_frame[0], in_frame[1]), hn::Max(across * across, along_line));
      hn::Store(least, siblings, &bounds[child]);
      hn::Store(centres, siblings, &ranks[child]);
      hopeful |= bits_of(siblings, least <= set(most_squared_)) << child;
    }
    return hopeful;
  }

  std::array<PosedTree, 2> trees_;
  SeparatingAxes axes_;
  Spacer spacer_;
  double limit_ = 0;
  float most_squared_ = 0;
  GapSearch result_;
};

GapSearch search_pairs(const PosedTree& one, const PosedTree& other, Method method, double limit) {
  return method == Method::basis ? PairWalk<BasisSpacer>(one, other, limit).run()
                                 : PairWalk<MatrixSpacer>(one, other, limit).run();
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(search_pairs);

GapSearch least_gap(const PosedTree& one, const PosedTree& other, Method method, double limit) {
  // Contact is far quicker to find than the least of many small gaps.
  const GapSearch contact = HWY_DYNAMIC_DISPATCH(search_pairs)(one, other, method, 0);
  if (contact.gap || limit <= 0) return contact;
  GapSearch search = HWY_DYNAMIC_DISPATCH(search_pairs)(one, other, method, limit);
  search.pairs_tested += contact.pairs_tested;
  return search;
}

}  // namespace octavo
#endif
