// How near two octrees come, in any poses.
#pragma once

#include "voxels/collide/box_gap.h"
#include "voxels/collide/solid.h"
#include "voxels/transform/basis.h"

namespace octavo {

struct GapSearch {
  /// Nothing if either tree is empty, or they are no nearer than the limit.
  std::optional<Gap> gap;
  /// Pairs of nodes whose distance was bounded.
  std::uint64_t pairs_tested = 0;
};

/// The least gap, if it is under `limit`, to within a millionth of the span of both trees' roots.
/// Whether they meet is decided exactly, and a limit of zero asks only that.
GapSearch least_gap(const PosedTree& one, const PosedTree& other, Method method = Method::basis,
                    double limit = infinity);

}  // namespace octavo
