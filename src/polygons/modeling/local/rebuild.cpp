#include "polygons/modeling/local/rebuild.h"

#include <set>

#include "core/error.h"
#include "core/partition.h"
#include "polygons/brep/crossing.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

/// Nearer points would make edges that later operations take for none.
constexpr double weld_in_tolerances = 8;

constexpr std::size_t most_misfits = 10'000;

using Ends = std::pair<Index, Index>;

/// For each point, the first of the used ones that lie within reach of it.
std::vector<Index> representatives(std::span<const glm::dvec3> points,
                                   const std::vector<bool>& used, double reach) {
  // Along a direction that no part is square to, few points are near that are not near in space.
  const glm::dvec3 across = glm::normalize(glm::dvec3(0.8191725134, 0.6710436067, 0.5497004779));
  std::vector<std::pair<double, Index>> order;
  for (Index i = 0; i < points.size(); ++i) {
    if (used[i]) order.emplace_back(glm::dot(across, points[i]), i);
  }
  std::ranges::sort(order);
  Partition groups(points.size());
  for (std::size_t i = 1; i < order.size(); ++i) {
    for (std::size_t after = i; after > 0; --after) {
      const std::size_t j = after - 1;
      if (order[i].first - order[j].first > reach) break;
      if (glm::distance(points[order[i].second], points[order[j].second]) > reach) continue;
      groups.join(order[i].second, order[j].second);
      break;
    }
  }
  std::vector<Index> firsts(points.size());
  for (Index i = 0; i < points.size(); ++i) firsts[i] = groups.find(i);
  return firsts;
}

/// Where a face has shrunk to a line, its outline runs there and back. So it does along an edge
/// that is imprinted in it, which must stay.
void drop_spikes(std::vector<glm::uvec2>& boundary, const std::set<Ends>& imprinted) {
  std::vector<Ends> sides;
  sides.reserve(boundary.size());
  for (const glm::uvec2& ends : boundary) sides.emplace_back(ends[0], ends[1]);
  std::ranges::sort(sides);
  std::erase_if(boundary, [&](const glm::uvec2& ends) {
    return std::ranges::binary_search(sides, Ends(ends[1], ends[0])) &&
           !imprinted.contains(std::minmax(ends[0], ends[1]));
  });
}

void drop_repeats(std::vector<Index>& corners) {
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
}

/// Where an outline crosses itself. It is first laid exactly in a plane, or its sides would pass
/// each other by a hair.
std::vector<glm::dvec3> crossings_of(const FaceOutline& outline,
                                     std::span<const glm::dvec3> points) {
  const glm::dvec3 size = glm::abs(outline.normal);
  const int axis = size.x == largest(size) ? 0 : (size.y == largest(size) ? 1 : 2);
  Complex wire;
  std::map<Index, Index> copies;
  const auto copy_of = [&](Index point) {
    const auto [found, is_new] = copies.try_emplace(point, wire.points.size());
    if (is_new) wire.points.emplace_back(points[point])[axis] = 0;
    return found->second;
  };
  for (const glm::uvec2& ends : outline.boundary) {
    if (ends[0] != ends[1]) {
      const Index from = copy_of(ends[0]);
      wire.edges.emplace_back(from, copy_of(ends[1]));
    }
  }
  std::vector<glm::dvec3> places = find_crossings(wire, 0, most_misfits);
  const glm::dvec3& origin = points[outline.boundary[0][0]];
  for (glm::dvec3& place : places)
    place[axis] = glm::dot(outline.normal, origin - place) / outline.normal[axis];
  return places;
}

/// Along the diagonal that bends it less.
std::array<glm::uvec3, 2> halves_of(std::span<const glm::dvec3> points, std::span<const Index> at) {
  const std::array<glm::uvec3, 2> one{{{at[0], at[1], at[2]}, {at[0], at[2], at[3]}}};
  const std::array<glm::uvec3, 2> other{{{at[0], at[1], at[3]}, {at[1], at[2], at[3]}}};
  const auto flatness = [&](const std::array<glm::uvec3, 2>& halves) {
    const glm::dvec3 first = area_normal(points, halves[0]);
    const glm::dvec3 second = area_normal(points, halves[1]);
    const double lengths = glm::length(first) * glm::length(second);
    return lengths > 0 ? glm::dot(first, second) / lengths : -1;
  };
  return flatness(other) > flatness(one) + 1e-12 ? other : one;
}

}  // namespace

Rebuild::Rebuild(Complex complex, double resolution)
    : complex_(std::move(complex)),
      resolution_(std::min(resolution, complex_.tolerance)),
      old_faces_(static_cast<Index>(complex_.faces.size())) {}

FaceOutline& Rebuild::outline(Index face, const glm::dvec3& normal) {
  return outlines_.try_emplace(face, FaceOutline{normal}).first->second;
}

