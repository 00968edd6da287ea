#pragma once

#include <functional>

#include "core/extent.h"
#include "render/paged/level.h"

namespace octavo {

/// A box of one level, read into memory with a margin that gives it true gradients.
struct ScanPiece {
  static constexpr int side = 64;
  static constexpr int margin = 4;

  std::shared_ptr<const Volume> values;
  /// In the level's indices. The cores of all pieces fill space, and do not overlap.
  Extent core;
  /// The pixels that may see it.
  PixelRect rect;
};

/// The level whose pieces a shot of a scan needs; nothing if the scan itself will do.
std::optional<int> level_of_pieces(const Volume& scan, const Shot& shot, const glm::dmat4& pose);

/// The voxels that a model has within a piece: by its threshold if it follows the pages, and
/// otherwise by its own. Null if there are none.
std::shared_ptr<const Model> model_within(const ScanPiece& piece, const Model& whole,
                                          std::span<const HalfSpace> cuts);

/// Reads the pieces of a level that a picture can see, from front to back. It halves the level
/// again and again, takes the half nearer to the eye first, and passes over whatever no ray still
/// reaches.
class PieceWalk {
 public:
  PieceWalk(const PagedScan& scan, int level, const Shot& shot, const glm::dmat4& pose,
            std::span<const HalfSpace> cuts);

  /// `reach` has the depth at which each pixel's ray ends, which `visit` may lessen. Returns false
  /// if it gave up at a piece that `fetch` did not allow it to read.
  bool run(const Raster<float>& reach, Fetch fetch,
           const std::function<void(const ScanPiece&)>& visit) const;

  /// The depths at which a pixel's ray enters and leaves a box of indices, as far as that lies
  /// within the cuts and before the eye. The first is no less than the second if it misses.
  [[nodiscard]] glm::dvec2 chord(const Extent& box, const glm::ivec2& pixel) const;
  /// Those of a box of indices, in patient space.
  [[nodiscard]] std::array<HalfSpace, 6> sides_of(const Extent& box) const;
  [[nodiscard]] const Grid& grid() const { return grid_; }

 private:
  /// The pixels that may see a box; none if no ray reaches it.
  [[nodiscard]] PixelRect rect_of(const Extent& box, const Raster<float>& reach) const;
  bool walk(const VoxelBox& places, const Raster<float>& reach, Fetch fetch,
            const std::function<void(const ScanPiece&)>& visit) const;

  const PagedScan& scan_;
  int level_;
  Grid grid_;
  View view_;
  /// In voxel space, as are the cuts, which are negative inside.
  glm::dvec3 eye_;
  std::vector<glm::dvec4> cuts_;
};

}  // namespace octavo
