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
        rescale_{scan.header().rescale.slope * factor, scan.header().rescale.intercept * factor},
        read_(with_sample_type(scan.header().type,
                               []<class T>(T) { return &BrickReader::read_as<T>; })) {}

  /// `corner` is the voxel at the brick's least corner.
  void read(const glm::ivec3& corner, int margin, BrickValues& values) const {
    (this->*read_)(corner - 1, margin, values);
  }

 private:
  template <class T>
  void read_as(const glm::ivec3& first, int margin, BrickValues& values) const {
    using Number = std::conditional_t<sizeof(T) <= 2 || std::is_same_v<T, float>, float, double>;
    const auto slope = static_cast<Number>(rescale_.slope);
    const auto intercept = static_cast<Number>(rescale_.intercept);
    const float absent = absent_;
    const glm::ivec3 last = scan_.grid().size - 1;
    const bool whole_rows = first.x >= 0 && first.x + BrickValues::width <= last.x + 1;
    std::array<const T*, BrickValues::side> slices{};
    std::array<std::size_t, BrickValues::side> rows{};
    for (int i = 0; i < BrickValues::side; ++i) {
      slices[i] = &scan_.samples<T>()[scan_.offset({0, 0, std::clamp(first.z + i, 0, last.z)})];
      rows[i] = scan_.offset({0, std::clamp(first.y + i, 0, last.y), 0});
    }
    // The rows are far apart, so all are copied first, in a loop tight enough for their cache
    // misses to overlap.
    std::array<std::array<std::array<T, BrickValues::width>, BrickValues::side>, BrickValues::side>
        stored;
    if (whole_rows) {
      values.for_each_row(margin, [&](const BrickValues::Row&, int y, int z) HWY_ATTR {
        std::memcpy(stored[z][y].data(), slices[z] + rows[y] + first.x, sizeof stored[z][y]);
      });
    } else {
      values.for_each_row(margin, [&](const BrickValues::Row&, int y, int z) HWY_ATTR {
        stored[z][y] = {};
        for (int x = 0; x < BrickValues::side; ++x)
          stored[z][y][x] = slices[z][rows[y] + std::clamp(first.x + x, 0, last.x)];
      });
    }
    values.for_each_row(margin, [&](BrickValues::Row& out, int y, int z) HWY_ATTR {
      convert(stored[z][y], slope, intercept, absent, out);
    });
  }

  template <class T, class Number>
  static HWY_INLINE void convert(const std::array<T, BrickValues::width>& stored, Number slope,
                                 Number intercept, float absent, BrickValues::Row& out) {
    if constexpr (sizeof(T) <= 2) {
      constexpr hn::Rebind<T, decltype(ints)> narrow;
      for (int x = 0; x < BrickValues::width; x += lanes) {
        const Floats sample =
            hn::ConvertTo(floats, hn::PromoteTo(ints, hn::LoadU(narrow, &stored[x])));
        hn::Store(hn::MulAdd(sample, splat(slope), splat(intercept)), floats, &out[x]);
      }
    } else {
      for (int x = 0; x < BrickValues::width; ++x)
        out[x] = static_cast<float>(static_cast<Number>(stored[x]) * slope + intercept);
      for (int x = 0; x < BrickValues::width; x += lanes) {
        const Floats value = hn::Load(floats, &out[x]);
        hn::Store(hn::IfThenElse(hn::IsFinite(value), value, splat(absent)), floats, &out[x]);
      }
    }
  }

  const Volume& scan_;
  float absent_;
  Rescale rescale_;
  void (BrickReader::*read_)(const glm::ivec3&, int, BrickValues&) const;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
