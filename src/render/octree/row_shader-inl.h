// Shading that needs the very point at which each ray enters its voxel.
#if defined(OCTAVO_RENDER_ROW_SHADER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_ROW_SHADER_INL_H
#undef OCTAVO_RENDER_ROW_SHADER_INL_H
#else
#define OCTAVO_RENDER_ROW_SHADER_INL_H
#endif

#include "render/octree/lighting-inl.h"
#include "render/octree/runs-inl.h"
#include "render/octree/shader.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// A value for each pixel of a row of a tile.
template <class T>
struct alignas(64) PerPixel : std::array<T, Tile::max_width + Tile::overrun> {};

/// The weights of a quadratic B-spline on three samples, and of its derivative, at `place` (0 to
/// 1) within the middle one. Gradients made from it are continuous from voxel to voxel.
struct Spline {
  Vector3 weights;
  Vector3 slopes;

  HWY_INLINE explicit Spline(Floats place) {
    const Floats rest = splat(1) - place;
    weights = {splat(0.5F) * rest * rest, hn::MulAdd(place, rest, splat(0.5F)),
               splat(0.5F) * place * place};
    slopes = {hn::Neg(rest), rest - place, place};
  }
};

/// `value(n)` gives sample n of each lane's neighbourhood.
template <class Value>
HWY_INLINE Vector3 spline_gradient(Value value, const Vector3& place) {
  const Spline x(place[0]);
  const Spline y(place[1]);
  const Spline z(place[2]);
  Vector3 gradient{splat(0), splat(0), splat(0)};
  for (int k = 0; k < 3; ++k) {
    Vector3 slice{splat(0), splat(0), splat(0)};
    for (int j = 0; j < 3; ++j) {
      const Vector3 row{value(9 * k + 3 * j), value(9 * k + 3 * j + 1), value(9 * k + 3 * j + 2)};
      const Floats along = dot(x.weights, row);
      slice[0] = hn::MulAdd(y.weights[j], dot(x.slopes, row), slice[0]);
      slice[1] = hn::MulAdd(y.slopes[j], along, slice[1]);
      slice[2] = hn::MulAdd(y.weights[j], along, slice[2]);
    }
    gradient[0] = hn::MulAdd(z.weights[k], slice[0], gradient[0]);
    gradient[1] = hn::MulAdd(z.weights[k], slice[1], gradient[1]);
    gradient[2] = hn::MulAdd(z.slopes[k], slice[2], gradient[2]);
  }
  return gradient;
}

class RowShader {
 public:
  RowShader(const Shader& shader, const Tile& tile, const Runs& runs, const Lighting& lighting)
      : shader_(shader), tile_(tile), runs_(runs), lighting_(lighting) {
    colours_.fill(shader.tint.base_colour());
  }

  /// Finds, for each painted pixel of a row, the point, face and depth at which it meets its voxel.
  void meet_voxels(int y) {
    y_ = y;
    run_count_ = 0;
    runs_.for_each_in_row(y, [&](int x, int length, PackedVoxel voxel) HWY_ATTR {
      voxels_[run_count_] = voxel;
      const glm::vec3 offset = unpack(voxel) - unpack(voxels_[0]);
      for (int i = x; i < x + length; i += lanes) {
        store(places_, i, {splat(offset.x), splat(offset.y), splat(offset.z)});
        hn::StoreU(hn::Set(ints, run_count_), ints, &run_numbers_[i]);
      }
      ++run_count_;
    });
    if (run_count_ == 0) return;
    const glm::ivec3 base = unpack(voxels_[0]);
    const View& view = shader_.view;
    const double depth = map_point(view.to_picture(), base).z;
    const LocalRays rays = view.rays_near(tile_.corner + glm::ivec2(0, y), base, depth);
    for (int x = 0; x < tile_.size.x; x += lanes) {
      const Floats t = enter_voxels(rays, x);
      hn::Store(hn::MulAdd(t, splat(static_cast<float>(view.depth_unit())),
                           splat(static_cast<float>(depth))),
                floats, &depths_[x]);
    }
  }

  void write_depths(float* pixels) const {
    const std::uint64_t painted = tile_.painted(y_);
    for (int x = 0; x < Tile::max_width; x += lanes) {
      hn::StoreU(hn::IfThenElse(mask_of(floats, painted >> x), hn::Load(floats, &depths_[x]),
                                hn::Inf(floats)),
                 floats, pixels + x);
    }
  }

