#include "targets.h"

#include <zlib.h>

#include <fstream>
#include <stdexcept>

#include "core/text.h"
#include "document/command.h"
#include "formats/binary.h"
#include "formats/open_drawing.h"
#include "formats/open_mesh.h"
#include "formats/save_drawing.h"
#include "formats/scan_formats.h"
#include "formats/specimens.h"
#include "formats/text_file.h"
#include "octree/measures.h"
#include "support/files.h"

namespace octavo::fuzz {
namespace {

constexpr std::size_t loct_header_bytes = 144;

void require(bool sound, const char* fault) {
  if (!sound) throw std::logic_error(fault);
}

bool is_finite(const glm::dvec3& point) {
  return std::isfinite(glm::length(point));
}

const Path& as_file(const Input& input) {
  std::ofstream(input.file, std::ios::binary) << input.bytes;
  return input.file;
}

void check_voxels(const Octree& octree) {
  const Measures measures = measure(octree);
  require(std::isfinite(measures.volume_mm3) && (octree.empty() || is_finite(measures.centroid_mm)),
          "the voxels are nowhere");
}

void parse_scan(const Input& input) {
  const Path& file = as_file(input);
  // A few compressed bytes may rightly stand for gigabytes, which would only waste time.
  if (open_scan(file, {}, input.job).header.bytes() > 1 << 20) return;
  check_voxels(open_voxels(file, {}, KeepScan::no, input.job).octree);
}

void parse_voxels(const Input& input) {
  if (const std::optional voxels = read_stored_voxels(as_file(input), {}, input.job))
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

void parse_mesh(const Input& input) {
  const Mesh mesh = open_mesh(as_file(input), {}, input.job).shape.mesh;
  require(std::ranges::all_of(mesh.vertices, is_finite), "a vertex is nowhere");
  for (const glm::uvec3& triangle : mesh.triangles)
    require(largest(triangle) < mesh.vertices.size(), "a triangle lacks a vertex");
}

/// The input is the model, since the archive is libzip's to parse.
void parse_3mf(const Input& input) {
  parse_mesh({test::packed_as_3mf(input.bytes), input.file, input.job});
}

void parse_drawing(const Input& input) {
  drawing_text(read_drawing(input.bytes, {}, input.job), DrawingFormat::hl);
}

/// The lines are checked but not run, as running them may open any file or take any time.
void parse_document(const Input& input) {
  const std::string text = decoded_text(input.bytes);
  for (Lines lines(text); const std::optional line = lines.next();) {
    if (without_comment(*line).empty()) continue;
    const Statement statement = parse_statement(*line);
    if (const std::optional<Statement::Quoted>& path = statement.path) {
      require(parse_statement("a = open " + quoted_text(path->text)).path->text == path->text,
              "a path changes when it is saved");
    }
    checked_values(command_named(statement.command), statement);
  }
}

/// A line for each command, with every key.
std::vector<std::string> document_seeds() {
  std::vector<std::string> lines;
  for (const Command& command : commands()) {
    constexpr std::array operands{"", R"( "a \"b\".nii")", " a", " a b", " a b c"};
    std::string line =
        fmt::format("x = {}{}", command.name, operands.at(static_cast<int>(command.operands)));
    for (const Parameter& parameter : command.parameters) {
      std::string value(parameter.choices.empty() ? parameter.example : parameter.choices.front());
      if (value.empty()) value = form_of(parameter.type).starts_with("X,Y,Z") ? "1,2,3" : "1";
      line += fmt::format(" {}={}", parameter.key, value);
    }
    lines.push_back(line + " # a remark\n");
  }
  return lines;
}

}  // namespace

std::span<const Target> targets() {
  static constexpr auto all = std::to_array<Target>({
      {"dcm", parse_scan},
      {"nii", parse_scan},
      {"nrrd", parse_scan},
      {"mha", parse_scan},
      {"tif", parse_scan},
      {"loct", parse_loct},
      {"vox", parse_voxels},
      {"binvox", parse_voxels},
      {"stl", parse_mesh},
      {"obj", parse_mesh},
      {"ply", parse_mesh},
      {"off", parse_mesh},
      {"gltf", parse_mesh},
      {"3mf", parse_3mf},
      {"dxf", parse_drawing},
      {"hl", parse_drawing},
      {"octavo", parse_document},
  });
  return all;
}

std::vector<std::string> seeds_for(const Target& target) {
  if (target.parse == parse_document) return document_seeds();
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
