// One node to a lane. Both methods read the same codes and stream out the same floats; they differ
// only in the class that turns a group of codes into corners.
#include "voxels/transform/tuned.h"

#include <bit>

#include <glm/gtc/quaternion.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "voxels/transform/tuned.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

constexpr hn::CappedTag<float, 16> floats;
constexpr hn::RebindToUnsigned<decltype(floats)> words;
constexpr hn::RebindToSigned<decltype(floats)> ints;
constexpr std::size_t lanes = hn::MaxLanes(floats);
using Floats = hn::Vec<decltype(floats)>;
using Words = hn::Vec<decltype(words)>;

/// The low word of a code holds the level and this many digits; the high word holds the rest.
constexpr int low_digits = (32 - LocationCode::level_bits) / 3;

struct CodeGroup {
  Words low_path;
  Words high_path;
  Floats side;
};

HWY_INLINE CodeGroup load_codes(const LocationCode* codes) {
  Words low;
  Words high;
  hn::LoadInterleaved2(words, reinterpret_cast<const std::uint32_t*>(codes), low, high);
  const Words level = low & hn::Set(words, (1 << LocationCode::level_bits) - 1);
  const Floats side = hn::BitCast(floats, hn::ShiftLeft<23>(level + hn::Set(words, 127)));
  return {hn::ShiftRight<LocationCode::level_bits>(low), high, side};
}

HWY_INLINE Words every_third_bit(Words bits) {
  bits = bits & hn::Set(words, 0x09249249);
  bits = (bits | hn::ShiftRight<2>(bits)) & hn::Set(words, 0x030C30C3);
  bits = (bits | hn::ShiftRight<4>(bits)) & hn::Set(words, 0x0300F00F);
  bits = (bits | hn::ShiftRight<8>(bits)) & hn::Set(words, 0x030000FF);
  return (bits | hn::ShiftRight<16>(bits)) & hn::Set(words, 0x3FF);
}

/// x, y or z for bit 2, 1 or 0 of each digit. Only a deep tree's codes reach their high word.
template <int Bit>
HWY_INLINE Floats coordinate(const CodeGroup& codes, bool deep) {
  Words bits = every_third_bit(hn::ShiftRight<Bit>(codes.low_path));
  if (deep)
    bits = bits | hn::ShiftLeft<low_digits>(every_third_bit(hn::ShiftRight<Bit>(codes.high_path)));
  return hn::ConvertTo(floats, hn::BitCast(ints, bits));
}

/// Decodes each node once, and multiplies each of its corners by the matrix.
template <int Size>
class MatrixKernel {
 public:
  explicit MatrixKernel(const CornerTask& task)
      : matrix_(task.map), corners_(task.corners), deep_(task.depth > low_digits) {}

  HWY_INLINE void write(const CodeGroup& codes, float* HWY_RESTRICT out) const {
    const Floats x = coordinate<2>(codes, deep_);
    const Floats y = coordinate<1>(codes, deep_);
    const Floats z = coordinate<0>(codes, deep_);
    const glm::mat4 m = matrix_;  // a copy, which the stores cannot alias
    for (const int corner : corners_) {
      const Floats cx = (corner & 4) != 0 ? x + codes.side : x;
      const Floats cy = (corner & 2) != 0 ? y + codes.side : y;
      const Floats cz = (corner & 1) != 0 ? z + codes.side : z;
      for (int row = 0; row < Size; ++row, out += lanes) {
        Floats sum = hn::MulAdd(hn::Set(floats, m[0][row]), cx, hn::Set(floats, m[3][row]));
        sum = hn::MulAdd(hn::Set(floats, m[1][row]), cy, sum);
        hn::Stream(hn::MulAdd(hn::Set(floats, m[2][row]), cz, sum), floats, out);
      }
    }
  }

  [[nodiscard]] static std::uint64_t setup_products() { return 0; }
  [[nodiscard]] std::uint64_t products_per_node() const { return corners_.size(); }

 private:
  glm::mat4 matrix_;
  std::vector<int> corners_;
  bool deep_;
};