  void write_colours(Colour* pixels) {
    if (shader_.style.shading == Shading::levels) colour_by_level();
    // Cubes alone hide the shape, once colours and outlines are added to them.
    if (shader_.style.shading != Shading::cubes)
      smooth_normals(shader_.style.shading == Shading::levels ? 0.6F : 1);
    const std::uint64_t painted = tile_.painted(y_);
    for (int x = 0; x < Tile::max_width; x += lanes) {
      const Words lit = lighting_.lit(load(normals_, x), hn::Load(words, &colours_[x]));
      hn::StoreU(hn::IfThenElse(mask_of(words, painted >> x), lit,
                                hn::Set(words, shader_.style.background)),
                 words, pixels + x);
    }
  }

 private:
  using Vectors = std::array<PerPixel<float>, 3>;

  static HWY_INLINE Vector3 load(const Vectors& vectors, int x) {
    return {hn::LoadU(floats, &vectors[0][x]), hn::LoadU(floats, &vectors[1][x]),
            hn::LoadU(floats, &vectors[2][x])};
  }

  static HWY_INLINE void store(Vectors& vectors, int x, const Vector3& value) {
    for (int i = 0; i < 3; ++i) hn::StoreU(value[i], floats, &vectors[i][x]);
  }

  /// Replaces each voxel's corner in places_ by the place within it. Returns the rays' t there.
  HWY_INLINE Floats enter_voxels(const LocalRays& rays, int x) {
    const Floats column = hn::Iota(floats, x);
    const std::array axes{RayAxis(rays, 0, column, splat(0)), RayAxis(rays, 1, column, splat(0)),
                          RayAxis(rays, 2, column, splat(0))};
    const Vector3 corner = load(places_, x);
    Vector3 enter;
    for (int i = 0; i < 3; ++i) {
      const Floats low = axes[i].crossing(corner[i]);
      const Floats high = axes[i].crossing(corner[i] + splat(1));
      // A ray may pass just beside the voxel that it was given; a face edge-on then does not count.
      const auto edge_on = hn::Abs(axes[i].direction) < splat(1e-3F);
      enter[i] = hn::IfThenElse(edge_on, splat(-1e30F), hn::Min(low, high));
    }
    const Floats last = hn::Max(enter[0], hn::Max(enter[1], enter[2]));
    const Floats t = hn::Max(within_voxel(axes, corner, last), splat(rays.eye));
    Vector3 place;
    Vector3 normal;
    for (int i = 0; i < 3; ++i) {
      place[i] = hn::Min(hn::Max(axes[i].at(t) - corner[i], splat(0)), splat(1));
      normal[i] = hn::IfThenElseZero(enter[i] == last,
                                     hn::Neg(hn::CopySignToAbs(splat(1), axes[i].direction)));
    }
    store(places_, x, place);
    store(normals_, x, normal);
    return t;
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

  /// Replaces each face's normal by `share` of the smooth one and the rest of its own.
  void smooth_normals(float share) {
    shader_.model.field().around(std::span(voxels_).first(run_count_), neighbourhoods_);
    for (int x = 0; x < tile_.size.x; x += lanes) {
      const std::uint64_t painted = tile_.painted(y_) >> x & ((1 << lanes) - 1);
      if (painted == 0) continue;
      const int first = run_numbers_[x + std::countr_zero(painted)];
      const Ints runs =
          (hn::Load(ints, &run_numbers_[x]) - hn::Set(ints, first)) & hn::Set(ints, lanes - 1);
      const auto value = [&](int n) HWY_ATTR {
        return hn::TableLookupLanes(hn::LoadU(floats, &neighbourhoods_[n][first]),
                                    hn::IndicesFromVec(floats, runs));
      };
      Vector3 normal = lighting_.facing(spline_gradient(value, load(places_, x)));
      if (share < 1) {
        const Floats weight =
            hn::Sqrt(dot(normal, normal)) * splat((1 - share) / share) + splat(1e-6F);
        for (int i = 0; i < 3; ++i) normal[i] = hn::MulAdd(weight, load(normals_, x)[i], normal[i]);
      }
      store(normals_, x, normal);
    }
  }

  void colour_by_level() {
    runs_.for_each_in_row(y_, [&](int x, int length, PackedVoxel voxel) HWY_ATTR {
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

  Vectors places_{};
  Vectors normals_{};
  PerPixel<float> depths_{};
  PerPixel<std::int32_t> run_numbers_{};
  PerPixel<PackedVoxel> voxels_;
  Field::Neighbourhoods neighbourhoods_{};
  PerPixel<Colour> colours_;
  const Shader& shader_;
  const Tile& tile_;
  const Runs& runs_;
  const Lighting& lighting_;
  int y_ = 0;
  int run_count_ = 0;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
