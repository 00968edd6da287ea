// Scans that are made from others as they stream by.
#pragma once

#include <vector>

#include "voxels/volume/volume.h"

namespace octavo {

/// Fills the span with the next slice.
using SliceSource = std::function<void(std::span<std::byte>)>;

ScanStream stream_by_slice(const ScanHeader& header, SliceSource source);

/// The header's slices, interpolated linearly between those of the source. These lie at `places`,
/// which rise from 0 to the number of the header's last slice.
ScanStream evenly_resampled(const ScanHeader& header, SliceSource source,
                            std::vector<double> places);

/// The least factor by which a scan must be reduced to take no more than `bytes`.
int reduction_to_fit(const ScanHeader& header, std::size_t bytes);

/// One voxel for each block of `factor` a side: their mean, or the middle one if they are labels.
ScanStream reduced(ScanStream scan, int factor);

}  // namespace octavo
