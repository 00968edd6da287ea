#include "polygons/modeling/boolean/sieve.h"

#include <bit>

#include "core/job.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "polygons/modeling/boolean/sieve.cpp"
#include <hwy/foreach_target.h>

#include "core/lane_bits-inl.h"
#include "polygons/modeling/boolean/separation-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::booleans::HWY_NAMESPACE {

using octavo::HWY_NAMESPACE::bits_of;
using octavo::HWY_NAMESPACE::compress_store;

/// Pairs whose boxes meet wait in a queue, so that they can be fenced off in whole vectors.
class Sieve {
 public:
  Sieve(const PieceTable& table, std::span<const glm::dvec3> points, double reach)
      : table_(table), points_(points), margin_(16 * reach) {}

  void offer(const Leaf& one, const Leaf& other) {
    std::array<Index, widest> rows;
    const std::size_t row_count =
        list_meeting<false>(other.box, no_index, one.begin, one.end, rows.data());
    std::size_t count = waiting_;
    for (const Index row : std::span(rows).first(row_count)) {
      const Index first = &one == &other ? row + 1 : other.begin;
      std::fill_n(&queue_[0][count], widest, row);
      count += list_meeting<true>(box_of(row), row, first, other.end, &queue_[1][count]);
    }
    for (waiting_ = count; waiting_ >= batch; waiting_ -= batch) fence_off(waiting_ - batch, batch);
  }

  std::vector<PiecePair> finish() {
    fence_off(0, waiting_);
    return std::move(found_);
  }

 private:
  static constexpr std::size_t batch = 32;
  static constexpr std::size_t widest = PieceTable::spare_rows;

  [[nodiscard]] HWY_INLINE Box box_of(Index row) const {
    const auto corner = [row](const auto& columns) {
      return Floats{columns[0][row], columns[1][row], columns[2][row], 0};
    };
    return {corner(table_.least), corner(table_.greatest)};
  }

  /// Which of the rows from `first` on are of the same group as this one, or in a fan with it.
  template <class Tag>
  [[nodiscard]] HWY_INLINE hn::Mask<Tag> are_akin(Tag indices, Index first, Index row) const {
    auto akin = hn::LoadU(indices, &table_.group[first]) == hn::Set(indices, table_.group[row]);
    for (const Buffer<Index>& own : table_.fans) {
      const auto fan = hn::Set(indices, own[row] == no_index ? no_index - 1 : own[row]);
      for (const Buffer<Index>& other : table_.fans)
        akin = hn::Or(akin, hn::LoadU(indices, &other[first]) == fan);
    }
    return akin;
  }

  /// Writes the rows that meet the box, and up to `widest` in all. Returns how many are good. If
  /// the box is a row's, those akin to it are left out.
  template <bool IsOfRow>
  HWY_INLINE std::size_t list_meeting(const Box& box, Index row, Index begin, Index end,
                                      Index* rows) const {
    const hn::CappedTag<float, widest> floats;
    const hn::RebindToUnsigned<decltype(floats)> indices;
    std::size_t count = 0;
    for (Index first = begin; first < end; first += hn::Lanes(floats)) {
      auto meets = hn::FirstN(floats, end - first);
      for (int axis = 0; axis < 3; ++axis) {
        const auto least = hn::LoadU(floats, &table_.least[axis][first]);
        const auto greatest = hn::LoadU(floats, &table_.greatest[axis][first]);
        meets = hn::And(meets, least <= hn::Set(floats, box.greatest[axis]));
        meets = hn::And(meets, greatest >= hn::Set(floats, box.least[axis]));
      }
      auto chosen = hn::RebindMask(indices, meets);
      if constexpr (IsOfRow) chosen = hn::AndNot(are_akin(indices, first, row), chosen);
      const auto numbers = hn::Iota(indices, 0) + hn::Set(indices, first);
      count += compress_store(indices, numbers, bits_of(indices, chosen), rows + count);
    }
    return count;
  }

