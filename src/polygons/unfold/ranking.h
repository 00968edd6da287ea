// The order in which hinges are tried.
#pragma once

#include "polygons/unfold/surface.h"
#include "polygons/unfold/unfold.h"

namespace octavo::unfolding {

/// The earlier, the sooner it is folded.
enum class Wish : std::uint8_t { joined, beside_hole, curved, any, cut };

struct Ranking {
  Index first_panel = 0;
  /// The leaders that may be folded, the best first.
  std::vector<Index> order;
  /// These are by hinge, but only a leader's entry counts. A weight is the length of all it leads.
  std::vector<Wish> wishes;
  std::vector<double> weights;
  /// Of a maximum spanning tree, which heeds no wish.
  double greatest_weight = 0;
};

/// By wish, then longest first. Ties go by steps from the first face, then by the faces' numbers.
Ranking rank_hinges(const Surface& surface, const UnfoldOptions& options);

}  // namespace octavo::unfolding
