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

/// The level that a slice of the scan needs.
std::optional<int> level_of_slice(const Volume& scan, const glm::dmat4& pose, const Shot& shot) {
  // A row of tiles is read at a time, with about one voxel to a pixel.
  const glm::dmat3 axes =
      glm::inverse(glm::dmat3(shot.motion * pose * scan.grid().index_to_patient)) *
      shot.camera.axes;
  const glm::dvec3 row = glm::abs(glm::normalize(axes[0])) * (1.0 * shot.size.x) +
                         glm::abs(glm::normalize(axes[1])) * (1.0 * slice_tile_side);
  return level_to_draw(scan, shot, pose, glm::ivec3(row) + 2);
}

/// Calls visit(values, rect) for each tile, in parallel, with the level's values if they can be had
/// and otherwise the overview. Returns whether all had the level's.
bool for_each_slice_tile(const Volume& scan, int level, const glm::dmat4& pose, const Shot& shot,
                         const std::function<void(const Volume&, const PixelRect&)>& visit) {
  const Grid grid = level_grid(*scan.original(), level);
  const glm::dmat3 to_voxel = pixel_to_voxel(grid, shot.motion * pose, shot.camera, shot.size);
  const Fetch fetch = shot.quality == Quality::moving ? Fetch::resident : Fetch::and_keep;
  // One voxel, in which no pixel of a tile beyond the scan lies.
  const Volume nothing(ScanHeader{{glm::ivec3(1), grid.index_to_patient}});
  const glm::ivec2 tiles = (shot.size - 1) / slice_tile_side + 1;
  std::atomic<bool> is_whole = true;
  parallel_for(static_cast<std::size_t>(tiles.x) * tiles.y, [&](std::size_t i) {
    const glm::ivec2 corner = slice_tile_side * glm::ivec2(i % tiles.x, i / tiles.x);
    const PixelRect rect{corner, glm::min(corner + slice_tile_side, shot.size)};
    const VoxelBox box = box_under(to_voxel, rect) & VoxelBox::of(grid);
    const std::optional<Volume> values =
        box.empty() ? nothing : read_box(*scan.original(), level, box, fetch);
    if (!values) is_whole = false;
    visit(values ? *values : scan, rect);
  });
  return is_whole;
}

/// Marks the pixels that lie in a voxel within the threshold, whose centre is within the cuts.
void select_pixels(const Volume& scan, const Layer& layer, const glm::dmat3& to_voxel,
                   const PixelRect& rect, Raster<LocationCode>& nodes) {
  const Threshold threshold = *layer.model->threshold();
  const Rescale rescale = scan.header().rescale;
  const glm::dvec3 size = scan.grid().size;
  with_sample_type(scan.header().type, [&]<class T>(T) {
    for_each_pixel(rect, [&](int x, int y) {
      const glm::dvec3 point = to_voxel * glm::dvec3(x, y, 1);
      const auto keeps = [&](const HalfSpace& cut) {
        return cut.distance(map_point(scan.grid().index_to_patient, glm::floor(point))) <= 0;
      };
      const bool is_black =
          smallest(point) >= 0 && smallest(size - point) > 0 &&
          threshold.holds(rescale(static_cast<double>(scan.samples<T>()[scan.offset(point)]))) &&
          std::ranges::all_of(layer.look.cuts, keeps);
      nodes.at(x, y) = is_black ? LocationCode(0, 0) : no_node;
    });
  });
}

}  // namespace

int sample_finely(const Volume& scan, const glm::dmat4& pose, const Shot& shot,
                  Raster<float>& values) {
  const auto sample_tile = [&](const Volume& tile, const PixelRect& rect) {
    sample_plane(tile, shot.motion * pose, shot.camera, rect, values);
  };
  const std::optional<int> level = level_of_slice(scan, pose, shot);
  if (!level) sample_plane(scan, shot.motion * pose, shot.camera, values);
  return reduction_at(scan, level && for_each_slice_tile(scan, *level, pose, shot, sample_tile)
                                ? level
                                : std::nullopt);
}

void mark_finely(const Layer& layer, const Marking& marking, const Shot& shot, Image& image) {
  const Model& model = *layer.model;
  const auto to_voxel = [&](const Grid& grid) {
    return pixel_to_voxel(grid, shot.motion * layer.pose, shot.camera, shot.size);
  };
  const std::optional<int> level = follows_pages(model) && !marking.cells
                                       ? level_of_slice(*model.scan(), layer.pose, shot)
                                       : std::nullopt;
  if (!level)
    return draw_marking(nodes_on(model, to_voxel(model.grid()), shot.size, marking.cells),
                        layer.look.labels.get(), marking, image);
  Raster<LocationCode> nodes;
  nodes.resize(shot.size.x, shot.size.y);
  for_each_slice_tile(*model.scan(), *level, layer.pose, shot,
                      [&](const Volume& tile, const PixelRect& rect) {
                        select_pixels(tile, layer, to_voxel(tile.grid()), rect, nodes);
                      });
  draw_marking(nodes, nullptr, marking, image);
}

}  // namespace octavo
