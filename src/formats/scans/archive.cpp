// Entries' names are never quoted in messages, since portals put the patient's name in them.
#include "formats/scans/archive.h"

#include <zip.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "core/error.h"
#include "core/text.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr std::uint64_t max_archive_files = 200'000;
constexpr std::size_t max_archive_depth = 32;
constexpr std::size_t max_name_bytes = 240;

using Archive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

/// Null if it is damaged.
Archive open_archive(const Path& path) {
  return {zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard};
}

[[noreturn]] void refuse_archive() {
  throw Error("the archive is truncated or corrupt; copy or export it again");
}

/// Where an entry goes within the folder; empty for a folder's own entry and for hidden ones. Steps
/// upward and roots are dropped, so that none can lead outside.
Path place_of_entry(std::string name) {
  std::ranges::replace(name, '\\', '/');
  if (name.ends_with('/')) return {};
  const std::vector<std::string_view> parts = split(name, '/');
  if (parts.size() > max_archive_depth) {
    throw Error("its folders nest deeper than the limit of {}; unpack it first", max_archive_depth);
  }
  Path place;
  for (const std::string_view part : parts) {
    if (part.empty() || part == "." || part == "..") continue;
    if (part.starts_with('.') || part == "__MACOSX") return {};
    place /= part.substr(part.size() - std::min(part.size(), max_name_bytes));
  }
  return place;
}

bool is_program(const Path& name) {
  return std::ranges::count(words(".exe .dll .so .dylib .jar .msi .dmg .icns"),
                            extension_of(name)) > 0;
}

void check_readable(const zip_stat_t& entry) {
  if (entry.encryption_method != ZIP_EM_NONE) {
    throw Error("the archive needs a password; unpack it with that first, and open the folder");
  }
  if (zip_compression_method_supported(entry.comp_method, 0) == 0) {
    throw Error("the archive's compression, number {}, cannot be read; unpack it first",
                entry.comp_method);
  }
}

/// Portals that flatten their folders leave several entries of one name, so these are numbered.
void write_entry(zip_t* archive, const zip_stat_t& entry, Path target, Job& job) {
  std::error_code error;
  std::filesystem::create_directories(target.parent_path(), error);
  if (std::filesystem::exists(target, error))
    target.replace_filename(fmt::format("{}~{}", entry.index, target.filename().string()));
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive, entry.index, 0), zip_fclose);
  if (!file) refuse_archive();
  std::ofstream out(target, std::ios::binary);
  std::vector<char> piece(std::min<std::uint64_t>(entry.size, 1 << 18) + 1);
  std::uint64_t written = 0;
  while (const zip_int64_t count = zip_fread(file.get(), piece.data(), piece.size())) {
    job.advance(job.fraction());
    written += count;
    if (count < 0 || written > entry.size) refuse_archive();
    if (!out.write(piece.data(), count)) break;
  }
  if (!out.flush())
    throw Error("cannot write its files to the temporary folder; unpack it first, or set TMPDIR");
}

}  // namespace

bool is_zip(std::string_view start) {
  return start.starts_with("PK\3\4") || start.starts_with("PK\5\6");
}

bool is_scan_archive(const Path& path) {
  if (extension_of(path) == ".3mf" || !is_zip(start_of_file(path))) return false;
  const Archive archive = open_archive(path);
  if (!archive) return extension_of(path) == ".zip";
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
    const char* name = zip_get_name(archive.get(), i, 0);
    const std::string plain = lowered(name != nullptr ? name : "");
    if (plain == "_rels/.rels" || (plain.starts_with("3d/") && plain.ends_with(".model")))
      return false;
  }
  return true;
}

Unpacker::Unpacker(const Path& archive, const Path& folder)
    // More than deflating can give means that entries overlap, or that archives nest to no end.
    : max_bytes_(
          std::max(greatest_deflate_expansion * size_of_file(archive), std::uint64_t{1} << 28)) {
  std::error_code error;
  max_bytes_ =
      std::min<std::uint64_t>(max_bytes_, std::filesystem::space(folder, error).available / 4 * 3);
}

void Unpacker::unpack(const Path& archive, const Path& folder, Job& job) {
  job.begin("Unpacking the archive");
  const Archive opened = open_archive(archive);
  if (!opened) refuse_archive();
  const std::uint64_t count = zip_get_num_entries(opened.get(), 0);
  files_ += count;
  if (files_ > max_archive_files) {
    throw Error("the archive holds more than {} files; unpack it first",
                with_commas(max_archive_files));
  }
  std::vector<std::pair<zip_stat_t, Path>> wanted;
  for (std::uint64_t i = 0; i < count; ++i) {
    job.advance(0);
    zip_stat_t entry;
    if (zip_stat_index(opened.get(), i, 0, &entry) != 0) refuse_archive();
    const Path place = place_of_entry(entry.name);
    if (is_program(place)) program_folders_.insert((folder / place).parent_path());
    if (place.empty() || is_program(place)) continue;
    check_readable(entry);
    if (entry.size > max_bytes_ - bytes_) {
      throw Error(
          "the archive unpacks to more than the limit of {}; unpack it first, or set TMPDIR to a "
          "larger disk",
          byte_size(static_cast<double>(max_bytes_)));
    }
    bytes_ += entry.size;
    wanted.emplace_back(entry, folder / place);
  }
  for (double done = 0; const auto& [entry, target] : wanted) {
    job.advance(done++ / static_cast<double>(wanted.size()));
    write_entry(opened.get(), entry, target, job);
  }
}

bool Unpacker::is_beside_program(const Path& file) const {
  for (Path folder = file.parent_path(); folder.has_relative_path();
       folder = folder.parent_path()) {
    if (program_folders_.contains(folder)) return true;
  }
  return false;
}

}  // namespace octavo
