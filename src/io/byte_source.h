// Reading bytes in order, from a file or through a decompressor.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace octavo {

using Path = std::filesystem::path;

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills `bytes`, or less of it only at the end, and returns the count. Throws Error if the
  /// source cannot be read, or is compressed and corrupt or cut short.
  virtual std::size_t read(std::span<std::byte> bytes) = 0;
  /// Drops up to `count` bytes, and returns how many there were.
  virtual std::uint64_t skip(std::uint64_t count);

  /// Up to `count` bytes.
  std::string read_text(std::size_t count);
};

/// Throws Error, with the system's reason but not the file's name.
std::unique_ptr<ByteSource> open_file(const Path& path);
std::uint64_t size_of_file(const Path& path);

/// The bytes must outlive the source.
std::unique_ptr<ByteSource> open_bytes(std::string_view bytes);

/// All that is left, up to `most` bytes. Memory is taken only as they arrive.
std::string read_all(ByteSource& source, std::uint64_t most = ~std::uint64_t{0});

/// The most bytes that one byte of deflated data can stand for.
inline constexpr std::uint64_t greatest_deflate_expansion = 1032;

/// The contents of gzip or zlib data; several gzip members follow on as one.
std::unique_ptr<ByteSource> inflated(std::unique_ptr<ByteSource> compressed);
/// The same for deflate data with neither header nor checksum.
std::unique_ptr<ByteSource> inflated_bare(std::unique_ptr<ByteSource> compressed);
std::unique_ptr<ByteSource> bunzipped(std::unique_ptr<ByteSource> compressed);

bool is_gzip_file(const Path& path);
/// A file's contents, inflated if it is a gzip file.
std::unique_ptr<ByteSource> open_plain_or_gzip(const Path& path);

/// Enough of those contents to tell their format; empty if they cannot be read.
std::string start_of_file(const Path& path);

/// The path if it exists, or else the one file beside it whose name differs only in letter case,
/// as names do after a copy from a disc. Failing both, the path again.
Path in_any_case(const Path& path);

}  // namespace octavo
