// The way of a contact over the faces. It begins as the way of a ball of no size, which crosses
// the edges that leave the chain, and is pushed over each vertex that the real ball covers.
#include <cmath>

#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

class Tracker {
 public:
  Tracker(const Blend& blend, const Chain& chain)
      : blend_(blend), surface_(blend.surface), chain_(chain), lift_(blend.lift(chain.sides[0])) {
    double widest = 0;
    for (const Index side : chain.sides)
      widest = std::max(widest, blend.size.width(std::abs(surface_.turn(side))));
    reach_ = 3 * widest + 8 * blend.size.amount;
  }

  Track run(const Ends& ends) {
    begin(ends);
    while (push_outward()) heed_stop();
    return std::move(track_);
  }

 private:
  /// Going straight back undoes a crossing, unless part of the edge is left between the two.
  [[nodiscard]] bool undoes(Crossing later, Crossing earlier) const {
    if (earlier.side != surface_.twin(later.side)) return false;
    const Index face = surface_.face(later.side);
    const double one = share_along(later.side, face, later.facing[0]);
    const double other = share_along(earlier.side, face, earlier.facing[1]);
    return one == 0 || other == 0 || one + other >= 1;
  }

  void cross(Index side, const FacePair& facing, Index root) {
    std::vector<Crossing>& all = track_.crossings;
    if (!all.empty() && undoes({side, facing}, all.back())) return all.pop_back();
    all.push_back({side, facing, root});
  }

  void begin(const Ends& ends) {
    const std::vector<Index>& sides = chain_.sides;
    const auto facing = [&](std::size_t i) {
      return surface_.face_beyond(sides[i % sides.size()]);
    };
    track_.first_face = surface_.face(sides[0]);
    if (!chain_.closed) {
      const std::vector<Index>& detour = ends.at(surface_.twin(sides[0])).detours[1];
      if (!detour.empty()) track_.first_face = surface_.face_beyond(detour.back());
      for (const Index side : std::vector(detour.rbegin(), detour.rend()))
        cross(surface_.twin(side), {facing(0), facing(0)}, surface_.from(sides[0]));
    }
    const std::size_t last = sides.size() - 1;
    for (std::size_t i = 0; i < last + (chain_.closed ? 1 : 0); ++i) {
      const std::vector<Index> between = sides_on_left(blend_, sides[i]);
      for (std::size_t k = 0; k + 1 < between.size(); ++k)
        cross(between[k], {facing(i), facing(i + 1)}, surface_.to(sides[i]));
    }
    if (chain_.closed) return;
    for (const Index side : ends.at(sides[last]).detours[0])
      cross(side, {facing(last), facing(last)}, surface_.to(sides[last]));
  }

  /// Returns whether another pass is needed.
  bool push_outward() {
    bool pushed = false;
    bool undone = false;
    Misfits stuck;
    for (Crossing crossing : std::exchange(track_.crossings, {})) {
      std::vector<Crossing>& all = track_.crossings;
      if (!all.empty() && undoes(crossing, all.back())) {
        all.pop_back();
        undone = true;
      } else if (place(crossing)) {
        all.push_back(crossing);
      } else if (can_go_round(crossing.side) && is_in_reach(crossing) &&
                 covered_.insert(surface_.to(crossing.side)).second) {
        go_round(crossing);
        pushed = true;
      } else {
        all.push_back(crossing);
        stuck.add(surface_.point(crossing.root));
      }
    }
    // One that is stuck may yet be undone, once those between it and its way back have moved on.
    if (!pushed && !undone) stuck.throw_any();
    std::vector<Crossing>& all = track_.crossings;
    while (chain_.closed && all.size() > 1 && undoes(all[0], all.back())) {
      track_.first_face = surface_.face_beyond(all[0].side);
      all.pop_back();
      all.erase(all.begin());
    }
    return pushed || stuck.any();
  }

  /// On a rough surface the ball may never come clear, and would be pushed over all of it.
  [[nodiscard]] bool is_in_reach(const Crossing& crossing) const {
    const glm::dvec3& next = surface_.point(surface_.to(crossing.side));
    return glm::distance(next, surface_.point(crossing.root)) < reach_ ||
           glm::distance(next, nearest_on(surface_, chain_, next)) < reach_;
  }

  /// Whether the surface goes on smoothly round the side's far end.
  [[nodiscard]] bool can_go_round(Index first) const {
    const Index back = surface_.twin(first);
    const auto is_like = [&](Index side, Index old) {
      return !is_sharp_turn(surface_.normal(surface_.face(side)),
                            surface_.normal(surface_.face(old)));
    };
    for (Index side = surface_.next(first); side != back;
         side = surface_.next(surface_.twin(side))) {
      if (!surface_.has_twin(side) || blend_.is_blended(side) ||
          !(is_like(side, first) || is_like(side, back)))
        return false;
    }
    return true;
  }

