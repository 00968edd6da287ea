#include <mutex>

#include "core/partition.h"
#include "core/simplex.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

/// Renumbers the corners. A piece that loses one is dropped, and one that moves is fresh.
void rename_corners(Soup& soup, Partition& same) {
  std::vector<std::uint8_t> touched(soup.points.size());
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
    if (collapsed) piece.multiplicities = {};
    if (moved) piece.group = soup.new_group();
    for (int k = 0; k < 3; ++k) touched[at[k]] = 1;
  }
  soup.compact(touched);
}

}  // namespace

bool weld(Soup& soup, double reach) {
  Partition same(soup.points.size());
  bool welded = false;
  std::mutex mutex;
  const auto offer = [&](Index one, Index other) {
    const glm::dvec3 gap = soup.points[one] - soup.points[other];
    if ((int{one == other} | int{glm::dot(gap, gap) > reach * reach}) != 0) return;
    const std::scoped_lock lock(mutex);
    welded |= same.join(one, other);
  };
  each_close_pair(soup, [&](const Piece& one, const Piece& other) {
    if (!soup.is_news(one) && !soup.is_news(other)) return;
    const glm::uvec3& at = other.corners;
    if (&one == &other) {
      offer(at[0], at[1]);
      offer(at[1], at[2]);
      return offer(at[2], at[0]);
    }
    for (const Index corner : {one.corners[0], one.corners[1], one.corners[2]}) {
      for (const Index partner : {at[0], at[1], at[2]}) offer(corner, partner);
    }
  });
  if (welded) rename_corners(soup, same);
  return welded;
}

bool round_to_grid(Soup& soup, double spacing) {
  const std::vector<Index> offenders = corners_of_crossings(soup.points, soup.pieces, soup.pairs);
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
