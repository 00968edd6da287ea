#include "brep/flat.h"
#include "core/error.h"
#include "modeling/boolean/close_pairs.h"
#include "modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

/// Bending one edge may bring it near another point, and so on without end.
constexpr int most_snaps = 3;
constexpr int most_cuts = 12;

}  // namespace

void arrange(Soup& soup, double reach, Job& job) {
  for (int round = 1, snaps = 0, cuts = 0;; ++round) {
    job.advance(round / (round + 2.0));
    const std::vector<PiecePair> pairs = close_pairs(soup.points, soup.pieces, reach);
    if (weld(soup, pairs, reach)) continue;
    if (snaps++ < most_snaps && snap(soup, pairs, reach, job)) continue;
    const std::optional<glm::dvec3> place = cut(soup, pairs, job);
    if (!place) return;
    if (++cuts == most_cuts) {
      throw Error("the surfaces are too tangled to be held in doubles near {}", place_text(*place));
    }
    snaps = 0;
  }
}

}  // namespace octavo::booleans