  void go_round(const Crossing& crossing) {
    for (Index side = surface_.next(crossing.side); side != surface_.twin(crossing.side);
         side = surface_.next(surface_.twin(side)))
      cross(side, crossing.facing, crossing.root);
  }

  [[nodiscard]] double radius(Index face, Index facing) const {
    const double turn = angle_between(surface_.normal(face), surface_.normal(facing));
    return blend_.size.radius(std::max(turn, 1e-3));
  }

  /// How far a ball that touches `face` at this point stays clear of the plane of `facing`.
  [[nodiscard]] double clearance(const glm::dvec3& point, Index face, Index facing) const {
    const double size = radius(face, facing);
    return lift_ * surface_.plane(facing).height(point + lift_ * size * surface_.normal(face)) -
           size;
  }

  /// The share of the side at which the ball on `face` just touches the other surface. It is
  /// above 1 if that is beyond the side's end. Brings `facing` up to date.
  double share_along(Index side, Index face, Index& facing) const {
    const glm::dvec3& from = surface_.point(surface_.from(side));
    const glm::dvec3& to = surface_.point(surface_.to(side));
    constexpr int most_tries = 8;
    double share = 0;
    Index tried = no_index;
    for (int count = 0; count < most_tries && std::exchange(tried, facing) != facing; ++count) {
      const double start = clearance(from, face, facing);
      const double end = clearance(to, face, facing);
      share = end < -surface_.body().tolerance()
                  ? 2
                  : (start < 0 ? start / (start - std::max(end, 0.0)) : 0);
      const glm::dvec3 centre = glm::mix(from, to, std::min(share, 1.0)) +
                                lift_ * radius(face, facing) * surface_.normal(face);
      blend_.walk_towards(facing, centre);
    }
    return share;
  }

  /// Returns false if the ball passes beyond the side's end.
  bool place(Crossing& crossing) const {
    const Index side = crossing.side;
    const FacePair faces{surface_.face(side), surface_.face_beyond(side)};
    const double before = share_along(side, faces[0], crossing.facing[0]);
    const double after = share_along(side, faces[1], crossing.facing[1]);
    const bool is_mitre = !surface_.is_smooth(side);
    const bool is_beyond = (is_mitre ? std::max(before, after) : std::min(before, after)) > 1;
    if (is_beyond && !blend_.is_pinned(surface_.to(side))) return false;
    constexpr double least_share = 1e-4;
    const double share =
        is_mitre ? std::max(before, after) : (std::min(before, 1.0) + std::min(after, 1.0)) / 2;
    const glm::dvec3& from = surface_.point(surface_.from(side));
    crossing.point =
        glm::mix(from, surface_.point(surface_.to(side)), std::clamp(share, least_share, 1.0));
    crossing.centre = centre_at(crossing, faces, is_mitre);
    return true;
  }

  /// The ball that touches both of the side's faces, slid along it to touch the other surface too.
  [[nodiscard]] glm::dvec3 centre_at(const Crossing& crossing, const FacePair& faces,
                                     bool is_mitre) const {
    const glm::dvec3& one = surface_.normal(faces[0]);
    const glm::dvec3& other = surface_.normal(faces[1]);
    const double size =
        std::max(radius(faces[0], crossing.facing[0]), radius(faces[1], crossing.facing[1]));
    const glm::dvec3 centre =
        crossing.point + lift_ * size * (one + other) / (1 + glm::dot(one, other));
    const glm::dvec3 way = surface_.direction(crossing.side);
    double excess = 0;
    double rate = 0;
    for (const Index facing : crossing.facing) {
      excess += lift_ * surface_.plane(facing).height(centre) - size;
      rate += lift_ * glm::dot(surface_.normal(facing), way);
    }
    if (rate < 1e-6) return centre;
    // An edge that runs nearly along the blend says little of where the ball is on it.
    const double limit = is_mitre ? infinity : 2 * size * glm::distance(one, other);
    return centre - way * std::clamp(excess / rate, -limit, limit);
  }

  const Blend& blend_;
  const OrientedSurface& surface_;
  const Chain& chain_;
  double lift_;
  /// No vertex further than this from the chain is covered.
  double reach_;
  Track track_;
  /// The vertices that it has been pushed over.
  std::set<Index> covered_;
};

}  // namespace

Track left_track(const Blend& blend, const Chain& chain, const Ends& ends) {
  return Tracker(blend, chain).run(ends);
}

}  // namespace octavo::rounding
