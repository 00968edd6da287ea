#pragma once

#include <cstdio>
#include <span>
#include <string_view>

#include "formats/byte_source.h"

namespace octavo {

/// A file that appears whole or not at all: it is written under a temporary name and renamed by
/// commit(). Every Error begins with its path.
class OutputFile {
 public:
  explicit OutputFile(const Path& path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::span<const std::byte> bytes);
  void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
  void commit();

 private:
  [[noreturn]] void fail() const;

  Path path_;
  Path target_;     ///< with links followed, so that a link stays one
  Path temporary_;  ///< empty for a device or pipe, which is written directly
  std::FILE* file_ = nullptr;
};

void write_file(const Path& path, std::string_view contents);

/// The extension in lower case, with its dot.
std::string extension_of(const Path& path);

/// Throws UsageError if both name one file.
void check_not_input(const Path& output, const Path& input);

}  // namespace octavo
