#include "formats/scans/scan_formats.h"

#include "core/error.h"
#include "formats/scans/archive.h"
#include "formats/scans/archived_scan.h"
#include "formats/scans/bmp.h"
#include "formats/scans/dicom/dicom.h"
#include "formats/scans/jpeg.h"
#include "formats/scans/metaimage.h"
#include "formats/scans/nifti.h"
#include "formats/scans/nrrd.h"
#include "formats/scans/picture_stack.h"
#include "formats/scans/png.h"
#include "formats/scans/raw.h"
#include "formats/scans/tiff.h"
#include "formats/scans/zarr/zarr.h"
#include "formats/voxels/binvox.h"
#include "formats/voxels/loct.h"
#include "formats/voxels/vox.h"
#include "io/folder.h"
#include "io/output_file.h"

namespace octavo {
namespace {

template <class Result>
struct Format {
  bool (*recognises)(std::string_view start);
  Result (*open)(const Path&, const ReadOptions&, Job&);
};

/// DICOM comes first, since its preamble may be the header of a TIFF file.
constexpr Names<Format<ScanStream>, 9> scan_formats{{
    {"DICOM", {is_dicom, open_dicom}},
    {"NIfTI", {is_nifti, open_nifti}},
    {"NRRD", {is_nrrd, open_nrrd}},
    {"TIFF", {is_tiff, open_picture_file}},
    {"PNG", {is_png, open_picture_file}},
    {"BMP", {is_bmp, open_picture_file}},
    {"JPEG", {is_jpeg, open_picture_file}},
    {"ZIP", {is_zip, open_archived_scan}},
    {"MetaImage", {is_metaimage, open_metaimage}},
}};

constexpr Names<Format<StoredVoxels>, 3> voxel_formats{{
    {".loct", {is_loct, read_loct}},
    {".vox", {is_vox, read_vox}},
    {"binvox", {is_binvox, read_binvox}},
}};

ScanStream open_folder(const Path& folder, const ReadOptions& options, Job& job) {
  const std::vector<Path> files = files_under(folder, job);
  if (files.empty()) throw Error("the folder is empty");
  std::optional<ScanStream> stream = open_dicom_among(files, options, job);
  if (!stream) stream = open_pictures_among(files, options, job);
  if (!stream)
    throw Error(
        "the folder is no Zarr store, and holds no DICOM, TIFF, PNG, BMP or JPEG slices; name a "
        "file in it");
  return *stream;
}

ScanStream open_by_content(const Path& path, const ReadOptions& options, Job& job) {
  const bool zipped = extension_of(path) == ".zip" && is_zip(start_of_file(path));
  if (options.raw && !zipped) return open_raw(path, options, job);
  if (const std::optional store = zarr_store_at(path)) return open_zarr(*store, options, job);
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) return open_folder(path, options, job);
  if (const std::optional header = nifti_header_for(path)) return open_nifti(*header, options, job);
  const std::string start = open_plain_or_gzip(path)->read_text(4096);
  if (start.empty()) throw Error("the file is empty");
  for (const auto& [name, format] : scan_formats) {
    if (format.recognises(start)) return format.open(path, options, job);
  }
  throw Error(
      "it is truncated, corrupt, or in none of the formats that Octavo reads: {}, {}; a raw file "
      "needs --dims and --type",
      listed(scan_formats), listed(voxel_formats));
}

}  // namespace

ScanStream open_scan(const Path& path, const ReadOptions& options, Job& job) {
  ScanStream stream = open_by_content(path, options, job);
  if (options.spacing) stream.header.grid = respaced(stream.header.grid, *options.spacing);
  return stream;
}

bool holds_a_scan(const Path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error) &&
         std::ranges::none_of(voxel_formats, [start = start_of_file(path)](const auto& format) {
           return format.value.recognises(start);
         });
}

std::optional<StoredVoxels> read_stored_voxels(const Path& path, const ReadOptions& options,
                                               Job& job) {
  if (options.raw) return std::nullopt;
  const std::string start = start_of_file(path);
  for (const auto& [name, format] : voxel_formats) {
    if (!format.recognises(start)) continue;
    StoredVoxels voxels = format.open(path, options, job);
    if (!options.unit && !options.spacing) return voxels;
    Grid grid = scaled(voxels.octree.grid(), options.unit.value_or(1));
    if (options.spacing) grid = respaced(grid, *options.spacing);
    return StoredVoxels{voxels.octree.on(grid), voxels.labels};
  }
  return std::nullopt;
}

}  // namespace octavo
