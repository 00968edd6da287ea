#include "targets.h"

#include <zlib.h>

#include <fstream>
#include <stdexcept>

#include "documents.h"
#include "formats/cad/cad_report.h"
#include "formats/cad/step_tessellation.h"
#include "formats/drawings/open_drawing.h"
#include "formats/drawings/save_drawing.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/open_mesh.h"
#include "formats/open.h"
#include "formats/scans/dicom_files.h"
#include "formats/scans/scan_formats.h"
#include "formats/segments/label_table.h"
#include "formats/segments/structure_set.h"
#include "formats/specimens.h"
#include "formats/zarr_stores.h"
#include "io/binary.h"
#include "support/files.h"
#include "support/meshes.h"
#include "voxels/octree/measures.h"

namespace octavo::fuzz {
namespace {

constexpr std::size_t loct_header_bytes = 144;

bool is_finite(const glm::dvec3& point) {
  return std::isfinite(glm::length(point));
}

void check_voxels(const Octree& octree) {
  const Measures measures = measure(octree);
  require(std::isfinite(measures.volume_mm3) && (octree.empty() || is_finite(measures.centroid_mm)),
          "the voxels are nowhere");
}

void parse_scan(const Input& input) {
  const Path& file = input.as_file();
  // A few compressed bytes may rightly stand for gigabytes, which would only waste time.
  if (open_scan(file, {}, input.job).header.bytes() > 1 << 20) return;
  check_voxels(open_voxels(file, {}, KeepScan::no, input.job).octree);
}

/// The input takes the place of one file of a sound store.
void parse_in_store(const Input& input, test::StoreFiles files, const char* name) {
  static const test::Scratch scratch;
  files[name] = input.bytes;
  const Path store = test::write_store(scratch, files);
  if (open_scan(store, {}, input.job).header.bytes() > 1 << 20) return;
  check_voxels(open_voxels(store, {}, KeepScan::no, input.job).octree);
}

/// A target's name, the store that it changes, and which file of that.
struct StoreTarget {
  std::string_view name;
  test::StoreFiles (*files)();
  const char* file;
};

/// With no checksum, so that changes to a shard's index get through.
test::StoreFiles open_shard() {
  return test::sharded_store(true, false);
}

constexpr std::array<StoreTarget, 4> store_targets{{{"zattrs", test::plain_store, ".zattrs"},
                                                    {"zarray", test::plain_store, "0/.zarray"},
                                                    {"zarr.json", open_shard, "0/zarr.json"},
                                                    {"shard", open_shard, "0/c/0/0/0"}}};

template <std::size_t Which>
void parse_store(const Input& input) {
  parse_in_store(input, store_targets[Which].files(), store_targets[Which].file);
}

void parse_voxels(const Input& input) {
  if (const std::optional voxels = read_stored_voxels(input.as_file(), {}, input.job))
    check_voxels(voxels->octree);
}

/// The input is a header and a plain body, since no change would get past the two checksums.
void parse_loct(const Input& input) {
  ByteCursor plain(input.bytes);
  std::string file(plain.take(loct_header_bytes));
  file += test::gzipped(std::string(plain.rest()));
  append_number<std::uint32_t>(
      file, crc32_z(0, reinterpret_cast<const Bytef*>(file.data()), file.size()));
  parse_voxels({file, input.file, input.job});
}

void parse_label_names(const Input& input) {
  std::vector<LabelName> names = parse_label_table(input.bytes).value_or(std::vector<LabelName>());
  std::ranges::copy(parse_label_xml(input.bytes), std::back_inserter(names));
  for (const LabelName& named : names)
    require(named.name == segment_name(named.name), "a name is not one line of text");
}

std::vector<std::string> label_name_seeds() {
  return {"1 Left lung 255 0 16 0\n", "1 255 0 16 1 1 1 \"Left lung\"\n",
          "index,name,color\n1,\"Lung, left\",#ff0010\n",
          label_xml(std::vector<LabelName>{{1, "Lung", rgb(0xFF0010)}})};
}

void parse_structure_set(const Input& input) {
  ScanHeader scan;
  scan.grid.size = {20, 9, 3};
  for (const Segment& region : read_structure_set(input.as_file(), scan, input.job))
    check_voxels(region.octree);
}

std::string structure_set_seed() {
  using dicom::Tag;
  test::DataSet drawn{{{Tag::referenced_region, "1"}, {Tag::region_colour, R"(255\128\0)"}}};
  drawn.sequences[Tag::contours] = {
      {{{Tag::contour_type, "CLOSED_PLANAR"}, {Tag::contour_points, R"(0\0\1\18\1\1\4\7\1)"}}}};
  test::DataSet file{{{Tag::modality, "RTSTRUCT"}}};
  file.sequences[Tag::regions] = {{{{Tag::region_number, "1"}, {Tag::region_name, "Wedge"}}}};
  file.sequences[Tag::region_contours] = {drawn};
  return test::dicom_file(file, {});
}

void check_mesh(const Mesh& mesh) {
  require(std::ranges::all_of(mesh.vertices, is_finite), "a vertex is nowhere");
  for (const glm::uvec3& triangle : mesh.triangles)
    require(largest(triangle) < mesh.vertices.size(), "a triangle lacks a vertex");
}

void parse_mesh(const Input& input) {
  check_mesh(open_mesh(input.as_file(), {}, input.job).shape.mesh);
}

void parse_cad_report(const Input& input) {
  const RawMesh raw = read_cad_report(input.bytes, input.job);
  check_mesh(raw.shape.mesh);
  require(std::isfinite(raw.precision), "the precision is no number");
}

void parse_step_tessellation(const Input& input) {
  StepTessellation file(std::string(input.bytes));
  for (const auto& [name, repeats] : file.shapes()) check_mesh(file.read(name).shape.mesh);
}

constexpr std::string_view tessellated_step_seed = R"(ISO-10303-21;
DATA;
#1=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)));
#2=TRIANGULATED_FACE('',#1,4,(),$,(),((1,3,2)));
#3=COMPLEX_TRIANGULATED_FACE('',#1,4,(),$,(4,3,2,1),((4,3,1,2)),((4,1,2)));
#4=TESSELLATED_SOLID('',(#2,#3),$);
#5=TESSELLATED_SHAPE_REPRESENTATION('',(#4),#6);
ENDSEC;
END-ISO-10303-21;
)";

/// The input is the model, since the archive is libzip's to parse.
void parse_3mf(const Input& input) {
  parse_mesh({test::packed_as_3mf(input.bytes), input.file, input.job});
}

void parse_drawing(const Input& input) {
  drawing_text(read_drawing(input.bytes, {}, input.job), DrawingFormat::hl);
}

/// A box as octavo-cad would report it.
std::string cad_report_seed() {
  const Mesh box = test::box_mesh({0, 0, 0}, {2.5, 1.5, 3});
  std::string bytes;
  append_number(bytes, CadReport{.vertices = box.vertices.size(),
                                 .triangles = box.triangles.size(),
                                 .segments = 1,
                                 .precision = 1e-7});
  for (const glm::dvec3& vertex : box.vertices) append_number(bytes, vertex);
  for (const glm::uvec3& triangle : box.triangles) append_number(bytes, triangle);
  for (std::uint32_t i = 0; i < box.triangles.size(); ++i) append_number(bytes, i / 2);
  append_number(bytes, glm::uvec2(0, 7));
  return bytes + "a warning";
}

}  // namespace

