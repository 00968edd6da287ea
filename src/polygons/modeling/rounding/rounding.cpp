#include "polygons/modeling/rounding/rounding.h"

#include <cmath>

#include "core/error.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/rounding/ring.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

using namespace rounding;

/// The chosen edge or corner that is nearest a place.
std::string part_near(const OrientedSurface& surface, const Chosen& chosen,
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
  if (tip) return "corner at " + place_text(body.point(tip));
  const auto [from, to] = body.ends(edge);
  return fmt::format("edge {}, from {} to {}", reference_to(body, edge),
                     place_text(body.point(from)), place_text(body.point(to)));
}

void check_work(const Chosen& chosen, std::span<const Chain> chains, int segments) {
  const auto sides = static_cast<double>(std::ranges::count(chosen.blended, true));
  const auto open = static_cast<double>(std::ranges::count(chains, false, &Chain::closed));
  check_triangle_count(segments *
                       (sides + open * segments + static_cast<double>(chosen.tips.size())));
}

void allow_mitres(Blend& blend, const Chain& chain) {
  for (const Index side : chain.sides) {
    for (const Index way : {side, blend.surface.twin(side)}) {
      const bool is_last = way == chain.sides.back() || way == blend.surface.twin(chain.sides[0]);
      if (is_last && !chain.closed) continue;
      for (const Index crossed : sides_on_left(blend, way)) {
        if (!blend.is_blended(crossed)) blend.allow_crossing(crossed);
      }
    }
  }
}

Body build(Blend blend, const Chosen& chosen, Job& job) {
  const OrientedSurface& surface = blend.surface;
  const std::vector<Chain> chains = chains_of(blend);
  check_work(chosen, chains, blend.size.segments);
  Ends ends;
  for (const Chain& chain : chains) {
    for (const Index arriving : {surface.twin(chain.sides.front()), chain.sides.back()}) {
      if (!chain.closed && !ends.contains(arriving)) add_corner(blend, arriving, ends);
    }
  }
  for (const Chain& chain : chains) allow_mitres(blend, chain);
  for (std::size_t i = 0; i < chains.size(); ++i) {
    job.advance(0.5 * static_cast<double>(i) / static_cast<double>(chains.size()));
    add_strip(blend, chains[i], ends);
  }
  add_tips(blend, chosen.tips);
  blend.trim_faces();
  job.advance(0.5);
  return std::move(blend.rebuild).finish();
}

/// The rings are blended by Booleans, after the other chains.
Body build_with_rings(const Blend& whole, Chosen chosen, std::span<const Chain> rings,
                      std::string_view name, Job& job) {
  const OrientedSurface& surface = whole.surface;
  for (const Chain& ring : rings) {
    for (const Index side : ring.sides)
      chosen.blended[side] = chosen.blended[surface.twin(side)] = false;
  }
  Body body = build(Blend(surface, chosen.blended, whole.size, name), chosen, job);
  for (const Chain& ring : rings) body = with_ring_blended(body, whole, ring, job);
  return body;
}

/// Cutting the faces back is exact and quick, so it is tried first.
Body build_any_way(const OrientedSurface& surface, const Chosen& chosen, const Size& size,
                   std::string_view name, Job& job) {
  try {
    return build(Blend(surface, chosen.blended, size, name), chosen, job);
  } catch (const Misfit&) {
    const Blend whole(surface, chosen.blended, size, name);
    std::vector<Chain> rings = chains_of(whole);
    std::erase_if(rings, [&](const Chain& chain) { return !is_curved_ring(whole, chain); });
    if (rings.empty()) throw;
    return build_with_rings(whole, chosen, rings, name, job);
  }
}

Body blended(const Body& body, const BodyParts& parts, const Size& size, std::string_view name,
             Job& job) {
  const std::string_view what = size.is_chamfer ? "distance" : "radius";
  check_size(size.amount, what);
  if (size.amount < 1000 * body.tolerance() * size.segments) {
    throw Error("the {} {:g} is too small beside the body's size and precision", what, size.amount);
  }
  job.begin("Rounding");
  const OrientedSurface surface(body);
  const Chosen chosen = choose(surface, parts);
  try {
    return build_any_way(surface, chosen, size, name, job);
  } catch (const Misfit& misfit) {
    throw Error("a {} of {:g} mm does not fit at the {}; give a smaller one, or other edges", what,
                size.amount, part_near(surface, chosen, misfit.place));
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
