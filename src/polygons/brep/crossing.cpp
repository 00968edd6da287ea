#include "polygons/brep/crossing.h"

#include <atomic>

#include "core/extent_tree.h"
#include "core/job.h"
#include "core/parallel.h"
#include "core/simplex.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

/// A segment or a point repeats its last corner, and has no face.
using Simplex = Complex::Triangle;

/// Where a side of the first passes through the second, if one does.
std::optional<glm::dvec3> piercing(std::span<const glm::dvec3> points, const glm::uvec3& one,
                                   const glm::uvec3& other) {
  const glm::dvec3 normal = area_normal(points, other);
  for (int k = 0; k < 3; ++k) {
    const std::array ends{one[k], one[(k + 1) % 3]};
    const double start = glm::dot(normal, points[ends[0]] - points[other[0]]);
    const double end = glm::dot(normal, points[ends[1]] - points[other[0]]);
    if (start * end > 0 || start == end || has_corner(other, ends[0]) || has_corner(other, ends[1]))
      continue;
    const glm::dvec3 place = glm::mix(points[ends[0]], points[ends[1]], start / (start - end));
    if (distance_to_triangle(place, points, other) <=
        1e-6 * glm::distance(points[ends[0]], points[ends[1]]))
      return place;
  }
  return std::nullopt;
}

/// Near where two simplices cross.
glm::dvec3 place_of_crossing(std::span<const glm::dvec3> points, const glm::uvec3& one,
                             const glm::uvec3& other) {
  if (const auto place = piercing(points, one, other)) return *place;
  if (const auto place = piercing(points, other, one)) return *place;
  const Extent first = extent_of(points, one);
  const Extent second = extent_of(points, other);
  return Extent{glm::max(first.least, second.least), glm::min(first.greatest, second.greatest)}
      .centre();
}

}  // namespace

std::vector<glm::dvec3> find_crossings(const Complex& complex, Index first_new_face,
                                       std::size_t most) {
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

  // Once a chunk has found enough, later ones are not wanted.
  constexpr std::size_t chunk = 512;
  std::atomic<std::size_t> enough_at = all.size();
  std::vector<std::vector<glm::dvec3>> found(all.size() / chunk + 1);
  parallel_chunks(all.size(), chunk, [&](std::size_t begin, std::size_t end) {
    std::vector<glm::dvec3>& own = found[begin / chunk];
    for (std::size_t i = begin; i < end && i < enough_at; ++i) {
      heed_stop();
      const Index partner = partner_of(i);
      if (partner == no_index) continue;
      own.push_back(place_of_crossing(complex.points, all[i].corners, all[partner].corners));
      if (own.size() < most) continue;
      for (std::size_t seen = enough_at; i < seen && !enough_at.compare_exchange_weak(seen, i);) {
      }
    }
  });
  std::vector<glm::dvec3> places;
  for (const std::vector<glm::dvec3>& some : found)
    places.insert(places.end(), some.begin(), some.end());
  places.resize(std::min(places.size(), most));
  return places;
}

std::optional<glm::dvec3> find_crossing(const Complex& complex, Index first_new_face) {
  const std::vector<glm::dvec3> places = find_crossings(complex, first_new_face, 1);
  return places.empty() ? std::nullopt : std::optional(places[0]);
}

}  // namespace octavo
