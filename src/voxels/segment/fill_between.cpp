// The patches of the two slices at a gap are matched: those that overlap, and then the nearest of
// the rest. Each side of a match gets a map of signed distances from its outline. The maps are slid
// towards each other's centroids and blended, and a slice between takes what is still inside.
#include "voxels/segment/fill_between.h"

#include <cmath>
#include <map>

#include "core/image.h"
#include "core/job.h"
#include "core/partition.h"
#include "voxels/octree/row_gatherer.h"

namespace octavo {
namespace {

using Pixels = std::vector<glm::ivec2>;

/// Pixels of the slices below and above a gap that turn into each other. Either may be empty.
using Match = std::array<Pixels, 2>;

glm::ivec3 voxel_of(const glm::ivec2& pixel, int slice, int axis) {
  glm::ivec3 voxel(slice);
  voxel[(axis + 1) % 3] = pixel.x;
  voxel[(axis + 2) % 3] = pixel.y;
  return voxel;
}

/// The slices on the two sides of each gap.
std::vector<glm::ivec2> gaps_across(const Octree& octree, int axis) {
  std::vector<bool> painted(octree.grid().size[axis]);
  for (const LocationCode node : octree.nodes())
    std::fill_n(painted.begin() + node.least_corner()[axis], node.side(), true);
  std::vector<glm::ivec2> gaps;
  for (int slice = 0, last = -1; slice < std::ssize(painted); ++slice) {
    if (!painted[slice]) continue;
    if (last >= 0 && slice > last + 1) gaps.emplace_back(last, slice);
    last = slice;
  }
  return gaps;
}

/// Those of each slice at a gap.
std::map<int, Pixels> pixels_at(std::span<const glm::ivec2> gaps, const Octree& octree, int axis) {
  std::map<int, Pixels> slices;
  for (const glm::ivec2& gap : gaps) slices.insert({{gap[0], {}}, {gap[1], {}}});
  for (const LocationCode node : octree.nodes()) {
    const VoxelBox cube = VoxelBox::of(node);
    for (auto slice = slices.lower_bound(cube.least[axis]);
         slice != slices.end() && slice->first <= cube.greatest[axis]; ++slice) {
      const glm::ivec2 corner(cube.least[(axis + 1) % 3], cube.least[(axis + 2) % 3]);
      for_each_place({{corner, 0}, {corner + node.side() - 1, 0}},
                     [&](const glm::ivec3& pixel) { slice->second.emplace_back(pixel); });
    }
  }
  return slices;
}

VoxelBox box_of(const Match& match) {
  VoxelBox box = VoxelBox::none();
  for (const Pixels& side : match) {
    for (const glm::ivec2& pixel : side) box.add({{pixel, 0}, {pixel, 0}});
  }
  return box.widened({1, 1, 0});
}

glm::dvec2 centroid_of(const Pixels& pixels) {
  glm::dvec2 sum(0);
  for (const glm::ivec2& pixel : pixels) sum += pixel;
  return sum / static_cast<double>(pixels.size());
}

/// The connected parts of both slices, laid over each other.
std::vector<Match> overlapping_patches(const Match& all) {
  const VoxelBox box = box_of(all);
  const auto number = [&](const glm::ivec2& pixel) {
    return static_cast<std::uint32_t>(pixel.y - box.least.y) * box.size().x + pixel.x - box.least.x;
  };
  std::vector<bool> painted(number(box.greatest) + 1);
  Partition patches(painted.size());
  for (const Pixels& side : all) {
    for (const glm::ivec2& pixel : side) {
      painted[number(pixel)] = true;
      for_each_place({{pixel - 1, 0}, {pixel + 1, 0}}, [&](const glm::ivec3& near) {
        if (painted[number(near)]) patches.join(number(pixel), number(near));
      });
    }
  }
  std::map<std::uint32_t, Match> by_patch;
  for (int side = 0; side < 2; ++side) {
    for (const glm::ivec2& pixel : all[side])
      by_patch[patches.find(number(pixel))][side].push_back(pixel);
  }
  std::vector<Match> matches;
  matches.reserve(by_patch.size());
  for (auto& [patch, match] : by_patch) matches.push_back(std::move(match));
  return matches;
}

/// Gives each patch that is only below the nearest one that is only above, while there are any.
void match_lone_patches(std::vector<Match>& matches) {
  std::vector<std::pair<glm::dvec2, Match*>> above;
  for (Match& match : matches) {
    if (match[0].empty()) above.emplace_back(centroid_of(match[1]), &match);
  }
  for (Match& match : matches) {
    if (match[0].empty() || !match[1].empty() || above.empty()) continue;
    const glm::dvec2 centre = centroid_of(match[0]);
    const auto nearest = std::ranges::min_element(
        above, {}, [&](const auto& other) { return glm::distance(other.first, centre); });
    std::swap(match[1], (*nearest->second)[1]);
    above.erase(nearest);
  }
  std::erase(matches, Match());
}

/// Replaces each value by the least of value + squared distance over the whole line: the lower
/// envelope of parabolas of Felzenszwalb and Huttenlocher (2012).
void spread_along(std::span<double> line, double spacing) {
  struct Parabola {
    double place, height, from;
  };
  std::vector<Parabola> envelope;
  for (std::size_t i = 0; i < line.size(); ++i) {
    Parabola next{static_cast<double>(i) * spacing, line[i], -infinity};
    if (next.height == infinity) continue;
    for (; !envelope.empty(); envelope.pop_back()) {
      const Parabola& last = envelope.back();
      next.from =
          ((next.height - last.height) / (next.place - last.place) + next.place + last.place) / 2;
      if (next.from > last.from) break;
    }
    envelope.push_back(next);
  }
  for (std::size_t i = 0, lowest = 0; i < line.size() && !envelope.empty(); ++i) {
    const double place = static_cast<double>(i) * spacing;
    while (lowest + 1 < envelope.size() && envelope[lowest + 1].from < place) ++lowest;
    line[i] = envelope[lowest].height + std::pow(place - envelope[lowest].place, 2);
  }
}

/// The distance from an outline, which is positive inside it.
class Depths {
 public:
  Depths(const Pixels& pixels, const VoxelBox& box, const glm::dvec2& spacing)
      : least_(box.least), spacing_(spacing), values_(squared_distances(pixels, box, false)) {
    const Raster<double> outside = squared_distances(pixels, box, true);
    for (std::size_t i = 0; double& value : values_.values()) {
      value = std::sqrt(value) - std::sqrt(outside.values()[i++]);
      value -= std::copysign(std::min(spacing.x, spacing.y) / 2, value);
    }
  }

