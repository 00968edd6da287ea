#include "polygons/brep/crossing.h"

#include <atomic>

#include "core/extent_tree.h"
#include "core/parallel.h"
#include "core/simplex.h"

namespace octavo {
namespace {

/// A segment or a point repeats its last corner, and has no face.
using Simplex = Complex::Triangle;

}  // namespace

std::optional<glm::dvec3> find_crossing(const Complex& complex, Index first_new_face) {
  std::vector<Simplex> all = complex.triangles;
  for (const glm::uvec2& ends : complex.edges) all.push_back({{ends, ends[1]}, no_index});
  for (const Index point : complex.vertices) all.push_back({glm::uvec3(point), no_index});
  std::vector<Extent> extents(all.size());
  std::ranges::transform(all, extents.begin(), [&](const Simplex& one) {
    return extent_of(complex.points, one.corners);
  });
  const ExtentTree tree(extents);
  const SimplexGeometry geometry(complex.points);
  const auto partner_of = [&](std::size_t i) {
    Index partner = no_index;
    if (all[i].face < first_new_face) return partner;
    tree.for_each_meeting(extents[i], [&](Index j) {
      if ((j <= i && all[j].face >= first_new_face) || partner != no_index) return;
      if (all[i].face == all[j].face && all[i].face != no_index) return;
      if (geometry.cross(all[i].corners, all[j].corners)) partner = j;
    });
    return partner;
  };

  std::atomic<std::size_t> first = all.size();
  parallel_chunks(all.size(), 512, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end && i < first; ++i) {
      if (partner_of(i) == no_index) continue;
      for (std::size_t seen = first; i < seen && !first.compare_exchange_weak(seen, i);) {
      }
    }
  });
  if (first == all.size()) return std::nullopt;
  const Extent& one = extents[first];
  const Extent& other = extents[partner_of(first)];
  return Extent{glm::max(one.least, other.least), glm::min(one.greatest, other.greatest)}.centre();
}

}  // namespace octavo
