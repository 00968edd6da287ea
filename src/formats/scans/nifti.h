// NIfTI-1, NIfTI-2 and Analyze 7.5: one file or a .hdr and .img pair, plain or gzipped.
#pragma once

#include <string_view>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

/// `start` is the first bytes of a file, after any gzip.
bool is_nifti(std::string_view start);

/// The header beside the .img file of a pair, if that is what the path names.
std::optional<Path> nifti_header_for(const Path& image);

/// The .img file beside the header of a pair, if there is one.
std::vector<Path> nifti_data_files(const Path& header);

ScanStream open_nifti(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
