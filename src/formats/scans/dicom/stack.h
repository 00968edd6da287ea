// From slices of one size and orientation to their order and their grid.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

struct Stack {
  /// One at each position, in order along their normal.
  std::vector<Slice> slices;
  Grid grid;
  /// Where each lies, counted in the grid's slices; empty if they are the grid's slices.
  std::vector<double> places;
};

/// Slices that share a position are time points, of which `frame` is taken. Throws Error.
Stack stack_of(const std::vector<Slice>& slices, int frame, Job& job);

struct StackExtent {
  int slices = 0;
  /// The usual distance between them.
  double step = 1;
};

StackExtent extent_of(const std::vector<Slice>& slices);

}  // namespace octavo::dicom
