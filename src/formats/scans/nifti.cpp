#include "formats/scans/nifti.h"

#include <cmath>
#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/nifti_header.h"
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
  constexpr int rgb = 128;
  constexpr int rgba = 2304;
  if (code == rgb || code == rgba) return {SampleType::u8, code == rgb ? 3 : 4};
  const auto* found = std::ranges::find(nifti_datatypes, code);
  if (found != nifti_datatypes.end())
    return {static_cast<SampleType>(found - nifti_datatypes.begin())};
  const bool is_complex = code == 32 || code == 1792 || code == 2048;
  const char* name = is_complex     ? "COMPLEX"
                     : code == 1    ? "BINARY"
                     : code == 1536 ? "FLOAT128"
                                    : "?";
  throw Error("voxels of type {} ({}) cannot be read; save them as integers or floats", code, name);
}

glm::dvec3 pixel_sizes(const NiftiHeader& header, Job& job) {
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
glm::dmat4 index_to_patient(const NiftiHeader& header, Job& job) {
  const glm::dmat4 from_ras(diagonal({-1, -1, 1}));
  if (header.version > 0 && header.sform_code > 0) {
    glm::dmat4 sform(1);
    for (int i = 0; i < 12; ++i) sform[i % 4][i / 4] = header.srow[i];
    return from_ras * sform;
  }
  const glm::dvec3 sizes = pixel_sizes(header, job);
  if (header.version == 0 || header.qform_code <= 0) return diagonal(sizes);
  return from_ras * qform_of(header, sizes);
}

double millimetres_per_unit(const NiftiHeader& header) {
  constexpr int metres = 1;
  constexpr int microns = 3;
  const int unit = header.version > 0 ? header.xyzt_units & 7 : 0;
  return unit == metres ? 1000 : unit == microns ? 0.001 : 1;
}

Rescale rescale_of(const NiftiHeader& header) {
  if (header.scl_slope == 0 || !std::isfinite(header.scl_slope)) return {};
  return {header.scl_slope, std::isfinite(header.scl_inter) ? header.scl_inter : 0};
}

/// Columns, rows, slices, and all further dimensions together as frames.
std::pair<glm::i64vec3, std::uint64_t> extents(const NiftiHeader& header) {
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

StoredSamples locate_samples(const Path& path, const NiftiHeader& header) {
  const bool single_file = header.single_file;
  const double offset = header.vox_offset;
  if (std::isnan(offset) || offset < 0 || offset >= 1e15)
    throw Error("the header is corrupt: its voxel offset is {}", offset);
  StoredSamples stored;
  stored.detached = !single_file;
  const std::optional<Path> file = single_file ? path : partner(path, ".img");
  if (!file) throw Error("its voxels are missing: there is no .img file beside this header");
  stored.files = {*file};
  if (is_gzip_file(*file)) stored.encoding = Encoding::deflate;
  // Some writers leave the offset at zero in a single file.
  stored.skipped_decoded_bytes = std::max<std::uint64_t>(
      static_cast<std::uint64_t>(offset), single_file ? nifti_header_bytes(header.version) + 4 : 0);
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

ScanStream stream_nifti(const Path& path, std::string_view bytes, std::endian byte_order,
                        const ReadOptions& options, Job& job) {
  const NiftiHeader header = decode_nifti_header(bytes, byte_order);
  const auto [size, frames] = extents(header);
  const VoxelType voxel = voxel_type(header.datatype);
  const double unit = options.unit.value_or(millimetres_per_unit(header));
  const Grid grid =
      checked_grid(size, glm::dmat4(glm::dmat3(unit)) * index_to_patient(header, job));

  StoredSamples stored = locate_samples(path, header);
  stored.byte_order = byte_order;
  stored.channels = voxel.channels;
  stored.colour = voxel.channels > 1;
  stored.frames = frames;
  stored.frame = options.frame;
  const std::shared_ptr<const Legend> legend = legend_among_extensions(
      path, bytes.size(), stored.detached ? infinity : header.vox_offset, byte_order);
  const bool labelled =
      legend || (header.version > 0 && (header.intent_code == nifti_intent_label ||
                                        header.intent_code == nifti_intent_neuroname));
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
  const std::string bytes = open_plain_or_gzip(path)->read_text(nifti_header_bytes(2));
  const std::optional<Signature> signature = signature_of(bytes);
  if (!signature) throw Error("its header is corrupt: it is neither NIfTI nor Analyze");
  if (std::cmp_less(bytes.size(), signature->header_bytes)) {
    throw Error("the file is truncated inside its header; copy it again");
  }
  return stream_nifti(path, bytes.substr(0, signature->header_bytes), signature->byte_order,
                      options, job);
}

}  // namespace octavo
