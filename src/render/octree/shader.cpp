#include "render/octree/shader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/octree/shader.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>

#include "render/octree/pixel_shader-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Beyond this many pixels a voxel, one normal for each would show as facets.
constexpr double max_flat_voxel_pixels = 3;

/// Has write(pixels) fill a whole tile's width, of which the part inside the picture is kept. Where
/// it can, it stores past the cache: a frame would push the tree and the stamp out of it.
template <class T, class Write>
HWY_INLINE void write_row(Raster<T>& raster, const Tile& tile, int y, Write write) {
  alignas(64) std::array<T, Tile::max_width> whole;
  write(whole.data());
  T* row = &raster.at(tile.corner.x, tile.corner.y + y);
  if (tile.size.x < Tile::max_width || reinterpret_cast<std::uintptr_t>(row) % 64 != 0) {
    std::copy_n(whole.begin(), tile.size.x, row);
    return;
  }
  constexpr hn::ScalableTag<T> d;
  for (std::size_t x = 0; x < whole.size(); x += hn::Lanes(d))
    hn::Stream(hn::Load(d, &whole[x]), d, row + x);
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

HWY_INLINE void tint_row(const Shader& shader, const Runs& runs, int y, Colour* pixels) {
  if (!shader.tint.needed() || shader.style.shading == Shading::levels) return;
  runs.for_each_in_row(y, [&](int x, int length, PackedVoxel voxel) {
    shader.tint.apply(unpack(voxel), std::span(pixels + x, length));
  });
}

/// Each run's normal: from the table if it is there, or else from the field.
void fetch_normals(const Model& model, const Tile& tile, const Runs& runs,
                   PerRun<PackedNormal>& normals) {
  std::array<NormalTable::BrickNormals, Tile::max_pixels> bricks;
  LocationCode block_code(0, 0);
  const NormalTable::BlockNormals* block_normals = nullptr;
  for (std::uint32_t i = 0; i < tile.brick_count; ++i) {
    const Morton brick = tile.bricks[i];
    if (LocationCode(brick, 4) != block_code) {
      block_code = {brick, 4};
      block_normals =
          &model.normals().of_block({*model.index().entry_around(brick, 1), block_code.first()});
    }
    bricks[i] = block_normals->of_brick(MaskTree::cell_of(brick, 1));
    hwy::Prefetch(bricks[i].normals);
    hwy::Prefetch(bricks[i].normals + rank_of(bricks[i].listed, 63));
  }
  PerRun<std::uint16_t> unlisted;
  std::size_t unlisted_count = 0;
  for (int run = 0; const std::uint32_t hit : runs.hits()) {
    const NormalTable::BrickNormals& brick_normals = bricks[hit / 64];
    normals[run] = brick_normals[hit % 64];
    unlisted[unlisted_count] = run++;
    unlisted_count += ~brick_normals.listed >> hit % 64 & 1;
  }
  PerRun<PackedVoxel> voxels;
  PerRun<PackedNormal> computed;
  for (std::size_t i = 0; i < unlisted_count; ++i) voxels[i] = runs.voxel(unlisted[i]);
  pack_normals(model.field(), std::span(voxels).first(unlisted_count), computed.data());
  for (std::size_t i = 0; i < unlisted_count; ++i) normals[unlisted[i]] = computed[i];
}

/// Lights each run once, by the gradient at its voxel's centre.
void shade_by_voxel(const Shader& shader, const Tile& tile, const Runs& runs,
                    const Lighting& lighting) {
  PerRun<PackedNormal> normals;
  fetch_normals(shader.model, tile, runs, normals);
  PerRun<Colour> storage;
  Colour* colours = &storage[Tile::overrun];
  const Words base = hn::Set(words, shader.tint.base_colour());
  for (std::size_t i = 0; i < runs.hits().size(); i += lanes) {
    const Ints packed =
        hn::PromoteTo(ints, hn::LoadU(hn::Rebind<PackedNormal, decltype(ints)>(), &normals[i]));
    hn::Store(lighting.lit(lighting.facing(unpack_normals(packed)), base), words, colours + i);
  }
  for (int y = 0; y < tile.size.y; ++y) {
    write_row(shader.frame.colours, tile, y, [&](Colour* pixels) HWY_ATTR {
      runs.spread(y, colours, shader.style.background, pixels);
      tint_row(shader, runs, y, pixels);
    });
  }
}

template <bool WithColours>
void shade_by_pixel(const Shader& shader, const Tile& tile, const Runs& runs,
                    const Lighting& lighting) {
  std::optional<CornerNormals> smooth;
  if (WithColours && shader.style.shading != Shading::cubes)
    smooth.emplace(shader.model.field(), tile, runs, lighting);
  PixelShader row(shader, tile, lighting);
  for (int y = 0; y < tile.size.y; ++y) {
    row.meet_voxels<WithColours>(y);
    if (WithColours) {
      write_row(shader.frame.colours, tile, y, [&](Colour* pixels) HWY_ATTR {
        row.write_colours(runs, smooth ? &*smooth : nullptr, pixels);
        tint_row(shader, runs, y, pixels);
      });
    }
    if (shader.style.keep_depth)
      write_row(shader.frame.depth, tile, y,
                [&](float* pixels) HWY_ATTR { row.write_depths(pixels); });
  }
}

void write_voxels(Raster<PackedVoxel>& voxels, const Tile& tile, const Runs& runs) {
  for (int y = 0; y < tile.size.y; ++y) {
    runs.for_each_in_row(y, [&](int x, int length, PackedVoxel voxel) {
      std::fill_n(&voxels.at(tile.corner.x + x, tile.corner.y + y), length, voxel);
    });
  }
}

void shade_all(const Shader& shader, const Tile& tile) {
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
  if (by_voxel && shader.style.keep_depth) shade_by_pixel<false>(shader, tile, runs, lighting);
  if (!by_voxel) shade_by_pixel<true>(shader, tile, runs, lighting);
  if (shader.style.keep_voxels) write_voxels(shader.frame.voxels, tile, runs);
}

void shade_tile(const Shader& shader, const Tile& tile) {
  shade_all(shader, tile);
  hwy::FlushStream();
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
      tint(model, view, style.look) {
  frame.prepare(view.size(), style);
}

void Shader::shade(const Tile& tile) const {
  HWY_DYNAMIC_DISPATCH(shade_tile)(*this, tile);
}

}  // namespace octavo
#endif
