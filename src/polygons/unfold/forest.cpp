#include "polygons/unfold/forest.h"

namespace octavo::unfolding {

Forest::Forest(const Surface& surface, const Ranking& ranking, const Rules& rules)
    : surface_(surface),
      ranking_(ranking),
      rules_(rules),
      pieces_(surface.panels.size()),
      piece_of_(surface.panels.size()),
      poses_(surface.panels.size()),
      placed_(surface.tiles.size()),
      joined_(surface.hinges.size()) {
  for (Index panel = 0; panel < pieces_.size(); ++panel) {
    put(panel, panel, {});
    if (rules.room) pieces_[panel].hull = convex_hull(surface.corners_of(panel));
  }
}

void Forest::put(Index panel, Index piece, const Pose& pose) {
  piece_of_[panel] = piece;
  poses_[panel] = pose;
  for (const Index tile : surface_.panels[panel].tiles()) {
    placed_[tile] = pose(surface_.tiles[tile].corners);
    pieces_[piece].tiles.add(box_of(placed_[tile]), tile);
    ++pieces_[piece].tile_count;
  }
}

void Forest::extend(std::vector<Step>& steps, Index from, Index barred) const {
  const Step step = steps[from];
  for (const Index side : surface_.panels[step.panel].sides()) {
    const Index hinge = surface_.sides[side].hinge;
    if (hinge == no_index || !joined_[hinge] || hinge == step.hinge || hinge == barred) continue;
    steps.push_back({surface_.hinges[hinge].across_from(step.panel), hinge, from});
  }
}

std::vector<Forest::Step> Forest::walk(Index panel, std::size_t most, Index barred) const {
  steps_ = {{panel, no_index, no_index}};
  for (Index i = 0; i < steps_.size() && steps_.size() <= most; ++i) extend(steps_, i, barred);
  return steps_;
}

Forest::Approach Forest::approach_at(Index hinge) const {
  auto [still, moving] = surface_.hinges[hinge].panels;
  if (pieces_[piece_of_[still]].tile_count < pieces_[piece_of_[moving]].tile_count) {
    std::swap(still, moving);
  }
  return {moving, still,
          poses_[still] * surface_.hinges[hinge].into(still) * poses_[moving].inverse()};
}

std::vector<glm::dvec2> Forest::joint_hull(const Approach& approach) const {
  std::vector<glm::dvec2> points = pieces_[piece_of_[approach.still]].hull;
  for (const glm::dvec2& point : pieces_[piece_of_[approach.moving]].hull) {
    points.push_back(approach.motion(point));
  }
  return convex_hull(std::move(points));
}

/// Sides that touch would be one cut for two edges, so they collide unless they are a fold.
bool Forest::collides(Index tile, const FlatTriangle& corners, const Pose& pose,
                      Index other) const {
  const Contact contact = contact_of(corners, placed_[other], surface_.tolerance);
  if (contact.kind != Contact::touching) return contact.kind == Contact::overlapping;
  const Index side = surface_.tiles[tile].sides[contact.sides[0]];
  const Index other_side = surface_.tiles[other].sides[contact.sides[1]];
  if (side == no_index || other_side == no_index) return false;
  if (surface_.mate_of(side) != other_side) return true;
  const Hinge& hinge = surface_.hinges[surface_.sides[side].hinge];
  if (ranking_.wishes[hinge.leader] == Wish::cut) return true;
  const Pose& other_pose = poses_[surface_.tiles[other].panel];
  return hinge.sides[0] == side ? !surface_.is_closed(hinge, pose, other_pose)
                                : !surface_.is_closed(hinge, other_pose, pose);
}

std::optional<std::array<Index, 2>> Forest::clash_at(Index hinge) const {
  const Approach approach = approach_at(hinge);
  const BoxTree& still = pieces_[piece_of_[approach.still]].tiles;
  steps_ = {{approach.moving, no_index, no_index}};
  for (Index i = 0; i < steps_.size(); extend(steps_, i++, no_index)) {
    const Index panel = steps_[i].panel;
    const Pose pose = approach.motion * poses_[panel];
    for (const Index tile : surface_.panels[panel].tiles()) {
      const FlatTriangle corners = pose(surface_.tiles[tile].corners);
      const Index hit = still.find(box_of(corners).grown(surface_.tolerance), [&](Index other) {
        return collides(tile, corners, pose, other);
      });
      if (hit == no_index) continue;
      std::array clash{surface_.tiles[hit].panel, panel};
      if (surface_.hinges[hinge].panels[0] == approach.moving) std::swap(clash[0], clash[1]);
      return clash;
    }
  }
  return std::nullopt;
}

bool Forest::try_join(Index hinge) {
  const auto [one, other] = surface_.hinges[hinge].panels;
  if (piece_of_[one] == piece_of_[other]) return false;
  if (!rules_.may_overlap && clash_at(hinge)) return false;
  if (rules_.room && !turn_to_fit(joint_hull(approach_at(hinge)), *rules_.room)) return false;
  join(hinge);
  return true;
}

void Forest::join(Index hinge) {
  const Approach approach = approach_at(hinge);
  const Index kept = piece_of_[approach.still];
  const Index emptied = piece_of_[approach.moving];
  if (rules_.room) pieces_[kept].hull = joint_hull(approach);
  for (const Step& step : walk(approach.moving)) {
    put(step.panel, kept, approach.motion * poses_[step.panel]);
  }
  pieces_[emptied] = {};
  unused_pieces_.push_back(emptied);
  joined_[hinge] = true;
}

std::vector<Forest::Step> Forest::try_cut(Index hinge, std::size_t most) {
  std::vector<Step> parted = walk(surface_.hinges[hinge].panels[0], most, hinge);
  std::vector<Step> rest =
      walk(surface_.hinges[hinge].panels[1], std::min(most, parted.size()), hinge);
  if (rest.size() < parted.size() && rest.size() <= most) parted.swap(rest);
  if (parted.size() > most) return {};
  joined_[hinge] = false;
  Piece& old = pieces_[piece_of_[parted[0].panel]];
  const Index piece = unused_pieces_.back();
  unused_pieces_.pop_back();
  std::vector<glm::dvec2> corners;
  for (const Step& step : parted) {
    for (const Index tile : surface_.panels[step.panel].tiles()) {
      old.tiles.remove(box_of(placed_[tile]), tile);
      --old.tile_count;
      if (rules_.room) corners.insert(corners.end(), placed_[tile].begin(), placed_[tile].end());
    }
    put(step.panel, piece, poses_[step.panel]);
  }
  if (rules_.room) pieces_[piece].hull = convex_hull(std::move(corners));
  return parted;
}

bool Forest::is_closed(Index hinge) const {
  const Hinge& own = surface_.hinges[hinge];
  const auto [one, other] = own.panels;
  if (joined_[own.leader] || one == other) return true;
  return ranking_.wishes[own.leader] != Wish::cut && piece_of_[one] == piece_of_[other] &&
         surface_.is_closed(own, poses_[one], poses_[other]);
}

bool Forest::ends_among_folds(Index side) const {
  for (Index at = surface_.sides[side].next; at != surface_.mate_of(side);
       at = surface_.sides[surface_.mate_of(at)].next) {
    if (surface_.mate_of(at) == no_index || !is_closed(surface_.sides[at].hinge)) return false;
  }
  return true;
}

bool Forest::is_folded(Index hinge) const {
  if (is_closed(hinge)) return true;
  const Hinge& own = surface_.hinges[hinge];
  return ranking_.wishes[own.leader] != Wish::cut && std::ranges::count(own.sides, no_index) == 0 &&
         ends_among_folds(own.sides[0]) && ends_among_folds(own.sides[1]);
}

std::vector<bool> Forest::overlapping_panels() const {
  std::vector<bool> overlapping(poses_.size());
  for (Index tile = 0; tile < placed_.size(); ++tile) {
    const Index panel = surface_.tiles[tile].panel;
    const Index hit = pieces_[piece_of_[panel]].tiles.find(box_of(placed_[tile]), [&](Index other) {
      return surface_.tiles[other].panel != panel &&
             contact_of(placed_[tile], placed_[other], surface_.tolerance).kind ==
                 Contact::overlapping;
    });
    if (hit != no_index) overlapping[panel] = true;
  }
  return overlapping;
}

void grow(Forest& forest, const Ranking& ranking, Job& job) {
  // Pieces only grow, so a hinge that fails once would fail again.
  for (std::size_t i = 0; i < ranking.order.size(); ++i) {
    if (i % 256 == 0) job.advance(1.0 * i / ranking.order.size());
    forest.try_join(ranking.order[i]);
  }
}

}  // namespace octavo::unfolding
