#include "polygons/modeling/rounding/blend.h"

#include <cmath>
#include <numeric>

namespace octavo::rounding {

double Size::radius(double turn) const {
  return is_chamfer ? amount / std::tan(turn / 2) : amount;
}

double Size::width(double turn) const {
  return is_chamfer ? amount : amount * std::tan(turn / 2);
}

glm::dvec3 Section::at(double share) const {
  return centre + (std::sin((1 - share) * turn) * (contacts[0] - centre) +
                   std::sin(share * turn) * (contacts[1] - centre)) /
                      std::sin(turn);
}

Section Cylinder::abreast_of(const glm::dvec3& point) const {
  const glm::dvec3 shift = direction * glm::dot(direction, point - section.centre);
  return {section.centre + shift,
          {section.contacts[0] + shift, section.contacts[1] + shift},
          section.turn};
}

std::optional<glm::dvec3> meeting(const glm::dvec3& one, const glm::dvec3& one_way,
                                  const glm::dvec3& other, const glm::dvec3& other_way) {
  const glm::dvec3 normal = glm::cross(one_way, other_way);
  const double square = glm::dot(normal, normal);
  if (square < 1e-4) return std::nullopt;
  return one + one_way * (glm::dot(glm::cross(other - one, other_way), normal) / square);
}

Blend::Blend(const OrientedSurface& on, const Chosen& chosen, const Size& wanted,
             std::string_view name)
    : surface(on),
      size(wanted),
      untangles(chosen.untangles),
      rebuild(on.complex(), wanted.amount / wanted.segments / 1000),
      name_(std::string(name) + (wanted.is_chamfer ? ".bevel" : ".fillet") +
            (wanted.is_chamfer ? "" : std::to_string(wanted.segments))),
      blended_(chosen.blended),
      pinched_(chosen.pinched),
      pinned_(on.body().vertices().extent()),
      exits_(on.body().faces().extent()),
      cuts_(on.side_count()) {
  for (Index side = 0; side < on.side_count(); ++side) {
    if (!blended_[side] && on.is_smooth(side)) exits_[on.face(side)].push_back(side);
  }
}

Cylinder Blend::cylinder(const FacePair& faces, double lift, const glm::dvec3& near) const {
  const Plane& left = surface.plane(faces[0]);
  const Plane& right = surface.plane(faces[1]);
  const glm::dvec3 along = glm::cross(left.normal, right.normal);
  const double square = glm::dot(along, along);
  if (square < 1e-10) throw Misfit{near};
  const double turn = angle_between(left.normal, right.normal);
  const double height = lift * size.radius(turn);
  const glm::dvec3 centre =
      near + ((height - left.height(near)) * glm::cross(right.normal, along) +
              (height - right.height(near)) * glm::cross(along, left.normal)) /
                 square;
  return {{centre, {left.foot(centre), right.foot(centre)}, turn}, -lift * glm::normalize(along)};
}

void Blend::allow_crossing(Index side) {
  if (surface.is_smooth(side)) return;
  for (const Index way : {side, surface.twin(side)}) exits_[surface.face(way)].push_back(way);
}

Index Blend::step_towards(Index face, const glm::dvec3& point) const {
  if (exits_[face].empty()) return no_index;
  double nearest = surface.distance_to(face, point) - surface.body().tolerance();
  Index best = no_index;
  for (const Index side : exits_[face]) {
    // The point is nearer a neighbour only if it is about as near the edge that they share.
    const double to_edge = distance_to_segment(point, surface.point(surface.from(side)),
                                               surface.point(surface.to(side)));
    if (to_edge > 2 * nearest + 2 * size.amount) continue;
    const double distance = surface.distance_to(surface.face_beyond(side), point);
    if (distance >= nearest) continue;
    nearest = distance;
    best = side;
  }
  return best;
}

std::vector<Index> Blend::walk_towards(Index& face, const glm::dvec3& point) const {
  std::vector<Index> steps;
  for (Index step = 0; (step = step_towards(face, point)) != no_index;) {
    steps.push_back(step);
    face = surface.face_beyond(step);
  }
  return steps;
}

glm::dvec3 Blend::kept_within(Index face, glm::dvec3 point) const {
  const double margin = 1e-3 * size.amount;
  for (const Index ridge : exits_[face]) {
    const glm::dvec3& start = surface.point(surface.from(ridge));
    const double apart = distance_to_segment(point, start, surface.point(surface.to(ridge)));
    if (apart > surface.distance_to(face, point) + margin) continue;
    const glm::dvec3 inward = glm::cross(surface.normal(face), surface.direction(ridge));
    point += inward * std::max(0.0, margin - glm::dot(inward, point - start));
  }
  return point;
}

std::vector<Index> Blend::add_rails(const Section& section, Index left, Index right) {
  const double drift = glm::distance(section.at(0.5), section.contacts[0]);
  if (!(drift < max_coordinate) && size.segments > 1) throw Misfit{section.contacts[0]};
  std::vector<Index> rails{left};
  for (int k = 1; k < size.segments; ++k) {
    rails.push_back(rebuild.add_point(section.at(static_cast<double>(k) / size.segments)));
  }
  rails.push_back(right);
  return rails;
}

void Blend::add_outline_side(Index face, Index from, Index to) {
  rebuild.outline(face, surface.normal(face)).boundary.emplace_back(from, to);
}

WholeLink Blend::whole_between(std::span<const Index> faces,
                               const std::optional<Analytic>& shape) const {
  const Body& body = surface.body();
  std::set<std::uint64_t> sources;
  for (const Index face : faces) sources.insert(stable_hash(body.label({face}).whole_name()));
  std::string name =
      name_.piece(std::accumulate(sources.begin(), sources.end(), std::uint64_t{0})).text();
  for (auto [known, end] = wholes_.equal_range(name); known != end; ++known) {
    const std::optional<TrueSurface>& own = known->second->surface;
    if (own && shape ? own->shape.coincides(*shape, 100 * body.tolerance()) : !own && !shape)
      return known->second;
  }
  return wholes_
      .emplace(name, whole_face(name, shape ? std::optional(TrueSurface{*shape}) : std::nullopt))
      ->second;
}

Complex::Face Blend::new_face(const FacePair& faces, Index number, std::uint64_t surface_mark,
                              const WholeLink& whole) const {
  const Body& body = surface.body();
  const std::uint64_t origin =
      body.label({faces[0]}).name.hash() + body.label({faces[1]}).name.hash();
  const SurfaceTag tag = surface_mark == 0 ? flat_surface : stable_hash(name_.hash(), surface_mark);
  return {{name_.numbered(number).piece(origin), tag, whole},
          body.is_filled({{faces[0]}, true}),
          body.is_filled({{faces[0]}, false})};
}

}  // namespace octavo::rounding
