#include "polygons/modeling/rounding/concessions.h"

#include <cmath>

#include "polygons/brep/mass.h"

namespace octavo::rounding {
namespace {

/// In sizes of the blend: how near an end a misfit must be to be that end's fault, and the least
/// length of an edge along which a blend is worth narrowing.
constexpr double reach_of_an_end = 4;
constexpr double least_pinched_length = 4;
/// Likewise: how much further from a misfit than the nearest edge another may be, and share its
/// fate.
constexpr double least_margin = 0.01;
constexpr double greatest_margin = 10;

std::vector<Index> one_side_of_each(const OrientedSurface& surface, const Chosen& chosen) {
  std::vector<Index> sides;
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (chosen.blended[side] && side < surface.twin(side)) sides.push_back(side);
  }
  return sides;
}

std::vector<Extent> boxes_of(const OrientedSurface& surface, std::span<const Index> sides) {
  std::vector<Extent> extents(sides.size());
  std::ranges::transform(sides, extents.begin(), [&](Index side) {
    return extent_of(
        std::array{surface.point(surface.from(side)), surface.point(surface.to(side))});
  });
  return extents;
}

}  // namespace

Concessions::Concessions(const OrientedSurface& surface, Chosen wanted,
                         std::vector<Chain> curved_rings, double amount)
    : surface_(surface),
      chosen_(std::move(wanted)),
      amount_(amount),
      setbacks_(surface.body().vertices().extent()),
      sides_(one_side_of_each(surface, chosen_)),
      tree_(boxes_of(surface, sides_)),
      rings_(std::move(curved_rings)),
      ring_states_(rings_.size(), RingState::cut_back) {
  chosen_.untangles = true;
  for (std::size_t ring = 0; ring < rings_.size(); ++ring) {
    for (const Index side : rings_[ring].sides) ring_of_[surface.edge(side)] = ring;
  }
}

const glm::dvec3& Concessions::start(Index side) const {
  return surface_.point(surface_.from(side));
}

double Concessions::length(Index side) const {
  return length_of(surface_.body(), surface_.edge(side));
}

int Concessions::setbacks_at(Index side) const {
  return std::max(setbacks_[surface_.from(side)], setbacks_[surface_.to(side)]);
}

std::vector<Index> Concessions::sides_near(const glm::dvec3& place) const {
  heed_stop();
  std::vector<std::pair<double, Index>> found;
  double furthest = infinity;
  for (double reach = least_margin * amount_; reach < furthest && reach < max_coordinate;) {
    reach *= 4;
    found.clear();
    tree_.for_each_meeting({place - reach, place + reach}, [&](Index item) {
      const Index side = sides_[item];
      if (chosen_.blended[side])
        found.emplace_back(distance_to_segment(place, start(side), start(surface_.twin(side))),
                           side);
    });
    if (found.empty()) continue;
    std::ranges::sort(found);
    const double margin = least_margin * std::pow(4, setbacks_at(found[0].second));
    furthest = found[0].first + amount_ * std::min(margin, greatest_margin);
  }
  std::vector<Index> sides;
  for (const auto& [distance, side] : found) {
    if (distance <= furthest) sides.push_back(side);
  }
  return sides;
}

Index Concessions::end_to_pinch(Index side, const glm::dvec3& place) const {
  const auto distance = [&](Index vertex) { return glm::distance(place, surface_.point(vertex)); };
  const Index end = std::ranges::min(surface_.from(side), surface_.to(side), {}, distance);
  const bool helps = !chosen_.pinched.contains(end) && distance(end) < reach_of_an_end * amount_ &&
                     length(side) > least_pinched_length * amount_;
  return helps ? end : no_index;
}

void Concessions::leave_sharp(Index side) {
  chosen_.blended[side] = chosen_.blended[surface_.twin(side)] = false;
  left_sharp_.push_back(surface_.edge(side));
  length_left_sharp_ += length(side);
}

bool Concessions::make_for(const Misfit& misfit) {
  std::vector<glm::dvec3> places = misfit.others;
  places.push_back(misfit.place);
  std::vector<RingState> ring_states = ring_states_;
  std::set<Index> pinched;
  std::map<Index, int> sharp;
  for (const glm::dvec3& place : places) {
    const std::vector<Index> near = sides_near(place);
    for (const Index side : near) {
      if (!surface_.body().label({surface_.face(side)}).name.is_from_mesh() &&
          !surface_.body().label({surface_.face_beyond(side)}).name.is_from_mesh())
        return false;
      if (const auto ring = ring_of_.find(surface_.edge(side)); ring != ring_of_.end()) {
        const bool is_untried = ring_states_[ring->second] == RingState::cut_back;
        ring_states[ring->second] = is_untried ? RingState::by_boolean : RingState::broken;
        if (is_untried) continue;
      }
      const Index end = end_to_pinch(side, place);
      if (end != no_index) {
        pinched.insert(end);
      } else {
        sharp[side] = setbacks_at(near[0]) + 1;
      }
    }
  }
  const bool gave_way = !pinched.empty() || !sharp.empty() || ring_states != ring_states_;
  ring_states_ = std::move(ring_states);
  chosen_.pinched.merge(pinched);
  for (const auto& [side, setbacks] : sharp) {
    leave_sharp(side);
    for (const Index end : {surface_.from(side), surface_.to(side)})
      setbacks_[end] = std::max(setbacks_[end], setbacks);
  }
  return gave_way;
}

std::vector<Chain> Concessions::rings_by_boolean() const {
  std::vector<Chain> rings;
  for (std::size_t ring = 0; ring < rings_.size(); ++ring) {
    if (ring_states_[ring] == RingState::by_boolean) rings.push_back(rings_[ring]);
  }
  return rings;
}

}  // namespace octavo::rounding
