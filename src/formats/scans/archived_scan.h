// Finding the scan among the files of a ZIP archive.
#pragma once

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

/// Unpacks it to a temporary folder, which lasts as long as the stream. Throws SeveralSeries if the
/// user must choose among its scans.
ScanStream open_archived_scan(const Path& archive, const ReadOptions& options, Job& job);

}  // namespace octavo
