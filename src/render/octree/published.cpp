#include "render/octree/published.h"

#include "core/stopwatch.h"
#include "render/octree/shader.h"

namespace octavo {
namespace {

/// Nodes are transformed and drawn in batches, which bounds the memory for corners.
constexpr std::size_t batch_nodes = 1 << 17;

/// The first node of each batch. Near ones go first, since they hide more from the rasteriser.
std::vector<std::size_t> batches_by_depth(Nodes nodes, const View& view) {
  std::vector<std::size_t> firsts;
  for (std::size_t first = 0; first < nodes.size(); first += batch_nodes) firsts.push_back(first);
  std::ranges::sort(firsts, {}, [&](std::size_t first) {
    const LocationCode middle = nodes[std::min(first + batch_nodes / 2, nodes.size() - 1)];
    return (view.to_picture() * glm::dvec4(middle.least_corner(), 1)).z;
  });
  return firsts;
}

/// The voxel of a node that a pixel sees at this depth.
Morton voxel_seen(LocationCode node, const View& view, const glm::ivec2& pixel, double depth) {
  if (node.level() == 0) return node.first();
  const glm::dvec3 within = view.unproject(pixel, depth) - glm::dvec3(node.least_corner());
  return node.first() + encode(glm::clamp(within, 0.0, node.side() - 1.0));
}

/// The black voxel that holds the eye, and so hides all the rest.
std::optional<Morton> voxel_at_eye(const Octree& octree, const View& view) {
  if (view.parallel()) return std::nullopt;
  const glm::ivec3 voxel =
      glm::floor(glm::clamp(view.unproject({}, -view.eye_distance()), -1.0, 1e9));
  return octree.find(voxel) ? std::optional(encode(voxel)) : std::nullopt;
}

}  // namespace

FrameStats PublishedRenderer::draw(const Model& model, const View& view, Method method,
                                   Tuning tuning, const Style& style, Frame& frame) {
  const Stopwatch whole;
  FrameStats stats;
  const std::span nodes = model.octree().nodes();
  const std::vector<Side> sides = visible_sides(view.to_picture());
  const CornerTask task{model.octree().depth(), view.to_picture(), corners_of(sides)};
  const CornerKernel kernel = corner_kernel(task, method, tuning);
  stats.matrix_products = kernel.setup_products;
  stats.transform_ms = whole.elapsed_ms();
  rasteriser_.clear(view.size());
  for (const std::size_t first : batches_by_depth(nodes, view)) {
    const Nodes batch = nodes.subspan(first, std::min(batch_nodes, nodes.size() - first));
    const Stopwatch transform;
    stats.matrix_products += transform_corners(task, kernel, batch, corners_);
    stats.transform_ms += transform.elapsed_ms();
    stats.nodes_visited += batch.size();
    rasteriser_.draw(task, corners_, sides, first, batch.size());
  }

  const Shader shader(model, view, style, frame);
  const std::optional<Morton> blindfold = voxel_at_eye(model.octree(), view);
  stats.covered_pixels = for_each_tile(view.size(), [&](Tile& tile) {
    for (int y = 0; y < tile.size.y; ++y) {
      for (int x = 0; x < tile.size.x; ++x) {
        const glm::ivec2 pixel = tile.corner + glm::ivec2(x, y);
        if (blindfold) {
          tile.paint(x, y, *blindfold);
        } else if (const std::optional hit = rasteriser_.at(pixel)) {
          tile.paint(x, y, voxel_seen(nodes[hit->node], view, pixel, hit->depth));
        }
      }
    }
    shader.shade(tile);
  });
  stats.total_ms = whole.elapsed_ms();
  return stats;
}

}  // namespace octavo
