// Shading that needs the very point at which each ray enters its voxel.
#if defined(OCTAVO_RENDER_PIXEL_SHADER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_PIXEL_SHADER_INL_H
#undef OCTAVO_RENDER_PIXEL_SHADER_INL_H
#else
#define OCTAVO_RENDER_PIXEL_SHADER_INL_H
#endif

#include "render/octree/corner_normals-inl.h"
#include "render/octree/shader.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// A value for each pixel of a row of a tile.
template <class T>
struct alignas(64) PerPixel : std::array<T, Tile::max_width> {};

/// It works on one row at a time, in stages that each pass over the whole row, so that the
/// processor can overlap their long chains of steps.
class PixelShader {
 public:
  /// The tile must see some voxel.
  PixelShader(const Shader& shader, const Tile& tile, const Lighting& lighting)
      : shader_(shader),
        tile_(tile),
        lighting_(lighting),
        base_(quick_decode(tile.bricks[0])),
        base_depth_(map_point(shader.view.to_picture(), base_).z),
        rays_(shader.view.rays_near(tile.corner, base_, base_depth_)) {
    for (std::uint32_t i = 0; i < tile.brick_count; ++i) {
      const PackedVoxel least = pack(quick_decode(tile.bricks[i]));
      brick_xy_[i] = static_cast<std::int32_t>(least);
      brick_z_[i] = static_cast<std::int32_t>(least >> 32);
    }
    colours_.fill(shader.tint.base_colour());
  }

  /// Finds, for each painted pixel of a row, the point, face and depth at which it meets its voxel.
  template <bool WithPoints>
  HWY_INLINE void meet_voxels(int y) {
    y_ = y;
    painted_ = tile_.painted(y);
    for_each_painted([&](int x) HWY_ATTR {
      const Ints hit = hn::IfThenElseZero(
          mask_of(ints, painted_ >> x),
          hn::BitCast(ints, hn::Load(words, &tile_.hits[y * Tile::max_width + x])));
      const Ints brick = hn::ShiftRight<6>(hit);
      const std::array cell{cell_place<2>(hit), cell_place<1>(hit), cell_place<0>(hit)};
      const Ints xy = hn::GatherIndex(ints, brick_xy_.data(), brick);
      const std::array least{xy & hn::Set(ints, 0xFFFF),
                             hn::ShiftRight<16>(xy) & hn::Set(ints, 0xFFFF),
                             hn::GatherIndex(ints, brick_z_.data(), brick)};
      for (int i = 0; i < 3; ++i)
        hn::Store(hn::ConvertTo(floats, least[i] + cell[i] - hn::Set(ints, base_[i])), floats,
                  &places_[i][x]);
      if (!WithPoints) return;
      Ints corner = brick * hn::Set(ints, CornerNormals::brick_stride);
      for (int i = 0; i < 3; ++i)
        corner = corner + cell[i] * hn::Set(ints, CornerNormals::strides[i]);
      hn::Store(corner, ints, &corners_[x]);
    });
    if (!shader_.view.parallel())
      return for_each_painted([&](int x) HWY_ATTR { enter_voxels<WithPoints>(rays_at(x), x); });
    // Only their starts differ, so all that follows from their direction is worked out once.
    std::array axes = rays_at(0);
    const Vector3 starts{axes[0].start, axes[1].start, axes[2].start};
    const glm::vec3 per_column = rays_.start_per_column;
    for_each_painted([&](int x) HWY_ATTR {
      for (int i = 0; i < 3; ++i)
        axes[i].start = starts[i] + splat(static_cast<float>(x) * per_column[i]);
      enter_voxels<WithPoints>(axes, x);
    });
  }

  HWY_INLINE void write_depths(float* pixels) const {
    for (int x = 0; x < Tile::max_width; x += lanes)
      hn::Store(hn::IfThenElse(mask_of(floats, painted_ >> x), hn::Load(floats, &depths_[x]),
                               hn::Inf(floats)),
                floats, pixels + x);
  }

