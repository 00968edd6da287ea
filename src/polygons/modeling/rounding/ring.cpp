#include "polygons/modeling/rounding/ring.h"

#include <cmath>

#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/facets.h"
#include "polygons/modeling/rounding/true_blends.h"

namespace octavo::rounding {
namespace {

constexpr std::size_t fewest_stations = 24;
/// A contact jumps by about this share of the ball's radius from facet to facet.
constexpr double contact_jump = 0.3;
/// The share of the blend's size that hidden faces keep from the surface, besides its unevenness.
constexpr double backing = 0.15;

const FaceName& hidden_name() {
  static const FaceName name("hidden");
  return name;
}

/// The ball at one point of the ring.
struct Place {
  glm::dvec3 point;
  FacePair faces;
  /// From that point: to the two contacts, and to the centre.
  std::array<glm::dvec3, 3> arms{};
};

class RingSolid {
 public:
  RingSolid(const Blend& blend, const Chain& ring)
      : blend_(blend), surface_(blend.surface), ring_(ring), lift_(blend.lift(ring.sides[0])) {}

  Body make() {
    space_places();
    for (std::size_t i = 0; i < places_.size(); ++i) seat_ball(i);
    smooth_arms();
    for (const int hand : {0, 1}) sink_contacts(hand);
    Rebuild rebuild({.tolerance = surface_.body().tolerance()});
    std::vector<std::vector<Index>> outlines;
    outlines.reserve(places_.size());
    for (const Place& place : places_) outlines.push_back(add_outline(place, rebuild));
    const std::uint64_t mark = stable_hash(ring_.sides[0], 0);
    for (std::size_t i = 0; i < outlines.size(); ++i) {
      const std::vector<Index>& from = outlines[i];
      const std::vector<Index>& to = outlines[(i + 1) % outlines.size()];
      const WholeLink whole = whole_strip(blend_, at(i).faces, at(i).point + at(i).arms[2]);
      for (Index row = 0; row < from.size(); ++row) {
        const std::size_t next = (row + 1) % from.size();
        const bool shows = static_cast<int>(row) < blend_.size.segments;
        rebuild.add_facet({to[row], from[row], from[next], to[next]},
                          {shows ? blend_.new_face(at(i).faces, row, mark, whole).label
                                 : FaceLabel{hidden_name().numbered(row).piece(i)}});
      }
    }
    Complex solid = std::move(rebuild).untidy();
    fill_inside(solid);
    return assemble(solid);
  }

 private:
  Place& at(std::size_t i) { return places_[i % places_.size()]; }
  Place& before(std::size_t i) { return at(i + places_.size() - 1); }

  [[nodiscard]] Index nearest_face(Index face, const glm::dvec3& point) const {
    blend_.walk_towards(face, point);
    return face;
  }

  void space_places() {
    const auto length = [&](Index side) { return length_of(surface_.body(), surface_.edge(side)); };
    double total = 0;
    for (const Index side : ring_.sides) total += length(side);
    const std::size_t count = std::max(fewest_stations, ring_.sides.size());
    spacing_ = total / static_cast<double>(count);
    double along = spacing_ / 2;
    for (const Index side : ring_.sides) {
      while (along < length(side)) {
        places_.push_back({surface_.point(surface_.from(side)) + along * surface_.direction(side),
                           {surface_.face(side), surface_.face_beyond(side)}});
        along += spacing_;
      }
      along -= length(side);
    }
  }

  /// In the plane across the ring, the ball moves from facet to facet until it rests.
  void seat_ball(std::size_t i) {
    Place& place = at(i);
    const glm::dvec3 tangent =
        glm::normalize(at(i + 2).point - before(i + places_.size() - 1).point);
    const Plane across{tangent, glm::dot(tangent, place.point)};
    constexpr int most_tries = 8;
    glm::dvec3 centre = place.point;
    for (int count = 0; count < most_tries; ++count) {
      const Cylinder cylinder = blend_.cylinder(place.faces, lift_, place.point);
      if (std::abs(glm::dot(tangent, cylinder.direction)) < 0.1) throw Misfit{place.point};
      centre = across.hit(cylinder.section.centre, cylinder.direction);
      const FacePair faces{nearest_face(place.faces[0], centre),
                           nearest_face(place.faces[1], centre)};
      if (std::exchange(place.faces, faces) == faces) break;
    }
    for (const int hand : {0, 1}) {
      const glm::dvec3 contact = surface_.plane(place.faces[hand]).foot(centre);
      const double jump = contact_jump * glm::distance(centre, contact);
      if (surface_.distance_to(place.faces[hand], contact) > 2 * jump) throw Misfit{place.point};
      widest_jump_ = std::max(widest_jump_, jump);
      place.arms[hand] = contact - place.point;
    }
    place.arms[2] = centre - place.point;
    unevenness_ =
        std::max(unevenness_, distance_to_segment(place.point, before(i).point, at(i + 1).point));
  }

