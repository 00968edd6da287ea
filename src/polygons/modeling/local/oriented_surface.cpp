#include "polygons/modeling/local/oriented_surface.h"

#include <cmath>

#include <set>
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

PartialEdgeId other_use(const Body& body, PartialEdgeId use) {
  const Body::RadialCycle cycle = body.radial_cycle(body.edge(use));
  return cycle.size() == 2 ? cycle[cycle[0] == use ? 1 : 0] : PartialEdgeId{};
}

}  // namespace

double angle_between(const glm::dvec3& one, const glm::dvec3& other) {
  return std::atan2(glm::length(glm::cross(one, other)), glm::dot(one, other));
}

bool is_sharp_turn(const glm::dvec3& one, const glm::dvec3& other) {
  return glm::degrees(angle_between(one, other)) > sharp_degrees + 1e-6;
}

OrientedSurface::OrientedSurface(const Body& body)
    : body_(body),
      flipped_(body.faces().extent()),
      sides_(2 * std::size_t{body.edges().extent()}),
      planes_(body.faces().extent()) {
  choose_fronts();
  for (const FaceId face : body.faces()) {
    const PlaneFit fit(body.points(), body.triangles(face));
    const glm::dvec3 normal = flipped_[face.index] ? -fit.normal() : fit.normal();
    planes_[face.index] = {normal, glm::dot(normal, fit.centroid())};
    add_sides(face);
  }
  // A direction that no face uses goes in a last bucket of its own.
  const Index faces = body.faces().extent();
  const Index vertices = body.vertices().extent();
  by_face_ = {sides_.size(), faces + 1, [&](Index side) { return std::min(face(side), faces); }};
  by_vertex_ = {sides_.size(), vertices + 1,
                [&](Index side) { return std::min(from(side), vertices); }};
}

void OrientedSurface::choose_fronts() {
  std::vector<bool> seen(flipped_.size());
  for (const FaceId first : body_.faces()) {
    if (seen[first.index]) continue;
    seen[first.index] = true;
    for (std::vector<FaceId> waiting{first}; !waiting.empty();) {
      const FaceId face = waiting.back();
      waiting.pop_back();
      body_.each_use(face, [&](PartialEdgeId use) {
        const PartialEdgeId other = other_use(body_, use);
        if (!other || seen[body_.face(other).index]) return;
        const FaceId neighbour = body_.face(other);
        seen[neighbour.index] = true;
        flipped_[neighbour.index] =
            flipped_[face.index] != (body_.start(use) == body_.start(other));
        waiting.push_back(neighbour);
      });
    }
  }
}

void OrientedSurface::add_sides(FaceId face) {
  const auto start = [&](PartialEdgeId use) {
    return (flipped_[body_.face(use).index] ? body_.end(use) : body_.start(use)).index;
  };
  body_.each_use(face, [&](PartialEdgeId use) {
    Side& side = sides_[use.index];
    side = {start(use), face.index, body_.next(use).index, body_.previous(use).index};
    if (flipped_[face.index]) std::swap(side.next, side.previous);
    // A Moebius band is cut where its faces cannot agree.
    const PartialEdgeId other = other_use(body_, use);
    if (other && start(other) != start(use)) side.twin = other.index;
  });
}

Complex OrientedSurface::complex() const {
  Complex complex = complex_of(body_);
  for (auto& [corners, face] : complex.triangles) {
    if (flipped_[face]) std::swap(corners[1], corners[2]);
  }
  for (const auto& [edge, cycle] : body_.topology().radial_cycles) {
    std::set<FaceId> faces;
    for (const PartialEdgeId use : cycle) faces.insert(body_.face(use));
    const auto [from, to] = body_.ends({edge});
    if (cycle.size() > 2 && faces.size() < cycle.size())
      complex.edges.emplace_back(from.index, to.index);
  }
  return complex;
}

double OrientedSurface::turn(Index side) const {
  const glm::dvec3& left = normal(face(side));
  const glm::dvec3& right = normal(face_beyond(side));
  return std::atan2(glm::dot(glm::cross(left, right), direction(side)), glm::dot(left, right));
}

bool OrientedSurface::is_smooth(Index side) const {
  return has_twin(side) && !is_sharp_turn(normal(face(side)), normal(face_beyond(side)));
}

double OrientedSurface::distance_to(Index face, const glm::dvec3& point) const {
  constexpr std::size_t few = 32;
  const std::span<const glm::uvec3> triangles = body_.triangles({face});
  double nearest = infinity;
  const auto offer = [&](Index i) {
    nearest = std::min(nearest, distance_to_triangle(point, body_.points(), triangles[i]));
  };
  if (triangles.size() > few) {
    // A triangle outside a box round the point's foot is at least so far away.
    const ExtentTree& tree = tree_of(face);
    const glm::dvec3 foot = plane(face).foot(point);
    const double height = std::abs(plane(face).height(point));
    const double unevenness = flatness_in_tolerances * body_.tolerance();
    double reach = height / 16 + 2 * unevenness;
    while (reach < max_coordinate) {
      tree.for_each_meeting({foot - reach, foot + reach}, offer);
      if (nearest <= std::hypot(std::max(height - unevenness, 0.0), reach - unevenness))
        return nearest;
      reach *= 4;
    }
  }
  for (Index i = 0; i < triangles.size(); ++i) offer(i);
  return nearest;
}

const ExtentTree& OrientedSurface::tree_of(Index face) const {
  if (const auto known = trees_.find(face); known != trees_.end()) return known->second;
  std::vector<Extent> extents;
  for (const glm::uvec3& corners : body_.triangles({face}))
    extents.push_back(extent_of(body_.points(), corners));
  return trees_.try_emplace(face, extents).first->second;
}

}  // namespace octavo
