// The cap over a corner: rings that shrink from its border to its middle.
#include <cmath>

#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

/// Moves a point on to the sphere about the pivot whose radius is between those of two others.
glm::dvec3 between(const glm::dvec3& from, const glm::dvec3& to, double share,
                   const glm::dvec3& pivot) {
  const double angle = angle_between(from - pivot, to - pivot);
  if (angle < 1e-9) return glm::mix(from, to, share);
  const Section arc{
      glm::dvec3(0), {glm::normalize(from - pivot), glm::normalize(to - pivot)}, angle};
  return pivot +
         arc.at(share) * glm::mix(glm::distance(from, pivot), glm::distance(to, pivot), share);
}

glm::dvec3 middle_of(const Rebuild& rebuild, std::span<const Index> border,
                     const std::optional<glm::dvec3>& pivot) {
  glm::dvec3 mean(0);
  double radius = 0;
  for (const Index point : border) {
    mean += rebuild.point(point) / static_cast<double>(border.size());
    if (pivot)
      radius += glm::distance(rebuild.point(point), *pivot) / static_cast<double>(border.size());
  }
  return pivot ? *pivot + radius * glm::normalize(mean - *pivot) : mean;
}

/// Each ring as an arc for each of the border's, with the ends of neighbours shared.
std::vector<std::vector<Index>> inner_ring(Rebuild& rebuild,
                                           std::span<const std::vector<Index>> arcs,
                                           const glm::dvec3& middle, const glm::dvec3& pivot,
                                           double share) {
  const auto outer = static_cast<double>(arcs[0].size() - 1);
  const auto steps = static_cast<int>(std::ceil(outer * (1 - share)));
  std::vector<std::vector<Index>> ring(arcs.size());
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    for (int k = 0; k < steps; ++k) {
      const double place = outer * k / steps;
      const auto before = static_cast<std::size_t>(place);
      const glm::dvec3 start =
          between(rebuild.point(arcs[i][before]), rebuild.point(arcs[i][before + 1]),
                  place - std::floor(place), pivot);
      ring[i].push_back(rebuild.add_point(between(start, middle, share, pivot)));
    }
  }
  for (std::size_t i = 0; i < ring.size(); ++i) ring[i].push_back(ring[(i + 1) % ring.size()][0]);
  return ring;
}

/// Calls add(corners) for the triangles between two arcs that run the same way.
template <class Add>
void zip(std::span<const Index> outer, std::span<const Index> inner, Add add) {
  const std::size_t outer_steps = outer.size() - 1;
  const std::size_t inner_steps = inner.size() - 1;
  for (std::size_t i = 0, j = 0; i < outer_steps || j < inner_steps;) {
    if (j == inner_steps ||
        (i < outer_steps && (2 * i + 1) * inner_steps <= (2 * j + 1) * outer_steps)) {
      add({outer[i], outer[i + 1], inner[j]});
      ++i;
    } else {
      add({outer[i], inner[j + 1], inner[j]});
      ++j;
    }
  }
}

}  // namespace

void add_patch(Blend& blend, std::span<const std::vector<Index>> arcs,
               const std::optional<glm::dvec3>& pivot, const FacePair& faces, std::uint64_t mark,
               const WholeLink& whole) {
  Rebuild& rebuild = blend.rebuild;
  std::vector<Index> border;
  for (const std::vector<Index>& arc : arcs)
    border.insert(border.end(), arc.begin(), arc.end() - 1);
  if (blend.size.segments == 1) {
    return rebuild.add_facet(border,
                             blend.new_face(faces, 0, blend.size.is_chamfer ? 0 : mark, whole));
  }
  Index number = blend.size.segments;
  const auto add = [&](std::vector<Index> corners) {
    rebuild.add_facet(std::move(corners), blend.new_face(faces, number++, mark, whole));
  };
  const glm::dvec3 middle = middle_of(rebuild, border, pivot);
  // From the border of an eighth of a sphere to its middle is about half the length of a side.
  const int rings = pivot ? (blend.size.segments + 1) / 2 : 1;
  std::vector<std::vector<Index>> outer(arcs.begin(), arcs.end());
  for (int k = 1; k <= rings; ++k) {
    std::vector<std::vector<Index>> inner =
        k < rings ? inner_ring(rebuild, arcs, middle, *pivot, static_cast<double>(k) / rings)
                  : std::vector(arcs.size(), std::vector{rebuild.add_point(middle)});
    for (std::size_t i = 0; i < arcs.size(); ++i) zip(outer[i], inner[i], add);
    outer = std::move(inner);
  }
}

}  // namespace octavo::rounding
