// From slices of one size and orientation to their order and their grid.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

struct Stack {
  /// In order along their normal; one at each position, but for segmentations.
  std::vector<Slice> slices;
  Grid grid;
  /// Where each lies, counted in the grid's slices; empty if they are the grid's slices.
  std::vector<double> places;
  /// The time points that there were to choose from.
  int frames = 1;
};

/// Slices that share a position are time points, of which `frame` is taken. Throws Error.
Stack stack_of(const std::vector<Slice>& slices, int frame, Job& job);

/// For a segmentation, which has a frame for each segment at a position and leaves out the empty
/// ones. The places are whole numbers, which may recur or be missed out. Throws Error.
Stack sparse_stack_of(const std::vector<Slice>& slices, Job& job);

/// Places slices by their SliceLocation if their positions are missing, or are all the same.
void place_by_location(std::vector<Slice>& slices, Job& job);

struct StackExtent {
  int slices = 0;
  /// The usual distance between them.
  double step = 1;
};

StackExtent extent_of(const std::vector<Slice>& slices);

}  // namespace octavo::dicom
