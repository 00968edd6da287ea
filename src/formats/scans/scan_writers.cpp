#include "formats/scans/scan_writers.h"

#include <bit>

#include "formats/read_options.h"
#include "formats/scans/nifti_header.h"
#include "formats/segments/label_table.h"
#include "io/deflater.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr int gzip_level = 6;

template <class Output>
void write_samples(const ScanStream& scan, Output& output, Job& job, int layers = 1) {
  Buffer<std::byte> slice(layers * scan.header.slice_bytes());
  for (int z = 0; z < scan.header.grid.size.z; ++z) {
    job.advance(static_cast<double>(z) / scan.header.grid.size.z);
    scan.read_slices(slice);
    output.write(slice);
  }
}

void write_gzipped(std::string_view header, const ScanStream& scan, OutputFile& file, Job& job,
                   int layers = 1) {
  Deflater gzip([&](auto bytes) { file.write(bytes); }, Deflater::Wrapping::gzip, gzip_level);
  gzip.write(header);
  write_samples(scan, gzip, job, layers);
  gzip.finish();
}

/// The grid's map with its axes at right angles: the first as it is, and the others turned to suit.
glm::dmat4 squared(const Grid& grid) {
  const glm::dmat3 axes(grid.index_to_patient);
  const glm::dvec3 across = glm::normalize(axes[0]);
  const glm::dvec3 normal = glm::normalize(glm::cross(axes[0], axes[1]));
  const glm::dmat3 turn(across, glm::cross(normal, across),
                        glm::dot(normal, axes[2]) < 0 ? -normal : normal);
  return affine(turn * diagonal(grid.spacing()), glm::dvec3(grid.index_to_patient[3]));
}

/// Scanners round their directions and positions, so few grids are exactly square. An axis counts
/// as square if it is within 0.1 degrees of that, or strays by under a tenth of a voxel in all.
bool is_sheared(const Grid& grid) {
  const glm::dmat4 square = squared(grid);
  const glm::dvec3 spacing = grid.spacing();
  return std::ranges::any_of(std::array{1, 2}, [&](int axis) {
    const double stray = glm::distance(square[axis], grid.index_to_patient[axis]);
    return stray > glm::radians(0.1) * spacing[axis] &&
           stray * grid.size[axis] > 0.1 * smallest(spacing);
  });
}

/// Sets both forms, unless the grid has a shear, which the quaternion form cannot hold.
void set_forms(NiftiHeader& header, const Grid& grid) {
  constexpr int scanner_space = 1;
  const glm::dmat4 from_lps(diagonal({-1, -1, 1}));
  const glm::dmat4 sform = from_lps * grid.index_to_patient;
  for (int i = 0; i < 12; ++i) header.srow[i] = sform[i % 4][i / 4];
  set_qform(header, from_lps * squared(grid));
  header.sform_code = scanner_space;
  header.qform_code = is_sheared(grid) ? 0 : scanner_space;
}

/// The four bytes that say whether an extension follows, and one with the names, if there are any.
std::string nifti_extensions(const Legend* legend) {
  if (legend == nullptr) return {0, 0, 0, 0};
  constexpr std::uint32_t caret_extension = 30;
  std::string text = label_xml(legend->names);
  text.resize((text.size() + 8) / 16 * 16 + 8);
  const std::array<std::uint32_t, 2> head{static_cast<std::uint32_t>(text.size() + 8),
                                          caret_extension};
  return std::string{1, 0, 0, 0} +
         std::string(reinterpret_cast<const char*>(head.data()), sizeof head) + text;
}

std::string nifti_header(const ScanStream& stream) {
  constexpr int millimetres = 2;
  const ScanHeader& scan = stream.header;
  const glm::ivec3 size = scan.grid.size;
  const std::string extensions = nifti_extensions(stream.legend.get());
  const int version = largest(size) <= std::numeric_limits<std::int16_t>::max() ? 1 : 2;
  NiftiHeader header{
      .version = version,
      .dim = {3, size.x, size.y, size.z, 1, 1, 1, 1},
      .intent_code = scan.labelled ? nifti_intent_label : 0,
      .datatype = nifti_datatypes[static_cast<int>(scan.type)],
      .bitpix = static_cast<int>(8 * sample_size(scan.type)),
      .vox_offset = static_cast<double>(nifti_header_bytes(version) + extensions.size()),
      .scl_slope = scan.rescale.slope,
      .scl_inter = scan.rescale.intercept,
      .xyzt_units = millimetres};
  set_forms(header, scan.grid);
  return encode_nifti_header(header) + extensions;
}

std::string nrrd_header(const ScanHeader& scan, int layers, std::string_view pairs) {
  const auto column = [&](int i) {
    const glm::dvec4 vector = scan.grid.index_to_patient[i];
    return fmt::format("({},{},{})", vector.x, vector.y, vector.z);
  };
  std::string_view type = name_of(sample_types, scan.type);
  if (type.starts_with("float")) type = scan.type == SampleType::f32 ? "float" : "double";
  const auto for_layers = [&](const std::string& words) { return layers > 1 ? words + ' ' : ""; };
  return fmt::format(
      "NRRD0004\ntype: {}\ndimension: {}\nspace: left-posterior-superior\nsizes: {}{} {} {}\n"
      "space directions: {}{} {} {}\nkinds: {}domain domain domain\nendian: {}\nencoding: gzip\n"
      "space origin: {}\n{}{}\n",
      type, layers > 1 ? 4 : 3, for_layers(std::to_string(layers)), scan.grid.size.x,
      scan.grid.size.y, scan.grid.size.z, for_layers("none"), column(0), column(1), column(2),
      for_layers("list"), std::endian::native == std::endian::little ? "little" : "big", column(3),
      scan.labelled ? "intent:=labels\n" : "", pairs);
}

}  // namespace

void write_nifti(const Path& path, const ScanStream& scan, Job& job) {
  const std::string header = nifti_header(scan);
  if (is_sheared(scan.header.grid)) {
    job.warn(
        "the grid is sheared, as by a tilted gantry, and ITK and 3D Slicer refuse that in NIfTI; "
        "save it as .nrrd for them");
  }
  OutputFile file(path);
  if (extension_of(path) == ".gz") {
    write_gzipped(header, scan, file, job);
  } else {
    file.write(header);
    write_samples(scan, file, job);
  }
  file.commit();
}

void write_nrrd(const Path& path, const ScanStream& scan, Job& job) {
  write_layered_nrrd(path, scan, 1, "", job);
}

void write_layered_nrrd(const Path& path, const ScanStream& scan, int layers,
                        std::string_view pairs, Job& job) {
  OutputFile file(path);
  file.write(nrrd_header(scan.header, layers, pairs));
  write_gzipped("", scan, file, job, layers);
  file.commit();
}

}  // namespace octavo
