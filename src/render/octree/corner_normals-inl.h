#if defined(OCTAVO_RENDER_CORNER_NORMALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_CORNER_NORMALS_INL_H
#undef OCTAVO_RENDER_CORNER_NORMALS_INL_H
#else
#define OCTAVO_RENDER_CORNER_NORMALS_INL_H
#endif

#include "render/octree/lighting-inl.h"
#include "render/octree/runs-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// The normals at the corners of the voxels that a tile sees. Each is a word with two signed
/// halves: how far the unit normal points right, and up. The rest of it faces the eye.
class CornerNormals {
 public:
  /// From one corner's word to the next along x, y and z, and from one brick's to the next.
  static constexpr std::array<int, 3> strides{1, 5, 25};
  static constexpr int brick_stride = 128;
  static constexpr float unit = 16000;

  CornerNormals(const Field& field, const Tile& tile, const Runs& runs, const Lighting& lighting) {
    words_.resize(std::size_t{brick_stride} * tile.brick_count + lanes);
    std::array<std::uint32_t, Tile::max_pixels> rows;
    std::fill_n(rows.begin(), tile.brick_count, 0);
    for (const std::uint32_t hit : runs.hits()) rows[hit / 64] |= rows_of_cell[hit % 64];
    // Whole vectors are read, so no lane may hold what was never written.
    alignas(64) std::array<Field::CornerGradients, 2> storage{};
    Field::CornerGradients& gradients = storage[0];
    for (std::uint32_t brick = 0; brick < tile.brick_count; ++brick) {
      if (brick + 1 < tile.brick_count)
        field.prefetch(quick_decode(tile.bricks[brick + 1]), rows[brick + 1]);
      field.corner_gradients(quick_decode(tile.bricks[brick]), rows[brick], gradients);
      for_each_bit(rows[brick], [&](int row) HWY_ATTR {
        for (int x = 0; x < 5; x += lanes) {
          const auto along = [&](int axis)
                                 HWY_ATTR { return hn::LoadU(floats, &gradients[axis][row][x]); };
          // What spills into the next row is written over, if that row is wanted.
          hn::StoreU(packed(lighting.unit(lighting.facing({along(0), along(1), along(2)}))), ints,
                     &words_[brick * brick_stride + strides[1] * row + x]);
        }
      });
    }
  }

  /// Between four corners of a face, whose first has this word. Each share runs from 0 to 1.
  [[nodiscard]] HWY_INLINE Vector3 between(Ints first, const std::array<Ints, 2>& steps,
                                           const std::array<Floats, 2>& shares) const {
    const auto word = [&](Ints index)
                          HWY_ATTR { return hn::GatherIndex(ints, words_.data(), index); };
    const std::array corners{word(first), word(first + steps[0]), word(first + steps[1]),
                             word(first + steps[0] + steps[1])};
    const auto component = [&](auto part) HWY_ATTR {
      const auto of = [&](int i) HWY_ATTR { return hn::ConvertTo(floats, part(corners[i])); };
      const auto mix = [](Floats from, Floats to, Floats share)
                           HWY_ATTR { return hn::MulAdd(to - from, share, from); };
      return mix(mix(of(0), of(1), shares[0]), mix(of(2), of(3), shares[0]), shares[1]) *
             splat(1 / unit);
    };
    const Floats right =
        component([](Ints both) HWY_ATTR { return hn::ShiftRight<16>(hn::ShiftLeft<16>(both)); });
    const Floats up = component([](Ints both) HWY_ATTR { return hn::ShiftRight<16>(both); });
    return {right, up,
            hn::Neg(hn::Sqrt(
                hn::ZeroIfNegative(hn::NegMulAdd(right, right, hn::NegMulAdd(up, up, splat(1))))))};
  }

 private:
  /// A bit for each of the four rows of corners that a cell touches.
  static constexpr auto rows_of_cell = [] {
    std::array<std::uint32_t, 64> rows{};
    for (int cell = 0; cell < 64; ++cell)
      rows[cell] = 0b1100011U << (5 * gather_bits(cell) + gather_bits(cell >> 1));
    return rows;
  }();

  static HWY_INLINE Ints packed(const Vector3& normal) {
    return hn::ShiftLeft<16>(hn::NearestInt(normal[1] * splat(unit))) |
           (hn::NearestInt(normal[0] * splat(unit)) & hn::Set(ints, 0xFFFF));
  }

  Buffer<std::int32_t> words_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
