// One tile of a crowd's picture.
#if defined(OCTAVO_RENDER_DOT_TILE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_DOT_TILE_INL_H
#undef OCTAVO_RENDER_DOT_TILE_INL_H
#else
#define OCTAVO_RENDER_DOT_TILE_INL_H
#endif

#include "render/crowd/dot_placers-inl.h"
#include "render/crowd/dotted.h"
#include "render/octree/lighting-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// For each model in turn, the depths so far become keys: 16 bits of depth within that model, above
/// a normal. The least key wins each pixel, and the pixels that were won are then lit.
class DotTile {
 public:
  static constexpr int side = dot_tile_side;

  DotTile(const PixelRect& rect, Frame& frame) : rect_(rect), frame_(frame) {
    copy_rows([](auto* in_frame, auto* own, int width) {
      std::fill(std::copy_n(in_frame, width, own), own + stride, 0);
    });
  }

  void finish() {
    copy_rows([](auto* in_frame, auto* own, int width) { std::copy_n(own, width, in_frame); });
  }

  template <class Placer>
  void draw(const Dotted& model) {
    const PixelRect seen = model.sighting->rect & rect_;
    box_ = {(seen.least - rect_.least) / glm::ivec2(lanes, 1) * glm::ivec2(lanes, 1),
            seen.end - rect_.least};
    // The centre of a coarse cell may lie outside the model's ball.
    const glm::mat3x4& cell = model.cell_edges;
    const float spare = std::abs(cell[0].z) + std::abs(cell[1].z) + std::abs(cell[2].z);
    nearest_ = static_cast<float>(model.sighting->nearest) - spare;
    steps_per_mm_ =
        last_step /
        (static_cast<float>(model.sighting->farthest - model.sighting->nearest) + 2 * spare);
    if (!make_keys()) return;
    Placer placer(model.map);
    const std::uint64_t before = stats.nodes_visited;
    for (const DotCloud::Block& block : model.aspect->blocks) draw_block(model, block, placer);
    stats.matrix_products += Placer::products_per_node * (stats.nodes_visited - before);
    light(*model.sighting);
  }

  FrameStats stats;

 private:
  static constexpr int stride = side + 16;
  /// Keys have a margin that is wider than any block, so dots need no clipping.
  static constexpr int margin = (256 - side) / 2;
  static constexpr float last_step = 0xFFFE;

  template <class Copy>
  void copy_rows(Copy copy) {
    for (int y = rect_.least.y; y < rect_.end.y; ++y) {
      const int width = rect_.end.x - rect_.least.x;
      copy(&frame_.colours.at(rect_.least.x, y), &colours_[(y - rect_.least.y) * stride], width);
      copy(&frame_.depth.at(rect_.least.x, y), &depths_[(y - rect_.least.y) * stride], width);
    }
  }

  HWY_INLINE std::uint32_t* key_at(int x, int y) { return &keys_[(y + margin) * 256 + x + margin]; }

  [[nodiscard]] HWY_INLINE Words key_of(Floats depth) const {
    const Floats steps = hn::Min(
        hn::ZeroIfNegative((depth - splat(nearest_)) * splat(steps_per_mm_)), splat(0xFFFF));
    return hn::ShiftLeft<16>(hn::BitCast(words, hn::NearestInt(steps)));
  }

  /// False if the whole model is hidden.
  HWY_INLINE bool make_keys() {
    Words any = hn::Zero(words);
    for (int y = box_.least.y; y < box_.end.y; ++y) {
      for (int x = box_.least.x; x < box_.end.x; x += lanes) {
        const Words key = key_of(hn::Load(floats, &depths_[y * stride + x]));
        hn::Store(key, words, key_at(x, y));
        any = any | key;
      }
    }
    return !hn::AllTrue(words, any == hn::Zero(words));
  }

  [[nodiscard]] HWY_INLINE bool hides(const PixelRect& box, std::uint32_t least_key) {
    for (int x = box.least.x; x < box.end.x; x += lanes) {
      Words column = hn::Zero(words);
      for (int y = box.least.y; y < box.end.y; ++y)
        column = hn::Max(column, hn::LoadU(words, key_at(x, y)));
      column = hn::IfThenElseZero(hn::FirstN(words, box.end.x - x), column);
      // Without this early return, GCC 12 makes misaligned loads of the scalar version.
      if (!hn::AllTrue(words, column < hn::Set(words, least_key))) return false;
    }
    return true;
  }

