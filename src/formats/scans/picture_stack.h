// Scans whose slices are pictures: the pages of a TIFF file, or a folder of TIFF, PNG, BMP or JPEG
// files.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

ScanStream open_picture_file(const Path& path, const ReadOptions& options, Job& job);

/// The largest family of like-named pictures among the files, as a scan; nothing if there is none.
std::optional<ScanStream> open_pictures_among(std::span<const Path> paths,
                                              const ReadOptions& options, Job& job);

}  // namespace octavo
