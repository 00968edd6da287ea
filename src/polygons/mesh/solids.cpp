// Patches with a free edge are sheets. The others make pieces where they meet at edges. If a piece
// is closed as it stands, or without its two-sided walls, the file is trusted. Otherwise its faces
// part space into cells, and its solid is all but the outermost of them.
#include <cmath>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/mesh/nesting.h"
#include "polygons/mesh/soup.h"

namespace octavo {
namespace {

/// Taking a patch away may leave another with a free edge.
std::vector<bool> find_open_patches(const Soup& soup, const SoupPatches& patches) {
  std::vector<std::uint32_t> pending;
  std::vector<std::vector<std::uint32_t>> junctions(patches.areas.size());
  std::vector<std::uint32_t> sides_left(soup.edges.size());
  for (std::uint32_t edge = 0; edge < soup.edges.size(); ++edge) {
    sides_left[edge] = soup.edges[edge].size();
    if (sides_left[edge] == 1) pending.push_back(edge);
    if (sides_left[edge] <= 2) continue;
    for (const std::uint32_t side : soup.edges[edge])
      junctions[patches.of_triangle[side / 3]].push_back(edge);
  }
  std::vector<bool> open(patches.areas.size());
  for (std::size_t i = 0; i < pending.size(); ++i) {
    for (const std::uint32_t side : soup.edges[pending[i]]) {
      const std::uint32_t patch = patches.of_triangle[side / 3];
      open[patch] = true;
      for (const std::uint32_t edge : std::exchange(junctions[patch], {})) {
        if (--sides_left[edge] == 1) pending.push_back(edge);
      }
    }
  }
  return open;
}

struct Piece {
  bool closed = true;
  bool closed_without_walls = true;
  std::uint32_t outer_cell = 0;
  /// What the outer cell encloses.
  double volume = 0;
  /// As its faces stand in the file.
  double signed_volume = 0;
  double volume_without_walls = 0;
  double area = 0;
  /// The area that faces the outer cell, less the area that has its back to it.
  double outward_area = 0;
};

class SolidFinder {
 public:
  SolidFinder(const Soup& soup, const SoupPatches& patches)
      : mesh_(soup.shape.mesh),
        patches_(patches),
        count_(patches.areas.size()),
        joined_(count_),
        cells_(2 * count_),
        pieces_(count_),
        open_(find_open_patches(soup, patches)) {
    std::vector<bool> unbalanced(count_);
    std::vector<bool> unbalanced_without_walls(count_);
    std::vector<std::uint32_t> sides;
    for (std::size_t edge = 0; edge < soup.edges.size(); ++edge) {
      heed_stop();
      sides.clear();
      std::ranges::copy_if(soup.edges[edge], std::back_inserter(sides),
                           [&](std::uint32_t side) { return !open_[patch_of(side)]; });
      const bool balanced = imbalance(mesh_, sides) == 0;
      if (sides.empty() || (balanced && soup.edges[edge].size() == 2)) continue;
      const std::uint32_t patch = patch_of(sides[0]);
      if (!balanced) unbalanced[patch] = true;
      join_round(sides);
      std::erase_if(sides, [&](std::uint32_t side) { return patches.two_sided[patch_of(side)]; });
      if (imbalance(mesh_, sides) != 0) unbalanced_without_walls[patch] = true;
    }
    for (std::uint32_t patch = 0; patch < count_; ++patch) {
      piece(patch).closed &= !unbalanced[patch];
      piece(patch).closed_without_walls &= !unbalanced_without_walls[patch];
    }
    find_outer_cells();
  }

  std::vector<PatchFate> fates() {
    std::vector<PatchFate> fates(count_);
    for (std::uint32_t patch = 0; patch < count_; ++patch) fates[patch] = first_fate(patch);
    const bool any_flipped = std::ranges::count(fates, PatchFate::flipped_solid) > 0;
    Mesh oriented = any_flipped ? mesh_ : Mesh();
    std::vector<std::uint32_t> piece_of(mesh_.triangles.size(), ~0U);
    for (std::size_t i = 0; i < piece_of.size(); ++i) {
      const PatchFate fate = fates[patches_.of_triangle[i]];
      if (fate <= PatchFate::flipped_solid) piece_of[i] = joined_.find(patches_.of_triangle[i]);
      if (fate == PatchFate::flipped_solid)
        std::swap(oriented.triangles[i][1], oriented.triangles[i][2]);
    }
    const std::vector turned = find_inside_out(any_flipped ? oriented : mesh_, piece_of, count_);
    for (std::uint32_t patch = 0; patch < count_; ++patch) {
      if (fates[patch] > PatchFate::flipped_solid || !turned[joined_.find(patch)]) continue;
      fates[patch] = fates[patch] == PatchFate::solid ? PatchFate::flipped_solid : PatchFate::solid;
    }
    return fates;
  }

