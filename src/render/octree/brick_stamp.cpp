#include "render/octree/brick_stamp.h"

#include <cmath>
#include <vector>

#include "core/parallel.h"
#include "render/octree/tile.h"

namespace octavo {
namespace {

/// The range of a stamp's width in pixels. Smaller ones would leave vector lanes idle.
constexpr double min_stamp_pixels = 5;
constexpr double max_stamp_pixels = 64;
/// The samples along a stamp, unless a pixel would then have too few. At 8 bytes each, the table
/// stays in the second-level cache.
constexpr double max_samples = 256;
constexpr int min_phase_bits = 3;
/// Empty samples round the outline, which absorb rounding.
constexpr double rim = 2;

glm::dvec2 extent(const glm::dmat3x2& edges) {
  return glm::abs(edges[0]) + glm::abs(edges[1]) + glm::abs(edges[2]);
}

/// The samples whose squares touch the outline of a cell. That outline is the meet of three
/// strips, one along each edge.
class Hexagon {
 public:
  explicit Hexagon(const glm::dmat3x2& edges) : reach_((extent(edges) + 1.0) / 2.0) {
    for (int axis = 0; axis < 3; ++axis) {
      const glm::dvec2 along = edges[axis];
      // A level strip adds nothing to the bounding box.
      if (std::abs(along.y) <= 1e-9 * std::abs(along.x) || along.y == 0) continue;
      slopes_[axis] = along.x / along.y;
      double width = 1 + std::abs(slopes_[axis]);
      for (int i = 0; i < 3; ++i) width += std::abs(edges[i].x - slopes_[axis] * edges[i].y);
      half_widths_[axis] = width / 2;
    }
  }

  /// The x range of the sample centres that lie `dy` from the cell's centre; may be inverted.
  [[nodiscard]] glm::dvec2 span(double dy) const {
    if (std::abs(dy) > reach_.y) return {1, -1};
    return {std::max(largest(slopes_ * dy - half_widths_), -reach_.x),
            std::min(smallest(slopes_ * dy + half_widths_), reach_.x)};
  }

 private:
  glm::dvec2 reach_;
  glm::dvec3 slopes_{0};
  glm::dvec3 half_widths_{infinity};
};

}  // namespace

std::optional<BrickStamp> BrickStamp::for_view(const View& view, int root_tier) {
  if (!view.parallel()) return std::nullopt;
  glm::dmat3x2 cell_edges(view.to_picture());
  for (int tier = 0; tier < root_tier; ++tier, cell_edges *= 4.0) {
    const glm::dvec2 pixels = 4.0 * extent(cell_edges);
    if (std::max(pixels.x, pixels.y) > max_stamp_pixels) break;
    if (std::max(pixels.x, pixels.y) >= min_stamp_pixels) return BrickStamp(view, cell_edges, tier);
  }
  return std::nullopt;
}

BrickStamp::BrickStamp(const View& view, const glm::dmat3x2& cell_edges, int tier) : tier_(tier) {
  const glm::dvec3 gaze = view.gaze({0, 0});
  for (int axis = 0; axis < 3; ++axis) flips_ |= gaze[axis] < 0 ? 044 >> axis : 0;

  const glm::dvec2 pixels = 4.0 * extent(cell_edges);
  phase_bits_ = std::max(std::ilogb(max_samples / std::max(pixels.x, pixels.y)), min_phase_bits);
  samples_per_pixel_ = 1 << phase_bits_;
  pixels_ = glm::ceil(pixels + 2 * rim / samples_per_pixel_);
  last_sample_ = (pixels_ << phase_bits_) - 1;

  const glm::dmat3x2 edges = cell_edges * samples_per_pixel_;
  corner_sample_ = rim + 2.0 * (extent(edges) - edges * glm::dvec3(1));
  for (int cell = 0; cell < 64; ++cell) {
    const glm::dvec2 shift = -3.0 * corner_sample_ - 4.0 * (edges * glm::dvec3(cell_place(cell)));
    cell_shifts_[cell] = glm::round(shift * double{1 << fine_bits});
  }
  fill(edges);
}

void BrickStamp::fill(const glm::dmat3x2& cell_edges) {
  const glm::ivec2 samples = pixels_ << phase_bits_;
  entries_.resize(2 * samples.x * samples.y + Tile::overrun);
  const Hexagon hexagon(cell_edges);
  std::array<glm::dvec2, 64> centres;  // from the centre of sample 0
  for (int cell = 0; cell < 64; ++cell) {
    centres[cell ^ flips_] =
        corner_sample_ + cell_edges * (glm::dvec3(cell_place(cell)) + 0.5) - 0.5;
  }
  const int phases = 1 << phase_bits_;
  parallel_for(phases, [&](std::size_t phase) {
    // Along a row, each cell comes and goes once; a running XOR of those changes gives the entries.
    std::vector<Brick> row(samples.x + 1);
    for (int y = static_cast<int>(phase); y < samples.y; y += phases) {
      std::ranges::fill(row, 0);
      for (int cell = 0; cell < 64; ++cell) {
        const glm::dvec2 span = hexagon.span(y - centres[cell].y) + centres[cell].x;
        if (span[0] > span[1]) continue;
        row[static_cast<int>(span[0]) + 1] ^= Brick{1} << cell;
        row[static_cast<int>(span[1]) + 1] ^= Brick{1} << cell;
      }
      for (int x = 1; x < samples.x; ++x) row[x] ^= row[x - 1];
      const int columns = pixels_.x;
      for (int x = 0; x < phases; ++x) {
        std::uint32_t* near = &entries_[offset({x, y})];
        for (int column = 0; column < columns; ++column) {
          near[column] = row[column * phases + x];
          near[column + columns] = row[column * phases + x] >> 32;
        }
      }
    }
  });
}

}  // namespace octavo
