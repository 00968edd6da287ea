// Geomview's OFF: counts, vertices, polygons. Colours and normals end a line, and are passed over.
#include "core/error.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/records.h"

namespace octavo {
namespace {

/// The length of a keyword such as STCNOFF at the start of a word; 0 if there is none.
std::size_t keyword_length(std::string_view word) {
  const std::size_t prefix = std::min(word.find_first_not_of("STCN4n"), word.size());
  return is_keyword(word.substr(prefix, 3), "off") ? prefix + 3 : 0;
}

/// The keyword may be missing, or run into the first count.
std::string_view first_count(MeshText& text) {
  std::string_view word = text.any_word();
  const std::size_t length = keyword_length(word);
  if (word.substr(0, length).find_first_of("4n") != std::string_view::npos)
    throw Error("only three-dimensional OFF can be read");
  word = length == word.size() ? text.any_word() : word.substr(length);
  if (word == "BINARY") throw Error("binary OFF cannot be read; export it as text");
  return word;
}

}  // namespace

bool looks_like_off(const MeshFileStart& start) {
  MeshText text(start.text);
  const std::string_view word = text.any_word();
  const std::size_t length = keyword_length(word);
  const std::string_view count = length == word.size() ? text.any_word() : word.substr(length);
  return length > 0 && count.find_first_of("0123456789") == 0;
}

RawMesh read_off(const MeshFile& file, Job& job) {
  MeshText text(file.bytes, &job);
  const std::uint32_t vertices = text.count(first_count(text));
  const std::uint32_t faces = text.count(text.any_word());
  text.skip_line();
  RawMesh raw;
  for (std::uint32_t i = 0; i < vertices; ++i) {
    const double x = text.coordinate(text.any_word());
    const double y = text.coordinate(text.word());
    raw.shape.mesh.vertices.emplace_back(x, y, text.coordinate(text.word()));
    text.skip_line();
  }
  std::vector<std::uint32_t> corners;
  for (std::uint32_t i = 0; i < faces; ++i) {
    corners.clear();
    for (std::uint32_t left = text.count(text.any_word()); left > 0; --left)
      corners.push_back(text.count(text.any_word()));
    raw.add_polygon(corners);
    text.skip_line();
  }
  if (!text.any_word().empty()) job.warn("the file goes on after the faces that it declares");
  raw.precision = text.precision();
  return raw;
}

void write_off(OutputFile& file, const MixedMesh& shape, Job& job) {
  const Mesh& mesh = shape.mesh;
  file.write(fmt::format("OFF\n{} {} 0\n", mesh.vertices.size(),
                         mesh.triangles.size() + shape.segments.size() + shape.points.size()));
  write_records(file, mesh.vertices, job,
                [](char* out, const glm::dvec3& vertex) { return put_line(out, "", vertex); });
  write_records(file, mesh.triangles, job,
                [](char* out, const glm::uvec3& t) { return put_line(out, "3 ", t); });
  write_records(file, shape.segments, job, [](char* out, const glm::uvec2& ends) {
    return put_text(out, "2 ", ends[0], " ", ends[1], "\n");
  });
  write_records(file, shape.points, job,
                [](char* out, std::uint32_t point) { return put_text(out, "1 ", point, "\n"); });
}

}  // namespace octavo
