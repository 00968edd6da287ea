#pragma once

#include "io/byte_source.h"

namespace octavo {

/// An ordinary file that is read at any place. Errors give the cause, but not its name.
class RandomAccessFile {
 public:
  explicit RandomAccessFile(const Path& path);
  ~RandomAccessFile();
  RandomAccessFile(const RandomAccessFile&) = delete;
  RandomAccessFile& operator=(const RandomAccessFile&) = delete;

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Throws Error unless the bytes are all there.
  void read(std::uint64_t offset, std::span<std::byte> bytes) const;

 private:
  std::uint64_t size_;
  int descriptor_;
};

}  // namespace octavo
