#include "formats/input_files.h"

#include <map>

#include "core/error.h"
#include "formats/meshes/open_mesh.h"
#include "formats/scans/dicom/dicom.h"
#include "formats/scans/metaimage.h"
#include "formats/scans/nifti.h"
#include "formats/scans/nrrd.h"
#include "formats/scans/nrrd_header.h"
#include "formats/scans/picture_files.h"
#include "formats/scans/zarr/zarr.h"
#include "io/folder.h"
#include "io/output_file.h"
#include "io/output_folder.h"

namespace octavo {
namespace {

/// Not all that is in it, since earlier outputs may lie there too.
std::vector<Path> slices_in(const Path& folder) {
  Job job;
  const std::vector<Path> files = files_under(folder, job);
  std::vector<Path> dicom = files;
  std::erase_if(dicom, [](const Path& file) { return !is_dicom(start_of_file(file)); });
  return dicom.empty() ? slice_pictures_among(files, job) : dicom;
}

std::vector<Path> companions_of(const Path& input) {
  if (zarr_store_at(input)) return {};
  if (std::error_code error; std::filesystem::is_directory(input, error)) return slices_in(input);
  if (const std::optional header = nifti_header_for(input)) return {*header};
  const std::string start = open_plain_or_gzip(input)->read_text(4096);
  if (is_dicom(start) && is_dicom_index(input))
    return slices_in(std::filesystem::absolute(input).parent_path());
  if (is_nifti(start)) return nifti_data_files(input);
  if (is_nrrd(start)) return read_nrrd_text(input).data_files;
  if (is_metaimage(start)) return metaimage_data_files(input);
  return is_mesh_file(input) ? mesh_data_files(input) : std::vector<Path>();
}

}  // namespace

std::vector<Path> files_read_for(const Path& input) {
  try {
    std::vector<Path> files = companions_of(input);
    files.push_back(input);
    return files;
  } catch (const Error&) {
    return {input};
  }
}

void check_not_input(const Path& output, const Path& input) {
  check_none_is_input({&output, 1}, input);
}

void check_none_is_input(std::span<const Path> outputs, const Path& input) {
  std::map<FileIdentity, Path> replaced;
  const std::optional<Path> store = zarr_store_at(input);
  for (const Path& output : outputs) {
    // A store is replaced whole, and all that is in one belongs to it.
    std::error_code error;
    if ((zarr_store_at(output) && lies_within(input, output)) ||
        (store && std::filesystem::exists(output, error) && lies_within(output, *store)))
      throw UsageError("{}: the output would overwrite {}; choose another name", output.string(),
                       "the input");
    if (const std::optional identity = identity_of(output)) replaced[*identity] = output;
  }
  if (replaced.empty()) return;
  for (const Path& file : files_read_for(input)) {
    const std::optional identity = identity_of(file);
    if (!identity || !replaced.contains(*identity)) continue;
    throw UsageError("{}: the output would overwrite {}; choose another name",
                     replaced[*identity].string(),
                     file == input ? "the input" : "a part of the input, " + input.string());
  }
}

}  // namespace octavo
