// Pairs the ways of the two contacts, so that each crossing has a point opposite it.
#include "polygons/modeling/rounding/stations.h"

#include <cmath>

#include "core/job.h"

namespace octavo::rounding {
namespace {

/// Shares of the blend's size. Crossings nearer than this are one station.
constexpr double same_station = 0.02;
/// The true blend resumes this far from a mitre whose two halves differ.
constexpr double mitre_run_in = 0.25;

Chain reversed(const OrientedSurface& surface, Chain chain) {
  std::ranges::reverse(chain.sides);
  for (Index& side : chain.sides) side = surface.twin(side);
  return chain;
}

class Pairing {
 public:
  Pairing(const Blend& blend, const Chain& chain, const Ends& ends)
      : blend_(blend), surface_(blend.surface), chain_(chain), lift_(blend.lift(chain.sides[0])) {
    Track left = left_track(blend, chain, ends);
    Track right = left_track(blend, reversed(surface_, chain), ends);
    std::ranges::reverse(right.crossings);
    tracks_ = {std::move(left.crossings), std::move(right.crossings)};
    if (chain.closed) align_tracks();
    faces_ = {tracks_[0].empty() ? left.first_face : face_before(0, tracks_[0][0]),
              tracks_[1].empty() ? right.first_face : face_before(1, tracks_[1][0])};
  }

  std::vector<Station> run(const Ends& ends) {
    if (!chain_.closed) add_end(ends.at(surface_.twin(chain_.sides[0])), true);
    while (next_[0] < tracks_[0].size() || next_[1] < tracks_[1].size()) add_crossing();
    if (!chain_.closed) add_end(ends.at(chain_.sides.back()), false);
    if (stations_.size() < 2) throw Misfit{surface_.point(surface_.to(chain_.sides[0]))};
    for (const int hand : {0, 1}) fill_contacts(hand);
    for (std::size_t i = 0; i < stations_.size(); ++i) refine_turn(i);
    return with_run_ins();
  }

 private:
  [[nodiscard]] Index face_before(int hand, const Crossing& crossing) const {
    return hand == 0 ? surface_.face(crossing.side) : surface_.face_beyond(crossing.side);
  }
  [[nodiscard]] Index face_after(int hand, const Crossing& crossing) const {
    return face_before(1 - hand, crossing);
  }
  [[nodiscard]] double turn_of(const FacePair& faces) const {
    return angle_between(surface_.normal(faces[0]), surface_.normal(faces[1]));
  }
  [[nodiscard]] bool are_together(const Crossing& one, const Crossing& other) const {
    return glm::distance(one.centre, other.centre) < same_station * blend_.size.amount;
  }

  /// Makes the right track of a ring begin where the left one does.
  void align_tracks() {
    std::vector<Crossing>& right = tracks_[1];
    if (tracks_[0].empty() || right.empty()) return;
    const Crossing& first = tracks_[0][0];
    const auto detour = [&](std::size_t j) {
      if (are_together(first, right[j]))
        return std::pair(0, glm::distance(first.centre, right[j].centre));
      const glm::dvec3& before = right[(j + right.size() - 1) % right.size()].centre;
      const bool on_that_face = std::ranges::count(first.facing, face_before(1, right[j])) > 0;
      return std::pair(on_that_face ? 1 : 2,
                       distance_to_segment(first.centre, before, right[j].centre));
    };
    std::size_t best = 0;
    for (std::size_t j = 1; j < right.size(); ++j) best = detour(j) < detour(best) ? j : best;
    std::ranges::rotate(right, right.begin() + static_cast<std::ptrdiff_t>(best));
  }

  void add_end(const End& end, bool is_start) {
    std::array contacts{blend_.rebuild.point(end.rails.front()),
                        blend_.rebuild.point(end.rails.back())};
    if (is_start) std::swap(contacts[0], contacts[1]);
    stations_.push_back({.section = {end.centre, contacts, turn_of(faces_)},
                         .faces = faces_,
                         .fixed = {true, true},
                         .run_in = end.run_in});
  }

