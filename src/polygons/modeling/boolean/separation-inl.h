// A quick way to dismiss most pairs of simplices whose boxes meet, with a pair in each lane.
#if defined(OCTAVO_SEPARATION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_SEPARATION_INL_H
#undef OCTAVO_SEPARATION_INL_H
#else
#define OCTAVO_SEPARATION_INL_H
#endif

#include <hwy/highway.h>

#include <array>

HWY_BEFORE_NAMESPACE();
namespace octavo::booleans::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using DoubleTag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<DoubleTag>;
using Verdicts = hn::Mask<DoubleTag>;

struct Vectors {
  Doubles x;
  Doubles y;
  Doubles z;
};

HWY_INLINE Vectors between(const Vectors& from, const Vectors& to) {
  return {to.x - from.x, to.y - from.y, to.z - from.z};
}

HWY_INLINE Vectors cross(const Vectors& a, const Vectors& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

HWY_INLINE Doubles dot(const Vectors& a, const Vectors& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/// At least the length, without a square root.
HWY_INLINE Doubles bulk(const Vectors& vector) {
  return hn::Abs(vector.x) + hn::Abs(vector.y) + hn::Abs(vector.z);
}

struct Corner {
  Vectors place;
  Doubles point;
};
using Simplices = std::array<Corner, 3>;

/// Planes that have a triangle on one side: its own, and an upright wall on each of its sides.
/// A segment or a point has no normal, so its planes keep nothing out.
class Fence {
 public:
  HWY_INLINE Fence(const Simplices& own, Doubles margin)
      : own_(own),
        sides_{between(own[0].place, own[1].place), between(own[1].place, own[2].place),
               between(own[2].place, own[0].place)},
        normal_(cross(sides_[0], sides_[1])),
        margin_(margin) {}

  /// Whether the other surely meets it in no more than the corners that they share, and a plane
  /// keeps the rest of them over the margin apart.
  [[nodiscard]] HWY_INLINE Verdicts keeps_out(const Simplices& other) const {
    return hn::Or(hn::Or(plane_keeps_out(other), wall_keeps_out(0, other)),
                  hn::Or(wall_keeps_out(1, other), wall_keeps_out(2, other)));
  }

 private:
  [[nodiscard]] static HWY_INLINE Doubles rounding() { return hn::Set(DoubleTag(), 1e-15); }
  [[nodiscard]] static HWY_INLINE Verdicts everywhere() { return hn::FirstN(DoubleTag(), 8); }

  [[nodiscard]] HWY_INLINE Verdicts is_on_side(int side, const Corner& corner) const {
    return hn::Or(corner.point == own_[side].point, corner.point == own_[(side + 1) % 3].point);
  }

  /// Whether the corners that are the other's alone all lie above the plane, or all below it.
  [[nodiscard]] HWY_INLINE Verdicts plane_keeps_out(const Simplices& other) const {
    const Doubles least = margin_ * bulk(normal_);
    const Doubles error = rounding() * bulk(sides_[0]) * bulk(sides_[1]);
    Verdicts above = everywhere();
    Verdicts below = everywhere();
    for (const Corner& corner : other) {
      const Vectors arm = between(own_[0].place, corner.place);
      const Doubles height = dot(normal_, arm);
      const Doubles limit = least + error * bulk(arm);
      const Verdicts shared = hn::Or(is_on_side(0, corner), corner.point == own_[2].point);
      above = hn::And(above, hn::Or(shared, height > limit));
      below = hn::And(below, hn::Or(shared, height < hn::Neg(limit)));
    }
    // Both hold if it has no corner of its own.
    return hn::Xor(above, below);
  }

  /// Whether they all lie beyond the wall, on which lie any that are shared.
  [[nodiscard]] HWY_INLINE Verdicts wall_keeps_out(int side, const Simplices& other) const {
    const Vectors outwards = cross(sides_[side], normal_);
    const Doubles scale = bulk(sides_[side]) * bulk(normal_);
    const Vectors& inwards = sides_[(side + 1) % 3];
    Verdicts beyond = hn::Neg(dot(outwards, inwards)) > scale * clearance(inwards);
    for (const Corner& corner : other) {
      const Vectors arm = between(own_[side].place, corner.place);
      const Verdicts clears = dot(outwards, arm) > scale * clearance(arm);
      beyond = hn::And(beyond, hn::Or(is_on_side(side, corner), clears));
    }
    return beyond;
  }

  [[nodiscard]] HWY_INLINE Doubles clearance(const Vectors& arm) const {
    return margin_ + rounding() * bulk(arm);
  }

  const Simplices& own_;
  std::array<Vectors, 3> sides_;
  Vectors normal_;
  Doubles margin_;
};

}  // namespace octavo::booleans::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
