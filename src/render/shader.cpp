#include "render/shader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/shader.cpp"
#include <hwy/foreach_target.h>

#include "render/row_shader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Beyond this many pixels a voxel, one normal for each would show as facets.
constexpr double max_flat_voxel_pixels = 3;

/// Has write(pixels) fill a whole tile's width, of which the part inside the picture is kept.
template <class T, class Write>
HWY_INLINE void write_row(Raster<T>& raster, const Tile& tile, int y, Write write) {
  T* row = &raster.at(tile.corner.x, tile.corner.y + y);
  if (tile.size.x == Tile::max_width) return write(row);
  std::array<T, Tile::max_width> whole;
  write(whole.data());
  std::copy_n(whole.begin(), tile.size.x, row);
}

template <class T>
void fill_tile(Raster<T>& raster, const Tile& tile, T value) {
  if (raster.empty()) return;
  for (int y = 0; y < tile.size.y; ++y) {
    write_row(raster, tile, y, [&](T* pixels) HWY_ATTR {
      for (int x = 0; x < Tile::max_width; ++x) pixels[x] = value;
    });
  }
}

/// Lights each run once, by the gradient at its voxel's centre.
void shade_by_voxel(const Shader& shader, const Tile& tile, const Runs& runs,
                    const Lighting& lighting) {
  std::array<PerRun<float>, 3> gradients;
  const std::size_t count = runs.voxels().size();
  shader.field->gradients(runs.voxels(),
                          {gradients[0].data(), gradients[1].data(), gradients[2].data()});
  for (PerRun<float>& axis : gradients) hn::StoreU(splat(0), floats, &axis[count]);

  PerRun<Colour> storage;
  Colour* colours = &storage[Tile::overrun];
  const Words base = hn::Set(words, shader.style.colour);
  for (std::size_t i = 0; i < count; i += lanes) {
    const Vector3 gradient{hn::Load(floats, &gradients[0][i]), hn::Load(floats, &gradients[1][i]),
                           hn::Load(floats, &gradients[2][i])};
    hn::Store(lighting.lit(lighting.facing(gradient), base), words, colours + i);
  }
  for (int y = 0; y < tile.size.y; ++y) {
    write_row(shader.frame.colours, tile, y, [&](Colour* pixels) HWY_ATTR {
      runs.spread(y, colours, shader.style.background, pixels);
    });
  }
}

void shade_by_pixel(const Shader& shader, const Tile& tile, const Runs& runs,
                    const Lighting& lighting, bool with_colours) {
  RowShader row(shader, tile, runs, lighting);
  for (int y = 0; y < tile.size.y; ++y) {
    row.meet_voxels(y);
    if (with_colours) {
      write_row(shader.frame.colours, tile, y, [&](Colour* pixels) { row.write_colours(pixels); });
    }
    if (shader.style.keep_depth) {
      write_row(shader.frame.depth, tile, y, [&](float* pixels) { row.write_depths(pixels); });
    }
  }
}

void write_voxels(Raster<PackedVoxel>& voxels, const Tile& tile, const Runs& runs) {
  for (int y = 0; y < tile.size.y; ++y) {
    runs.for_each_in_row(y, [&](int x, int length, PackedVoxel voxel) {
      std::fill_n(&voxels.at(tile.corner.x + x, tile.corner.y + y), length, voxel);
    });
  }
}

void shade_tile(const Shader& shader, const Tile& tile) {
  fill_tile(shader.frame.voxels, tile, no_voxel);
  if (tile.brick_count == 0) {
    fill_tile(shader.frame.colours, tile, shader.style.background);
    fill_tile(shader.frame.depth, tile, std::numeric_limits<float>::infinity());
    return;
  }
  const Runs runs(tile);
  const Lighting lighting(shader.view, tile.corner + tile.size / 2);
  const bool by_voxel = shader.style.shading == Shading::smooth &&
                        shader.view.voxel_pixels() <= max_flat_voxel_pixels;
  if (by_voxel) shade_by_voxel(shader, tile, runs, lighting);
  if (!by_voxel || shader.style.keep_depth) shade_by_pixel(shader, tile, runs, lighting, !by_voxel);
  if (shader.style.keep_voxels) write_voxels(shader.frame.voxels, tile, runs);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(shade_tile);

Shader::Shader(const Model& model_to_draw, const View& its_view, const Style& its_style,
               Frame& target)
    : model(model_to_draw),
      view(its_view),
      style(its_style),
      frame(target),
      field(field_of(model)) {
  frame.prepare(view.size(), style);
}

void Shader::shade(const Tile& tile) const {
  HWY_DYNAMIC_DISPATCH(shade_tile)(*this, tile);
}

}  // namespace octavo
#endif
