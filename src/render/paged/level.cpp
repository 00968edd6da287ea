#include "render/paged/level.h"

#include "core/memory.h"

namespace octavo {
namespace {

/// Whether the chunks under one box would stay in the cache until the next box is read.
bool suits_cache(const ChunkedLevel& level, const glm::ivec3& box_size, SampleType type) {
  constexpr std::size_t always_affordable = 64'000'000;
  const glm::ivec3 chunks =
      glm::min((box_size - 2) / level.chunk_size + 2, (level.size - 1) / level.chunk_size + 1);
  return Grid{chunks * level.chunk_size}.voxels() * sample_size(type) <=
         std::max(memory_budget() / 2, always_affordable);
}

}  // namespace

std::optional<int> level_to_draw(const Volume& scan, const Shot& shot, const glm::dmat4& pose,
                                 const glm::ivec3& box_size) {
  const PagedScan* original = scan.original();
  if (original == nullptr) return std::nullopt;
  const glm::dvec3 finest = original->header.grid.spacing();
  const double pixels_in_mm =
      shot.view(original->header.grid, pose).voxel_pixels() / largest(finest);
  // An axis that is already at its finest gains nothing from another level.
  const auto is_fine_enough = [&](const Grid& grid) {
    const glm::dvec3 reduced = glm::greaterThan(grid.spacing(), 1.01 * finest);
    return largest(reduced * grid.spacing()) * pixels_in_mm <= shot.widest_voxel;
  };
  const std::span levels = original->pages->levels();
  std::optional<int> best;
  Grid shown = scan.grid();
  for (int level = static_cast<int>(levels.size()) - 1; level >= 0 && !is_fine_enough(shown);
       --level) {
    const Grid grid = level_grid(*original, level);
    if (grid.voxels() <= shown.voxels()) continue;
    if (std::cbrt(grid.voxel_volume()) * pixels_in_mm < shot.widest_voxel / 5 ||
        !suits_cache(levels[level], box_size, original->header.type))
      break;
    best = level;
    shown = grid;
  }
  return best;
}

int reduction_at(const Volume& scan, std::optional<int> level) {
  const PagedScan* original = scan.original();
  if (original == nullptr) return 0;
  return level == 0
             ? 1
             : std::max(
                   reduction_of(*original, level ? level_grid(*original, *level) : scan.grid()), 2);
}

bool follows_pages(const Model& model) {
  return model.scan() && model.scan()->original() != nullptr && model.threshold();
}

}  // namespace octavo
