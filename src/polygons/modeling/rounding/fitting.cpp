// Cutting the faces back is exact and quick, so it is tried first. Then rings between curved
// surfaces are joined on by Booleans. Last, a mesh's solids are taken one by one, any that cross
// themselves are resolved, and awkward edges give way.
#include "polygons/modeling/rounding/fitting.h"

#include <cmath>

#include "core/error.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/solids.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/rounding/concessions.h"
#include "polygons/modeling/rounding/ring.h"

namespace octavo::rounding {
namespace {

/// Of the chosen edges' length.
constexpr double most_left_sharp = 1.0 / 3;
/// How often a body may be built while edges give way. Real meshes need up to about 60.
constexpr int most_attempts = 100;
/// The search for a size stops refining its answer once its trials have had this many sides in all.
constexpr std::size_t most_sides_in_search = 60'000;

double chosen_length(const OrientedSurface& surface, const Chosen& chosen) {
  double length = 0;
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (chosen.blended[side]) length += length_of(surface.body(), surface.edge(side)) / 2;
  }
  return length;
}

std::vector<Chain> curved_rings(const Request& request, const Size& size) {
  const Blend whole(request.surface, request.chosen, size, request.name);
  std::vector<Chain> rings = chains_of(whole);
  std::erase_if(rings, [&](const Chain& chain) { return !is_curved_ring(whole, chain); });
  return rings;
}

/// Adds what it gives up to the fit's figures. Nothing if that would exceed what is allowed.
std::optional<Body> with_concessions(const Request& request, const Size& size, Fit& fit, Job& job) {
  Concessions concessions(request.surface, request.chosen, curved_rings(request, size),
                          size.amount);
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    try {
      Body body = build_blends(request.surface, concessions.chosen(), size,
                               concessions.rings_by_boolean(), request.name, job);
      fit.sharp_edges += concessions.left_sharp().size();
      fit.pinches += concessions.chosen().pinched.size();
      fit.sharp_length += concessions.length_left_sharp();
      return body;
    } catch (const Misfit& misfit) {
      if (attempt == 0) fit.example = misfit.place;
      if (!concessions.make_for(misfit) ||
          fit.sharp_length + concessions.length_left_sharp() > most_left_sharp * fit.whole_length)
        break;
    }
  }
  return std::nullopt;
}

/// No blend fits where a surface passes through itself, so such a solid is first united with
/// itself. Nothing if it does not, or cannot be.
std::optional<Body> without_crossings(const Body& solid, Job& job) {
  if (!find_crossing(complex_of(solid))) return std::nullopt;
  try {
    return combine(BooleanOperation::unite, std::array{Operand{&solid}}, job);
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// The parts of an assembly touch, so that the blends of one would run into the faces of the next.
std::optional<Body> solid_by_solid(std::span<const Body> solids, std::string_view name,
                                   const Size& size, Fit& fit, Job& job) {
  Complex all;
  for (const Body& solid : solids) {
    const std::optional<Body> resolved = without_crossings(solid, job);
    fit.resolved_solids += resolved ? 1 : 0;
    const OrientedSurface surface(resolved ? *resolved : solid);
    std::optional<Body> body =
        with_concessions({surface, all_sharp_parts(surface), true, name}, size, fit, job);
    if (!body || solids.size() == 1) return body;
    all.append(complex_of(*body));
  }
  fit.by_solids = true;
  return assemble(all, Overlaps::allow);
}

/// The ways that give nothing up. Untangling moves points and so drops facets, to which a stored
/// document might refer; so it comes after all that works without it.
std::optional<Body> in_another_way(const Request& request, const Size& size, Job& job) {
  const std::vector<Chain> rings = curved_rings(request, size);
  Chosen chosen = request.chosen;
  for (const auto& [by_boolean, untangles] :
       {std::pair(true, false), {false, true}, {true, true}}) {
    if (by_boolean && rings.empty()) continue;
    chosen.untangles = untangles;
    try {
      return build_blends(request.surface, chosen, size,
                          std::span(rings).first(by_boolean ? rings.size() : 0), request.name, job);
    } catch (const Misfit&) {
      continue;
    }
  }
  return std::nullopt;
}

bool is_all_from_mesh(const Body& body) {
  for (const FaceId face : body.faces()) {
    if (!body.label(face).name.is_from_mesh()) return false;
  }
  return true;
}

/// The numbers of two digits, in order: 1.0 is at 0, 1.1 at 1, and 10 at 90.
double two_digits_at(int place) {
  const int decade = static_cast<int>(std::floor(place / 90.0));
  const double digits = place - 90 * decade + 10;
  // Only positive powers of ten are exact.
  return decade > 0 ? digits * std::pow(10, decade - 1) : digits / std::pow(10, 1 - decade);
}

/// Of the last that is no greater.
int two_digits_place(double number) {
  int place = 90 * static_cast<int>(std::floor(std::log10(number)) - 1);
  while (two_digits_at(place + 1) <= number) ++place;
  return place;
}

}  // namespace

Fit fitted(const Request& request, const Size& size, Job& job) {
  try {
    return {build_blends(request.surface, request.chosen, size, {}, request.name, job)};
  } catch (const Misfit&) {
    Fit fit{.body = {}, .whole_length = chosen_length(request.surface, request.chosen)};
    std::optional<Body> body = in_another_way(request, size, job);
    if (!body && request.is_lenient) {
      const Body& whole = request.surface.body();
      const std::vector<Body> solids =
          is_all_from_mesh(whole) ? solids_of(whole) : std::vector<Body>();
      body = !solids.empty() ? solid_by_solid(solids, request.name, size, fit, job)
                             : with_concessions(request, size, fit, job);
    }
    if (!body) throw;
    fit.body = std::move(*body);
    return fit;
  }
}

std::optional<double> greatest_fit(const Request& request, Size size, double least, Job& job) {
  // Only trials in which edges give way are slow.
  const bool may_give_way = request.is_lenient && is_all_from_mesh(request.surface.body());
  std::size_t sides_tried = 0;
  int too_large = two_digits_place(size.amount * (1 - 1e-9)) + 1;
  const auto fits = [&](int place) {
    size.amount = two_digits_at(place);
    sides_tried += may_give_way ? request.surface.side_count() : 0;
    try {
      fitted(request, size, job);
      return true;
    } catch (const Misfit&) {
      too_large = place;
      return false;
    }
  };
  // Down by halves, and then by ever larger factors, until one fits, and then by bisection.
  const int lowest = two_digits_place(least);
  int fitting = too_large;
  for (int trial = 0;; ++trial) {
    const double factor = std::exp2(std::max(trial - 2, 1));
    if (too_large <= lowest) return std::nullopt;
    fitting = std::max(lowest, two_digits_place(two_digits_at(too_large) / factor));
    if (fits(fitting)) break;
  }
  while (too_large - fitting > 1 && sides_tried < most_sides_in_search) {
    const int middle = std::midpoint(fitting, too_large);
    if (fits(middle)) fitting = middle;
  }
  return two_digits_at(fitting);
}

}  // namespace octavo::rounding
