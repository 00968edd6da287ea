// Sorting a folder's pictures into series, and choosing one.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// The slices of one size and orientation, the most numerous, in the series of this number; or
/// else in the only series that is a volume. Throws SeveralSeries if there are more, and Error if
/// there is no such series. There must be a slice.
std::vector<Slice> choose_series(std::vector<Slice> slices, std::optional<int> number, Job& job);

/// The same for all files of a series.
std::string series_key(const File& file);

}  // namespace octavo::dicom
