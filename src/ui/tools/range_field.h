#pragma once

#include "voxels/volume/histogram.h"
#include "voxels/volume/threshold.h"

namespace octavo::ui {

/// A range of a scan's values: two ends to drag over its histogram, and two numbers below it.
class RangeField {
 public:
  /// Returns whether the user is holding any of them.
  bool show(const Histogram& histogram, Threshold& range);

 private:
  bool show_histogram(const Histogram& histogram, Threshold& range);

  bool holding_high_ = false;
};

}  // namespace octavo::ui
