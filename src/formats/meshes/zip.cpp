#include "formats/meshes/zip.h"

#include <zip.h>

#include <array>
#include <ctime>

#include "core/buffer.h"
#include "core/error.h"
#include "core/text.h"

namespace octavo {

ZipReader::ZipReader(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_t* archive = source ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
  if (!archive) {
    zip_source_free(source);
    throw Error("the archive is truncated or corrupt; copy or export it again");
  }
  archive_.reset(archive, zip_discard);
}

std::optional<std::string> ZipReader::read(std::string_view name) const {
  const std::string path(name.substr(name.starts_with('/') ? 1 : 0));
  zip_stat_t about;
  if (zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &about) != 0) return std::nullopt;
  const std::size_t limit = memory_limit() / 8;
  if (about.size > limit) {
    throw Error("{} in it unpacks to {}, and the limit is {}", printable(name),
                byte_size(about.size), byte_size(limit));
  }
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), about.index, 0), zip_fclose);
  std::string contents;
  std::array<char, 1 << 16> piece{};
  while (file && contents.size() <= about.size) {
    const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size());
    if (count == 0) return contents;
    if (count < 0) break;
    contents.append(piece.data(), count);
  }
  throw Error("{} in it is corrupt or encrypted; export the file again", printable(name));
}

std::string zipped(std::span<const ZipEntry> entries) {
  constexpr int quick_level = 4;
  const auto check = [](bool done) {
    if (!done) throw std::bad_alloc();
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> target(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
      zip_open_from_source(target.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  check(archive != nullptr);
  zip_source_keep(target.get());
  std::tm noon{};
  noon.tm_year = 100;
  noon.tm_mday = 1;
  noon.tm_hour = 12;
  noon.tm_isdst = -1;
  for (const auto& [name, contents] : entries) {
    zip_source_t* source = zip_source_buffer(archive.get(), contents.data(), contents.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name, source, 0);
    check(index >= 0);
    zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, quick_level);
    zip_file_set_mtime(archive.get(), index, std::mktime(&noon), 0);
  }
  check(zip_close(archive.release()) == 0);
  zip_stat_t about;
  check(zip_source_stat(target.get(), &about) == 0 && zip_source_open(target.get()) == 0);
  std::string bytes(about.size, '\0');
  check(zip_source_read(target.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  return bytes;
}

}  // namespace octavo
