#include "render/slice/slice.h"

#include "core/parallel.h"

namespace octavo {
namespace {

constexpr std::size_t rows_per_task = 16;

/// From (column, row, 1) to a grid's voxel space.
glm::dmat3 pixel_to_voxel(const Grid& grid, const Camera& camera, const glm::ivec2& size) {
  const glm::dmat4 to_voxel = glm::inverse(grid.voxel_to_patient());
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
void draw_values(const Volume& scan, const glm::dmat3& to_voxel, const Contrast& contrast,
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

/// Pale colours would not show on bone.
Colour vivid(Colour colour) {
  const glm::vec3 value(channel(colour, 0), channel(colour, 1), channel(colour, 2));
  if (largest(value) - smallest(value) < 8) return rgb(0xFFB347);
  const glm::uvec3 full =
      60.F + 195.F * (value - smallest(value)) / (largest(value) - smallest(value));
  return rgb(full.r << 16 | full.g << 8 | full.b);
}

void draw_selection(const Layer& layer, const Raster<LocationCode>& nodes, const SliceStyle& style,
                    bool on_scan, Image& image) {
  const Labels* labels = layer.look.labels.get();
  const Colour plain = on_scan ? vivid(layer.look.colour) : layer.look.colour;
  const auto cover =
      static_cast<float>((labels != nullptr || !on_scan ? 0.8 : 0.22) * layer.opacity);
  const auto at = [&](int x, int y) {
    return nodes.at(std::clamp(x, 0, nodes.width() - 1), std::clamp(y, 0, nodes.height() - 1));
  };
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const LocationCode node = nodes.at(x, y);
      if (node == white) continue;
      Colour& pixel = image.at(x, y);
      const bool rim = at(x - 1, y) == white || at(x + 1, y) == white || at(x, y - 1) == white ||
                       at(x, y + 1) == white;
      if (style.cells) {
        const bool edge = rim || at(x - 1, y) != node || at(x, y - 1) != node;
        pixel = edge ? mix(level_colour(node.level()), rgb(0), 0.55F)
                     : mix(pixel, level_colour(node.level()), 0.6F);
      } else {
        const Label label = labels != nullptr ? labels->value_at(node.first()) : 0;
        pixel = mix(pixel, label != 0 ? labels->colour_of(label) : plain, rim ? 0.85F : cover);
      }
    }
  }
}

}  // namespace

Camera fitted_slice_camera(const Grid& grid, int axis, const glm::ivec2& size) {
  const glm::dmat3 axes =
      axes_facing(std::array{Aspect::left, Aspect::anterior, Aspect::inferior}.at(axis));
  const glm::dvec3 extent = glm::abs(grid.extent() * axes);
  return {grid.centre(), axes, 1.04 * std::max(extent.x / size.x, extent.y / size.y)};
}

void draw_slice(const Volume* scan, std::span<const Layer> layers, const Camera& camera,
                const glm::ivec2& size, const SliceStyle& style, Image& image) {
  image.resize(size.x, size.y);
  std::ranges::fill(image.values(), rgb(0));
  if (scan != nullptr) {
    with_sample_type(scan->header().type, [&]<class T>(T) {
      draw_values<T>(*scan, pixel_to_voxel(scan->grid(), camera, size), style.contrast, image);
    });
  }
  if (!style.selection && !style.cells) return;
  for (const Layer& layer : layers) {
    const glm::dmat3 to_voxel = pixel_to_voxel(layer.model->grid(), camera, size);
    draw_selection(layer, nodes_on(*layer.model, to_voxel, size, style.cells), style,
                   scan != nullptr, image);
  }
}

}  // namespace octavo