 private:
  [[nodiscard]] std::uint32_t patch_of(std::uint32_t side) const {
    return patches_.of_triangle[side / 3];
  }
  Piece& piece(std::uint32_t patch) { return pieces_[joined_.find(patch)]; }
  /// The cell in front of a patch, or behind it.
  std::uint32_t cell(std::uint32_t patch, bool front) { return cells_.find(2 * patch + front); }

  /// Each face shares a cell with the next one round the edge.
  void join_round(std::span<const std::uint32_t> sides) {
    const std::vector<SideAtAngle> round = sides_round_edge(mesh_, sides);
    const std::uint32_t start = vertex_of_side(mesh_, sides[0]);
    const auto forward = [&](std::uint32_t side) { return vertex_of_side(mesh_, side) == start; };
    std::uint32_t last = round.back().side;
    for (const auto& [angle, side] : round) {
      joined_.join(patch_of(last), patch_of(side));
      cells_.join(cell(patch_of(last), forward(last)), cell(patch_of(side), !forward(side)));
      last = side;
    }
  }

  void find_outer_cells() {
    std::vector<double> enclosed(2 * count_);
    std::vector<const glm::dvec3*> apexes(count_);
    for (std::size_t i = 0; i < mesh_.triangles.size(); ++i) {
      const std::uint32_t patch = patches_.of_triangle[i];
      const glm::dvec3& corner = mesh_.vertices[mesh_.triangles[i][0]];
      const glm::dvec3*& apex = apexes[joined_.find(patch)];
      if (!apex) apex = &corner;
      const double cone = glm::dot(mesh_.area_normal(mesh_.triangles[i]), corner - *apex) / 6;
      piece(patch).signed_volume += cone;
      piece(patch).volume_without_walls += patches_.two_sided[patch] ? 0 : cone;
      enclosed[cell(patch, true)] += cone;
      enclosed[cell(patch, false)] -= cone;
    }
    for (std::uint32_t i = 0; i < 2 * count_; ++i) {
      Piece& whole = piece(i / 2);
      if (enclosed[i] <= whole.volume) continue;
      whole.volume = enclosed[i];
      whole.outer_cell = i;
    }
    for (std::uint32_t patch = 0; patch < count_; ++patch) {
      piece(patch).area += patches_.areas[patch];
      piece(patch).outward_area += outwardness(patch) * patches_.areas[patch];
    }
  }

  /// 1 if only its front is outside its piece, and -1 if only its back is.
  int outwardness(std::uint32_t patch) {
    const std::uint32_t outer = piece(patch).outer_cell;
    return (cell(patch, true) == outer ? 1 : 0) - (cell(patch, false) == outer ? 1 : 0);
  }

  /// A solid still faces the way that most of it does in the file.
  PatchFate first_fate(std::uint32_t patch) {
    const Piece& whole = piece(patch);
    const auto is_some = [&](double volume) {
      return std::abs(volume) > 1e-12 * std::pow(whole.area, 1.5);
    };
    const bool wall = patches_.two_sided[patch];
    if (open_[patch]) return PatchFate::sheet;
    if (whole.closed_without_walls && is_some(whole.volume_without_walls))
      return wall ? PatchFate::dropped : PatchFate::solid;
    if (whole.closed) return is_some(whole.signed_volume) ? PatchFate::solid : PatchFate::sheet;
    if (!is_some(whole.volume)) return PatchFate::sheet;
    if (const int way = outwardness(patch); way != 0)
      return (way > 0) == (whole.outward_area >= 0) ? PatchFate::solid : PatchFate::flipped_solid;
    return wall && cell(patch, true) != cell(patch, false) ? PatchFate::dropped : PatchFate::sheet;
  }

  const Mesh& mesh_;
  const SoupPatches& patches_;
  std::size_t count_;
  Partition joined_;
  Partition cells_;
  /// Kept at the first patch of each.
  std::vector<Piece> pieces_;
  std::vector<bool> open_;
};

}  // namespace

std::vector<PatchFate> find_solids(const Soup& soup, const SoupPatches& patches) {
  return SolidFinder(soup, patches).fates();
}

}  // namespace octavo