/// The same with a quaternion: p + w t + q × t, where t is 2 q × p.
class QuaternionKernel {
 public:
  explicit QuaternionKernel(const CornerTask& task)
      : turn_(glm::quat_cast(glm::dmat3(task.map))),
        shift_(task.map[3]),
        corners_(task.corners),
        deep_(task.depth > low_digits) {}

  HWY_INLINE void write(const CodeGroup& codes, float* HWY_RESTRICT out) const {
    const std::array least{coordinate<2>(codes, deep_), coordinate<1>(codes, deep_),
                           coordinate<0>(codes, deep_)};
    const auto set = [](float value) HWY_ATTR { return hn::Set(floats, value); };
    const glm::vec4 q(turn_.x, turn_.y, turn_.z, turn_.w);  // copies, which the stores cannot alias
    const glm::vec3 shift = shift_;
    for (const int corner : corners_) {
      std::array<Floats, 3> p;
      std::array<Floats, 3> t;
      for (int i = 0; i < 3; ++i) p[i] = (corner & 4 >> i) != 0 ? least[i] + codes.side : least[i];
      for (int i = 0; i < 3; ++i)
        t[i] = hn::MulSub(set(2 * q[(i + 1) % 3]), p[(i + 2) % 3],
                          set(2 * q[(i + 2) % 3]) * p[(i + 1) % 3]);
      for (int i = 0; i < 3; ++i, out += lanes) {
        const Floats sum = hn::MulAdd(set(q[(i + 1) % 3]), t[(i + 2) % 3],
                                      hn::MulAdd(set(q.w), t[i], p[i] + set(shift[i])));
        hn::Stream(hn::NegMulAdd(set(q[(i + 2) % 3]), t[(i + 1) % 3], sum), floats, out);
      }
    }
  }

  [[nodiscard]] static std::uint64_t setup_products() { return 0; }
  [[nodiscard]] static std::uint64_t products_per_node() { return 0; }

 private:
  glm::quat turn_;
  glm::vec3 shift_;
  std::vector<int> corners_;
  bool deep_;
};

/// Never decodes. The formula's sum is linear in the bits of the code, so it is added up from
/// tables that each answer for a few bits and fit in one register.
template <int Size>
class BasisKernel {
 public:
  explicit BasisKernel(const CornerTask& task) : corner_count_(task.corners.size()) {
    const Basis basis(task.map, task.depth);
    products_ = basis.products();
    origin_ = basis[0];
    for (std::size_t i = 0; i < corner_count_; ++i) edges_[i] = basis.step(task.corners[i], 0);
    low_tables_ = tabulate(basis, 0, std::min(task.depth, low_digits));
    high_tables_ = tabulate(basis, low_digits, task.depth);
  }

  HWY_INLINE void write(const CodeGroup& codes, float* HWY_RESTRICT out) const {
    std::array<Floats, Size> sum;
    for (int i = 0; i < Size; ++i) sum[i] = hn::Set(floats, origin_[i]);
    add_steps(high_tables_, codes.high_path, sum);
    add_steps(low_tables_, codes.low_path, sum);
    for (const glm::vec4& edge : std::span(edges_).first(corner_count_)) {
      for (int i = 0; i < Size; ++i, out += lanes) {
        hn::Stream(hn::MulAdd(codes.side, hn::Set(floats, edge[i]), sum[i]), floats, out);
      }
    }
  }

  [[nodiscard]] std::uint64_t setup_products() const { return products_; }
  [[nodiscard]] static std::uint64_t products_per_node() { return 0; }

 private:
  /// Without vectors a look-up is a load, and a table can be larger.
  static constexpr int table_bits = lanes > 1 ? std::countr_zero(lanes) : 9;
  struct alignas(64) Table {
    std::array<std::array<float, 1 << table_bits>, Size> entries;
  };

  static std::vector<Table> tabulate(const Basis& basis, int first_level, int end_level) {
    std::vector<Table> tables;
    for (int first_bit = 3 * first_level; first_bit < 3 * end_level; first_bit += table_bits) {
      std::array<glm::dvec4, 1 << table_bits> sums{};
      for (int bit = 0; bit < table_bits; ++bit) {
        const glm::dvec4 step = basis.step(1 << (first_bit + bit) % 3, (first_bit + bit) / 3);
        for (int i = 0; i < 1 << bit; ++i) sums[(1 << bit) + i] = sums[i] + step;
      }
      Table& table = tables.emplace_back();
      for (std::size_t entry = 0; entry < sums.size(); ++entry) {
        for (int i = 0; i < Size; ++i) table.entries[i][entry] = static_cast<float>(sums[entry][i]);
      }
    }
    return tables;
  }

