#include "render/slice/slice.h"

#include "core/extent.h"
#include "core/parallel.h"
#include "render/frame.h"
#include "voxels/octree/mask_window.h"

namespace octavo {
namespace {

constexpr std::size_t rows_per_task = 16;

inline bool within(const Grid& grid, const glm::dvec3& point) {
  return point.x >= 0 && point.y >= 0 && point.z >= 0 && point.x < grid.size.x &&
         point.y < grid.size.y && point.z < grid.size.z;
}

/// False only if no black voxel lies under the pixels from `least` to `greatest`.
bool may_show_black(const Model& model, const glm::dmat3& to_voxel, const glm::ivec2& least,
                    const glm::ivec2& greatest) {
  Extent seen;
  for (const int x : {least.x, greatest.x}) {
    for (const int y : {least.y, greatest.y})
      seen.add(glm::clamp(to_voxel * glm::dvec3(x, y, 1), -1.0, max_grid_side + 1.0));
  }
  return touches_black(model.index(), glm::floor(seen.least - 1e-6),
                       glm::floor(seen.greatest + 1e-6), 2);
}

void mark_row(const Labels* labels, const Raster<LocationCode>& nodes, const Marking& marking,
              int y, Image& image) {
  const auto at = [&](int column, int row) {
    return nodes.at(std::clamp(column, 0, nodes.width() - 1),
                    std::clamp(row, 0, nodes.height() - 1));
  };
  const auto label_of = [&](LocationCode voxel) {
    return labels != nullptr ? labels->value_at(voxel.first()) : 0;
  };
  for (int x = 0; x < image.width(); ++x) {
    const LocationCode node = nodes.at(x, y);
    if (node == no_node) continue;
    Colour& pixel = image.at(x, y);
    const std::array around{at(x - 1, y), at(x, y - 1), at(x + 1, y), at(x, y + 1)};
    const bool rim = std::ranges::count(around, no_node) > 0;
    if (marking.cells) {
      const bool edge = rim || around[0] != node || around[1] != node;
      pixel = edge ? mix(level_colour(node.level()), rgb(0), 0.55F)
                   : mix(pixel, level_colour(node.level()), 0.6F);
      continue;
    }
    const Label label = label_of(node);
    const auto differs = [&](LocationCode other) {
      return other != node && label_of(other) != label;
    };
    const bool on_line = rim || (marking.parts_labels && std::ranges::any_of(around, differs));
    pixel = mix(pixel, label != 0 ? labels->colour_of(label) : marking.colour,
                on_line ? 0.85F : marking.fill);
  }
}

}  // namespace

glm::dmat3 slice_camera_axes(int axis) {
  return axes_facing(std::array{Aspect::left, Aspect::anterior, Aspect::inferior}.at(axis));
}

SlicePlanes patient_planes() {
  return {slice_camera_axes(0), slice_camera_axes(1), slice_camera_axes(2)};
}

SlicePlanes acquisition_planes(const Grid& grid) {
  const glm::dvec3 row = glm::normalize(glm::dvec3(grid.index_to_patient[0]));
  const glm::dvec3 normal = glm::normalize(glm::cross(row, glm::dvec3(grid.index_to_patient[1])));
  // Each of the grid's own axes takes the place of the patient's that is nearest to it.
  glm::dmat3 turn(0);
  for (const glm::dvec3& own : {normal, row, glm::cross(normal, row)}) {
    const auto is_free = [&](int axis) { return turn[axis] == glm::dvec3(0) ? 1 : 0; };
    const int axis =
        longest_axis((glm::abs(own) + 1.0) * glm::dvec3(is_free(0), is_free(1), is_free(2)));
    turn[axis] = own[axis] < 0 ? -own : own;
  }
  if (glm::determinant(turn) < 0) turn[(longest_axis(normal) + 1) % 3] *= -1;
  SlicePlanes planes = patient_planes();
  for (glm::dmat3& axes : planes) axes = turn * axes;
  return planes;
}

Camera fitted_slice_camera(const Grid& grid, const glm::dmat3& axes, const glm::ivec2& size) {
  const glm::dvec3 extent =
      Grid{grid.size, glm::dmat4(glm::transpose(axes)) * grid.index_to_patient}.extent();
  return {grid.centre(), axes, 1.04 * std::max(extent.x / size.x, extent.y / size.y)};
}

std::optional<int> axis_across(const Grid& grid, const glm::dvec3& normal) {
  const glm::dvec3 leans = glm::abs(normal * glm::dmat3(grid.index_to_patient)) / grid.spacing();
  const int axis = longest_axis(leans);
  return leans[(axis + 1) % 3] + leans[(axis + 2) % 3] < 1e-5 ? std::optional(axis) : std::nullopt;
}

double slice_step(const Grid& grid, const glm::dvec3& normal) {
  const glm::dmat3 edges(grid.index_to_patient);
  if (const std::optional axis = axis_across(grid, normal))
    return std::abs(glm::dot(edges[*axis], normal));
  return 1 / largest(glm::abs(glm::inverse(edges) * normal));
}

glm::dmat3 pixel_to_voxel(const Grid& grid, const glm::dmat4& pose, const Camera& camera,
                          const glm::ivec2& size) {
  const glm::dmat4 to_voxel = glm::inverse(pose * grid.voxel_to_patient());
  const glm::dvec3 across = glm::dmat3(to_voxel) * camera.axes[0] * camera.pixel_size;
  const glm::dvec3 down = glm::dmat3(to_voxel) * camera.axes[1] * -camera.pixel_size;
  return {across, down,
          map_point(to_voxel, camera.centre) - across * ((size.x - 1) / 2.0) -
              down * ((size.y - 1) / 2.0)};
}

void sample_plane(const Volume& scan, const glm::dmat4& pose, const Camera& camera,
                  const PixelRect& rect, Raster<float>& values) {
  const glm::dmat3 to_voxel = pixel_to_voxel(scan.grid(), pose, camera, values.size());
  with_sample_type(scan.header().type, [&]<class T>(T) {
    for_each_pixel(rect, [&](int x, int y) {
      const glm::dvec3 point = to_voxel * glm::dvec3(x, y, 1);
      values.at(x, y) =
          within(scan.grid(), point)
              ? static_cast<float>(scan.header().rescale(scan.interpolated<T>(point - 0.5)))
              : std::numeric_limits<float>::quiet_NaN();
    });
  });
}

void sample_plane(const Volume& scan, const glm::dmat4& pose, const Camera& camera,
                  Raster<float>& values) {
  parallel_chunks(values.height(), rows_per_task, [&](std::size_t begin, std::size_t end) {
    sample_plane(scan, pose, camera, {{0, begin}, {values.width(), end}}, values);
  });
}

Raster<LocationCode> nodes_on(const Model& model, const glm::dmat3& to_voxel,
                              const glm::ivec2& size, bool by_node) {
  Raster<LocationCode> nodes(size.x, size.y, no_node);
  parallel_chunks(size.y, rows_per_task, [&](std::size_t begin, std::size_t end) {
    constexpr int tile_width = 16;
    Morton brick = ~Morton{0};
    Brick cells = 0;
    for (int left = 0; left < size.x; left += tile_width) {
      const VoxelBox tile{{left, begin, 1}, {std::min(left + tile_width, size.x) - 1, end - 1, 1}};
      if (!may_show_black(model, to_voxel, tile.least, tile.greatest)) continue;
      for_each_place(tile, [&](const glm::ivec3& pixel) {
        const glm::dvec3 point = to_voxel * glm::dvec3(pixel);
        if (!within(model.grid(), point)) return;
        const Morton voxel = encode(point);
        if (voxel / 64 != brick) {
          brick = voxel / 64;
          cells = model.index().brick_around(voxel);
        }
        if ((cells >> voxel % 64 & 1) != 0)
          nodes.at(pixel.x, pixel.y) = {voxel, by_node ? model.index().level_around(voxel) : 0};
      });
    }
  });
  return nodes;
}

void draw_marking(const Raster<LocationCode>& nodes, const Labels* labels, const Marking& marking,
                  Image& image) {
  parallel_chunks(image.height(), rows_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t y = begin; y < end; ++y)
      mark_row(labels, nodes, marking, static_cast<int>(y), image);
  });
}

}  // namespace octavo
