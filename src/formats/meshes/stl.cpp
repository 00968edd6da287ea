// Binary STL is an 80-byte remark, a count, and 50 bytes a triangle. Its remark may well begin with
// "solid", as text STL does. Stored normals are too often wrong to be of use.
#include "core/job.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/records.h"
#include "io/binary.h"
#include "io/text_file.h"

namespace octavo {
namespace {

constexpr std::size_t header_bytes = 84;
constexpr std::size_t triangle_bytes = 50;

std::uint64_t declared_triangles(std::string_view bytes) {
  return bytes.size() < header_bytes ? 0 : number_from<std::uint32_t>(bytes.substr(80));
}

bool has_binary_size(std::string_view start, std::uint64_t size) {
  const std::uint64_t count = declared_triangles(start);
  return count > 0 && size == header_bytes + count * triangle_bytes;
}

bool has_text_keywords(std::string_view text) {
  const std::string lower = lowered(text.substr(0, 4096));
  const auto has = [&](const char* word) { return lower.find(word) != std::string::npos; };
  return has("facet") && has("loop") && has("vertex");
}

bool is_text(std::string_view bytes) {
  if (has_binary_size(bytes, bytes.size())) return false;
  const std::string start = decoded_text(bytes.substr(0, 4096));
  if (bytes.size() < header_bytes) return lowered(trimmed(start)).starts_with("solid");
  // The count in a binary file has a byte that no text has.
  return has_text_keywords(start) || start.substr(0, header_bytes).find('\0') == std::string::npos;
}

RawMesh read_binary(std::string_view bytes, Job& job) {
  if (bytes.size() < header_bytes) throw Error("the file is truncated within its header");
  const std::size_t present = (bytes.size() - header_bytes) / triangle_bytes;
  const bool whole = (bytes.size() - header_bytes) % triangle_bytes == 0;
  std::size_t count = declared_triangles(bytes);
  if (count > present) {
    throw Error("the file is truncated: it holds {} of its {} triangles; copy or export it again",
                with_commas(present), with_commas(count));
  }
  if (count == 0 && whole) count = present;  // as from a writer that cannot seek back
  if (bytes.find_first_not_of('\0', header_bytes + (count + 1) * triangle_bytes - 1) <
      bytes.size()) {
    job.warn(fmt::format("the file goes on after the {} triangles that it declares",
                         with_commas(count)));
  }
  check_mesh_size(count);
  RawMesh raw;
  raw.precision = float_precision;
  raw.is_ras = says_ras(bytes.substr(0, header_bytes));
  Mesh& mesh = raw.shape.mesh;
  mesh.vertices.resize(3 * count);
  mesh.triangles.resize(count);
  parallel_chunks(count, 1 << 14, [&](std::size_t begin, std::size_t end) {
    heed_stop();
    for (std::uint32_t i = begin; i < end; ++i) {
      std::array<glm::vec3, 4> normal_and_corners;
      std::memcpy(&normal_and_corners, &bytes[header_bytes + i * triangle_bytes], 48);
      std::copy_n(&normal_and_corners[1], 3, &mesh.vertices[3 * i]);
      mesh.triangles[i] = 3 * i + glm::uvec3(0, 1, 2);
    }
  });
  return raw;
}

void read_facet(MeshText& text, RawMesh& raw, std::vector<std::uint32_t>& corners) {
  std::string_view word = text.any_word();
  for (int skipped = 0; !is_keyword(word, "vertex"); ++skipped, word = text.any_word()) {
    if (skipped == 6 || word.empty()) text.expected("'vertex'", word);
  }
  for (corners.clear(); is_keyword(word, "vertex"); word = text.any_word()) {
    corners.push_back(raw.shape.mesh.vertices.size());
    raw.shape.mesh.vertices.push_back(text.any_point());
  }
  if (corners.size() < 3) text.expected("'vertex'", word);
  if (!is_keyword(word, "endloop")) text.expected("'endloop'", word);
  if (word = text.any_word(); !is_keyword(word, "endfacet")) text.expected("'endfacet'", word);
  raw.add_polygon(corners);
}

/// A name may hold any word, and a whole file may be on one line.
void skip_name(MeshText& text) {
  while (!lowered(trimmed(text.rest().substr(0, 32))).starts_with("facet normal")) {
    if (text.word().empty()) return;
  }
}

RawMesh read_text(std::string_view bytes, Job& job) {
  MeshText text(bytes, &job);
  RawMesh raw;
  raw.is_ras = says_ras(Lines(trimmed(text.rest().substr(0, 4096))).next().value_or(""));
  std::vector<std::uint32_t> corners;
  for (std::string_view word = text.any_word(); !word.empty(); word = text.any_word()) {
    if (is_keyword(word, "facet")) {
      read_facet(text, raw, corners);
      raw.ends_early = true;
    } else if (is_keyword(word.substr(0, 5), "solid")) {
      skip_name(text);
      raw.ends_early = true;
    } else if (is_keyword(word.substr(0, 8), "endsolid") || is_keyword(word, "end")) {
      skip_name(text);
      raw.ends_early = false;
    } else if (is_keyword(word, "color")) {
      text.skip_line();
    } else {
      text.expected("'solid', 'facet' or 'endsolid'", word);
    }
  }
  raw.precision = text.precision();
  return raw;
}

}  // namespace

bool looks_like_stl(const MeshFileStart& start) {
  return has_binary_size(start.bytes, start.file_size) ||
         (is_keyword(start.text.substr(0, 5), "solid") && has_text_keywords(start.text));
}

RawMesh read_stl(const MeshFile& file, Job& job) {
  return is_text(file.bytes) ? read_text(file.bytes, job) : read_binary(file.bytes, job);
}

void write_stl(OutputFile& file, const MixedMesh& shape, Job& job) {
  const Mesh& mesh = shape.mesh;
  std::string header = fmt::format("{:<84}", mesh_remark);
  put_bytes(&header[80], static_cast<std::uint32_t>(mesh.triangles.size()));
  file.write(header);
  write_records(file, mesh.triangles, job, [&](char* out, const glm::uvec3& triangle) {
    const glm::dvec3 normal = mesh.area_normal(triangle);
    const double length = glm::length(normal);
    const auto corner = [&](int i) { return glm::vec3(mesh.vertices[triangle[i]]); };
    return put_bytes(out, glm::vec3(length > 0 ? normal / length : normal), corner(0), corner(1),
                     corner(2), std::uint16_t{0});
  });
}

}  // namespace octavo
