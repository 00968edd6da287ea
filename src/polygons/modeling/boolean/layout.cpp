#include "polygons/modeling/boolean/layout.h"

#include <map>

#include "core/simplex.h"

namespace octavo::booleans {
namespace {

void sum_by_operand(const Soup& soup, const Piece& piece, Stakes& stakes) {
  stakes.clear();
  for (const Claim& claim : soup.claims_of(piece)) {
    const Origin& origin = soup.origins[claim.origin];
    if (stakes.empty() || stakes.back().operand != origin.operand) {
      stakes.push_back({origin.operand, 0, false});
    }
    stakes.back().step += claim.count * origin.step;
    stakes.back().thin |= origin.thin;
  }
}

/// A quick test for the commonest way to have the same stakes.
bool are_claimed_alike(const Soup& soup, const Piece& one, const Piece& other) {
  if (one.claims.size != 1 || other.claims.size != 1) return false;
  const Claim& first = soup.claims[one.claims.first];
  const Claim& second = soup.claims[other.claims.first];
  return first.count == second.count && soup.origins[first.origin] == soup.origins[second.origin];
}

std::vector<glm::uvec2> ends_of(std::span<const Loose> segments) {
  std::vector<glm::uvec2> ends(segments.size());
  std::ranges::transform(segments, ends.begin(), [](const Loose& one) { return one.corners; });
  return ends;
}

}  // namespace

Pieces::Pieces(const Soup& soup) {
  triangles.reserve(soup.pieces.size());
  origins.reserve(soup.pieces.size());
  std::map<Stakes, Index> known;
  Stakes sums;
  const Piece* last = nullptr;
  Index kind = 0;
  for (const Piece& piece : soup.pieces) {
    if (corner_count(piece.corners) < 3) {
      sum_by_operand(soup, piece, sums);
      Loose& loose = (corner_count(piece.corners) == 2 ? segments : points).emplace_back();
      loose.corners = piece.corners;
      for (const Stake& stake : sums) loose.owners.push_back(stake.operand);
      continue;
    }
    if (last == nullptr || !are_claimed_alike(soup, *last, piece)) {
      sum_by_operand(soup, piece, sums);
      kind = known.try_emplace(sums, known.size()).first->second;
      if (kind == stakes.size()) stakes.push_back(sums);
      last = &piece;
    }
    triangles.push_back({piece.corners, kind});
    origins.push_back(soup.claims_of(piece)[0].origin);
  }
}

Layout::Layout(const Soup& soup)
    : pieces(soup), patches(pieces.triangles, soup.points.size(), ends_of(pieces.segments)) {}

}  // namespace octavo::booleans
