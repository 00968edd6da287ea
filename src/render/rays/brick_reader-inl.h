// From a scan of any sample type to the values of one brick.
#if defined(OCTAVO_RENDER_BRICK_READER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_BRICK_READER_INL_H
#undef OCTAVO_RENDER_BRICK_READER_INL_H
#else
#define OCTAVO_RENDER_BRICK_READER_INL_H
#endif

#include <cstring>

#include "render/rays/lattice-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Reads a scan's rescaled values. Beyond the grid they repeat the outermost.
class BrickReader {
 public:
  /// `absent` stands for values that are not finite. All others are multiplied by `factor`.
  BrickReader(const Volume& scan, float absent, double factor = 1)
      : scan_(scan),
        absent_(absent),
        rescale_{scan.header().rescale.slope * factor, scan.header().rescale.intercept * factor} {}

  /// `corner` is the voxel at the brick's least corner.
  HWY_NOINLINE void read(const glm::ivec3& corner, const BrickRows& rows,
                         BrickValues& values) const {
    with_values(corner, rows, [&](auto value_at) HWY_ATTR {
      rows.for_each([&](int y, int z) HWY_ATTR {
        for (int x = 0; x < BrickValues::width; x += lanes)
          hn::Store(value_at(x, y, z), floats, &values.rows[z][y][x]);
      });
    });
  }

  /// The same into a lattice, with each vector of values put through `change`.
  template <class Change>
  HWY_NOINLINE void read(const glm::ivec3& corner, const BrickRows& rows, Lattice& lattice,
                         Change change) const {
    with_values(corner, rows, [&](auto value_at) HWY_ATTR {
      lattice.fill(rows, [=](int x, int y, int z) HWY_ATTR { return change(value_at(x, y, z)); });
    });
  }

 private:
  template <class T>
  using Stored = std::array<std::array<std::array<T, BrickValues::width>, BrickValues::side>,
                            BrickValues::side>;

  /// Calls use(value_at), where value_at(x, y, z) gives a vector's worth of a row.
  template <class Use>
  HWY_INLINE void with_values(const glm::ivec3& corner, const BrickRows& rows, Use use) const {
    with_sample_type(scan_.header().type, [&]<class T>(T) HWY_ATTR {
      Stored<T> stored;
      copy(corner - 1, rows, stored);
      use([&stored, rescale = rescale_, absent = absent_](int x, int y, int z)
              HWY_ATTR { return rescaled(&stored[z][y][x], rescale, absent); });
    });
  }

  /// The rows are far apart, so all are copied first, in a loop tight enough for their cache misses
  /// to overlap.
  template <class T>
  HWY_NOINLINE void copy(const glm::ivec3& first, const BrickRows rows, Stored<T>& stored) const {
    const glm::ivec3 size = scan_.grid().size;
    const T* samples = scan_.samples<T>().data();
    const glm::ivec3 end = first + glm::ivec3(BrickValues::width, rows.end.y, rows.end.z);
    if (smallest(first) >= 0 && smallest(size - end) >= 0) {
      const T* least = samples + scan_.offset(first);
      const std::ptrdiff_t row = size.x;
      const std::ptrdiff_t slice = row * size.y;
      return rows.for_each([&](int y, int z) HWY_ATTR {
        std::memcpy(&stored[z][y], least + z * slice + y * row, sizeof stored[z][y]);
      });
    }
    rows.for_each([&](int y, int z) HWY_ATTR {
      const T* row = samples + scan_.offset({0, std::clamp(first.y + y, 0, size.y - 1),
                                             std::clamp(first.z + z, 0, size.z - 1)});
      if (first.x >= 0 && end.x <= size.x) {
        std::memcpy(&stored[z][y], row + first.x, sizeof stored[z][y]);
        return;
      }
      for (int x = 0; x < BrickValues::width; ++x)
        stored[z][y][x] = row[std::clamp(first.x + x, 0, size.x - 1)];
    });
  }

  template <class T>
  static HWY_INLINE Floats rescaled(const T* samples, const Rescale& rescale, float absent) {
    using Number = std::conditional_t<sizeof(T) <= 2 || std::is_same_v<T, float>, float, double>;
    const auto slope = static_cast<Number>(rescale.slope);
    const auto intercept = static_cast<Number>(rescale.intercept);
    if constexpr (sizeof(T) <= 2) {
      constexpr hn::Rebind<T, decltype(ints)> narrow;
      const Floats stored = hn::ConvertTo(floats, hn::PromoteTo(ints, hn::LoadU(narrow, samples)));
      return hn::MulAdd(stored, splat(slope), splat(intercept));
    } else {
      alignas(64) std::array<float, lanes> numbers;
      for (int i = 0; i < lanes; ++i)
        numbers[i] = static_cast<float>(static_cast<Number>(samples[i]) * slope + intercept);
      const Floats values = hn::Load(floats, numbers.data());
      return hn::IfThenElse(hn::IsFinite(values), values, splat(absent));
    }
  }

  const Volume& scan_;
  float absent_;
  Rescale rescale_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
