#include "formats/scans/scan_writers.h"

#include <nifti2_io.h>

#include <bit>
#include <cstring>

#include "formats/read_options.h"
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
template <class Header>
void set_forms(Header& header, const Grid& grid) {
  const glm::dmat4 from_lps(diagonal({-1, -1, 1}));
  const glm::dmat4 to_ras = from_lps * grid.index_to_patient;
  const glm::dmat4 square = from_lps * squared(grid);
  nifti_dmat44 form{};
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 4; ++row) form.m[row][column] = square[column][row];
    header.srow_x[column] = to_ras[column].x;
    header.srow_y[column] = to_ras[column].y;
    header.srow_z[column] = to_ras[column].z;
  }
  glm::dvec3 turn;
  glm::dvec3 offset;
  glm::dvec3 sizes;
  double handedness = 1;
  nifti_dmat44_to_quatern(form, &turn.x, &turn.y, &turn.z, &offset.x, &offset.y, &offset.z,
                          &sizes.x, &sizes.y, &sizes.z, &handedness);
  header.quatern_b = turn.x;
  header.quatern_c = turn.y;
  header.quatern_d = turn.z;
  header.qoffset_x = offset.x;
  header.qoffset_y = offset.y;
  header.qoffset_z = offset.z;
  header.pixdim[0] = handedness;
  for (int axis = 0; axis < 3; ++axis) header.pixdim[axis + 1] = sizes[axis];
  header.sform_code = NIFTI_XFORM_SCANNER_ANAT;
  header.qform_code = is_sheared(grid) ? NIFTI_XFORM_UNKNOWN : NIFTI_XFORM_SCANNER_ANAT;
}

/// The four bytes that say whether an extension follows, and one with the names, if there are any.
std::string nifti_extensions(const Legend* legend) {
  if (legend == nullptr) return {0, 0, 0, 0};
  std::string text = label_xml(legend->names);
  text.resize((text.size() + 8) / 16 * 16 + 8);
  const std::array<std::uint32_t, 2> head{static_cast<std::uint32_t>(text.size() + 8),
                                          NIFTI_ECODE_CARET};
  return std::string{1, 0, 0, 0} +
         std::string(reinterpret_cast<const char*>(head.data()), sizeof head) + text;
}

template <class Header>
std::string nifti_header(const ScanStream& stream, std::string_view magic) {
  const ScanHeader& scan = stream.header;
  const std::string extensions = nifti_extensions(stream.legend.get());
  // In the order of SampleType.
  constexpr std::array types{DT_UINT8, DT_INT8,   DT_UINT16, DT_INT16,   DT_UINT32,
                             DT_INT32, DT_UINT64, DT_INT64,  DT_FLOAT32, DT_FLOAT64};
  Header header{};
  header.sizeof_hdr = sizeof header;
  magic.copy(header.magic, sizeof header.magic);
  std::ranges::fill(header.dim, 1);
  header.dim[0] = 3;
  for (int axis = 0; axis < 3; ++axis) header.dim[axis + 1] = scan.grid.size[axis];
  header.datatype = types[static_cast<int>(scan.type)];
  header.bitpix = 8 * sample_size(scan.type);
  header.vox_offset = sizeof header + extensions.size();
  header.scl_slope = scan.rescale.slope;
  header.scl_inter = scan.rescale.intercept;
  header.xyzt_units = NIFTI_UNITS_MM;
  header.intent_code = scan.labelled ? NIFTI_INTENT_LABEL : NIFTI_INTENT_NONE;
  set_forms(header, scan.grid);
  std::string bytes(sizeof header, '\0');
  std::memcpy(bytes.data(), &header, sizeof header);
  return bytes + extensions;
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
  using namespace std::string_view_literals;
  const std::string header = largest(scan.header.grid.size) <= std::numeric_limits<short>::max()
                                 ? nifti_header<nifti_1_header>(scan, "n+1")
                                 : nifti_header<nifti_2_header>(scan, "n+2\0\r\n\x1A\n"sv);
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