  /// Which of the two tracks have the next crossing.
  [[nodiscard]] std::array<bool, 2> next_hands() const {
    const std::array has{next_[0] < tracks_[0].size(), next_[1] < tracks_[1].size()};
    if (!has[0] || !has[1]) return has;
    const Crossing& left = tracks_[0][next_[0]];
    const Crossing& right = tracks_[1][next_[1]];
    if (are_together(left, right)) return {true, true};
    if (stations_.empty()) return {true, false};
    const std::array due{std::ranges::count(left.facing, faces_[1]) > 0,
                         std::ranges::count(right.facing, faces_[0]) > 0};
    if (due[0] != due[1]) return due;
    const glm::dvec3& last = stations_.back().section.centre;
    const bool left_first = glm::distance(last, left.centre) <= glm::distance(last, right.centre);
    return {left_first, !left_first};
  }

  void add_crossing() {
    heed_stop();
    const std::array<bool, 2> hands = next_hands();
    const FacePair before = faces_;
    Station station{.section = {}, .fixed = hands};
    for (const int hand : {0, 1}) {
      if (!hands[hand]) continue;
      const Crossing& crossing = tracks_[hand][next_[hand]++];
      station.section.centre += crossing.centre / (hands[0] && hands[1] ? 2.0 : 1.0);
      station.section.contacts[hand] = crossing.point;
      station.sides[hand] = crossing.side;
      station.is_mitre = station.is_mitre || !surface_.is_smooth(crossing.side);
      faces_[hand] = face_after(hand, crossing);
    }
    station.faces = faces_;
    station.section.turn = (turn_of(before) + turn_of(faces_)) / 2;
    if (station.is_mitre) finish_mitre(station, before);
    stations_.push_back(station);
  }

  /// On the face that both halves of a mitre share, their contacts meet.
  void finish_mitre(Station& station, const FacePair& before) const {
    if (std::abs(turn_of(before) - turn_of(faces_)) > 1e-9) station.run_in = mitre_run_in;
    if (station.fixed[0] && station.fixed[1]) return;
    const int hand = station.fixed[0] ? 1 : 0;
    const Cylinder in = blend_.cylinder(before, lift_, station.section.centre);
    const Cylinder out = blend_.cylinder(faces_, lift_, station.section.centre);
    const auto point =
        meeting(in.section.contacts[hand], in.direction, out.section.contacts[hand], out.direction);
    station.section.contacts[hand] = point.value_or(glm::dvec3(0));
    station.fixed[hand] = point.has_value();
  }

  /// A contact is the foot of the centre. One that is fixed on an edge lies a little beside its
  /// foot, and draws those near it along, so that they stay in order and within their face.
  void fill_contacts(int hand) {
    const std::size_t count = stations_.size();
    std::vector<std::size_t> fixed;
    std::vector<double> travel{0};
    for (std::size_t i = 0; i < 2 * count; ++i) {
      travel.push_back(travel.back() +
                       glm::distance(at(i).section.centre, at(i + 1).section.centre));
      if (i >= count) continue;
      Station& station = stations_[i];
      if (station.fixed[hand])
        fixed.push_back(i);
      else
        station.section.contacts[hand] =
            surface_.plane(station.faces[hand]).foot(station.section.centre);
    }
    if (chain_.closed && !fixed.empty()) fixed.push_back(fixed[0] + count);
    for (std::size_t k = 1; k < fixed.size(); ++k) {
      const Plane& plane = surface_.plane(at(fixed[k - 1]).faces[hand]);
      for (const std::size_t end : {fixed[k - 1], fixed[k]}) {
        const glm::dvec3 aside =
            at(end).section.contacts[hand] - plane.foot(at(end).section.centre);
        const double reach =
            std::min(travel[fixed[k]] - travel[fixed[k - 1]], 3 * glm::length(aside));
        for (std::size_t i = fixed[k - 1] + 1; i < fixed[k] && reach > 0; ++i) {
          at(i).section.contacts[hand] +=
              aside * std::max(0.0, 1 - std::abs(travel[i] - travel[end]) / reach);
        }
      }
      keep_between(hand, fixed[k - 1], fixed[k]);
    }
  }

