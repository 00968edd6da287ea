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

/// Makes one slice from up to `factor` of the header's. Each of its voxels stands for a block of
/// `factor` a side: it is their mean, or if they are labels the one that most of them have.
void reduce_slices(const ScanHeader& header, std::span<const std::byte> fine, int factor,
                   std::span<std::byte> coarse);

/// The same for a whole scan.
ScanStream reduced(ScanStream scan, int factor);

}  // namespace octavo
