// One attempt at the chosen blends.
#include "polygons/modeling/rounding/ring.h"
#include "polygons/modeling/size_limits.h"

namespace octavo::rounding {
namespace {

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
  // A blend that goes wrong may end up anywhere, so each misfit is brought back to its own edges.
  Misfits misfits;
  for (const Chain& chain : chains) {
    for (const Index arriving : {surface.twin(chain.sides.front()), chain.sides.back()}) {
      if (chain.closed || ends.contains(arriving)) continue;
      misfits.attempt([&] { add_corner(blend, arriving, ends); },
                      [&](const glm::dvec3&) { return surface.point(surface.to(arriving)); });
    }
  }
  misfits.throw_any();
  for (const Chain& chain : chains) allow_mitres(blend, chain);
  for (std::size_t i = 0; i < chains.size(); ++i) {
    job.advance(0.5 * static_cast<double>(i) / static_cast<double>(chains.size()));
    misfits.attempt([&] { add_strip(blend, chains[i], ends); },
                    [&](const glm::dvec3& place) { return nearest_on(surface, chains[i], place); });
  }
  misfits.throw_any();
  add_tips(blend, chosen.tips);
  blend.trim_faces();
  job.advance(0.5);
  return std::move(blend.rebuild).finish();
}

}  // namespace

Body build_blends(const OrientedSurface& surface, const Chosen& chosen, const Size& size,
                  std::span<const Chain> rings, std::string_view name, Job& job) {
  Chosen others = chosen;
  for (const Chain& ring : rings) {
    for (const Index side : ring.sides)
      others.blended[side] = others.blended[surface.twin(side)] = false;
  }
  Body body = build(Blend(surface, others, size, name), others, job);
  if (rings.empty()) return body;
  const Blend whole(surface, chosen, size, name);
  Misfits misfits;
  for (const Chain& ring : rings)
    misfits.attempt([&] { body = with_ring_blended(body, whole, ring, job); },
                    [&](const glm::dvec3& place) { return nearest_on(surface, ring, place); });
  misfits.throw_any();
  return body;
}

}  // namespace octavo::rounding
