#include "render/octree/front_to_back.h"

#include <atomic>

#include "core/stopwatch.h"
#include "render/octree/shader.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/octree/front_to_back.cpp"
#include <hwy/foreach_target.h>

#include "render/octree/ray_painter-inl.h"
#include "render/octree/stamp_painter-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

template <class Placer>
FrameStats walk_tile(const MaskTree& tree, const View& view, const Placer& placer,
                     const std::optional<BrickStamp>& stamp, Tile& tile) {
  if (stamp) {
    StampPainter painter(tree, view, *stamp, tile);
    return Walk(tree, placer, painter, tile).run();
  }
  RayPainter painter(tree, view, tile);
  return Walk(tree, placer, painter, tile).run();
}

template <class Placer>
FrameStats draw_by(const MaskTree& tree, const View& view, const Shader& shader) {
  const Placer placer(view.to_picture(), tree.root().level());
  const std::optional stamp = BrickStamp::for_view(view, tree.root().tier);
  std::atomic<std::uint64_t> nodes = 1;
  std::atomic<std::uint64_t> products = placer.setup_products();
  const std::uint64_t covered = for_each_tile(view.size(), [&](Tile& tile) {
    const FrameStats stats = walk_tile(tree, view, placer, stamp, tile);
    nodes += stats.nodes_visited;
    products += stats.matrix_products;
    shader.shade(tile);
  });
  return {.nodes_visited = nodes, .matrix_products = products, .covered_pixels = covered};
}

FrameStats draw_tiles(const MaskTree& tree, const View& view, Method method, const Shader& shader) {
  return method == Method::basis ? draw_by<BasisPlacer>(tree, view, shader)
                                 : draw_by<MatrixPlacer>(tree, view, shader);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(draw_tiles);

FrameStats draw_front_to_back(const Model& model, const View& view, Method method,
                              const Style& style, Frame& frame) {
  const Stopwatch watch;
  const Shader shader(model, view, style, frame);
  FrameStats stats = HWY_DYNAMIC_DISPATCH(draw_tiles)(model.index(), view, method, shader);
  stats.total_ms = watch.elapsed_ms();
  return stats;
}

std::optional<Pick> pick(const Model& model, const View& view, const glm::ivec2& pixel) {
  Frame frame;
  draw_front_to_back(model, view.only(pixel), Method::basis,
                     {.shading = Shading::cubes, .keep_depth = true, .keep_voxels = true}, frame);
  if (frame.voxels.at(0, 0) == no_voxel) return std::nullopt;
  return Pick{unpack(frame.voxels.at(0, 0)), view.unproject(pixel, frame.depth.at(0, 0))};
}

}  // namespace octavo
#endif
