#pragma once

#include <filesystem>
#include <memory>

#include "io/process.h"

namespace octavo {

/// Held until it goes or its process ends.
using FileLock = std::unique_ptr<Descriptor>;

/// Makes the file if need be. Null if that fails, or if another holds the lock.
FileLock try_to_lock(const std::filesystem::path& path);

}  // namespace octavo
