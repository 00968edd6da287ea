// 3D Slicer's segmentations, which keep overlapping segments in layers along their first axis.
#pragma once

#include <map>

#include "formats/scans/nrrd_header.h"
#include "formats/scans/stored_samples.h"

namespace octavo {

/// The union of the segments, labelled from 1 in their order. The stored channels are the layers.
/// The job must outlive the stream.
ScanStream stream_layers(const ScanHeader& header, StoredSamples stored,
                         const std::map<int, SlicerSegment>& segments, Job& job);

/// For a file whose values are the labels themselves.
Legend legend_of_one_layer(const std::map<int, SlicerSegment>& segments);

}  // namespace octavo
