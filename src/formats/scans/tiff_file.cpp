#include "formats/scans/tiff_file.h"

#include "core/buffer.h"
#include "core/error.h"

namespace octavo {

TiffFile::TiffFile(const Path& path) : size_(size_of_file(path)), stream_(path, std::ios::binary) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             &TIFFOpenOptionsFree);
  const auto silent = [](TIFF*, void*, const char*, const char*, va_list) { return 1; };
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), silent, nullptr);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), silent, nullptr);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), static_cast<tmsize_t>(memory_limit() / 2));
  tiff_.reset(TIFFClientOpenExt(
      "", "rm", this, read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
      [](thandle_t) { return 0; },
      [](thandle_t self) { return static_cast<TiffFile*>(self)->size_; }, nullptr, nullptr,
      options.get()));
  require(tiff_ != nullptr);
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
