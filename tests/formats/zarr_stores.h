// Small Zarr stores of the sample scan, made without our own writer.
#pragma once

#include <map>
#include <string>

#include "formats/reading.h"

namespace octavo::test {

/// Each file's contents, by its name.
using StoreFiles = std::map<std::string, std::string>;

/// OME-Zarr 0.4, with one level in gzipped chunks of 4x3x2, and voxels of 2x3x4 mm from (10, 20,
/// 30).
StoreFiles plain_store();
/// The same as OME-Zarr 0.5, in one shard whose index has a checksum if one is asked for.
StoreFiles sharded_store(bool index_at_end = true, bool has_checksum = true);

Path write_store(const Scratch& scratch, const StoreFiles& files,
                 const std::string& name = "a.zarr");

}  // namespace octavo::test
