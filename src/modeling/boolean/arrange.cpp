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

static double P(const char* n, double d) { return getenv(n) ? atof(getenv(n)) : d; }
void arrange(Soup& soup, double reach, Job& job) {
  const double base = reach; bool rounded = false;
  for (int round = 1, snaps = 0, cuts = 0;; ++round) {
    job.advance(round / (round + 2.0));
    const std::vector<PiecePair> pairs = close_pairs(soup.points, soup.pieces, reach);
    if (getenv("DBG")) fprintf(stderr, "  round %d snaps %d cuts %d pieces %zu pairs %zu reach %g\n", round, snaps, cuts, soup.pieces.size(), pairs.size(), reach); // DBG
    if (pairs.size() > 20000) throw Error("too tangled");
    if (weld(soup, pairs, reach)) continue;
    if (snaps++ < (cuts ? P("S2", 1) : P("S1", 1)) && snap(soup, pairs, reach * (cuts ? P("R2", 0.5) : P("R1", 0.5)), job)) continue;
    if (cuts >= P("K", 1) && !std::exchange(rounded, true) && round_to_grid(soup, pairs, std::exp2(std::ilogb(base * P("Q", 0.01)) + (cuts - 1) % 4))) continue;
    rounded = false;
    const std::optional<glm::dvec3> place = cut(soup, pairs, job);
    if (!place) return;
    if (++cuts == most_cuts || soup.pieces.size() > 6000) {
      throw Error("the surfaces are too tangled to be held in doubles near {}", place_text(*place));
    }
    snaps = 0;
    reach = base * P("F", 1e-5) * std::pow(P("G", 1), cuts - 1);
  }
}

}  // namespace octavo::booleans
