// OME-Zarr's image: arrays of one scan at several resolutions, with their axes and places.
#pragma once

#include "formats/read_options.h"
#include "formats/scans/zarr/metadata.h"

namespace octavo::zarr {

/// OME's attribute of this name, wherever the node's version keeps it; null if there is none.
const Json& ome_attribute(const Node& node, const char* key);

/// A lone array counts as one, with no other levels.
bool is_image(const Node& node);

ScanStream open_image(const Node& node, const ReadOptions& options, Job& job);

}  // namespace octavo::zarr
