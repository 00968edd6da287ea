#include "polygons/modeling/rounding/rounding.h"

#include <cmath>

#include "core/error.h"
#include "core/located_error.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/boolean/overlap.h"
#include "polygons/modeling/rounding/fitting.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

using namespace rounding;

/// The chosen edge or corner that is nearest a place, in words and in space.
std::pair<std::string, Spot> part_near(const OrientedSurface& surface, const Chosen& chosen,
                                       const glm::dvec3& place) {
  const Body& body = surface.body();
  double nearest = infinity;
  EdgeId edge;
  VertexId tip;
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (!chosen.blended[side]) continue;
    const double distance = distance_to_segment(place, surface.point(surface.from(side)),
                                                surface.point(surface.to(side)));
    if (edge && !(distance < nearest)) continue;
    nearest = distance;
    edge = surface.edge(side);
  }
  for (const VertexId vertex : chosen.tips) {
    const double distance = glm::distance(place, body.point(vertex));
    if ((edge || tip) && !(distance < nearest)) continue;
    nearest = distance;
    tip = vertex;
  }
  if (tip) return {"corner at " + place_text(body.point(tip)), {body.point(tip), body.point(tip)}};
  const auto [from, to] = body.ends(edge);
  return {fmt::format("edge {}, from {} to {}", reference_to(body, edge),
                      place_text(body.point(from)), place_text(body.point(to))),
          {body.point(from), body.point(to)}};
}

/// A smaller blend's facets would be lost in the tolerance. It is rounded up to one digit.
double least_amount(const Body& body, int segments) {
  const double least = std::max(least_size, 4 * body.tolerance() * segments);
  const double unit = std::pow(10, -std::floor(std::log10(least)));
  return std::ceil(least * unit) / unit;
}

std::string range_text(double least, std::optional<double> greatest) {
  if (!greatest) return "none was found that does, so choose other edges";
  return fmt::format("give one from {:g} to {:g} mm, or choose other edges", least, *greatest);
}

void warn_of_concessions(const Fit& fit, Job& job) {
  if (fit.sharp_edges > 0) {
    job.warn(fmt::format("{:.2g}% of the edges' length has no room and stays sharp, as near {}",
                         100 * fit.sharp_length / fit.whole_length, place_text(fit.example)));
  }
  if (fit.pinches > 0)
    job.warn(fmt::format("blends narrow to a point at corners that have no room: {} in all",
                         fit.pinches));
  if (fit.resolved_solids > 0)
    job.warn(
        "the surface passes through itself, so the faces inside it were first removed, as "
        "'resolve' "
        "does");
  if (const double twice = fit.by_solids ? overlapping_volume(fit.body, job) : 0; twice > 0) {
    job.warn(fmt::format(
        "each solid was rounded by itself, and they overlap by {:.6g} mm3; 'resolve' unites them",
        twice));
  }
}

Body blended(const Body& body, const BodyParts& parts, const Size& size, std::string_view name,
             Job& job) {
  check_size(size.amount, size.is_chamfer ? "distance" : "radius");
  const std::string_view what = size.is_chamfer ? "a distance" : "a radius";
  job.begin("Rounding");
  const OrientedSurface surface(body);
  const Request request{surface, choose(surface, parts), parts.empty(), name};
  const double least = least_amount(body, size.segments);
  const auto range_below = [&](double amount) {
    job.begin("Finding a size that fits");
    return range_text(least,
                      greatest_fit(request, {amount, size.is_chamfer, size.segments}, least, job));
  };
  if (size.amount < least) {
    throw Error("{} of {:g} mm is too small beside the body's size and precision; {}", what,
                size.amount, range_below(extent_of(body).diagonal()));
  }
  try {
    Fit fit = fitted(request, size, job);
    warn_of_concessions(fit, job);
    return std::move(fit.body);
  } catch (const Misfit& misfit) {
    const auto [part, spot] = part_near(surface, request.chosen, misfit.place);
    throw LocatedError(spot, fmt::format("{} of {:g} mm does not fit; {}. It fails at the {}", what,
                                         size.amount, range_below(size.amount), part));
  }
}

}  // namespace

Body rounded(const Body& body, const BodyParts& parts, double radius, int segments,
             std::string_view name, Job& job) {
  if (segments < 1 || segments > max_fillet_segments) {
    throw UsageError("the number of segments must be from 1 to {}", max_fillet_segments);
  }
  return blended(body, parts, {radius, false, segments}, name, job);
}

Body chamfered(const Body& body, const BodyParts& parts, double distance, std::string_view name,
               Job& job) {
  return blended(body, parts, {distance, true, 1}, name, job);
}

int fillet_segments(double radius, double chord) {
  // A triangle of a corner sags twice as far as a row of facets does.
  const double step = 2 * std::acos(1 - std::min(chord / 2 / radius, 1.0));
  // With fewer than four, the facets would not count as one smooth surface.
  return static_cast<int>(
      std::clamp<double>(std::ceil(glm::radians(90.0) / step), 4, max_fillet_segments));
}

}  // namespace octavo
