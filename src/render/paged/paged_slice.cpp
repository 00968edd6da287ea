#include "render/paged/paged_slice.h"

#include "core/extent.h"
#include "core/parallel.h"

namespace octavo {
namespace {

constexpr int slice_tile_side = 32;

/// The voxels that a rectangle of pixels is interpolated from, on a grid without end.
VoxelBox box_under(const glm::dmat3& to_voxel, const PixelRect& rect) {
  Extent seen;
  for (const int x : {rect.least.x, rect.end.x - 1}) {
    for (const int y : {rect.least.y, rect.end.y - 1})
      seen.add(glm::clamp(to_voxel * glm::dvec3(x, y, 1) - 0.5, -2.0, max_grid_side + 2.0));
  }
  return {glm::floor(seen.least), glm::floor(seen.greatest) + 1.0};
}

/// Calls visit(values, rect) for each tile that could be read, in parallel. Returns the level, if
/// every tile that meets the scan has it.
std::optional<int> for_each_slice_tile(
    const Volume& scan, const glm::dmat4& pose, const Shot& shot,
    const std::function<void(const Volume&, const PixelRect&)>& visit) {
  // A row of tiles is read at a time, with about one voxel to a pixel.
  const glm::dmat3 axes =
      glm::inverse(glm::dmat3(shot.motion * pose * scan.grid().index_to_patient)) *
      shot.camera.axes;
  const glm::dvec3 row = glm::abs(glm::normalize(axes[0])) * (1.0 * shot.size.x) +
                         glm::abs(glm::normalize(axes[1])) * (1.0 * slice_tile_side);
  const std::optional<int> level = level_to_draw(scan, shot, pose, glm::ivec3(row) + 2);
  if (!level) return std::nullopt;
  const Grid grid = level_grid(*scan.original(), *level);
  const glm::dmat3 to_voxel = pixel_to_voxel(grid, shot.motion * pose, shot.camera, shot.size);
  const glm::ivec2 tiles = (shot.size - 1) / slice_tile_side + 1;
  std::atomic<bool> is_whole = true;
  parallel_for(static_cast<std::size_t>(tiles.x) * tiles.y, [&](std::size_t i) {
    const glm::ivec2 corner = slice_tile_side * glm::ivec2(i % tiles.x, i / tiles.x);
    const PixelRect rect{corner, glm::min(corner + slice_tile_side, shot.size)};
    const VoxelBox box = box_under(to_voxel, rect) & VoxelBox::of(grid);
    // A voxel that no pixel lies in will do for a tile beyond the scan.
    const std::optional<Volume> values =
        box.empty() ? Volume(ScanHeader{{glm::ivec3(1), grid.index_to_patient}})
                    : read_box(*scan.original(), *level, box,
                               shot.quality == Quality::moving ? Fetch::resident : Fetch::and_keep);
    values ? visit(*values, rect) : void(is_whole = false);
  });
  return is_whole ? level : std::nullopt;
}

}  // namespace

int sample_finely(const Volume& scan, const glm::dmat4& pose, const Shot& shot,
                  Raster<float>& values) {
  sample_plane(scan, shot.motion * pose, shot.camera, values);
  return reduction_at(
      scan, for_each_slice_tile(scan, pose, shot, [&](const Volume& tile, const PixelRect& rect) {
        sample_plane(tile, shot.motion * pose, shot.camera, rect, values);
      }));
}

void mark_finely(const Layer& layer, const Marking& marking, const Shot& shot, Image& image) {
  const Model& model = *layer.model;
  const glm::dmat4 pose = shot.motion * layer.pose;
  Raster<LocationCode> nodes =
      nodes_on(model, pixel_to_voxel(model.grid(), pose, shot.camera, image.size()), image.size(),
               marking.cells);
  const auto mark_tile = [&](const Volume& tile, const PixelRect& rect) {
    const glm::dmat3 to_voxel = pixel_to_voxel(tile.grid(), pose, shot.camera, image.size());
    for_each_pixel(rect, [&](int x, int y) {
      const glm::ivec3 voxel =
          glm::floor(glm::clamp(to_voxel * glm::dvec3(x, y, 1), -1.0, max_grid_side + 1.0));
      const auto keeps = [&](const HalfSpace& cut) {
        return cut.distance(map_point(tile.grid().index_to_patient, voxel)) <= 0;
      };
      const bool is_black = tile.grid().contains(voxel) &&
                            model.threshold()->holds(tile.value(voxel)) &&
                            std::ranges::all_of(layer.look.cuts, keeps);
      nodes.at(x, y) = is_black ? LocationCode(0, 0) : no_node;
    });
  };
  if (follows_pages(model) && !marking.cells)
    for_each_slice_tile(*model.scan(), layer.pose, shot, mark_tile);
  draw_marking(nodes, layer.look.labels.get(), marking, image);
}

}  // namespace octavo
