// Where the eight children of a node fall in the picture: the only code in which the two methods
// differ when drawing front to back.
#if defined(OCTAVO_RENDER_PLACERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_PLACERS_INL_H
#undef OCTAVO_RENDER_PLACERS_INL_H
#else
#define OCTAVO_RENDER_PLACERS_INL_H
#endif

#include "render/octree/lanes-inl.h"
#include "voxels/transform/basis.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

inline constexpr hn::CappedTag<double, 8> doubles;
inline constexpr int double_lanes = hn::MaxLanes(doubles);
using Doubles = hn::Vec<decltype(doubles)>;

/// A node, and the image of its least corner: x and y, or x w, y w, depth and w.
template <int Size>
struct PlacedNode {
  Morton first;
  int level;
  std::array<double, Size> place;
};

/// One more than an octree has, since corners may be placed as the children of a node twice the
/// size.
inline constexpr int placed_levels = max_depth + 1;

/// One coordinate of each of eight children.
struct alignas(64) Eight : std::array<double, 8> {};

/// A child's place is its parent's plus a basis vector, scaled to the child's level.
class BasisPlacer {
 public:
  BasisPlacer(const glm::dmat4& to_picture, int root_level) {
    const Basis basis(to_picture, root_level);
    root_ = basis[0];
    setup_products_ = basis.products();
    for (int level = 0; level < root_level; ++level) {
      for (int child = 0; child < 8; ++child) {
        const glm::dvec4 step = basis.step(child, level);
        for (int i = 0; i < 4; ++i) steps_[level][i][child] = step[i];
      }
    }
  }

  [[nodiscard]] const glm::dvec4& root() const { return root_; }
  [[nodiscard]] std::uint64_t setup_products() const { return setup_products_; }

  template <int Size>
  HWY_INLINE void place_children(const PlacedNode<Size>& parent, std::array<Eight, Size>& places,
                                 std::uint64_t& /*products*/) const {
    for (int i = 0; i < Size; ++i) {
      const double* steps = steps_[parent.level - 1][i].data();
      for (int child = 0; child < 8; child += double_lanes) {
        hn::Store(hn::Set(doubles, parent.place[i]) + hn::Load(doubles, steps + child), doubles,
                  &places[i][child]);
      }
    }
  }

 private:
  std::array<std::array<Eight, 4>, placed_levels> steps_{};
  glm::dvec4 root_{};
  std::uint64_t setup_products_ = 0;
};

/// A child's place is the matrix times its decoded corner. Siblings share one decoding, and rows
/// of the matrix that the view does not need are skipped.
class MatrixPlacer {
 public:
  MatrixPlacer(const glm::dmat4& to_picture, int /*root_level*/)
      : matrix_(to_picture), root_(to_picture * glm::dvec4(0, 0, 0, 1)) {
    for (int level = 0; level < placed_levels; ++level) {
      for (int child = 0; child < 8; ++child) {
        for (int axis = 0; axis < 3; ++axis) {
          offsets_[level][axis][child] = octant(child)[axis] << level;
        }
      }
    }
  }

  [[nodiscard]] const glm::dvec4& root() const { return root_; }
  [[nodiscard]] static std::uint64_t setup_products() { return 1; }

  template <int Size>
  HWY_INLINE void place_children(const PlacedNode<Size>& parent, std::array<Eight, Size>& places,
                                 std::uint64_t& products) const {
    const glm::ivec3 corner = quick_decode(parent.first);
    const auto& offsets = offsets_[parent.level - 1];
    for (int child = 0; child < 8; child += double_lanes, products += double_lanes) {
      std::array<Doubles, 3> point;
      for (int axis = 0; axis < 3; ++axis) {
        point[axis] = hn::Set(doubles, corner[axis]) + hn::Load(doubles, &offsets[axis][child]);
      }
      for (int row = 0; row < Size; ++row) {
        Doubles sum = hn::Set(doubles, matrix_[3][row]);
        for (int axis = 0; axis < 3; ++axis) {
          sum = hn::MulAdd(hn::Set(doubles, matrix_[axis][row]), point[axis], sum);
        }
        hn::Store(sum, doubles, &places[row][child]);
      }
    }
  }

 private:
  std::array<std::array<Eight, 3>, placed_levels> offsets_{};
  glm::dmat4 matrix_;
  glm::dvec4 root_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