const Path& Input::as_file() const {
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}

void require(bool sound, const char* fault) {
  if (!sound) throw std::logic_error(fault);
}

std::span<const Target> targets() {
  static constexpr auto all = std::to_array<Target>({
      {"dcm", parse_scan},
      {"mosaic.dcm", parse_scan},
      {"seg.dcm", parse_scan},
      {"rt.dcm", parse_structure_set},
      {"tsv", parse_label_names},
      {"nii", parse_scan},
      {"nrrd", parse_scan},
      {"mha", parse_scan},
      {"tif", parse_scan},
      {"ome.tif", parse_scan},
      {"bmp", parse_scan},
      {"jpg", parse_scan},
      {"zip", parse_scan},
      {store_targets[0].name, parse_store<0>},
      {store_targets[1].name, parse_store<1>},
      {store_targets[2].name, parse_store<2>},
      {store_targets[3].name, parse_store<3>},
      {"loct", parse_loct},
      {"vox", parse_voxels},
      {"binvox", parse_voxels},
      {"stl", parse_mesh},
      {"obj", parse_mesh},
      {"ply", parse_mesh},
      {"off", parse_mesh},
      {"gltf", parse_mesh},
      {"3mf", parse_3mf},
      {"cad-report", parse_cad_report},
      {"dxf", parse_drawing},
      {"hl", parse_drawing},
      {"octavo", parse_document},
      {"step", parse_step_tessellation},
  });
  return all;
}

std::vector<std::string> seeds_for(const Target& target) {
  for (const auto& [name, files, file] : store_targets) {
    if (name == target.name) return {files().at(file)};
  }
  if (target.parse == parse_document) return document_seeds();
  if (target.parse == parse_cad_report) return {cad_report_seed()};
  if (target.parse == parse_step_tessellation) return {std::string(tessellated_step_seed)};
  if (target.parse == parse_label_names) return label_name_seeds();
  if (target.parse == parse_structure_set) return {structure_set_seed()};
  if (target.parse == parse_3mf) return {test::model_of_3mf()};
  std::vector<std::string> seeds;
  for (const std::vector<test::Specimen>& list :
       {test::text_specimens(), test::binary_specimens()}) {
    for (const auto& [name, bytes] : list) {
      if (name.ends_with(target.name) || (target.name == "gltf" && name.ends_with(".glb")))
        seeds.push_back(bytes);
    }
  }
  if (target.parse != parse_loct) return seeds;
  for (std::string& seed : seeds) {
    const std::string body = seed.substr(loct_header_bytes);
    seed = seed.substr(0, loct_header_bytes) + read_all(*inflated(open_bytes(body)));
  }
  return seeds;
}

}  // namespace octavo::fuzz
