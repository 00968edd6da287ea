// DICOM is looked for first, then files that hold a whole scan, then the same in any archives
// within. Pictures come last, since viewers and reports bring pictures of their own.
#include "formats/scans/archived_scan.h"

#include <algorithm>
#include <set>

#include "core/error.h"
#include "core/text.h"
#include "formats/input_files.h"
#include "formats/scans/archive.h"
#include "formats/scans/dicom/dicom.h"
#include "formats/scans/metaimage.h"
#include "formats/scans/nifti.h"
#include "formats/scans/nrrd.h"
#include "formats/scans/picture_stack.h"
#include "formats/scans/raw.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/several_series.h"
#include "io/folder.h"
#include "io/output_file.h"
#include "io/temporary_folder.h"

namespace octavo {
namespace {

/// The files that open as a scan by themselves, but not those that are only the data of another.
/// Throws Error if one names data outside the folder.
std::vector<Path> headers_among(const std::vector<Path>& files, const Path& folder, Job& job) {
  std::vector<Path> headers;
  std::set<Path> data;
  for (const Path& file : files) {
    job.advance(job.fraction());
    const std::string start = start_of_file(file);
    if (nifti_header_for(file) || !(is_nifti(start) || is_nrrd(start) || is_metaimage(start)))
      continue;
    headers.push_back(file);
    for (const Path& named : files_read_for(file)) {
      const Path plain = named.lexically_normal();
      if (!plain.native().starts_with((folder / "").lexically_normal().native())) {
        throw Error("a header in it names data outside the archive; unpack it beside that data");
      }
      if (named != file) data.insert(plain);
    }
  }
  std::erase_if(headers, [&](const Path& file) { return data.contains(file.lexically_normal()); });
  return headers;
}

/// Several are numbered from 1, and are chosen among as DICOM series are.
Path chosen_header(const std::vector<Path>& headers, const ReadOptions& options, Job& job) {
  if (headers.size() == 1) return headers[0];
  if (options.series >= 1 && options.series <= std::ssize(headers))
    return headers[*options.series - 1];
  std::vector<SeriesSummary> all;
  std::string listing;
  for (const Path& header : headers) {
    job.advance(job.fraction());
    SeriesSummary& summary = all.emplace_back();
    summary.number = static_cast<int>(all.size());
    summary.description = printable(header.filename().string(), 64);
    listing +=
        fmt::format("{}{} ({})", listing.empty() ? "" : ", ", summary.number, summary.description);
    try {
      Job quiet;
      summary.measure(open_scan(header, {}, quiet).header.grid);
    } catch (const Error&) {
      continue;  // it is listed without a size, and says what is wrong if it is chosen
    }
  }
  throw SeveralSeries(
      fmt::format("it holds {} series; choose one with --series NUMBER: {}", all.size(), listing),
      all);
}

std::optional<ScanStream> open_volume_among(const std::vector<Path>& files, const Path& folder,
                                            const ReadOptions& options, Job& job) {
  if (std::optional<ScanStream> stream = open_dicom_among(files, options, job)) return stream;
  const std::vector<Path> headers = headers_among(files, folder, job);
  if (headers.empty()) return std::nullopt;
  return open_scan(chosen_header(headers, options, job), options, job);
}

/// Returns whether there are any.
bool unpack_inner_archives(const std::vector<Path>& files, const Path& folder, Unpacker& unpacker,
                           Job& job) {
  int count = 0;
  for (const Path& file : files) {
    if (extension_of(file) == ".zip") unpacker.unpack(file, folder / std::to_string(++count), job);
  }
  return count > 0;
}

ScanStream open_unpacked(const Path& archive, const Path& folder, const ReadOptions& options,
                         Job& job) {
  Unpacker unpacker(archive, folder);
  unpacker.unpack(archive, folder / "0", job);
  std::vector<Path> files = files_under(folder, job);
  if (options.raw && !files.empty())
    return open_raw(std::ranges::max(files, {}, size_of_file), options, job);
  std::optional<ScanStream> stream = open_volume_among(files, folder, options, job);
  if (!stream && unpack_inner_archives(files, folder, unpacker, job)) {
    files = files_under(folder, job);
    stream = open_volume_among(files, folder, options, job);
  }
  if (stream) return *stream;
  std::vector<Path> apart = files;
  std::erase_if(apart, [&](const Path& file) { return unpacker.is_beside_program(file); });
  stream = open_pictures_among(apart, options, job);
  if (!stream) stream = open_pictures_among(files, options, job);
  if (!stream) throw Error("the archive holds no scan; unpack it, and name a file in it");
  return *stream;
}

}  // namespace

ScanStream open_archived_scan(const Path& archive, const ReadOptions& options, Job& job) {
  const auto folder = std::make_shared<const TemporaryFolder>();
  ScanStream stream = open_unpacked(archive, folder->path(), options, job);
  // The folder lasts as long as anything that reads it.
  const auto keep_folder = [&](auto& reader) {
    reader = [folder, read = reader](auto... arguments) { read(arguments...); };
  };
  keep_folder(stream.read_slices);
  for (ChunkedLevel& level : stream.levels) keep_folder(level.read_chunk);
  return stream;
}

}  // namespace octavo
