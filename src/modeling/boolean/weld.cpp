#include "brep/simplex.h"
#include "core/partition.h"
#include "modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

/// Renumbers the corners. A piece that loses one is dropped, and one that moves is fresh.
void rename_corners(Soup& soup, Partition& same) {
  std::vector<bool> touched(soup.points.size());
  for (Piece& piece : soup.pieces) {
    const glm::uvec3 before = piece.corners;
    bool moved = false;
    for (int k = 0; k < 3; ++k) {
      piece.corners[k] = same.find(before[k]);
      moved = moved || soup.points[piece.corners[k]] != soup.points[before[k]];
    }
    if (piece.corners == before) continue;
    const glm::uvec3& at = piece.corners;
    const bool collapsed = corner_count(before) == 3
                               ? at[0] == at[1] || at[1] == at[2] || at[2] == at[0]
                               : corner_count(at) < corner_count(before);
    if (collapsed) piece.claims = {};
    if (moved) piece.group = soup.new_group();
    for (int k = 0; k < 3; ++k) touched[at[k]] = true;
  }
  soup.compact(touched);
}

}  // namespace

bool weld(Soup& soup, std::span<const PiecePair> pairs, double reach) {
  Partition same(soup.points.size());
  bool welded = false;
  const auto offer = [&](Index one, Index other) {
    const glm::dvec3 gap = soup.points[one] - soup.points[other];
    if (one != other && glm::dot(gap, gap) <= reach * reach) welded |= same.join(one, other);
  };
  for (const PiecePair& pair : pairs) {
    for (int k = 0; k < 9; ++k) {
      offer(soup.pieces[pair[0]].corners[k / 3], soup.pieces[pair[1]].corners[k % 3]);
    }
  }
  for (const Piece& piece : soup.pieces) {
    if (!soup.is_fresh(piece)) continue;
    for (int k = 0; k < 3; ++k) offer(piece.corners[k], piece.corners[(k + 1) % 3]);
  }
  if (welded) rename_corners(soup, same);
  return welded;
}

bool round_to_grid(Soup& soup, std::span<const PiecePair> pairs, double spacing) {
  const SimplexGeometry geometry(soup.points);
  std::vector<Index> offenders;
  for (const PiecePair& pair : pairs) {
    const glm::uvec3& one = soup.pieces[pair[0]].corners;
    const glm::uvec3& other = soup.pieces[pair[1]].corners;
    if (!geometry.cross(one, other)) continue;
    offenders.insert(offenders.end(), {one[0], one[1], one[2], other[0], other[1], other[2]});
  }
  if (offenders.empty()) return false;
  std::vector<bool> moved(soup.points.size());
  for (const Index point : offenders) {
    const glm::dvec3 rounded = glm::round(soup.points[point] / spacing) * spacing;
    if (std::exchange(soup.points[point], rounded) != rounded) moved[point] = true;
  }
  for (Piece& piece : soup.pieces) {
    const glm::uvec3& at = piece.corners;
    if (moved[at[0]] || moved[at[1]] || moved[at[2]]) piece.group = soup.new_group();
  }
  return true;
}

}  // namespace octavo::booleans
