#include "render/slice/slice.h"

#include "core/parallel.h"
#include "render/frame.h"

namespace octavo {
namespace {

constexpr std::size_t rows_per_task = 16;

/// From (column, row, 1) to a grid's voxel space.
glm::dmat3 pixel_to_voxel(const Grid& grid, const glm::dmat4& pose, const Camera& camera,
                          const Image& image) {
  const glm::ivec2 size(image.width(), image.height());
  const glm::dmat4 to_voxel = glm::inverse(pose * grid.voxel_to_patient());
  const glm::dvec3 across = glm::dmat3(to_voxel) * camera.axes[0] * camera.pixel_size;
  const glm::dvec3 down = glm::dmat3(to_voxel) * camera.axes[1] * -camera.pixel_size;
  return {across, down,
          map_point(to_voxel, camera.centre) - across * ((size.x - 1) / 2.0) -
              down * ((size.y - 1) / 2.0)};
}

bool within(const Grid& grid, const glm::dvec3& point) {
  return smallest(point) >= 0 && largest(point - glm::dvec3(grid.size)) < 0;
}

template <class T>
void draw_samples(const Volume& scan, const glm::dmat3& to_voxel, const Contrast& contrast,
                  Image& image) {
  parallel_chunks(image.height(), rows_per_task, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < image.width(); ++x) {
        const glm::dvec3 point = to_voxel * glm::dvec3(x, y, 1);
        if (within(scan.grid(), point))
          image.at(x, y) = contrast.grey(scan.header().rescale(scan.interpolated<T>(point - 0.5)));
      }
    }
  });
}

/// No tree has a node this large.
constexpr LocationCode white(0, max_depth + 1);

/// The node that each pixel lies in, or with `by_node` false just its voxel; or `white`.
Raster<LocationCode> nodes_on(const Model& model, const glm::dmat3& to_voxel,
                              const glm::ivec2& size, bool by_node) {
  Raster<LocationCode> nodes(size.x, size.y, white);
  parallel_chunks(size.y, rows_per_task, [&](std::size_t begin, std::size_t end) {
    Morton brick = ~Morton{0};
    Brick cells = 0;
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < size.x; ++x) {
        const glm::dvec3 point = to_voxel * glm::dvec3(x, y, 1);
        if (!within(model.grid(), point)) continue;
        const Morton voxel = encode(point);
        if (voxel / 64 != brick) {
          brick = voxel / 64;
          cells = model.index().brick_around(voxel);
        }
        if ((cells >> voxel % 64 & 1) != 0)
          nodes.at(x, y) = {voxel, by_node ? model.index().level_around(voxel) : 0};
      }
    }
  });
  return nodes;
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
    if (node == white) continue;
    Colour& pixel = image.at(x, y);
    const std::array around{at(x - 1, y), at(x, y - 1), at(x + 1, y), at(x, y + 1)};
    const bool rim = std::ranges::count(around, white) > 0;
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

Camera fitted_slice_camera(const Grid& grid, int axis, const glm::ivec2& size) {
  const glm::dmat3 axes = slice_camera_axes(axis);
  const glm::dvec3 extent = glm::abs(grid.extent() * axes);
  return {grid.centre(), axes, 1.04 * std::max(extent.x / size.x, extent.y / size.y)};
}

void draw_values(const Volume& scan, const glm::dmat4& pose, const Contrast& contrast,
                 const Camera& camera, Image& image) {
  with_sample_type(scan.header().type, [&]<class T>(T) {
    draw_samples<T>(scan, pixel_to_voxel(scan.grid(), pose, camera, image), contrast, image);
  });
}

void draw_marking(const Layer& layer, const Marking& marking, const Camera& camera, Image& image) {
  const Raster<LocationCode> nodes =
      nodes_on(*layer.model, pixel_to_voxel(layer.model->grid(), layer.pose, camera, image),
               {image.width(), image.height()}, marking.cells);
  parallel_chunks(image.height(), rows_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t y = begin; y < end; ++y)
      mark_row(layer.look.labels.get(), nodes, marking, static_cast<int>(y), image);
  });
}

}  // namespace octavo
