// Zarr stores on disk: OME-Zarr images and labels, and lone arrays.
#pragma once

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

/// The store's folder, if the path is one or names one of its files of metadata.
std::optional<Path> zarr_store_at(const Path& path);

/// A store of several images, such as a plate, is chosen among as DICOM series are.
ScanStream open_zarr(const Path& store, const ReadOptions& options, Job& job);

}  // namespace octavo
