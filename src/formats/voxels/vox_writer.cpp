#include <algorithm>

#include "core/error.h"
#include "core/text.h"
#include "formats/voxels/vox.h"
#include "io/binary.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr int model_level = 8;
constexpr std::size_t chunk_header_bytes = 12;
constexpr Label colours = 255;
constexpr Colour plain_colour = rgb(0xE3DAC9);

/// The exchange and reversal of axes that brings a grid nearest to patient space.
class Upright {
 public:
  explicit Upright(const Grid& grid) : size_(grid.size) {
    const glm::dmat3 axes = glm::dmat3(grid.index_to_patient) * diagonal(1.0 / grid.spacing());
    double best = -1;
    std::array order{0, 1, 2};
    do {
      const glm::dvec3 along(axes[order[0]].x, axes[order[1]].y, axes[order[2]].z);
      const double fit = glm::dot(along, along);
      if (fit <= best) continue;
      best = fit;
      source_ = order;
      reversed_ = glm::lessThan(along, glm::dvec3(0));
    } while (std::ranges::next_permutation(order).found);
  }

  glm::ivec3 operator()(const glm::ivec3& voxel) const {
    glm::ivec3 cell;
    for (int axis = 0; axis < 3; ++axis) {
      const int from = source_[axis];
      cell[axis] = reversed_[axis] ? size_[from] - 1 - voxel[from] : voxel[from];
    }
    return cell;
  }

 private:
  glm::ivec3 size_;
  std::array<int, 3> source_{};
  glm::bvec3 reversed_{false};
};

/// The part of the octree in one cube of 256 voxels, and its box in the scene.
struct Model {
  LocationCode cube;
  glm::ivec3 least;
  glm::ivec3 size;
  std::uint64_t cells = 0;
};

std::vector<Model> models_of(const Octree& octree, const Upright& upright) {
  std::vector<Model> models;
  const auto add = [&](LocationCode cube) {
    const glm::ivec3 a = upright(cube.least_corner());
    const glm::ivec3 b =
        upright(glm::min(cube.least_corner() + cube.side(), octree.grid().size) - 1);
    models.push_back({cube, glm::min(a, b), glm::abs(a - b) + 1});
  };
  for (const LocationCode node : octree.nodes()) {
    for (Morton at = node.first(); at < node.end(); at += voxels_at_level(model_level)) {
      if (models.empty() || !models.back().cube.holds(at)) add({at, model_level});
      models.back().cells += std::min(node.voxels(), voxels_at_level(model_level));
    }
  }
  if (models.empty()) add({0, model_level});
  return models;
}

/// Labels keep their numbers if all fit the palette, and are counted from 1 if not.
class Palette {
 public:
  explicit Palette(const Labels* labels) : labels_(labels) {
    if (labels == nullptr || labels->values().empty() || labels->values().back() <= colours) return;
    renumbered_ = labels->values();
  }

  [[nodiscard]] std::uint8_t number_at(Morton voxel) const {
    const Label label = labels_ != nullptr ? labels_->value_at(voxel) : 0;
    if (renumbered_.empty()) return std::max<Label>(label, 1);
    return (std::ranges::lower_bound(renumbered_, label) - renumbered_.begin()) % colours + 1;
  }

  [[nodiscard]] std::string bytes() const {
    std::string all;
    for (Label number = 1; number <= colours + 1; ++number) {
      const Label label = number <= renumbered_.size() ? renumbered_[number - 1] : number;
      append_number(all, labels_ != nullptr ? labels_->colour_of(label) : plain_colour);
    }
    return all;
  }

 private:
  const Labels* labels_;
  std::span<const Label> renumbered_;
};

std::string integers(std::initializer_list<std::int64_t> numbers) {
  std::string bytes;
  for (const std::int64_t number : numbers) append_number(bytes, static_cast<std::int32_t>(number));
  return bytes;
}

std::string chunk(const char* name, const std::string& content) {
  return name + integers({std::ssize(content), 0}) + content;
}

/// A transform over a group, which holds a transform over a shape for each model.
std::string scene_graph(const std::vector<Model>& models) {
  std::string group = integers({1, 0, std::ssize(models)});
  std::string parts;
  for (int i = 0; i < std::ssize(models); ++i) {
    const int id = 2 + 2 * i;
    const glm::ivec3 pivot = models[i].least + models[i].size / 2;
    const std::string shift = fmt::format("{} {} {}", pivot.x, pivot.y, pivot.z);
    group += integers({id});
    parts += chunk("nTRN", fmt::format("{}_t{}{}", integers({id, 0, id + 1, -1, 0, 1, 1, 2}),
                                       integers({std::ssize(shift)}), shift));
    parts += chunk("nSHP", integers({id + 1, 0, 1, i, 0}));
  }
  return chunk("nTRN", integers({0, 0, 1, -1, -1, 1, 0})) + chunk("nGRP", group) + parts;
}

std::string cells_of(const Model& model, const Octree& octree, const Upright& upright,
                     const Palette& palette) {
  std::string bytes;
  bytes.reserve(4 * model.cells);
  for (const LocationCode node : octree.overlapping(model.cube)) {
    const LocationCode part = node.level() < model_level ? node : model.cube;
    for (Morton voxel = part.first(); voxel < part.end(); ++voxel) {
      const glm::ivec3 cell = upright(decode(voxel)) - model.least;
      for (const int byte : {cell.x, cell.y, cell.z, int{palette.number_at(voxel)}}) {
        bytes += static_cast<char>(byte);
      }
    }
  }
  return bytes;
}

void warn_of_losses(const Grid& grid, const Labels* labels, Job& job) {
  const glm::dvec3 spacing = grid.spacing();
  if (largest(spacing) > 1.05 * smallest(spacing)) {
    job.warn(fmt::format(
        ".vox has only cubes, so voxels of {:.3g} x {:.3g} x {:.3g} mm lose their proportions",
        spacing.x, spacing.y, spacing.z));
  }
  if (labels != nullptr && labels->values().size() > colours) {
    job.warn(".vox has only 255 colours, so some labels share one");
  }
}

}  // namespace

void write_vox(const Path& path, const Octree& octree, const Labels* labels, Job& job) {
  const Upright upright(octree.grid());
  const Palette palette(labels);
  const std::vector<Model> models = models_of(octree, upright);
  const std::string ending = scene_graph(models) + chunk("RGBA", palette.bytes());
  std::uint64_t size = ending.size();
  for (const Model& model : models) size += 2 * chunk_header_bytes + 16 + 4 * model.cells;
  if (size > std::numeric_limits<std::int32_t>::max()) {
    throw Error("{}: it would take {}, and .vox ends at 2 GB; save it as .loct, or select less",
                path.string(), byte_size(static_cast<double>(size)));
  }
  warn_of_losses(octree.grid(), labels, job);

  OutputFile file(path);
  constexpr int version = 150;
  file.write("VOX " + integers({version}) + "MAIN" + integers({0, static_cast<int>(size)}));
  for (std::size_t i = 0; i < models.size(); ++i) {
    job.advance(static_cast<double>(i) / static_cast<double>(models.size()));
    const Model& model = models[i];
    const auto cells = static_cast<std::int64_t>(model.cells);
    file.write(chunk("SIZE", integers({model.size.x, model.size.y, model.size.z})));
    file.write("XYZI" + integers({4 + 4 * cells, 0, cells}));
    file.write(cells_of(model, octree, upright, palette));
  }
  file.write(ending);
  file.commit();
}

}  // namespace octavo