  [[nodiscard]] std::vector<Place> blurred(std::vector<Place> places) const {
    const double places_jumped = std::min(widest_jump_ / spacing_, 10.0);
    const std::size_t count = places.size();
    for (int pass = 0; pass < 1 + 2 * places_jumped * places_jumped; ++pass) {
      const std::vector<Place> old = places;
      for (std::size_t i = 0; i < count; ++i) {
        for (int k = 0; k < 3; ++k)
          places[i].arms[k] = (old[(i + count - 1) % count].arms[k] + 2.0 * old[i].arms[k] +
                               old[(i + 1) % count].arms[k]) /
                              4.0;
      }
    }
    return places;
  }

  /// Spreads each jump over enough places that the contacts never run backward. Blurring also
  /// shortens arms that turn, by as much again each time, so that can be put back.
  void smooth_arms() {
    places_ = blurred(places_);
    const std::vector<Place> again = blurred(places_);
    for (std::size_t i = 0; i < places_.size(); ++i) {
      for (int k = 0; k < 3; ++k) places_[i].arms[k] += places_[i].arms[k] - again[i].arms[k];
    }
  }

  /// The lines between the contacts must lie just behind the surface, as the ball sees it, or the
  /// blend would end in a ledge.
  void sink_contacts(int hand) {
    const auto contact = [&](const Place& place) { return place.point + place.arms[hand]; };
    for (Place& place : places_) {
      place.faces[hand] = nearest_face(place.faces[hand], contact(place));
      place.arms[hand] = surface_.plane(place.faces[hand]).foot(contact(place)) - place.point;
    }
    constexpr int samples = 8;
    std::vector<double> heights(places_.size());
    for (std::size_t i = 0; i < places_.size(); ++i) {
      Index face = at(i).faces[hand];
      for (int k = 0; k <= samples; ++k) {
        const glm::dvec3 point = glm::mix(contact(at(i)), contact(at(i + 1)), k / double{samples});
        face = nearest_face(face, point);
        heights[i] = std::max(heights[i], lift_ * surface_.plane(face).height(point));
      }
    }
    for (std::size_t i = 0; i < places_.size(); ++i) {
      const double height =
          std::max(heights[i], heights[(i + heights.size() - 1) % heights.size()]);
      const double depth = 1.3 * height + 1e-3 * blend_.size.amount;
      at(i).arms[hand] -= lift_ * depth * surface_.normal(at(i).faces[hand]);
      unevenness_ = std::max(unevenness_, depth);
    }
  }

  /// From the left contact along the arc, and back behind the two surfaces.
  std::vector<Index> add_outline(const Place& place, Rebuild& rebuild) const {
    const auto& [left, right, centre] = place.arms;
    const Section section{centre, {left, right}, angle_between(left - centre, right - centre)};
    std::vector<Index> outline;
    const auto add = [&](const glm::dvec3& arm) {
      outline.push_back(rebuild.add_point(place.point + arm));
    };
    for (int k = 0; k <= blend_.size.segments; ++k)
      add(section.at(static_cast<double>(k) / blend_.size.segments));
    const glm::dvec3 left_way = glm::normalize(left - centre);
    const glm::dvec3 right_way = glm::normalize(right - centre);
    const double depth = backing * blend_.size.amount + 2 * unevenness_;
    add(right + depth * right_way);
    add(depth * (left_way + right_way) / (1 + glm::dot(left_way, right_way)));
    add(left + depth * left_way);
    return outline;
  }

  const Blend& blend_;
  const OrientedSurface& surface_;
  const Chain& ring_;
  double lift_;
  std::vector<Place> places_;
  double spacing_ = 0;
  double widest_jump_ = 0;
  /// How far the lines between places stray from the facets.
  double unevenness_ = 0;
};

}  // namespace

bool is_curved_ring(const Blend& blend, const Chain& chain) {
  const OrientedSurface& surface = blend.surface;
  if (!chain.closed || !surface.body().is_filled({{surface.face(chain.sides[0])}, false}))
    return false;
  std::array<bool, 2> is_curved{};
  for (const Index side : chain.sides) {
    for (const int hand : {0, 1}) {
      std::vector<Index> crossed = sides_on_left(blend, hand == 0 ? side : surface.twin(side));
      crossed.pop_back();
      if (!std::ranges::all_of(crossed, [&](Index other) { return surface.is_smooth(other); }))
        return false;
      is_curved[hand] = is_curved[hand] || !crossed.empty();
    }
  }
  return is_curved[0] && is_curved[1];
}

Body with_ring_blended(const Body& body, const Blend& blend, const Chain& ring, Job& job) {
  const Body solid = RingSolid(blend, ring).make();
  const bool adds = blend.lift(ring.sides[0]) > 0;
  Body result = combine(adds ? BooleanOperation::unite : BooleanOperation::subtract,
                        std::array{Operand{&body}, Operand{&solid, true}}, job);
  for (const FaceId face : result.faces()) {
    if (result.label(face).name.stem_hash() == hidden_name().stem_hash())
      throw Misfit{point_within(result.points(), result.triangles(face))};
  }
  return result;
}

}  // namespace octavo::rounding