  static HWY_INLINE Floats look_up(const float* table, Words index) {
    if constexpr (lanes == 1) return hn::Set(floats, table[hn::GetLane(index)]);
    return hn::TableLookupLanes(hn::Load(floats, table), hn::IndicesFromVec(floats, index));
  }

  static HWY_INLINE void add_steps(const std::vector<Table>& tables, Words path,
                                   std::array<Floats, Size>& sum) {
    for (const Table& table : tables) {
      const Words index = path & hn::Set(words, (1 << table_bits) - 1);
      for (int i = 0; i < Size; ++i) sum[i] = sum[i] + look_up(table.entries[i].data(), index);
      path = hn::ShiftRight<table_bits>(path);
    }
  }

  std::size_t corner_count_;
  std::uint64_t products_ = 0;
  glm::vec4 origin_{};
  std::array<glm::vec4, 8> edges_{};
  std::vector<Table> low_tables_;
  std::vector<Table> high_tables_;
};

template <class Kernel>
std::uint64_t write_groups(const Kernel& kernel, Nodes nodes, std::size_t floats_per_node,
                           float* out) {
  const std::uint64_t products = nodes.size() * kernel.products_per_node();
  for (; nodes.size() >= lanes; nodes = nodes.subspan(lanes), out += lanes * floats_per_node) {
    hwy::Prefetch(&nodes[std::min<std::size_t>(nodes.size() - 1, 256)]);
    hwy::Prefetch(&nodes[std::min<std::size_t>(nodes.size() - 1, 264)]);
    kernel.write(load_codes(nodes.data()), out);
  }
  if (!nodes.empty()) {
    std::array<LocationCode, lanes> rest{};
    std::ranges::copy(nodes, rest.begin());
    kernel.write(load_codes(rest.data()), out);
  }
  hwy::FlushStream();
  return products;
}

template <class Kernel>
CornerKernel wrapped(const CornerTask& task) {
  const Kernel kernel(task);
  const std::size_t floats_per_node = task.corners.size() * task.coordinates();
  return {lanes, kernel.setup_products(), [=](Nodes nodes, float* out) {
            return write_groups(kernel, nodes, floats_per_node, out);
          }};
}

template <template <int> class Kernel>
CornerKernel sized(const CornerTask& task) {
  return task.coordinates() == 3 ? wrapped<Kernel<3>>(task) : wrapped<Kernel<4>>(task);
}

std::uint64_t stream_ones(float* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) hn::Stream(hn::Set(floats, 1), floats, out + i);
  hwy::FlushStream();
  return 0;
}

}  // namespace

CornerKernel make_tuned(const CornerTask& task, Method method) {
  return method == Method::basis ? sized<BasisKernel>(task) : sized<MatrixKernel>(task);
}

CornerKernel make_quaternion(const CornerTask& task) {
  return wrapped<QuaternionKernel>(task);
}

CornerKernel make_store_only(std::size_t floats_per_node) {
  return {lanes, 0, [=](Nodes nodes, float* out) {
            return stream_ones(out, nodes.size() * floats_per_node);
          }};
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(make_tuned);
HWY_EXPORT(make_quaternion);
HWY_EXPORT(make_store_only);

CornerKernel tuned_kernel(const CornerTask& task, Method method) {
  return HWY_DYNAMIC_DISPATCH(make_tuned)(task, method);
}

CornerKernel tuned_quaternion_kernel(const CornerTask& task) {
  return HWY_DYNAMIC_DISPATCH(make_quaternion)(task);
}

CornerKernel store_only_kernel(const CornerTask& task) {
  return HWY_DYNAMIC_DISPATCH(make_store_only)(task.corners.size() * task.coordinates());
}

}  // namespace octavo
#endif
