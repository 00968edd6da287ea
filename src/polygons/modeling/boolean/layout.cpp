#include "polygons/modeling/boolean/layout.h"

#include <map>

#include "core/simplex.h"

namespace octavo::booleans {
namespace {

void sum_by_operand(const Soup& soup, const Piece& piece, WindingSteps& winding_steps) {
  winding_steps.clear();
  for (const Multiplicity& multiplicity : soup.multiplicities_of(piece)) {
    const Origin& origin = soup.origins[multiplicity.origin];
    if (winding_steps.empty() || winding_steps.back().operand != origin.operand) {
      winding_steps.push_back({origin.operand, 0, false});
    }
    winding_steps.back().step += multiplicity.count * origin.step;
    winding_steps.back().thin |= origin.thin;
  }
}

/// A quick test for the commonest way to have the same winding steps.
bool are_claimed_alike(const Soup& soup, const Piece& one, const Piece& other) {
  if (one.multiplicities.size != 1 || other.multiplicities.size != 1) return false;
  const Multiplicity& first = soup.multiplicities[one.multiplicities.first];
  const Multiplicity& second = soup.multiplicities[other.multiplicities.first];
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
  std::map<WindingSteps, Index> known;
  WindingSteps sums;
  const Piece* last = nullptr;
  Index kind = 0;
  for (const Piece& piece : soup.pieces) {
    if (corner_count(piece.corners) < 3) {
      sum_by_operand(soup, piece, sums);
      Loose& loose = (corner_count(piece.corners) == 2 ? segments : points).emplace_back();
      loose.corners = piece.corners;
      for (const WindingStep& winding_step : sums) loose.owners.push_back(winding_step.operand);
      continue;
    }
    if (last == nullptr || !are_claimed_alike(soup, *last, piece)) {
      sum_by_operand(soup, piece, sums);
      kind = known.try_emplace(sums, known.size()).first->second;
      if (kind == winding_steps.size()) winding_steps.push_back(sums);
      last = &piece;
    }
    triangles.push_back({piece.corners, kind});
    origins.push_back(soup.multiplicities_of(piece)[0].origin);
  }
}

Layout::Layout(const Soup& soup)
    : pieces(soup), patches(pieces.triangles, soup.points.size(), ends_of(pieces.segments)) {}

}  // namespace octavo::booleans
