// Geomview's OFF: counts, vertices, polygons. Lines may break anywhere, but most files give each
// record a line, and many end it with colours that they do not declare. So each layout is tried,
// and the one whose counts use up the file is taken.
#include "core/error.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/records.h"
#include "io/text_file.h"

namespace octavo {
namespace {

/// The length of a keyword such as STCNOFF at the start of a word; 0 if there is none.
std::size_t keyword_length(std::string_view word) {
  const std::size_t prefix = std::min(word.find_first_not_of("STCN4n"), word.size());
  return is_keyword(word.substr(prefix, 3), "off") ? prefix + 3 : 0;
}

struct OffHeader {
  std::uint32_t vertices;
  std::uint32_t faces;
  /// The numbers after each vertex's coordinates: for a texture, a colour and a normal.
  int extras;
};

/// Up to the count of faces. The keyword may be missing, or run into the first count.
OffHeader read_off_header(MeshText& text) {
  std::string_view word = text.any_word();
  const std::size_t length = keyword_length(word);
  const std::string_view prefix = word.substr(0, length);
  const auto has = [&](char letter) { return prefix.find(letter) != std::string_view::npos; };
  if (has('4') || has('n')) throw Error("only three-dimensional OFF can be read");
  word = length == word.size() ? text.any_word() : word.substr(length);
  if (word == "BINARY") throw Error("binary OFF cannot be read; export it as text");
  return {text.count(word), text.count(text.any_word()),
          (has('T') ? 2 : 0) + (has('C') ? 4 : 0) + (has('N') ? 3 : 0)};
}

/// Which records have a line each, whose rest is passed over.
enum class Lined { vertices_and_faces, faces, nothing };

struct OffReading {
  RawMesh raw;
  bool ends_with_file;
};

OffReading read_off_as(std::string_view bytes, Lined lined, Job& job) {
  MeshText text(bytes, &job);
  const OffHeader header = read_off_header(text);
  const bool by_line = lined == Lined::vertices_and_faces;
  const auto next = [&] { return text.coordinate(by_line ? text.word() : text.any_word()); };
  const auto pass_over = [&](int numbers) {
    if (by_line) return text.skip_line();
    for (int i = 0; i < numbers; ++i) {
      if (const std::string_view word = text.any_word(); !parse_local_number(word))
        text.expected("a number", word);
    }
  };
  pass_over(1);  // the count of edges
  RawMesh raw;
  for (std::uint32_t i = 0; i < header.vertices; ++i) {
    const glm::dvec3 vertex{text.coordinate(text.any_word()), next(), next()};
    raw.shape.mesh.vertices.push_back(vertex);
    pass_over(header.extras);
  }
  std::vector<std::uint32_t> corners;
  for (std::uint32_t i = 0; i < header.faces; ++i) {
    corners.clear();
    for (std::uint32_t left = text.count(text.any_word()); left > 0; --left)
      corners.push_back(text.count(text.any_word()));
    raw.add_polygon(corners);
    if (lined != Lined::nothing) text.skip_line();
  }
  raw.finish();
  raw.precision = text.precision();
  return {std::move(raw), text.any_word().empty()};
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
  for (const Lined lined : {Lined::vertices_and_faces, Lined::faces, Lined::nothing}) {
    try {
      OffReading reading = read_off_as(file.bytes, lined, job);
      if (reading.ends_with_file) return std::move(reading.raw);
    } catch (const Error&) {
      continue;
    }
  }
  // Nothing fits, so the usual layout says what is wrong.
  RawMesh raw = read_off_as(file.bytes, Lined::vertices_and_faces, job).raw;
  job.warn("the file goes on after the faces that it declares");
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