  template <class Placer>
  HWY_INLINE void draw_block(const Dotted& model, const DotCloud::Block& block, Placer& placer) {
    constexpr float half = 1 << (DotCloud::block_digits - 1);
    const glm::mat3x4& cell = model.cell_edges;
    const glm::vec4 centre = placer.block_corner(block.code) + half * (cell[0] + cell[1] + cell[2]);
    ++stats.nodes_visited;
    // A block is so small that perspective is even across it. x and y count from the corner of a
    // pixel, and z in steps of depth.
    const float shrink = 1 / centre.w;
    const glm::vec2 seen = glm::vec2(centre) * shrink;
    const glm::vec3 middle(
        seen - glm::vec2(rect_.least) + (1 - 0.5F * static_cast<float>(model.dot_side)),
        (centre.z - nearest_) * steps_per_mm_);
    glm::mat3 edges;
    for (int i = 0; i < 3; ++i)
      edges[i] = {(glm::vec2(cell[i]) - seen * cell[i].w) * shrink, cell[i].z * steps_per_mm_};
    const glm::vec3 reach = half * (glm::abs(edges[0]) + glm::abs(edges[1]) + glm::abs(edges[2]));
    const PixelRect box = box_ & PixelRect{glm::floor(middle - reach),
                                           glm::ivec2(glm::floor(middle + reach)) + model.dot_side};
    if (box.empty() ||
        hides(box, static_cast<std::uint32_t>(std::clamp(middle.z - reach.z, 0.F, last_step))
                       << 16))
      return;

    const auto fixed = [](const glm::vec3& place) {
      const glm::u64vec3 whole =
          glm::i64vec3(glm::floor(place * glm::vec3(256, 256, 65536) + 0.5F));
      return DotPlace(whole.x + (whole.y << 16), whole.z);
    };
    placer.set_edges({fixed(edges[0]), fixed(edges[1]), fixed(edges[2])});
    const DotPlace first = fixed(middle - (half - 0.5F) * (edges[0] + edges[1] + edges[2]) +
                                 glm::vec3(margin, margin, 0));
    const std::span dots =
        std::span(model.aspect->dots).subspan(block.begin, block.end - block.begin);
    place(dots, first, placer);
    model.dot_side == 1 ? keep_least<1>(dots.size()) : keep_least<2>(dots.size());
    stats.nodes_visited += dots.size();
  }

  template <class Placer>
  HWY_INLINE void place(std::span<const std::uint32_t> dots, const DotPlace& first,
                        const Placer placer) {
    const auto set = [](std::uint32_t word) HWY_ATTR { return hn::Set(dot_words, word); };
    for (std::size_t i = 0; i < dots.size(); i += hn::MaxLanes(dot_words)) {
      const DotWords some = hn::LoadU(dot_words, &dots[i]);
      const std::array<DotWords, 2> offsets = placer.offsets(some);
      const DotWords xy = offsets[0] + set(first[0]);
      hn::Store((hn::ShiftRight<16>(xy) & set(0xFF00)) | (hn::ShiftRight<8>(xy) & set(0xFF)),
                dot_words, &pixels_[i]);
      hn::Store(hn::AndNot(set(0xFFFF), offsets[1] + set(first[1])) | (some & set(0xFFFF)),
                dot_words, &dot_keys_[i]);
    }
  }

  /// Neighbouring dots often share a pixel, and would wait for each other, so four runs take turns.
  template <int Side>
  HWY_INLINE void keep_least(std::size_t count) {
    const std::size_t run = count / 4;
    for (std::size_t i = 0; i < run; ++i) {
      for (std::size_t k = 0; k < 4; ++k) {
        const std::uint32_t key = dot_keys_[i + k * run];
        std::uint32_t* pixel = &keys_[pixels_[i + k * run]];
        for (int y = 0; y < Side; ++y, pixel += 256) {
          for (int x = 0; x < Side; ++x) pixel[x] = std::min(pixel[x], key);
        }
      }
    }
  }

  HWY_INLINE void light(const Sighting& sighting) {
    const Lighting lighting(sighting.view, (sighting.rect.least + sighting.rect.end) / 2);
    const Words base = hn::Set(words, sighting.layer->look.colour);
    for (int y = box_.least.y; y < box_.end.y; ++y) {
      for (int x = box_.least.x; x < box_.end.x; x += lanes) {
        float* depth = &depths_[y * stride + x];
        const Words key = hn::Load(words, key_at(x, y));
        const auto won = key != key_of(hn::Load(floats, depth));
        if (hn::AllFalse(words, won)) continue;
        const Vector3 normal = unpack_normals(hn::BitCast(ints, key & hn::Set(words, 0xFFFF)));
        Colour* colour = &colours_[y * stride + x];
        hn::Store(hn::IfThenElse(won, lighting.lit(lighting.towards_us(normal), base),
                                 hn::Load(words, colour)),
                  words, colour);
        const Floats steps = hn::ConvertTo(floats, hn::BitCast(ints, hn::ShiftRight<16>(key)));
        hn::Store(hn::IfThenElse(hn::RebindMask(floats, won),
                                 hn::MulAdd(steps, splat(1 / steps_per_mm_), splat(nearest_)),
                                 hn::Load(floats, depth)),
                  floats, depth);
      }
    }
  }

  alignas(64) std::array<std::uint32_t, 256 * 258> keys_;
  alignas(64) std::array<float, side * stride> depths_;
  alignas(64) std::array<Colour, side * stride> colours_;
  /// Of one block's dots.
  alignas(64) std::array<std::uint32_t, voxels_at_level(DotCloud::block_digits)> pixels_;
  alignas(64) std::array<std::uint32_t, voxels_at_level(DotCloud::block_digits)> dot_keys_;
  PixelRect rect_;
  Frame& frame_;
  /// Of the model that is being drawn, from the tile's corner.
  PixelRect box_;
  float nearest_ = 0;
  float steps_per_mm_ = 0;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
