// Wavefront OBJ. All objects and groups make one shape; materials are never opened.
#include "core/error.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/records.h"

namespace octavo {
namespace {

/// Statements that do not bear on the shape.
bool is_passed_over(std::string_view word) {
  static constexpr std::array<std::string_view, 27> keywords{
      "vn",     "vt",    "vp",     "g",          "o",         "s",        "usemtl",
      "mtllib", "mg",    "usemap", "maplib",     "bevel",     "c_interp", "d_interp",
      "lod",    "ctech", "stech",  "shadow_obj", "trace_obj", "cstype",   "deg",
      "parm",   "trim",  "hole",   "curv2",      "end",       "vc"};
  return std::ranges::any_of(keywords, [&](auto keyword) { return is_keyword(word, keyword); });
}

/// Numbers count from 1, or back from the latest vertex. A texture and normal may follow each.
void read_corners(MeshText& text, std::int64_t vertices, std::size_t least,
                  std::vector<std::uint32_t>& corners) {
  corners.clear();
  for (std::string_view word = text.word(); !word.empty(); word = text.word()) {
    const std::int64_t number = text.integer(word.substr(0, word.find('/')));
    const std::int64_t index = number < 0 ? vertices + number : number - 1;
    if (index < 0 || index >> 32 != 0) text.expected("the number of a vertex", word);
    corners.push_back(index);
  }
  if (corners.size() < least) text.expected("the number of a vertex", "");
}

}  // namespace

bool looks_like_obj(const MeshFileStart& start) {
  MeshText text(start.text);
  std::string_view word = text.any_word();
  for (; is_passed_over(word); word = text.any_word()) text.skip_line();
  const auto number = [&] { return CoordinateReader()(text.word()).has_value(); };
  return word == "v" && number() && number() && number();
}

RawMesh read_obj(const MeshFile& file, Job& job) {
  MeshText text(file.bytes, &job);
  RawMesh raw;
  Buffer<glm::dvec3>& vertices = raw.shape.mesh.vertices;
  std::vector<std::uint32_t> corners;
  std::string_view unknown;
  const std::string_view all = text.rest();
  for (std::string_view word = text.any_word(); !word.empty(); word = text.any_word()) {
    if (is_keyword(word, "v")) {
      if (vertices.empty()) raw.is_ras = says_ras(all.substr(0, all.size() - text.rest().size()));
      vertices.push_back(text.point_on_line());
    } else if (is_keyword(word, "f") || is_keyword(word, "fo")) {
      read_corners(text, std::ssize(vertices), 3, corners);
      raw.add_polygon(corners);
    } else if (is_keyword(word, "l")) {
      read_corners(text, std::ssize(vertices), 2, corners);
      for (std::size_t i = 1; i < corners.size(); ++i) raw.add_polygon({&corners[i - 1], 2});
    } else if (is_keyword(word, "p")) {
      read_corners(text, std::ssize(vertices), 1, corners);
      raw.shape.points.insert(raw.shape.points.end(), corners.begin(), corners.end());
    } else if (word == "surf" || word == "curv") {
      throw Error("it holds free-form curves or surfaces; export it as polygons, or as STEP");
    } else if (unknown.empty() && !is_passed_over(word)) {
      unknown = word;
    }
    text.skip_line();
  }
  if (!unknown.empty() && !vertices.empty())
    job.warn(fmt::format("lines such as '{}' are not understood", printable(unknown)));
  raw.precision = text.precision();
  return raw;
}

void write_obj(OutputFile& file, const MixedMesh& shape, Job& job) {
  file.write(fmt::format("# {}\n", mesh_remark));
  write_records(file, shape.mesh.vertices, job,
                [](char* out, const glm::dvec3& vertex) { return put_line(out, "v ", vertex); });
  write_records(file, shape.mesh.triangles, job,
                [](char* out, const glm::uvec3& t) { return put_line(out, "f ", t + 1U); });
  write_records(file, shape.segments, job, [](char* out, const glm::uvec2& ends) {
    return put_text(out, "l ", ends[0] + 1, " ", ends[1] + 1, "\n");
  });
  write_records(file, shape.points, job, [](char* out, std::uint32_t point) {
    return put_text(out, "p ", point + 1, "\n");
  });
}

}  // namespace octavo
