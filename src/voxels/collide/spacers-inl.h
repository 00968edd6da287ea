// How far a node's eight children lie from another node along each separating axis: the only code
// in which the two methods differ when they search for a gap.
#if defined(OCTAVO_COLLIDE_SPACERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_COLLIDE_SPACERS_INL_H
#undef OCTAVO_COLLIDE_SPACERS_INL_H
#else
#define OCTAVO_COLLIDE_SPACERS_INL_H
#endif

#include "voxels/collide/axes.h"
#include "voxels/transform/decode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

inline constexpr hn::CappedTag<float, 8> siblings;
inline constexpr int sibling_lanes = hn::MaxLanes(siblings);

struct alignas(32) PerChild : std::array<float, 8> {};
/// Along each axis, for each of eight pairs of nodes.
using Distances = std::array<PerChild, SeparatingAxes::count>;

/// A node of each tree, and where their distances are kept.
struct NodePair {
  std::array<TreeNode, 2> nodes;
  const Distances* distances;
  int slot;
};

/// From a node's centre to that of its child, in the child's sides.
inline glm::vec3 way_to_child(int child) {
  return glm::vec3(octant(child)) - 0.5F;
}

/// A child's distances are its parent's plus one table entry, scaled to its level.
class BasisSpacer {
 public:
  explicit BasisSpacer(const SeparatingAxes& axes) {
    for (int tree = 0; tree < 2; ++tree) {
      const auto& [x, y, z] = axes.parts[tree].per_voxel;
      for (int k = 0; k < SeparatingAxes::count; ++k) {
        for (int child = 0; child < 8; ++child)
          steps_[tree][k][child] = glm::dot(glm::vec3(x[k], y[k], z[k]), way_to_child(child));
      }
    }
  }

  /// For the children of the pair's node in one tree, each against its node in the other.
  HWY_INLINE void space(const NodePair& pair, int tree, Distances& distances) const {
    const auto side = hn::Set(siblings, 0.5F * static_cast<float>(pair.nodes[tree].code().side()));
    for (int k = 0; k < SeparatingAxes::count; ++k) {
      const auto parent = hn::Set(siblings, (*pair.distances)[k][pair.slot]);
      for (int child = 0; child < 8; child += sibling_lanes) {
        hn::Store(hn::MulAdd(hn::Load(siblings, &steps_[tree][k][child]), side, parent), siblings,
                  &distances[k][child]);
      }
    }
  }

 private:
  std::array<Distances, 2> steps_{};
};

/// Both nodes are decoded, and each child's centre is multiplied by the matrix of the axes.
/// Siblings share the decoding and the other node's product.
class MatrixSpacer {
 public:
  explicit MatrixSpacer(const SeparatingAxes& axes) : axes_(axes) {
    for (int child = 0; child < 8; ++child) {
      for (int i = 0; i < 3; ++i) ways_[i][child] = way_to_child(child)[i];
    }
  }

  HWY_INLINE void space(const NodePair& pair, int tree, Distances& distances) const {
    const glm::vec3 other = centre_of(pair.nodes[1 - tree].code());
    SeparatingAxes::PerAxis fixed;
    for (std::size_t k = 0; k < fixed.size(); k += sibling_lanes) {
      auto sum = hn::Load(siblings, &axes_.origins[k]);
      for (int i = 0; i < 3; ++i) {
        sum = hn::MulAdd(hn::Load(siblings, &axes_.parts[1 - tree].per_voxel[i][k]),
                         hn::Set(siblings, other[i]), sum);
      }
      hn::Store(sum, siblings, &fixed[k]);
    }
    const glm::vec3 centre = centre_of(pair.nodes[tree].code());
    const auto side = hn::Set(siblings, 0.5F * static_cast<float>(pair.nodes[tree].code().side()));
    const auto& matrix = axes_.parts[tree].per_voxel;
    for (int child = 0; child < 8; child += sibling_lanes) {
      std::array<hn::Vec<decltype(siblings)>, 3> point;
      for (int i = 0; i < 3; ++i) {
        point[i] =
            hn::MulAdd(hn::Load(siblings, &ways_[i][child]), side, hn::Set(siblings, centre[i]));
      }
      for (int k = 0; k < SeparatingAxes::count; ++k) {
        auto sum = hn::Set(siblings, fixed[k]);
        for (int i = 0; i < 3; ++i)
          sum = hn::MulAdd(hn::Set(siblings, matrix[i][k]), point[i], sum);
        hn::Store(sum, siblings, &distances[k][child]);
      }
    }
  }

 private:
  static HWY_INLINE glm::vec3 centre_of(LocationCode code) {
    return glm::vec3(quick_decode(code.first())) + 0.5F * static_cast<float>(code.side());
  }

  std::array<PerChild, 3> ways_{};
  const SeparatingAxes& axes_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