  void fence_off(std::size_t first, std::size_t count) {
    for (std::size_t pair = 0; pair < count; ++pair) {
      lay_out(0, pair, table_.corners[queue_[0][first + pair]]);
      lay_out(1, pair, table_.corners[queue_[1][first + pair]]);
    }
    const DoubleTag doubles;
    const Doubles margin = hn::Set(doubles, margin_);
    for (std::size_t pair = 0; pair < count; pair += hn::Lanes(doubles)) {
      const Simplices one = simplices(0, pair);
      const Simplices other = simplices(1, pair);
      const Verdicts apart =
          hn::Or(Fence(one, margin).keeps_out(other), Fence(other, margin).keeps_out(one));
      std::array<std::uint8_t, 8> close{};
      hn::StoreMaskBits(doubles, hn::AndNot(apart, hn::FirstN(doubles, count - pair)),
                        close.data());
      for (unsigned lanes = close[0]; lanes != 0; lanes &= lanes - 1) {
        const std::size_t place = first + pair + std::countr_zero(lanes);
        const Index own = table_.piece[queue_[0][place]];
        const Index partner = table_.piece[queue_[1][place]];
        found_.emplace_back(std::min(own, partner), std::max(own, partner));
      }
    }
  }

  HWY_INLINE void lay_out(int own, std::size_t pair, const glm::uvec3& at) {
    for (int k = 0; k < 3; ++k) {
      Columns& columns = corners_[own][k];
      const glm::dvec3& place = points_[at[k]];
      columns.x[pair] = place.x;
      columns.y[pair] = place.y;
      columns.z[pair] = place.z;
      columns.point[pair] = at[k];
    }
  }

  [[nodiscard]] HWY_INLINE Simplices simplices(int own, std::size_t pair) const {
    const DoubleTag doubles;
    Simplices loaded;
    for (int k = 0; k < 3; ++k) {
      const auto& [x, y, z, point] = corners_[own][k];
      loaded[k] = {
          {hn::Load(doubles, &x[pair]), hn::Load(doubles, &y[pair]), hn::Load(doubles, &z[pair])},
          hn::Load(doubles, &point[pair])};
    }
    return loaded;
  }

  struct alignas(64) Columns {
    std::array<double, batch> x, y, z, point;
  };

  /// Of one batch: by which of the pair, and by corner.
  std::array<std::array<Columns, 3>, 2> corners_{};
  const PieceTable& table_;
  std::span<const glm::dvec3> points_;
  double margin_;
  /// Pairs of rows.
  std::array<std::array<Index, batch + widest*(widest + 1)>, 2> queue_;
  std::size_t waiting_ = 0;
  std::vector<PiecePair> found_;
};

std::vector<PiecePair> sift_rows(const PieceTable& table, std::span<const LeafPair> leaves,
                                 std::span<const glm::dvec3> points, double reach) {
  Sieve sieve(table, points, reach);
  for (const auto& [one, other] : leaves) {
    heed_stop();
    sieve.offer(*one, *other);
  }
  return sieve.finish();
}

}  // namespace octavo::booleans::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo::booleans {

HWY_EXPORT(sift_rows);

PieceTable::PieceTable(std::size_t rows) : piece(rows), corners(rows) {
  const auto make = [&](auto&... columns) {
    (columns.resize(rows + spare_rows), ...);
    (std::fill_n(&columns[rows], spare_rows, 0), ...);
  };
  make(least[0], least[1], least[2], greatest[0], greatest[1], greatest[2], group, fans[0], fans[1],
       fans[2]);
}

std::vector<PiecePair> sift(const PieceTable& table, std::span<const LeafPair> leaves,
                            std::span<const glm::dvec3> points, double reach) {
  return HWY_DYNAMIC_DISPATCH(sift_rows)(table, leaves, points, reach);
}

}  // namespace octavo::booleans
#endif
