// Panels joined into pieces by trees of folds. Each piece lies in a plane of its own.
#pragma once

#include "polygons/unfold/box_tree.h"
#include "polygons/unfold/ranking.h"

namespace octavo::unfolding {

struct Rules {
  bool may_overlap = false;
  /// What each piece must fit into, at some angle.
  std::optional<glm::dvec2> room{};
};

class Forest {
 public:
  /// A panel, and the fold by which a walk through its piece came to it.
  struct Step {
    Index panel;
    Index hinge;
    Index from;  ///< the earlier step
  };

  /// At first each panel is a piece.
  Forest(const Surface& surface, const Ranking& ranking, const Rules& rules);

  /// Folds the hinge unless that would close a cycle or break a rule. Only the smaller piece is
  /// moved and tested, from the hinge outward, so that joining everything takes n log^2 n.
  bool try_join(Index hinge);
  /// Heeds no rule. Its panels must be in different pieces.
  void join(Index hinge);
  /// Cuts a fold, if that parts no more than `most` panels from the rest. Returns those.
  std::vector<Step> try_cut(Index hinge, std::size_t most);

  /// Two panels that would collide if the hinge were folded, each in the piece of that end of it.
  [[nodiscard]] std::optional<std::array<Index, 2>> clash_at(Index hinge) const;

  /// Breadth first through the piece, but not across `barred`, until `most` panels are passed.
  [[nodiscard]] std::vector<Step> walk(Index panel, std::size_t most = no_index,
                                       Index barred = no_index) const;
  /// Whether it is an edge of a tree.
  [[nodiscard]] bool is_joined(Index hinge) const { return joined_[hinge]; }
  /// Also true if its sides have come to lie on each other, as they do round a flat vertex, or if
  /// folds surround both its ends, so that a cut there could not open.
  [[nodiscard]] bool is_folded(Index hinge) const;
  [[nodiscard]] Index piece_of(Index panel) const { return piece_of_[panel]; }
  /// By panel, whether it overlaps another of its piece.
  [[nodiscard]] std::vector<bool> overlapping_panels() const;

 private:
  struct Piece {
    Index tile_count = 0;
    BoxTree tiles{};
    /// Kept only if there is a room. After a cut it may be too large.
    std::vector<glm::dvec2> hull{};
  };
  /// How the smaller piece at a hinge comes to the larger.
  struct Approach {
    Index moving, still;  ///< panels
    Pose motion;
  };

  [[nodiscard]] bool is_closed(Index hinge) const;
  /// Whether all the other hinges at the end of a side are closed.
  [[nodiscard]] bool ends_among_folds(Index side) const;
  [[nodiscard]] Approach approach_at(Index hinge) const;
  [[nodiscard]] std::vector<glm::dvec2> joint_hull(const Approach& approach) const;
  [[nodiscard]] bool collides(Index tile, const FlatTriangle& corners, const Pose& pose,
                              Index other) const;
  void extend(std::vector<Step>& steps, Index from, Index barred) const;
  void put(Index panel, Index piece, const Pose& pose);

  const Surface& surface_;
  const Ranking& ranking_;
  Rules rules_;
  std::vector<Piece> pieces_;
  std::vector<Index> unused_pieces_;
  std::vector<Index> piece_of_;       ///< by panel
  std::vector<Pose> poses_;           ///< by panel
  std::vector<FlatTriangle> placed_;  ///< by tile
  std::vector<bool> joined_;          ///< by hinge
  mutable std::vector<Step> steps_;
};

/// Kruskal's algorithm, passing over the hinges that would break a rule.
void grow(Forest& forest, const Ranking& ranking, Job& job);

/// Finds homes for small pieces, by moving the few panels that are in their way.
void gather_scraps(Forest& forest, const Surface& surface, const Ranking& ranking, Job& job);

}  // namespace octavo::unfolding
