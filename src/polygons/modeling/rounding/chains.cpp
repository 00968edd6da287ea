#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

/// no_index unless just one other blended edge meets its end, and bends the same way.
Index sequel_of(const Blend& blend, Index side) {
  const OrientedSurface& surface = blend.surface;
  const std::vector<Index> left = sides_on_left(blend, side);
  if (left.empty() || left.back() == surface.twin(side)) return no_index;
  const Index next = left.back();
  const std::vector<Index> right = sides_on_left(blend, surface.twin(next));
  const bool goes_on = !right.empty() && right.back() == surface.twin(side) &&
                       blend.lift(next) == blend.lift(side) && !blend.tapers_at(surface.to(side));
  return goes_on ? next : no_index;
}

}  // namespace

std::vector<Index> sides_on_left(const Blend& blend, Index side) {
  const OrientedSurface& surface = blend.surface;
  std::vector<Index> sides{surface.next(side)};
  while (!blend.is_blended(sides.back())) {
    if (!surface.has_twin(sides.back())) return {};
    sides.push_back(surface.next(surface.twin(sides.back())));
  }
  return sides;
}

std::vector<Chain> chains_of(const Blend& blend) {
  const OrientedSurface& surface = blend.surface;
  std::vector<Chain> chains;
  std::vector<bool> taken(surface.side_count());
  for (Index seed = 0; seed < surface.side_count(); ++seed) {
    if (!blend.is_blended(seed) || taken[seed]) continue;
    Index last = seed;
    for (Index next = seed; (next = sequel_of(blend, next)) != no_index && next != seed;)
      last = next;
    Chain& chain = chains.emplace_back();
    Index side = surface.twin(last);
    for (; side != no_index && !taken[side]; side = sequel_of(blend, side)) {
      chain.sides.push_back(side);
      taken[side] = true;
      taken[surface.twin(side)] = true;
    }
    chain.closed = side != no_index;
  }
  return chains;
}

glm::dvec3 nearest_on(const OrientedSurface& surface, const Chain& chain, const glm::dvec3& place) {
  glm::dvec3 nearest = surface.point(surface.from(chain.sides[0]));
  for (const Index side : chain.sides) {
    const glm::dvec3& from = surface.point(surface.from(side));
    const glm::dvec3 way = surface.point(surface.to(side)) - from;
    const glm::dvec3 foot =
        from + way * std::clamp(glm::dot(way, place - from) / glm::dot(way, way), 0.0, 1.0);
    if (glm::distance(foot, place) < glm::distance(nearest, place)) nearest = foot;
  }
  return nearest;
}

}  // namespace octavo::rounding
