// ZIP archives of scans, as hospitals' portals send them.
#pragma once

#include <cstdint>
#include <set>
#include <string_view>

#include "core/job.h"
#include "io/byte_source.h"

namespace octavo {

bool is_zip(std::string_view start);

/// Whether it is a ZIP archive, but not a 3MF package, which is one too.
bool is_scan_archive(const Path& path);

/// Unpacks an archive, and any within it, against one allowance of files and bytes.
class Unpacker {
 public:
  /// For the outermost archive, and the folder under which all will go.
  Unpacker(const Path& archive, const Path& folder);

  /// Writes all files but hidden ones and viewer programs, and none outside `folder`. Throws Error,
  /// before it writes any, if they need a password or exceed the allowance.
  void unpack(const Path& archive, const Path& folder, Job& job);

  /// Whether a file that was unpacked lies in or below a folder that held a program.
  [[nodiscard]] bool is_beside_program(const Path& file) const;

 private:
  std::uint64_t max_bytes_;
  std::uint64_t bytes_ = 0;
  std::uint64_t files_ = 0;
  std::set<Path> program_folders_;
};

}  // namespace octavo
