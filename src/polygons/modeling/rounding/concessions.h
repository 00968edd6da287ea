// A mesh has sharp edges that nobody designed: on slivers, at noise, and where its surface passes
// through itself. No fillet fits those, and its user cannot mend them. So each failed attempt gives
// up a little at the places where it failed.
#pragma once

#include "core/extent_tree.h"
#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {

class Concessions {
 public:
  /// `curved_rings` are those that could be joined on by Booleans.
  Concessions(const OrientedSurface& surface, Chosen wanted, std::vector<Chain> curved_rings,
              double amount);

  /// Makes the mildest one that is left for the edge nearest each place: its ring is joined on by a
  /// Boolean, or its blend narrows to nothing at that end, or it stays sharp. Returns false if
  /// there is none, or the edge did not come from a mesh.
  bool make_for(const Misfit& misfit);

  [[nodiscard]] const Chosen& chosen() const { return chosen_; }
  [[nodiscard]] std::vector<Chain> rings_by_boolean() const;
  [[nodiscard]] std::span<const EdgeId> left_sharp() const { return left_sharp_; }
  [[nodiscard]] double length_left_sharp() const { return length_left_sharp_; }

 private:
  enum class RingState { cut_back, by_boolean, broken };

  [[nodiscard]] const glm::dvec3& start(Index side) const;
  [[nodiscard]] double length(Index side) const;
  [[nodiscard]] int setbacks_at(Index side) const;
  /// The nearest that is still chosen, and those that share its fate. They are more where earlier
  /// concessions have only moved the misfit along.
  [[nodiscard]] std::vector<Index> sides_near(const glm::dvec3& place) const;
  /// The end of the side at which to narrow, or no_index.
  [[nodiscard]] Index end_to_pinch(Index side, const glm::dvec3& place) const;
  void leave_sharp(Index side);

  const OrientedSurface& surface_;
  Chosen chosen_;
  double amount_;
  /// By vertex: how many concessions in a row have led to it.
  std::vector<int> setbacks_;
  /// One of each chosen edge, and their boxes.
  std::vector<Index> sides_;
  ExtentTree tree_;
  std::vector<Chain> rings_;
  std::vector<RingState> ring_states_;
  std::map<EdgeId, std::size_t> ring_of_;
  std::vector<EdgeId> left_sharp_;
  double length_left_sharp_ = 0;
};

}  // namespace octavo::rounding
