#include <map>

#include "brep/simplex.h"
#include "modeling/boolean/cells.h"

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

}  // namespace

Pieces::Pieces(const Soup& soup) {
  triangles.reserve(soup.pieces.size());
  origins.reserve(soup.pieces.size());
  std::map<Stakes, Index> known;
  Stakes sums;
  for (const Piece& piece : soup.pieces) {
    sum_by_operand(soup, piece, sums);
    if (corner_count(piece.corners) < 3) {
      Loose& loose = (corner_count(piece.corners) == 2 ? segments : points).emplace_back();
      loose.corners = piece.corners;
      for (const Stake& stake : sums) loose.owners.push_back(stake.operand);
      continue;
    }
    const bool as_before = !triangles.empty() && stakes[triangles.back().face] == sums;
    const Index kind =
        as_before ? triangles.back().face : known.try_emplace(sums, known.size()).first->second;
    if (kind == stakes.size()) stakes.push_back(sums);
    triangles.push_back({piece.corners, kind});
    origins.push_back(soup.claims_of(piece)[0].origin);
  }
}

}  // namespace octavo::booleans
