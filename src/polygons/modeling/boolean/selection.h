// From a merged set to a body.
#pragma once

#include "polygons/modeling/boolean/merged_set.h"

namespace octavo {

enum class BooleanOperation {
  unite,
  intersect,
  subtract,          ///< the first operand, less all the others
  reverse_subtract,  ///< the others, less the first
  merge,             ///< every cell, with the walls between them
  split,             ///< the first operand, with the walls that the others make in it
  join,              ///< the union, and the space that its sheets enclose
};

/// Whether solids that only touch intersect in the faces, edges or vertices that they share.
enum class Contacts { drop, keep };

struct Selection {
  /// By cell. The boundaries of those that are kept come with them.
  std::vector<bool> kept;
  /// Whether a kept cell stays distinct where it lies inside others that are kept.
  bool inner_walls = false;
};

/// The cells whose points satisfy the operation.
Selection select(const MergedSet& set, BooleanOperation operation,
                 Contacts contacts = Contacts::drop);

/// By cell: whether it has simplices of its own in the selection's body.
std::vector<bool> shown_cells(const MergedSet& set, const Selection& selection);

/// A valid body that does not cross itself, with coplanar faces and collinear edges joined.
/// Throws Error, saying where, if there is none.
Body body_of(const MergedSet& set, const Selection& selection, Job& job);

/// Merges, selects, and makes the body.
Body combine(BooleanOperation operation, std::span<const Operand> operands, Job& job,
             Contacts contacts = Contacts::drop);

}  // namespace octavo
