#include "formats/scan_formats.h"

#include "core/error.h"
#include "formats/nifti.h"
#include "formats/nrrd.h"

namespace octavo {
namespace {

struct ScanFormat {
  bool (*recognises)(std::string_view start);
  ScanStream (*open)(const Path&, const ReadOptions&, Job&);
};

constexpr Names<ScanFormat, 2> scan_formats{{
    {"NIfTI", {is_nifti, open_nifti}},
    {"NRRD", {is_nrrd, open_nrrd}},
}};

ScanStream open_by_content(const Path& path, const ReadOptions& options, Job& job) {
  if (const std::optional header = nifti_header_for(path)) return open_nifti(*header, options, job);
  const std::string start = open_plain_or_gzip(path)->read_text(4096);
  if (start.empty()) throw Error("the file is empty");
  for (const auto& [name, format] : scan_formats) {
    if (format.recognises(start)) return format.open(path, options, job);
  }
  throw Error("it is corrupt, or in none of the formats that Octavo reads: {}",
              listed(scan_formats));
}

Grid respaced(const Grid& grid, const glm::dvec3& spacing) {
  return checked_grid(grid.size,
                      grid.index_to_patient * glm::dmat4(diagonal(spacing / grid.spacing())));
}

}  // namespace

ScanStream open_scan(const Path& path, const ReadOptions& options, Job& job) {
  ScanStream stream = open_by_content(path, options, job);
  if (options.spacing) stream.header.grid = respaced(stream.header.grid, *options.spacing);
  return stream;
}

}  // namespace octavo
