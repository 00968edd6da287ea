#include "polygons/modeling/rounding/rounding.h"

#include <benchmark/benchmark.h>

#include "core/error.h"
#include "fillet_peer.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/primitives.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr double radius = 1.5;
constexpr std::array chords{0.05, 0.01};

HoledPlate holed_plate() {
  HoledPlate plate{{100, 80, 10}, {}, 4};
  for (int i = 0; i < 20; ++i) plate.holes.emplace_back(10 + i % 5 * 20, 10 + i / 5 * 20, 0);
  return plate;
}

/// A rim's fillet sags both along it and across it, so each way gets half of the tolerance.
Body body_of(const HoledPlate& plate, double chord) {
  const int segments = 4 * fillet_segments(plate.hole_radius + radius, chord);
  std::vector<Body> parts{make_box({plate.size})};
  for (const glm::dvec3& hole : plate.holes) {
    parts.push_back(make_column({glm::dvec2(plate.hole_radius), plate.size.z, segments, hole},
                                fmt::format("hole{}", parts.size())));
  }
  std::vector<Operand> operands(parts.size());
  std::ranges::transform(parts, operands.begin(), [](const Body& part) { return Operand{&part}; });
  Job job;
  return combine(BooleanOperation::subtract, operands, job);
}

Comparison add_cases(double chord) {
  const auto ours = [plate = body_of(holed_plate(), chord), chord] {
    Job job;
    return rounded(plate, {}, radius, fillet_segments(radius, chord), "fillet", job);
  };
  const auto peer = opencascade_fillets(holed_plate(), radius, chord);
  const MassProperties mass = mass_properties(ours());
  if (std::abs(peer(true) - mass.volume) > chord * mass.area / 4)
    throw Error("a peer gives another volume");
  const Comparison comparison{fmt::format("Within {} mm: Open CASCADE over Octavo", chord),
                              fmt::format("rounding/Open CASCADE {}", chord),
                              fmt::format("rounding/Octavo {}", chord)};
  add_case(comparison.over, [peer] { peer(false); });
  add_case(comparison.under, [ours] { benchmark::DoNotOptimize(ours()); });
  return comparison;
}

}  // namespace

Summary study_rounding() {
  std::vector<Comparison> comparisons(chords.size());
  std::ranges::transform(chords, comparisons.begin(), add_cases);
  return [comparisons](const Results& results) { return comparison_table(comparisons, results); };
}

}  // namespace octavo::bench
