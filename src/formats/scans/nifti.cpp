// nifti_clib supplies the header's layout and mathematics. The samples are read here, since it
// turns NaN into 0, trusts the header's sizes and may open a namesake of the file.
#include "formats/scans/nifti.h"

#include <nifti2_io.h>

#include <cmath>
#include <cstring>
#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "formats/segments/label_table.h"
#include "io/binary.h"

namespace octavo {
namespace {

struct Signature {
  std::int32_t header_bytes;
  std::endian byte_order;
};

std::optional<Signature> signature_of(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\x5C\x01\0\0"sv)) return Signature{348, std::endian::little};
  if (start.starts_with("\0\0\x01\x5C"sv)) return Signature{348, std::endian::big};
  if (start.starts_with("\x1C\x02\0\0"sv)) return Signature{540, std::endian::little};
  if (start.starts_with("\0\0\x02\x1C"sv)) return Signature{540, std::endian::big};
  return std::nullopt;
}

/// The existing file with the other extension of a pair, gzipped or not.
std::optional<Path> partner(Path path, const std::string& extension) {
  if (lowered(path.extension().string()) == ".gz") path.replace_extension();
  for (const std::string& ending : {extension, extension + ".gz"}) {
    Path candidate = in_any_case(Path(path).replace_extension(ending));
    std::error_code error;
    if (std::filesystem::exists(candidate, error)) return candidate;
  }
  return std::nullopt;
}

struct VoxelType {
  SampleType type;
  int channels = 1;
};

VoxelType voxel_type(int code) {
  // clang-format off
  switch (code) {
    case DT_UINT8: return {SampleType::u8};
    case DT_INT8: return {SampleType::i8};
    case DT_UINT16: return {SampleType::u16};
    case DT_INT16: return {SampleType::i16};
    case DT_UINT32: return {SampleType::u32};
    case DT_INT32: return {SampleType::i32};
    case DT_UINT64: return {SampleType::u64};
    case DT_INT64: return {SampleType::i64};
    case DT_FLOAT32: return {SampleType::f32};
    case DT_FLOAT64: return {SampleType::f64};
    case DT_RGB24: return {SampleType::u8, 3};
    case DT_RGBA32: return {SampleType::u8, 4};
    default: break;
  }
  // clang-format on
  throw Error("voxels of type {} ({}) cannot be read; save them as integers or floats", code,
              nifti_datatype_string(code));
}

template <class Header>
glm::dvec3 pixel_sizes(const Header& header, Job& job) {
  glm::dvec3 sizes = glm::abs(glm::dvec3(header.pixdim[1], header.pixdim[2], header.pixdim[3]));
  for (int axis = 0; axis < 3; ++axis) {
    if (sizes[axis] > 0 && std::isfinite(sizes[axis])) continue;
    sizes[axis] = 1;
    if (axis < header.dim[0])
      job.warn(fmt::format("the header gives no spacing along {}; 1 is used", "xyz"[axis]));
  }
  return sizes;
}

/// The sform if its code is set, else the qform, else plain spacing; in the header's unit.
template <class Header>
glm::dmat4 index_to_patient(const Header& header, bool has_forms, Job& job) {
  const glm::dmat4 from_ras(diagonal({-1, -1, 1}));
  glm::dmat4 rows(1);
  if (has_forms && header.sform_code > 0) {
    for (int i = 0; i < 4; ++i)
      rows[i] = {header.srow_x[i], header.srow_y[i], header.srow_z[i], rows[i].w};
    return from_ras * rows;
  }
  const glm::dvec3 sizes = pixel_sizes(header, job);
  if (!has_forms || header.qform_code <= 0) return diagonal(sizes);
  const nifti_dmat44 form = nifti_quatern_to_dmat44(
      header.quatern_b, header.quatern_c, header.quatern_d, header.qoffset_x, header.qoffset_y,
      header.qoffset_z, sizes.x, sizes.y, sizes.z, header.pixdim[0]);
  for (int i = 0; i < 4; ++i) rows[i] = {form.m[0][i], form.m[1][i], form.m[2][i], form.m[3][i]};
  return from_ras * rows;
}

double millimetres_in(int units) {
  if (XYZT_TO_SPACE(units) == NIFTI_UNITS_METER) return 1000;
  return XYZT_TO_SPACE(units) == NIFTI_UNITS_MICRON ? 0.001 : 1;
}

template <class Header>
Rescale rescale_of(const Header& header) {
  if (header.scl_slope == 0 || !std::isfinite(header.scl_slope)) return {};
  return {header.scl_slope, std::isfinite(header.scl_inter) ? header.scl_inter : 0};
}

/// Columns, rows, slices, and all further dimensions together as frames.
template <class Header>
std::pair<glm::i64vec3, std::uint64_t> extents(const Header& header) {
  if (header.dim[0] < 1 || header.dim[0] > 7) {
    throw Error("the header is corrupt: it claims {} dimensions", header.dim[0]);
  }
  glm::i64vec3 size(1);
  double frames = 1;
  for (int axis = 0; axis < header.dim[0]; ++axis) {
    const std::int64_t extent = header.dim[axis + 1];
    if (axis < 3) size[axis] = extent;
    if (axis >= 3) frames *= static_cast<double>(std::max<std::int64_t>(extent, 1));
  }
  return {size, static_cast<std::uint64_t>(std::min(frames, 2e18))};
}

template <class Header>
StoredSamples locate_samples(const Path& path, const Header& header, bool single_file) {
  const auto offset = static_cast<double>(header.vox_offset);
  if (std::isnan(offset) || offset < 0 || offset >= 1e15)
    throw Error("the header is corrupt: its voxel offset is {}", offset);
  StoredSamples stored;
  stored.detached = !single_file;
  const std::optional<Path> file = single_file ? path : partner(path, ".img");
  if (!file) throw Error("its voxels are missing: there is no .img file beside this header");
  stored.files = {*file};
  if (is_gzip_file(*file)) stored.encoding = Encoding::deflate;
  // Some writers leave the offset at zero in a single file.
  stored.skipped_decoded_bytes = std::max<std::uint64_t>(static_cast<std::uint64_t>(offset),
                                                         single_file ? sizeof header + 4 : 0);
  return stored;
}

/// The label table among the extensions that lie between the header and the samples; null if there
/// is none.
std::shared_ptr<const Legend> legend_among_extensions(const Path& path, std::size_t header_bytes,
                                                      double end, std::endian byte_order) {
  constexpr double most_bytes = 16 << 20;
  const std::string all =
      read_all(*open_plain_or_gzip(path), static_cast<std::size_t>(std::min(end, most_bytes)));
  if (all.size() < header_bytes + 4 || all[header_bytes] == 0) return nullptr;
  for (std::string_view left = std::string_view(all).substr(header_bytes + 4); left.size() >= 8;) {
    const auto size = number_from<std::uint32_t>(left, byte_order);
    if (size < 8 || size > left.size()) break;
    Legend legend{parse_label_xml(left.substr(8, size - 8))};
    if (!legend.names.empty()) return std::make_shared<const Legend>(std::move(legend));
    left.remove_prefix(size);
  }
  return nullptr;
}

template <class Header>
ScanStream open_as(const Path& path, const std::string& bytes, std::endian byte_order,
                   const ReadOptions& options, Job& job) {
  Header header{};
  std::memcpy(&header, bytes.data(), sizeof header);
  const bool analyze = NIFTI_VERSION(header) == 0;
  if (byte_order != std::endian::native) swap_nifti_header(&header, sizeof header == 540 ? 2 : 1);

  const auto [size, frames] = extents(header);
  const VoxelType voxel = voxel_type(header.datatype);
  const double unit = options.unit.value_or(analyze ? 1 : millimetres_in(header.xyzt_units));
  const Grid grid =
      checked_grid(size, glm::dmat4(glm::dmat3(unit)) * index_to_patient(header, !analyze, job));

  StoredSamples stored = locate_samples(path, header, !analyze && NIFTI_ONEFILE(header));
  stored.byte_order = byte_order;
  stored.channels = voxel.channels;
  stored.colour = voxel.channels > 1;
  stored.frames = frames;
  stored.frame = options.frame;
  const std::shared_ptr<const Legend> legend = legend_among_extensions(
      path, sizeof header, stored.detached ? infinity : static_cast<double>(header.vox_offset),
      byte_order);
  const bool labelled = legend || (!analyze && (header.intent_code == NIFTI_INTENT_LABEL ||
                                                header.intent_code == NIFTI_INTENT_NEURONAME));
  ScanStream stream = stream_samples(
      {grid, voxel.type, stored.colour ? Rescale{} : rescale_of(header), labelled}, stored, job);
  stream.legend = legend;
  return stream;
}

}  // namespace

bool is_nifti(std::string_view start) {
  return signature_of(start).has_value();
}

std::optional<Path> nifti_header_for(const Path& image) {
  const std::string name = lowered(image.filename().string());
  if (!name.ends_with(".img") && !name.ends_with(".img.gz")) return std::nullopt;
  return partner(image, ".hdr");
}

std::vector<Path> nifti_data_files(const Path& header) {
  const std::optional<Path> image = partner(header, ".img");
  return image ? std::vector{*image} : std::vector<Path>();
}

ScanStream open_nifti(const Path& path, const ReadOptions& options, Job& job) {
  const std::string bytes = open_plain_or_gzip(path)->read_text(sizeof(nifti_2_header));
  const std::optional<Signature> signature = signature_of(bytes);
  if (!signature) throw Error("its header is corrupt: it is neither NIfTI nor Analyze");
  if (std::cmp_less(bytes.size(), signature->header_bytes)) {
    throw Error("the file is truncated inside its header; copy it again");
  }
  return signature->header_bytes == sizeof(nifti_2_header)
             ? open_as<nifti_2_header>(path, bytes, signature->byte_order, options, job)
             : open_as<nifti_1_header>(path, bytes, signature->byte_order, options, job);
}

}  // namespace octavo
