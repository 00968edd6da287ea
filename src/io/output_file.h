#pragma once

#include <cstdio>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "io/byte_source.h"

namespace octavo {

/// A file that appears whole or not at all. It has no name until commit(), so that even a kill
/// leaves nothing behind; where the file system cannot do that, it has a hidden one. Every Error
/// begins with its path.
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
  [[nodiscard]] int open_temporary();
  [[noreturn]] void fail() const;

  Path path_;
  Path target_;     ///< with links followed, so that a link stays one
  Path temporary_;  ///< empty for a device or pipe, which is written directly
  bool nameless_ = false;
  std::FILE* file_ = nullptr;
};

/// Throws the Error that writing there would, so that it need not wait for long work.
void check_writable(const Path& path);

void write_file(const Path& path, std::string_view contents);

/// The extension in lower case, with its dot.
std::string extension_of(const Path& path);

/// The device and the number within it, which all names and links of one file share.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;
/// Nothing unless an ordinary file is there.
std::optional<FileIdentity> identity_of(const Path& path);

}  // namespace octavo