  /// Without `smooth` normals, each face has its own.
  HWY_INLINE void write_colours(const Runs& runs, const CornerNormals* smooth, Colour* pixels) {
    const bool by_level = shader_.style.shading == Shading::levels;
    if (by_level) colour_by_level(runs);
    for_each_painted([&](int x) HWY_ATTR {
      if (smooth != nullptr && !by_level) return store(normals_, x, smooth_normal(*smooth, x));
      Vector3 normal = lighting_.unit(load(normals_, x));
      // Cubes alone hide the shape, once colours and outlines are added to them.
      if (smooth != nullptr) normal = blended(normal, smooth_normal(*smooth, x));
      store(normals_, x, normal);
    });
    const Words background = hn::Set(words, shader_.style.background);
    for (int x = 0; x < Tile::max_width; x += lanes) hn::Store(background, words, pixels + x);
    for_each_painted([&](int x) HWY_ATTR {
      const Words lit = Lighting::lit(Lighting::reflected_by_unit(load(normals_, x)),
                                      hn::Load(words, &colours_[x]));
      hn::Store(hn::IfThenElse(mask_of(words, painted_ >> x), lit, background), words, pixels + x);
    });
  }

 private:
  using Vectors = std::array<PerPixel<float>, 3>;

  static HWY_INLINE Vector3 load(const Vectors& vectors, int x) {
    return {hn::Load(floats, &vectors[0][x]), hn::Load(floats, &vectors[1][x]),
            hn::Load(floats, &vectors[2][x])};
  }

  static HWY_INLINE void store(Vectors& vectors, int x, const Vector3& value) {
    for (int i = 0; i < 3; ++i) hn::Store(value[i], floats, &vectors[i][x]);
  }

  /// Visits the first pixel of each vector that has a painted one.
  template <class Visit>
  HWY_INLINE void for_each_painted(Visit visit) const {
    for (int x = 0; x < Tile::max_width; x += lanes) {
      if ((painted_ >> x & ((1 << lanes) - 1)) != 0) visit(x);
    }
  }

  [[nodiscard]] HWY_INLINE std::array<RayAxis, 3> rays_at(int x) const {
    const auto along = [&](int axis) HWY_ATTR {
      return RayAxis(rays_, axis, hn::Iota(floats, x), splat(static_cast<float>(y_)));
    };
    return {along(0), along(1), along(2)};
  }

  /// Along x, y or z for bit 2, 1 or 0 of a cell's two digits.
  template <int Bit>
  static HWY_INLINE Ints cell_place(Ints hit) {
    return (hn::ShiftRight<Bit>(hit) & hn::Set(ints, 1)) |
           (hn::ShiftRight<Bit + 2>(hit) & hn::Set(ints, 2));
  }

  /// Replaces each voxel's corner in places_ by the place within it.
  template <bool WithPoints>
  HWY_INLINE void enter_voxels(const std::array<RayAxis, 3>& axes, int x) {
    const Vector3 corner = load(places_, x);
    Vector3 enter;
    for (int i = 0; i < 3; ++i) {
      const Floats face = corner[i] + hn::IfThenElseZero(axes[i].direction < splat(0), splat(1));
      // A ray may pass just beside the voxel that it was given; a face edge-on then does not count.
      const auto edge_on = hn::Abs(axes[i].direction) < splat(1e-3F);
      enter[i] = hn::IfThenElse(edge_on, splat(-1e30F), axes[i].crossing(face));
    }
    const Floats last = hn::Max(enter[0], hn::Max(enter[1], enter[2]));
    const Floats t = hn::Max(within_voxel(axes, corner, last), splat(rays_.eye));
    hn::Store(hn::MulAdd(t, splat(static_cast<float>(shader_.view.depth_unit())),
                         splat(static_cast<float>(base_depth_))),
              floats, &depths_[x]);
    if (!WithPoints) return;
    Vector3 place;
    Vector3 normal;
    for (int i = 0; i < 3; ++i) {
      place[i] = hn::Min(hn::Max(axes[i].at(t) - corner[i], splat(0)), splat(1));
      normal[i] = hn::IfThenElseZero(enter[i] == last,
                                     hn::Neg(hn::CopySignToAbs(splat(1), axes[i].direction)));
    }
    store(places_, x, place);
    store(normals_, x, normal);
  }

