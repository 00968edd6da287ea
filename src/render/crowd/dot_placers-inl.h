// Where blocks and their dots fall: the only code in which the two methods differ in a crowd.
#if defined(OCTAVO_RENDER_DOT_PLACERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_DOT_PLACERS_INL_H
#undef OCTAVO_RENDER_DOT_PLACERS_INL_H
#else
#define OCTAVO_RENDER_DOT_PLACERS_INL_H
#endif

#include "render/crowd/dot_cloud.h"
#include "render/octree/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

inline constexpr hn::CappedTag<std::uint32_t, DotCloud::group> dot_words;
using DotWords = hn::Vec<decltype(dot_words)>;

/// A place in fixed point, or a step between two. The first word holds y above x, each with eight
/// bits of fraction; the second is the depth. Words wrap round, so steps of either sign just add.
using DotPlace = glm::uvec2;

/// Sums a basis vector for each digit of a code.
class BasisDots {
 public:
  static constexpr std::uint64_t setup_products = 4;
  static constexpr std::uint64_t products_per_node = 0;

  /// `map` leads from the cloud's cells to the picture.
  explicit BasisDots(const glm::dmat4& map) {
    const Basis basis(map, 0);
    origin_ = basis[0];
    for (int k = 0; k < 8; ++k) steps_[k] = basis.step(k, 0);
  }

  [[nodiscard]] HWY_INLINE glm::vec4 block_corner(Morton code) const {
    glm::vec4 sum = origin_;
    for (float side = 1 << DotCloud::block_digits; code != 0; code >>= 3, side *= 2)
      sum += side * steps_[code & 7];
    return sum;
  }

  HWY_INLINE void set_edges(const std::array<DotPlace, 3>& edges) {
    for (int k = 0; k < 8; ++k) {
      const glm::uvec3 way = octant(k);
      const DotPlace step = way.x * edges[0] + way.y * edges[1] + way.z * edges[2];
      for (int i = 0; i < 2; ++i) tables_[i][k] = step[i];
    }
  }

  /// From the block's first dot to each of these.
  [[nodiscard]] HWY_INLINE std::array<DotWords, 2> offsets(DotWords dots) const {
    std::array sum{hn::Zero(dot_words), hn::Zero(dot_words)};
    const auto add_digit = [&](DotWords digit) HWY_ATTR {
      for (int i = 0; i < 2; ++i)
        sum[i] = sum[i] + sum[i] + look_up(tables_[i].data(), digit & hn::Set(dot_words, 7));
    };
    add_digit(hn::ShiftRight<25>(dots));
    add_digit(hn::ShiftRight<22>(dots));
    add_digit(hn::ShiftRight<19>(dots));
    add_digit(hn::ShiftRight<16>(dots));
    return sum;
  }

 private:
  static HWY_INLINE DotWords look_up(const std::uint32_t* table, DotWords digit) {
    if constexpr (hn::MaxLanes(dot_words) == 8)
      return hn::TableLookupLanes(hn::Load(dot_words, table), hn::IndicesFromVec(dot_words, digit));
    return hn::GatherIndex(dot_words, table,
                           hn::BitCast(hn::RebindToSigned<decltype(dot_words)>(), digit));
  }

  alignas(32) std::array<std::array<std::uint32_t, 8>, 2> tables_{};
  std::array<glm::vec4, 8> steps_{};
  glm::vec4 origin_{0};
};

/// Decodes each code, and multiplies by the matrix.
class MatrixDots {
 public:
  static constexpr std::uint64_t setup_products = 0;
  static constexpr std::uint64_t products_per_node = 1;

  explicit MatrixDots(const glm::dmat4& map) : map_(map) {}

  [[nodiscard]] HWY_INLINE glm::vec4 block_corner(Morton code) const {
    const glm::vec3 cell = quick_decode(code) << DotCloud::block_digits;
    return map_[0] * cell.x + map_[1] * cell.y + (map_[2] * cell.z + map_[3]);
  }

  HWY_INLINE void set_edges(const std::array<DotPlace, 3>& edges) { edges_ = edges; }

  [[nodiscard]] HWY_INLINE std::array<DotWords, 2> offsets(DotWords dots) const {
    const std::array cell{coordinate<18>(dots), coordinate<17>(dots), coordinate<16>(dots)};
    const auto row = [&](int i) HWY_ATTR {
      const auto term = [&](int axis)
                            HWY_ATTR { return cell[axis] * hn::Set(dot_words, edges_[axis][i]); };
      return term(0) + term(1) + term(2);
    };
    return {row(0), row(1)};
  }

 private:
  template <int Bit>
  static HWY_INLINE DotWords coordinate(DotWords dots) {
    DotWords bits = hn::ShiftRight<Bit>(dots) & hn::Set(dot_words, 01111);
    bits = (bits | hn::ShiftRight<2>(bits)) & hn::Set(dot_words, 0303);
    return (bits | hn::ShiftRight<4>(bits)) & hn::Set(dot_words, 15);
  }

  glm::mat4 map_;
  std::array<DotPlace, 3> edges_{};
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
