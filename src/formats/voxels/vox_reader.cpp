#include <algorithm>

#include "core/error.h"
#include "core/text.h"
#include "formats/voxels/vox.h"
#include "formats/voxels/vox_scene.h"

namespace octavo {
namespace {

/// The box round all the models, whose voxels' centres are the scene's whole numbers.
Grid grid_of(const VoxScene& scene) {
  if (scene.placements.empty())
    throw Error("all its models are hidden; show one and save it again");
  glm::dvec3 least(infinity);
  glm::dvec3 greatest(-infinity);
  for (const auto& [model, to_scene] : scene.placements) {
    for (const glm::ivec3 corner : {glm::ivec3(0), glm::max(model.size - 1, 0)}) {
      least = glm::min(least, map_point(to_scene, corner));
      greatest = glm::max(greatest, map_point(to_scene, corner));
    }
  }
  return checked_grid(greatest - least + 1.0, affine(glm::dmat3(1), least));
}

std::size_t count_cells(const VoxScene& scene) {
  std::size_t count = 0;
  for (const VoxPlacement& placement : scene.placements) count += placement.model.cells.size() / 4;
  if (count <= max_nodes) return count;
  throw Error("its scene has {} cells, above the limit of {}; hide some models", with_commas(count),
              with_commas(max_nodes));
}

/// Each is a Morton number above a byte of colour. Those at one place stay in the order of drawing.
std::vector<std::uint64_t> sorted_cells(const VoxScene& scene, const Grid& grid, Job& job) {
  std::vector<std::uint64_t> cells;
  const std::size_t count = count_cells(scene);
  cells.reserve(count);
  for (const auto& [model, to_scene] : scene.placements) {
    job.advance(static_cast<double>(cells.size()) / static_cast<double>(count + 1));
    const glm::dmat4 to_grid = glm::inverse(grid.index_to_patient) * to_scene;
    for (std::size_t i = 0; i < model.cells.size(); i += 4) {
      const auto byte = [&](int at) { return static_cast<std::uint8_t>(model.cells[i + at]); };
      const glm::ivec3 cell(byte(0), byte(1), byte(2));
      if (glm::any(glm::greaterThanEqual(cell, model.size))) {
        throw Error("the file is corrupt: a cell lies outside its model; save it again");
      }
      cells.push_back(encode(glm::round(map_point(to_grid, cell))) << 8 | byte(3));
    }
  }
  std::ranges::stable_sort(cells, {}, [](std::uint64_t cell) { return cell >> 8; });
  return cells;
}

}  // namespace

bool is_vox(std::string_view start) {
  return start.starts_with("VOX ");
}

StoredVoxels read_vox(const Path& path, const ReadOptions& options, Job& job) {
  job.begin("Reading the models");
  const std::string file = read_all(*open_plain_or_gzip(path));
  VoxScene scene = read_vox_scene(file, options.frame);
  const Grid grid = grid_of(scene);
  const std::vector<std::uint64_t> cells = sorted_cells(scene, grid, job);
  NodeList nodes;
  std::vector<LabelRun> runs;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Morton voxel = cells[i] >> 8;
    if (i + 1 < cells.size() && cells[i + 1] >> 8 == voxel) continue;
    nodes.append({voxel, 0});
    append_run(runs, {voxel, voxel + 1, static_cast<Label>(cells[i] & 0xFF)});
  }
  return {{grid, std::move(nodes)},
          std::make_shared<const Labels>(std::move(runs), std::move(scene.palette))};
}

}  // namespace octavo