  /// An acute corner reaches further along one hand than the other. Contacts that it has passed
  /// fall into it.
  void keep_between(int hand, std::size_t first, std::size_t last) {
    const auto falls_into = [&](std::size_t i, std::size_t end) {
      const FacePair& faces = at(i).faces;
      const glm::dvec3 way =
          -lift_ * glm::cross(surface_.normal(faces[0]), surface_.normal(faces[1]));
      glm::dvec3& contact = at(i).section.contacts[hand];
      const glm::dvec3& corner = at(end).section.contacts[hand];
      if ((glm::dot(way, contact - corner) < 0) != (end == first)) return false;
      contact = corner;
      if ((glm::dot(way, at(i).section.centre - at(end).section.centre) < 0) == (end == first))
        at(i).section.centre = at(end).section.centre;
      return true;
    };
    for (std::size_t i = first + 1; i < last && falls_into(i, first);) ++i;
    for (std::size_t i = last - 1; i > first && falls_into(i, last);) --i;
  }

  /// A ball that rests on an edge between facets touches it at another angle than either's normal.
  void refine_turn(std::size_t i) {
    Station& station = at(i);
    if (station.is_mitre || station.sides == std::array{no_index, no_index}) return;
    const Section& section = station.section;
    const auto seen_along = [&](const FacePair& faces) {
      const Plane across{
          glm::normalize(glm::cross(surface_.normal(faces[0]), surface_.normal(faces[1])))};
      return angle_between(across.foot(section.contacts[0] - section.centre),
                           across.foot(section.contacts[1] - section.centre));
    };
    station.section.turn =
        (seen_along(at(i + stations_.size() - 1).faces) + seen_along(station.faces)) / 2;
  }

  Station& at(std::size_t i) { return stations_[i % stations_.size()]; }

  /// Adds a true section near each station that is not one, so that only a short piece is twisted.
  std::vector<Station> with_run_ins() {
    std::vector<Station> all;
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      const Station& from = stations_[i];
      const Station& to = at(i + 1);
      all.push_back(from);
      if ((i + 1 == stations_.size() && !chain_.closed) || from.run_in + to.run_in == 0) continue;
      const Cylinder cylinder = blend_.cylinder(from.faces, lift_, from.section.centre);
      const auto along = [&](const Station& station, int hand) {
        return glm::dot(cylinder.direction,
                        station.section.contacts[hand] - cylinder.section.centre);
      };
      const double width = blend_.size.width(cylinder.section.turn);
      const double first = std::max(along(from, 0), along(from, 1)) + from.run_in * width;
      const double last = std::min(along(to, 0), along(to, 1)) - to.run_in * width;
      if (last - first < mitre_run_in * width) continue;
      for (const auto& [run_in, place] : {std::pair(from.run_in, first), {to.run_in, last}}) {
        const glm::dvec3 centre = cylinder.section.centre + place * cylinder.direction;
        if (run_in > 0)
          all.push_back({.section = cylinder.abreast_of(centre), .faces = from.faces});
      }
    }
    return all;
  }

  const Blend& blend_;
  const OrientedSurface& surface_;
  const Chain& chain_;
  double lift_;
  /// Both in the chain's order.
  std::array<std::vector<Crossing>, 2> tracks_;
  std::array<std::size_t, 2> next_{};
  FacePair faces_{};
  std::vector<Station> stations_;
};

}  // namespace

std::vector<Station> stations_of(const Blend& blend, const Chain& chain, const Ends& ends) {
  return Pairing(blend, chain, ends).run(ends);
}

}  // namespace octavo::rounding