void Rebuild::add_facet(std::vector<Index> corners, Complex::Face face) {
  facets_.push_back({std::move(corners), std::move(face)});
}

void Rebuild::weld() {
  const auto each_point = [&](auto visit) {
    for (auto& [corners, face] : complex_.triangles) {
      for (int k = 0; k < 3; ++k) visit(corners[k]);
    }
    const auto each_end = [&](std::vector<glm::uvec2>& edges) {
      for (glm::uvec2& ends : edges) {
        visit(ends[0]);
        visit(ends[1]);
      }
    };
    each_end(complex_.edges);
    std::ranges::for_each(complex_.vertices, visit);
    for (Facet& facet : facets_) std::ranges::for_each(facet.corners, visit);
    for (auto& [face, outline] : outlines_) {
      each_end(outline.boundary);
      std::ranges::for_each(outline.lone_points, visit);
    }
  };
  std::vector<bool> used(complex_.points.size());
  each_point([&](Index point) { used[point] = true; });
  for (Index point = 0; point < used.size(); ++point) {
    if (used[point]) check_place(complex_.points[point]);
  }
  const std::vector<Index> firsts =
      representatives(complex_.points, used, weld_in_tolerances * resolution_);
  each_point([&](Index& point) { point = firsts[point]; });
  std::erase_if(complex_.edges, [](const glm::uvec2& ends) { return ends[0] == ends[1]; });
}

void Rebuild::add_triangles(std::span<const glm::uvec3> triangles, const Complex::Face& face) {
  const PlaneFit plane(complex_.points, triangles);
  const bool is_flat = std::ranges::all_of(triangles, [&](const glm::uvec3& corners) {
    return plane.holds(complex_.points, corners, flatness_in_tolerances / 4 * complex_.tolerance);
  });
  Index index = complex_.add_face(face);
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    if (i > 0 && !is_flat) {
      index = complex_.add_face(face);
      complex_.faces[index].label.name = face.label.name.piece(i);
    }
    complex_.triangles.push_back({triangles[i], index});
  }
}

void Rebuild::add_outline(const FaceOutline& outline, const Complex::Face& face) {
  if (const auto triangles = triangles_within(outline, complex_.points)) {
    return add_triangles(*triangles, face);
  }
  Misfits misfits;
  for (const glm::dvec3& place : crossings_of(outline, complex_.points)) misfits.add(place);
  misfits.throw_any();
  throw Misfit{point(outline.boundary[0][0])};
}

void Rebuild::add_polygon(const Facet& facet) {
  const std::vector<Index>& at = facet.corners;
  if (at.size() == 3) return add_triangles(std::array{glm::uvec3(at[0], at[1], at[2])}, facet.face);
  if (at.size() == 4) {
    if (at[0] != at[2] && at[1] != at[3]) add_triangles(halves_of(complex_.points, at), facet.face);
    return;
  }
  FaceOutline outline{polygon_normal(complex_.points, at)};
  outline.add_loop(at);
  add_outline(outline, facet.face);
}

Complex Rebuild::untidy() && {
  std::erase_if(complex_.triangles, [&](const Complex::Triangle& triangle) {
    return outlines_.contains(triangle.face);
  });
  weld();
  std::set<Ends> imprinted;
  for (const glm::uvec2& ends : complex_.edges) imprinted.insert(std::minmax(ends[0], ends[1]));
  Misfits misfits;
  for (auto& [face, outline] : outlines_) {
    drop_spikes(outline.boundary, imprinted);
    if (outline.boundary.empty()) continue;
    misfits.attempt([&] { add_outline(outline, Complex::Face(complex_.faces[face])); });
  }
  for (Facet& facet : facets_) {
    drop_repeats(facet.corners);
    if (facet.corners.size() >= 3) misfits.attempt([&] { add_polygon(facet); });
  }
  for (const glm::dvec3& place : find_crossings(complex_, old_faces_, most_misfits))
    misfits.add(place);
  misfits.throw_any();
  return std::move(complex_);
}

Body Rebuild::finish() && {
  const auto has_edges = [](const auto& entry) { return !entry.second.boundary.empty(); };
  const auto changed = std::ranges::find_if(outlines_, has_edges);
  const glm::dvec3 place = point(changed == outlines_.end() ? 0 : changed->second.boundary[0][0]);
  Complex complex = std::move(*this).untidy();
  try {
    const double tolerance = std::exchange(complex.tolerance, resolution_);
    complex = tidied(std::move(complex));
    complex.tolerance = tolerance;
    return assemble(complex);
  } catch (const Error&) {
    throw Misfit{place};  // a face has passed a whole cavity or solid, without touching it
  }
}

}  // namespace octavo
