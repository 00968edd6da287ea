#include "formats/scans/tiff_file.h"

#include "core/buffer.h"
#include "core/error.h"
#include "io/binary.h"

namespace octavo {

TiffFile::TiffFile(const Path& path) : size_(size_of_file(path)), stream_(path, std::ios::binary) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             &TIFFOpenOptionsFree);
  const auto silent = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), silent, nullptr);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), silent, nullptr);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), static_cast<tmsize_t>(memory_limit() / 2));
  tiff_.reset(TIFFClientOpenExt(
      "", "rmc", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
      [](thandle_t) { return 0; },
      [](thandle_t self) { return static_cast<TiffFile*>(self)->size_; }, nullptr, nullptr,
      options.get()));
  require(tiff_ != nullptr);
}

std::vector<std::uint64_t> TiffFile::stored_numbers(std::uint16_t tag, std::uint64_t most) const {
  const std::endian order = TIFFIsBigEndian(get()) != 0 ? std::endian::big : std::endian::little;
  const auto number = [&](std::uint64_t offset, std::uint64_t size) -> std::uint64_t {
    const std::string bytes = bytes_at(offset, size);
    if (size == 2) return number_from<std::uint16_t>(bytes, order);
    return size == 4 ? number_from<std::uint32_t>(bytes, order)
                     : number_from<std::uint64_t>(bytes, order);
  };
  // A page is a count of entries, each a tag, a type, a count, and the values or their offset.
  const std::uint64_t word = TIFFIsBigTIFF(get()) != 0 ? 8 : 4;
  const std::uint64_t count_bytes = word == 8 ? 8 : 2;
  const std::uint64_t page = TIFFCurrentDirOffset(get());
  std::vector<std::uint64_t> numbers;
  for (std::uint64_t i = 0, entries = number(page, count_bytes); i < entries; ++i) {
    const std::uint64_t entry = page + count_bytes + i * (4 + 2 * word);
    if (number(entry, 2) != tag) continue;
    const std::uint64_t type = number(entry + 2, 2);
    const std::uint64_t size = type == TIFF_SHORT ? 2 : type == TIFF_LONG ? 4 : 8;
    const std::uint64_t count = number(entry + 4, word);
    const std::uint64_t at =
        count <= word / size ? entry + 4 + word : number(entry + 4 + word, word);
    while (numbers.size() < std::min(count, most))
      numbers.push_back(number(at + numbers.size() * size, size));
    break;
  }
  return numbers;
}

std::string TiffFile::bytes_at(std::uint64_t offset, std::uint64_t count) const {
  require(offset <= size_ && count <= size_ - offset);
  std::string bytes(count, '\0');
  stream_.seekg(static_cast<std::streamoff>(offset));
  require(stream_.read(bytes.data(), std::ssize(bytes)).good());
  return bytes;
}

void TiffFile::require(bool succeeded) const {
  if (!succeeded || cut_short_) throw Error("the TIFF file is truncated or corrupt; copy it again");
}

tmsize_t TiffFile::read(thandle_t self, void* bytes, tmsize_t count) {
  TiffFile& file = *static_cast<TiffFile*>(self);
  file.stream_.seekg(static_cast<std::streamoff>(std::min(file.place_, file.size_)));
  const tmsize_t got = file.stream_.read(static_cast<char*>(bytes), count).gcount();
  file.place_ += got;
  if (got < count) file.cut_short_ = true;
  return got;
}

toff_t TiffFile::seek(thandle_t self, toff_t offset, int whence) {
  TiffFile& file = *static_cast<TiffFile*>(self);
  if (whence != SEEK_SET) offset += whence == SEEK_CUR ? file.place_ : file.size_;
  return file.place_ = offset;
}

}  // namespace octavo
