// From normals to colours, a vector at a time.
#if defined(OCTAVO_RENDER_LIGHTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_LIGHTING_INL_H
#undef OCTAVO_RENDER_LIGHTING_INL_H
#else
#define OCTAVO_RENDER_LIGHTING_INL_H
#endif

#include "core/image.h"
#include "render/light.h"
#include "render/octree/lanes-inl.h"
#include "render/octree/normal_table.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

using Vector3 = std::array<Floats, 3>;

HWY_INLINE Floats dot(const Vector3& a, const Vector3& b) {
  return hn::MulAdd(a[0], b[0], hn::MulAdd(a[1], b[1], a[2] * b[2]));
}

HWY_INLINE Floats dot(const Vector3& a, const glm::vec3& b) {
  return dot(a, Vector3{splat(b.x), splat(b.y), splat(b.z)});
}

/// Each lane holds a PackedNormal.
HWY_INLINE Vector3 unpack_normals(Ints packed) {
  const auto usable = hn::RebindMask(floats, packed != hn::Set(ints, no_normal));
  const Floats a = hn::ConvertTo(floats, hn::ShiftRight<24>(hn::ShiftLeft<24>(packed)));
  const Floats b = hn::ConvertTo(floats, hn::ShiftRight<24>(hn::ShiftLeft<16>(packed)));
  const Floats z = hn::NegMulAdd(splat(2), hn::Max(hn::Abs(a), hn::Abs(b)), splat(252)) ^
                   hn::BitCast(floats, hn::ShiftLeft<31>(packed));
  return {hn::IfThenElseZero(usable, a + b), a - b, hn::IfThenElseZero(usable, z)};
}

class Lighting {
 public:
  Lighting(const View& view, const glm::dvec2& pixel)
      : rows_(glm::transpose(view.normal_to_eye())), gaze_(glm::normalize(view.gaze(pixel))) {
    // Voxel space is not square, so the normal that looks along the gaze is another vector.
    const glm::vec3 along = glm::inverse(rows_ * view.normal_to_eye()) * gaze_;
    mirror_ = -2.F * along / glm::dot(along, gaze_);
  }

  /// A smooth normal may point away, at an outline or on a thin wall. It is then mirrored to face
  /// us.
  [[nodiscard]] HWY_INLINE Vector3 facing(const Vector3& normal) const {
    const Floats away = hn::ZeroIfNegative(dot(normal, gaze_));
    return {hn::MulAdd(away, splat(mirror_.x), normal[0]),
            hn::MulAdd(away, splat(mirror_.y), normal[1]),
            hn::MulAdd(away, splat(mirror_.z), normal[2])};
  }

  /// For a normal whose sign is not known.
  [[nodiscard]] HWY_INLINE Vector3 towards_us(const Vector3& normal) const {
    const Floats flip = hn::AndNot(dot(normal, gaze_), hn::SignBit(floats));
    return {normal[0] ^ flip, normal[1] ^ flip, normal[2] ^ flip};
  }

  struct Reflection {
    /// The shares of the surface's own colour, and of white.
    Floats diffuse, gloss;
    /// The square of the normal's length, as View::normal_to_eye gives it.
    Floats squared;
  };

  /// `normal` is in voxel space, of any length. Where it is zero or NaN, the surface faces us.
  [[nodiscard]] HWY_INLINE Reflection reflected(const Vector3& normal) const {
    Floats squared;
    Reflection reflection = reflected_by_unit(unit(normal, squared));
    reflection.squared = squared;
    return reflection;
  }

  /// The same normal as a unit vector: right, up and away.
  [[nodiscard]] HWY_INLINE Vector3 unit(const Vector3& normal) const {
    Floats squared;
    return unit(normal, squared);
  }

  static HWY_INLINE Reflection reflected_by_unit(const Vector3& unit) {
    Floats diffuse = hn::MulAdd(hn::Abs(unit[2]), splat(light::headlight), splat(light::ambient));
    diffuse = hn::MulAdd(hn::ZeroIfNegative(dot(unit, light::to_key)), splat(light::key), diffuse);
    Floats gloss = hn::Max(dot(unit, light::halfway), splat(0.25F));  // clear of denormals
    for (int i = 0; i < light::gloss_squarings; ++i) gloss = gloss * gloss;
    return {diffuse, gloss * splat(light::gloss), splat(1)};
  }

  static HWY_INLINE Words lit(const Reflection& reflection, Words colour) {
    const Floats diffuse = reflection.diffuse;
    const Floats gloss = reflection.gloss * splat(255);
    return hn::Set(words, rgb(0)) | channel<0>(colour, diffuse, gloss) |
           channel<8>(colour, diffuse, gloss) | channel<16>(colour, diffuse, gloss);
  }

  [[nodiscard]] HWY_INLINE Words lit(const Vector3& normal, Words colour) const {
    return lit(reflected(normal), colour);
  }

 private:
  [[nodiscard]] HWY_INLINE Vector3 unit(const Vector3& normal, Floats& squared) const {
    Vector3 seen{dot(normal, rows_[0]), dot(normal, rows_[1]), dot(normal, rows_[2])};
    squared = dot(seen, seen);
    const auto usable = hn::And(squared > splat(1e-36F), squared < splat(1e36F));
    const Floats scale = splat(1) / hn::Sqrt(squared);
    for (int i = 0; i < 3; ++i)
      seen[i] = hn::IfThenElse(usable, seen[i] * scale, splat(i == 2 ? -1 : 0));
    squared = hn::IfThenElseZero(usable, squared);
    return seen;
  }

  template <int Shift>
  static HWY_INLINE Words channel(Words colour, Floats diffuse, Floats gloss) {
    const Ints base = hn::BitCast(ints, hn::ShiftRight<Shift>(colour) & hn::Set(words, 0xFF));
    const Floats value =
        hn::Min(hn::MulAdd(hn::ConvertTo(floats, base), diffuse, gloss), splat(255));
    return hn::ShiftLeft<Shift>(hn::BitCast(words, hn::NearestInt(value)));
  }

  glm::mat3 rows_;
  glm::vec3 gaze_;
  glm::vec3 mirror_{0};
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
