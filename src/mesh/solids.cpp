// Patches that meet at edges make a piece. If a piece is closed as it stands, the file is trusted.
// Otherwise its faces part space into cells, and its solid is all but the outermost of them.
#include <cmath>

#include "core/partition.h"
#include "mesh/nesting.h"
#include "mesh/soup.h"

namespace octavo {
namespace {

struct Piece {
  bool closed = true;
  std::uint32_t outer_cell = 0;
  /// What the outer cell encloses.
  double volume = 0;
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
        two_sided_(count_) {
    for (std::size_t i = 0; i < soup.notes.size(); ++i) {
      if (soup.notes[i].two_sided) two_sided_[patches.of_triangle[i]] = true;
    }
    std::vector<bool> unbalanced = two_sided_;
    for (std::size_t edge = 0; edge < soup.edges.size(); ++edge) {
      const std::span sides = soup.edges[edge];
      const bool balanced = imbalance(mesh_, sides) == 0;
      if (!balanced) unbalanced[patch_of(sides[0])] = true;
      if (!balanced || sides.size() != 2) join_round(sides);
    }
    for (std::uint32_t patch = 0; patch < count_; ++patch) piece(patch).closed &= !unbalanced[patch];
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
    const glm::uvec2 ends = ends_of_side(mesh_, sides[0]);
    const glm::dvec3 start = mesh_.vertices[ends[0]];
    const glm::dvec3 axis = glm::normalize(mesh_.vertices[ends[1]] - start);
    const glm::dvec3 up = mesh_.area_normal(mesh_.triangles[sides[0] / 3]);
    std::vector<std::pair<double, std::uint32_t>> round;
    for (const std::uint32_t side : sides) {
      const glm::dvec3 out = mesh_.vertices[vertex_of_side(mesh_, side, 2)] - start;
      round.emplace_back(std::atan2(glm::dot(out, up), glm::dot(out, glm::cross(up, axis))), side);
    }
    std::ranges::sort(round);
    const auto forward = [&](std::uint32_t side) { return vertex_of_side(mesh_, side) == ends[0]; };
    std::uint32_t last = round.back().second;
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
    if (whole.volume <= 1e-12 * std::pow(whole.area, 1.5)) return PatchFate::sheet;
    if (whole.closed) return PatchFate::solid;
    if (const int way = outwardness(patch); way != 0)
      return (way > 0) == (whole.outward_area >= 0) ? PatchFate::solid : PatchFate::flipped_solid;
    const bool inner_wall = cell(patch, true) != cell(patch, false);
    return inner_wall && two_sided_[patch] ? PatchFate::dropped : PatchFate::sheet;
  }

  const Mesh& mesh_;
  const SoupPatches& patches_;
  std::size_t count_;
  Partition joined_;
  Partition cells_;
  /// Kept at the first patch of each.
  std::vector<Piece> pieces_;
  std::vector<bool> two_sided_;
};

}  // namespace

std::vector<PatchFate> find_solids(const Soup& soup, const SoupPatches& patches) {
  return SolidFinder(soup, patches).fates();
}

}  // namespace octavo