  [[nodiscard]] double at(const glm::dvec2& pixel) const {
    const glm::dvec2 place = pixel - glm::dvec2(least_);
    const glm::dvec2 near = glm::clamp(place, glm::dvec2(0), glm::dvec2(values_.size() - 1));
    const glm::ivec2 cell = glm::min(glm::ivec2(near), values_.size() - 2);
    const glm::dvec2 share = near - glm::dvec2(cell);
    const auto along = [&](int y) {
      return glm::mix(values_.at(cell.x, y), values_.at(cell.x + 1, y), share.x);
    };
    return glm::mix(along(cell.y), along(cell.y + 1), share.y) -
           glm::length((place - near) * spacing_);
  }
  [[nodiscard]] double deepest() const { return std::ranges::max(values_.values()); }

 private:
  /// To the nearest pixel that is painted, or that is not.
  [[nodiscard]] Raster<double> squared_distances(const Pixels& pixels, const VoxelBox& box,
                                                 bool to_painted) const {
    Raster<double> squares(box.size().x, box.size().y, to_painted ? infinity : 0);
    for (const glm::ivec2& pixel : pixels)
      squares.at(pixel.x - least_.x, pixel.y - least_.y) = to_painted ? 0 : infinity;
    for (int y = 0; y < squares.height(); ++y)
      spread_along({&squares.at(0, y), &squares.at(0, y) + squares.width()}, spacing_.x);
    std::vector<double> column(squares.height());
    for (int x = 0; x < squares.width(); ++x) {
      for (int y = 0; y < squares.height(); ++y) column[y] = squares.at(x, y);
      spread_along(column, spacing_.y);
      for (int y = 0; y < squares.height(); ++y) squares.at(x, y) = column[y];
    }
    return squares;
  }

  glm::ivec2 least_;
  glm::dvec2 spacing_;
  Raster<double> values_;
};

void fill_gap(const Match& match, const glm::ivec2& gap, const Grid& grid, int axis,
              RowGatherer& filled) {
  const VoxelBox box = box_of(match);
  const glm::dvec2 spacing(grid.spacing()[(axis + 1) % 3], grid.spacing()[(axis + 2) % 3]);
  // A patch with no match meets itself, sunk so deep that it is gone halfway.
  const Pixels& below = match[match[0].empty() ? 1 : 0];
  const Pixels& above = match[match[1].empty() ? 0 : 1];
  const std::array depths{Depths(below, box, spacing), Depths(above, box, spacing)};
  const glm::dvec2 sunk = 2 * depths[0].deepest() * glm::dvec2(match[0].empty(), match[1].empty());
  const glm::dvec2 shift = centroid_of(above) - centroid_of(below);
  for (int slice = gap[0] + 1; slice < gap[1]; ++slice) {
    heed_stop();
    const double share = static_cast<double>(slice - gap[0]) / (gap[1] - gap[0]);
    for_each_place(box.widened({-1, -1, 0}), [&](const glm::ivec3& pixel) {
      const glm::dvec2 start = glm::dvec2(pixel) - share * shift;
      if (glm::mix(depths[0].at(start) - sunk[0], depths[1].at(start + shift) - sunk[1], share) > 0)
        filled.add_row(voxel_of(pixel, slice, axis), 1);
    });
  }
}

}  // namespace

std::optional<int> axis_with_gaps(const Octree& octree) {
  const auto gaps = [&](int axis) { return gaps_across(octree, axis).size(); };
  const int best = std::ranges::max({2, 1, 0}, {}, gaps);
  return gaps(best) > 0 ? std::optional(best) : std::nullopt;
}

Octree filled_between(const Octree& octree, int axis) {
  const std::vector<glm::ivec2> gaps = gaps_across(octree, axis);
  const std::map<int, Pixels> slices = pixels_at(gaps, octree, axis);
  RowGatherer filled;
  for (const glm::ivec2& gap : gaps) {
    std::vector<Match> matches = overlapping_patches({slices.at(gap[0]), slices.at(gap[1])});
    match_lone_patches(matches);
    for (const Match& match : matches) fill_gap(match, gap, octree.grid(), axis, filled);
  }
  return Octree::of_blocks(octree.grid(), octree.blocks() | filled.tree());
}

}  // namespace octavo
