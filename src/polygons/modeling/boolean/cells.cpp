#include "polygons/modeling/boolean/cells.h"

#include <map>

#include "core/job.h"
#include "core/side_by_side.h"
#include "core/simplex.h"
#include "polygons/modeling/boolean/cuts.h"

namespace octavo::booleans {
namespace {

void sort_unique(std::vector<Index>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

/// Which cells use each point. They are numbered from the first surface, and added in order.
struct Uses {
  explicit Uses(std::size_t points) : last_cell_at(points, no_index), listed(points) {}

  void add(Index cell, std::span<const Complex::Triangle> simplices) {
    for (const auto& [at, face] : simplices) {
      for (const Index point : {at[0], at[1], at[2]}) {
        const Index last = std::exchange(last_cell_at[point], cell);
        if (last >= cell) continue;  // the same cell, or none
        earlier.emplace_back(point, last);
        listed[point] = true;
      }
    }
  }

  std::vector<Index> last_cell_at;
  /// Each point with each of its cells but the last.
  std::vector<std::pair<Index, Index>> earlier;
  std::vector<bool> listed;
};

class CellBuilder {
 public:
  CellBuilder(const Soup& soup, const Layout& layout)
      : soup_(soup), pieces_(layout.pieces), patches_(layout.patches), uses_(soup.points.size()) {
    for (const Loose& segment : pieces_.segments)
      loose_[side_key(segment.corners, 0)] = segment.owners;
    for (const Loose& point : pieces_.points) loose_[side_key(point.corners, 0)] = point.owners;
  }

  std::vector<Cell> run() {
    std::vector<glm::dvec3> samples;
    for (const glm::uvec2& ends : patches_.wires()) {
      samples.push_back((soup_.points[ends[0]] + soup_.points[ends[1]]) / 2.0);
    }
    for (const Loose& point : pieces_.points) samples.push_back(soup_.points[point.corners[0]]);
    Regions regions;
    std::vector<Simplices> surfaces;
    side_by_side(
        pieces_.triangles.size(),
        [&] { regions = find_regions(soup_.points, pieces_, patches_, samples); },
        [&] {
          surfaces = simplices_by_patch();
          for (Index patch = 0; patch < patches_.size(); ++patch) uses_.add(patch, surfaces[patch]);
        });
    for (const std::vector<Index>& owners : regions.owners) cells_.push_back({3, owners});
    solid_owners_ = regions.owners;
    first_surface_ = static_cast<Index>(cells_.size());
    add_surfaces(regions, surfaces);
    add_curves(std::span(regions.around).first(patches_.wires().size()));
    add_points(std::span(regions.around).last(pieces_.points.size()));
    return std::move(cells_);
  }

 private:
  using Simplices = std::vector<Complex::Triangle>;

  /// `owners` are those that have the cell itself, and not as the boundary of one around it.
  Cell& add_cell(int dimension, std::vector<Index> owners, std::vector<Index> around) {
    heed_stop();
    std::vector<Index> solid;
    for (const Index other : around) {
      owners.insert(owners.end(), cells_[other].owners.begin(), cells_[other].owners.end());
      solid.insert(solid.end(), solid_owners_[other].begin(), solid_owners_[other].end());
    }
    sort_unique(owners);
    sort_unique(solid);
    const bool thin = owners != solid;
    solid_owners_.push_back(std::move(solid));
    return cells_.emplace_back(Cell{dimension, std::move(owners), thin, std::move(around)});
  }

  [[nodiscard]] std::vector<Index> loose_owners(Index from, Index to) const {
    const auto found = loose_.find(std::minmax(from, to));
    return found == loose_.end() ? std::vector<Index>() : found->second;
  }

  [[nodiscard]] std::vector<Simplices> simplices_by_patch() const {
    std::vector<Simplices> surfaces(patches_.size());
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      surfaces[patch].reserve(patches_.triangles(patch).size());
      for (const Index triangle : patches_.triangles(patch)) {
        surfaces[patch].push_back({patches_.corners(triangle), pieces_.origins[triangle]});
      }
    }
    return surfaces;
  }

  void add_surfaces(const Regions& regions, std::span<Simplices> surfaces) {
    for (Index patch = 0; patch < patches_.size(); ++patch) {
      std::vector<Index> sheets;
      for (const WindingStep& winding_step : pieces_.winding_steps[patches_.face(patch)]) {
        if (winding_step.thin) sheets.push_back(winding_step.operand);
      }
      Cell& cell = add_cell(2, sheets, {regions.beside[patch][0], regions.beside[patch][1]});
      cell.simplices = std::move(surfaces[patch]);
    }
  }

  /// Segments make one curve if they hang together, and have the same owners and surroundings.
  void add_curves(std::span<const Index> regions_of_wires) {
    using Kind = std::pair<std::vector<Index>, std::vector<Index>>;
    std::map<Kind, std::vector<glm::uvec2>> kinds;
    Kind kind;
    patches_.each_edge([&](Index first) {
      const glm::uvec2 ends(patches_.from(first), patches_.to(first));
      kind.first = loose_owners(ends[0], ends[1]);
      kind.second.assign(1, first_surface_ + patches_.patch(first));
      for (Index side = patches_.along(first); side != first; side = patches_.along(side)) {
        kind.second.push_back(first_surface_ + patches_.patch(side));
      }
      sort_unique(kind.second);
      kinds[kind].push_back(ends);
    });
    for (std::size_t i = 0; i < regions_of_wires.size(); ++i) {
      const glm::uvec2& ends = patches_.wires()[i];
      kinds[{loose_owners(ends[0], ends[1]), {regions_of_wires[i]}}].push_back(ends);
    }
    last_segment_at_.assign(soup_.points.size(), no_index);
    for (const auto& [key, segments] : kinds) add_curves(key.first, key.second, segments);
  }

  void add_curves(const std::vector<Index>& owners, const std::vector<Index>& around,
                  std::span<const glm::uvec2> segments) {
    Partition joined(segments.size());
    for (Index i = 0; i < segments.size(); ++i) {
      for (const Index end : {segments[i][0], segments[i][1]}) {
        const Index other = std::exchange(last_segment_at_[end], i);
        if (other != no_index) joined.join(other, i);
      }
    }
    std::vector<std::size_t> cell_of(segments.size());
    for (Index i = 0; i < segments.size(); ++i) {
      cell_of[i] = joined.find(i) == i ? cells_.size() : cell_of[joined.find(i)];
      if (cell_of[i] == cells_.size()) add_cell(1, owners, around);
      cells_[cell_of[i]].simplices.push_back({{segments[i], segments[i][1]}, no_index});
      last_segment_at_[segments[i][0]] = last_segment_at_[segments[i][1]] = no_index;
    }
  }

  /// Every point and cell that meet where more than one cell does, or that an operand lists.
  [[nodiscard]] std::vector<std::pair<Index, Index>> junctions() {
    for (const Loose& point : pieces_.points) uses_.listed[point.corners[0]] = true;
    for (Index cell = first_surface_ + patches_.size(); cell < cells_.size(); ++cell) {
      uses_.add(cell - first_surface_, cells_[cell].simplices);
    }
    std::vector<std::pair<Index, Index>> found = std::move(uses_.earlier);
    for (Index point = 0; point < soup_.points.size(); ++point) {
      if (uses_.listed[point]) found.emplace_back(point, uses_.last_cell_at[point]);
    }
    for (auto& [point, cell] : found) {
      if (cell != no_index) cell += first_surface_;
    }
    return found;
  }

  /// A point is a cell only if an operand lists it, or no cell around it has all its owners.
  void add_points(std::span<const Index> regions_of_points) {
    std::map<Index, Index> region_at;
    for (std::size_t i = 0; i < regions_of_points.size(); ++i) {
      region_at[pieces_.points[i].corners[0]] = regions_of_points[i];
    }
    const std::vector<std::pair<Index, Index>> uses = junctions();
    const Buckets by_point(uses.size(), soup_.points.size(),
                           [&](Index i) { return uses[i].first; });
    std::vector<Index> around;
    for (Index point = 0; point < by_point.size(); ++point) {
      if (by_point[point].empty()) continue;
      around.clear();
      for (const Index use : by_point[point]) around.push_back(uses[use].second);
      if (around[0] == no_index) around[0] = region_at.at(point);
      if (!region_at.contains(point) && one_has_all_owners(around)) continue;
      add_cell(0, loose_owners(point, point), around).simplices = {{glm::uvec3(point), no_index}};
    }
  }

  [[nodiscard]] bool one_has_all_owners(std::span<const Index> cells) const {
    const auto count = [&](Index cell) { return cells_[cell].owners.size(); };
    const std::vector<Index>& most = cells_[std::ranges::max(cells, {}, count)].owners;
    return std::ranges::all_of(
        cells, [&](Index cell) { return std::ranges::includes(most, cells_[cell].owners); });
  }

  const Soup& soup_;
  const Pieces& pieces_;
  const Patches& patches_;
  Uses uses_;
  /// The owners of loose segments and points, by their ends.
  std::map<EdgeKey, std::vector<Index>> loose_;
  std::vector<Cell> cells_;
  /// By cell: the owners that hold it in a solid.
  std::vector<std::vector<Index>> solid_owners_;
  Index first_surface_ = 0;
  std::vector<Index> last_segment_at_;
};

}  // namespace

std::vector<Cell> cells_of(const Soup& soup, const Layout& layout) {
  return CellBuilder(soup, layout).run();
}

}  // namespace octavo::booleans
