// A determinant is a sum of products of coordinates, and a double is an integer times a power of
// two. So the sum can be taken in one long integer, which neither overflows nor underflows.
#include "core/predicates.h"

#include <array>
#include <bit>
#include <cstdint>

namespace octavo {
namespace {

/// digits * 2^exponent, apart from a factor that all numbers share.
struct Binary {
  explicit Binary(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const int biased = static_cast<int>(bits >> 52 & 0x7FF);
    digits = (bits & ((std::uint64_t{1} << 52) - 1)) | (biased > 0 ? std::uint64_t{1} << 52 : 0);
    exponent = std::max(biased, 1);
    negative = value < 0;
  }

  std::uint64_t digits;
  int exponent;
  bool negative;
};

using BinaryPoint = std::array<Binary, 3>;

BinaryPoint binary(const glm::dvec3& point) {
  return {Binary(point.x), Binary(point.y), Binary(point.z)};
}

/// A sum of products of three doubles.
class ExactSum {
 public:
  /// Adds, or subtracts, the determinant with these rows.
  void add_determinant(const BinaryPoint& a, const BinaryPoint& b, const BinaryPoint& c,
                       bool subtract) {
    for (int i = 0; i < 3; ++i) {
      add_product(a[i], b[(i + 1) % 3], c[(i + 2) % 3], subtract);
      add_product(a[i], b[(i + 2) % 3], c[(i + 1) % 3], !subtract);
    }
  }

  [[nodiscard]] int sign() const {
    __int128_t carry = 0;
    bool remainder = false;
    for (int i = begin_; i < end_; ++i) {
      carry += limbs_[i];
      remainder |= static_cast<std::uint64_t>(carry) != 0;
      carry >>= 64;
    }
    if (carry != 0) return carry > 0 ? 1 : -1;
    return remainder ? 1 : 0;
  }

 private:
  void add_product(const Binary& a, const Binary& b, const Binary& c, bool subtract) {
    if (a.digits == 0 || b.digits == 0 || c.digits == 0) return;
    const int exponent = a.exponent + b.exponent + c.exponent;
    // The shift within a limb is shared out, so that two words hold a * b and one holds c.
    const int shift = exponent % limb_shifts;
    const __uint128_t pair = __uint128_t{a.digits} * b.digits << (shift - shift / 3);
    const std::uint64_t third = c.digits << shift / 3;
    const __uint128_t low = __uint128_t{static_cast<std::uint64_t>(pair)} * third;
    const __uint128_t high = (pair >> 64) * third + (low >> 64);
    const std::array<__uint128_t, 3> words{static_cast<std::uint64_t>(low),
                                           static_cast<std::uint64_t>(high), high >> 64};
    const int first = exponent / 64;
    cover(first, first + 3);
    const bool negative = (a.negative != b.negative) != (c.negative != subtract);
    for (int i = 0; i < 3; ++i) {
      const auto word = static_cast<__int128_t>(words[i] << (exponent & limb_shifts));
      limbs_[first + i] += negative ? -word : word;
    }
  }

  /// Only the limbs in use are cleared: usually four of the hundred.
  void cover(int begin, int end) {
    if (begin_ == end_) begin_ = end_ = begin;
    while (begin_ > begin) limbs_[--begin_] = 0;
    while (end_ < end) limbs_[end_++] = 0;
  }

  static constexpr int limb_shifts = 32;

  /// Limb i counts in 2^(64 i). Its upper half holds carries until the end.
  std::array<__int128_t, 3 * 2048 / 64 + 3> limbs_;
  int begin_ = 0;
  int end_ = 0;
};

}  // namespace

int exact_orient2d(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
  if ((a.x == b.x && a.x == c.x) || (a.y == b.y && a.y == c.y) || a == b || b == c || c == a)
    return 0;
  ExactSum sum;
  sum.add_determinant(binary({a, 1}), binary({b, 1}), binary({c, 1}), false);
  return sum.sign();
}

int exact_orient3d(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                   const glm::dvec3& d) {
  for (int axis = 0; axis < 3; ++axis) {
    if (a[axis] == b[axis] && a[axis] == c[axis] && a[axis] == d[axis]) return 0;
  }
  if (d == a || d == b || d == c) return 0;
  const std::array rows{binary(a), binary(b), binary(c), binary(d)};
  ExactSum sum;
  sum.add_determinant(rows[1], rows[2], rows[3], false);
  sum.add_determinant(rows[0], rows[2], rows[3], true);
  sum.add_determinant(rows[0], rows[1], rows[3], false);
  sum.add_determinant(rows[0], rows[1], rows[2], true);
  return sum.sign();
}

}  // namespace octavo
