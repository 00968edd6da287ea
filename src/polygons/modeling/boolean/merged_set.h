// Booleans by merging and selecting, after Yoo and Han (2000). One merge divides space into cells
// that each lie wholly inside or outside every operand; any operation is then a choice of cells.
#pragma once

#include "core/job.h"
#include "polygons/brep/complex.h"
#include "polygons/modeling/boolean/operand.h"

namespace octavo {

/// A region, or a connected surface, curve or point throughout which the same operands meet.
struct Cell {
  int dimension = 3;
  /// The operands whose closed sets hold it, in order.
  std::vector<Index> owners{};
  /// Whether some owner holds it other than as part of a solid: in a sheet, a wire or a point.
  bool thin = false;
  /// The cells of higher dimension that it bounds or lies in. A surface's front comes first.
  std::vector<Index> around{};
  /// None for a region. A segment or a point repeats its last corner, and has no face.
  std::vector<Complex::Triangle> simplices{};
};

struct MergedSet {
  std::size_t operands = 0;
  std::vector<glm::dvec3> points;
  /// The labels of the operands' faces, by the `face` of a triangle.
  std::vector<FaceLabel> labels;
  /// By falling dimension. The first is the infinite region.
  std::vector<Cell> cells;
  double tolerance = 0;
};

/// Takes any number of bodies, of any dimensions. Parts within the tolerance of each other are
/// snapped together, and the rest is decided exactly. Where an operand's own shells cross, it holds
/// the space of positive winding number. Throws Error, saying where, if it cannot be done.
MergedSet merged(std::span<const Operand> operands, Job& job);

}  // namespace octavo
