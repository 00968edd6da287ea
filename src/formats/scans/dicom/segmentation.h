// DICOM Segmentation objects (PS3.3, C.8.20), as label maps.
#pragma once

#include <vector>

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

bool is_segmentation(const File& file);

/// The union of the segments, whose numbers are its labels. A fractional one gives its fractions
/// instead, if the user has a threshold for them. The job must outlive the stream.
ScanStream stream_segmentation(const std::vector<Slice>& frames, bool has_threshold, Job& job);

}  // namespace octavo::dicom