  /// Clamps t to the stretch of the ray that is level with the voxel.
  static HWY_INLINE Floats within_voxel(const std::array<RayAxis, 3>& axes, const Vector3& corner,
                                        Floats t) {
    Floats along = splat(0);
    Floats reach = splat(0);
    Floats squared = splat(0);
    for (int i = 0; i < 3; ++i) {
      along = hn::MulAdd(corner[i] + splat(0.5F) - axes[i].start, axes[i].direction, along);
      reach = hn::MulAdd(splat(0.5F), hn::Abs(axes[i].direction), reach);
      squared = hn::MulAdd(axes[i].direction, axes[i].direction, squared);
    }
    return hn::Min(hn::Max(t * squared, along - reach), along + reach) / squared;
  }

  /// From the four corners of the face that is met, so that it is continuous from voxel to voxel.
  [[nodiscard]] HWY_INLINE Vector3 smooth_normal(const CornerNormals& corners, int x) const {
    const Vector3 face = load(normals_, x);
    const Vector3 place = load(places_, x);
    const auto across_x = face[0] != splat(0);
    const auto across_z = hn::AndNot(across_x, face[1] == splat(0));
    const auto stride = [](int axis)
                            HWY_ATTR { return hn::Set(ints, CornerNormals::strides[axis]); };
    const auto pick = [&](auto mask, Ints yes, Ints no)
                          HWY_ATTR { return hn::IfThenElse(hn::RebindMask(ints, mask), yes, no); };
    const auto is_upper =
        hn::IfThenElse(across_x, face[0], hn::IfThenElse(across_z, face[2], face[1])) > splat(0);
    const Ints across = pick(across_x, stride(0), pick(across_z, stride(2), stride(1)));
    // Pixels that are not painted read the first brick's words, whatever those hold.
    return corners.between(
        hn::Load(ints, &corners_[x]) + pick(is_upper, across, hn::Zero(ints)),
        {pick(across_x, stride(1), stride(0)), pick(across_z, stride(1), stride(2))},
        {hn::IfThenElse(across_x, place[1], place[0]),
         hn::IfThenElse(across_z, place[1], place[2])});
  }

  static HWY_INLINE Vector3 blended(const Vector3& face, const Vector3& smooth) {
    Vector3 sum;
    for (int i = 0; i < 3; ++i) sum[i] = hn::MulAdd(face[i], splat(0.4F), smooth[i] * splat(0.6F));
    const Floats scale = splat(1) / hn::Sqrt(dot(sum, sum));
    return {sum[0] * scale, sum[1] * scale, sum[2] * scale};
  }

  void colour_by_level(const Runs& runs) {
    runs.for_each_in_row(y_, [&](int x, int length, PackedVoxel voxel) HWY_ATTR {
      const int level = shader_.model.index().level_around(encode(unpack(voxel)));
      const glm::vec3 within = unpack(voxel) & ((1 << level) - 1);
      const auto side = static_cast<float>(1 << level);
      const auto pixels = static_cast<float>(shader_.view.voxel_pixels(depths_[x]));
      // Outlines fade out before they would fill the node.
      const float ink = glm::clamp((side * pixels - 3) / 8, 0.F, 0.7F);
      for (int i = x; i < x + length; ++i) {
        float to_edge = side;
        for (int axis = 0; axis < 3; ++axis) {
          const float place = within[axis] + places_[axis][i];
          if (normals_[axis][i] == 0) to_edge = std::min({to_edge, place, side - place});
        }
        colours_[i] =
            mix(level_colour(level), rgb(0), ink * glm::clamp(1.3F - to_edge * pixels, 0.F, 1.F));
      }
    });
  }

  /// The two halves of each brick's least PackedVoxel.
  std::array<std::int32_t, Tile::max_pixels> brick_xy_;
  std::array<std::int32_t, Tile::max_pixels> brick_z_;
  Vectors places_{};
  Vectors normals_{};
  PerPixel<float> depths_{};
  /// The word of each pixel's voxel's least corner, among the CornerNormals.
  PerPixel<std::int32_t> corners_{};
  PerPixel<Colour> colours_;
  const Shader& shader_;
  const Tile& tile_;
  const Lighting& lighting_;
  /// Places count from this voxel, and rays from its depth, so that floats are precise.
  glm::ivec3 base_;
  double base_depth_;
  LocalRays rays_;
  int y_ = 0;
  std::uint64_t painted_ = 0;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
