// ZIP archives in memory.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

struct zip;

namespace octavo {

class ZipReader {
 public:
  /// The bytes must outlive it. Throws Error.
  explicit ZipReader(std::string_view bytes);

  /// Letter case and a leading slash do not count. Throws Error if it is damaged or too large.
  [[nodiscard]] std::optional<std::string> read(std::string_view name) const;

 private:
  std::shared_ptr<zip> archive_;
};

struct ZipEntry {
  const char* name;
  std::string_view contents;
};

/// The same entries always give the same bytes.
std::string zipped(std::span<const ZipEntry> entries);

}  // namespace octavo
