// DICOM: one file, or a series among the files of a folder.
#pragma once

#include <span>
#include <string_view>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

bool is_dicom(std::string_view start);

/// Whether it is a DICOMDIR, which stands for the folder that it lies in.
bool is_dicom_index(const Path& path);

ScanStream open_dicom(const Path& path, const ReadOptions& options, Job& job);

/// Nothing if none of the files is DICOM. Throws SeveralSeries if the user must choose.
std::optional<ScanStream> open_dicom_among(std::span<const Path> paths, const ReadOptions& options,
                                           Job& job);

}  // namespace octavo
