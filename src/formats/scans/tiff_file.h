// libtiff, made to throw instead of printing, and to notice every read past the file's end.
#pragma once

#include <tiffio.h>

#include <fstream>
#include <vector>

#include "io/byte_source.h"

namespace octavo {

class TiffFile {
 public:
  /// At its first page.
  explicit TiffFile(const Path& path);
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  [[nodiscard]] TIFF* get() const { return tiff_.get(); }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// A tag of the current page, whose type in libtiff must be T; zero if it has no default.
  template <class T>
  [[nodiscard]] T field(std::uint32_t tag) const {
    T value{};
    TIFFGetFieldDefaulted(get(), tag, &value);
    return value;
  }

  /// Up to `most` whole numbers of a tag of the current page, as the file has them. libtiff drops
  /// the strips of all but the first slice of a page that has depth.
  [[nodiscard]] std::vector<std::uint64_t> stored_numbers(std::uint16_t tag,
                                                          std::uint64_t most) const;
  /// Throws Error unless they are all there.
  [[nodiscard]] std::string bytes_at(std::uint64_t offset, std::uint64_t count) const;

  /// Throws Error unless the last call succeeded and all that libtiff has read was there.
  void require(bool succeeded) const;

 private:
  static tmsize_t read(thandle_t self, void* bytes, tmsize_t count);
  static toff_t seek(thandle_t self, toff_t offset, int whence);

  std::uint64_t size_;
  mutable std::ifstream stream_;
  std::uint64_t place_ = 0;
  bool cut_short_ = false;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, &TIFFClose};
};

}  // namespace octavo
