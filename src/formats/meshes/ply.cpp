// Stanford PLY: a header declares tables, called elements, which follow as text or binary.
#include "core/job.h"
#include "core/names.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/records.h"
#include "formats/read_options.h"
#include "io/binary.h"
#include "io/text_file.h"
#include "voxels/volume/volume.h"

namespace octavo {
namespace {

constexpr Names<SampleType, 8> old_type_names{{{"char", SampleType::i8},
                                               {"uchar", SampleType::u8},
                                               {"short", SampleType::i16},
                                               {"ushort", SampleType::u16},
                                               {"int", SampleType::i32},
                                               {"uint", SampleType::u32},
                                               {"float", SampleType::f32},
                                               {"double", SampleType::f64}}};

/// What a property is to us. The first three are axes.
enum class Role { x, y, z, corners, other };

struct Property {
  SampleType type;
  std::optional<SampleType> count_type;
  Role role;
};

struct Element {
  std::string name;
  std::uint32_t count;
  std::vector<Property> properties;
};

struct Header {
  /// Absent for text.
  std::optional<std::endian> order;
  std::vector<Element> elements;
};

SampleType read_type(MeshText& text, std::string_view word) {
  const std::string name = lowered(word);
  const auto* old = std::ranges::find(old_type_names, name, &Named<SampleType>::name);
  if (old != old_type_names.end()) return old->value;
  const auto* sized = std::ranges::find(sample_types, name, &Named<SampleType>::name);
  if (sized == sample_types.end()) text.expected("a type such as float", word);
  return sized->value;
}

Role role_of(std::string_view element, const std::string& name) {
  if (element == "vertex")
    return name == "x" ? Role::x : (name == "y" ? Role::y : (name == "z" ? Role::z : Role::other));
  const bool shapes =
      element == "face" || element == "tristrips" || element == "edge" || element == "point";
  const bool corners = name.starts_with("vertex_ind") || name == "vertex1" || name == "vertex2";
  return shapes && corners ? Role::corners : Role::other;
}

Property read_property(MeshText& text, const Element& element) {
  std::string_view word = text.word();
  std::optional<SampleType> count_type;
  if (is_keyword(word, "list")) {
    count_type = read_type(text, text.word());
    word = text.word();
  }
  return {read_type(text, word), count_type, role_of(element.name, lowered(text.word()))};
}

Header read_header(MeshText& text) {
  if (const auto word = text.any_word(); !is_keyword(word, "ply")) text.expected("'ply'", word);
  Header header;
  for (auto word = text.any_word(); !is_keyword(word, "end_header"); word = text.any_word()) {
    if (word.empty()) text.expected("'end_header'", word);
    if (is_keyword(word, "format")) {
      const std::string format = lowered(text.word());
      if (format == "binary_little_endian") header.order = std::endian::little;
      if (format == "binary_big_endian") header.order = std::endian::big;
      if (!header.order && format != "ascii") text.expected("ascii or a binary format", format);
    } else if (is_keyword(word, "element")) {
      header.elements.push_back({lowered(text.word()), text.count(text.word()), {}});
    } else if (is_keyword(word, "property") && !header.elements.empty()) {
      header.elements.back().properties.push_back(read_property(text, header.elements.back()));
    }
    text.skip_line();
  }
  return header;
}

void check_roles(const Element& element) {
  const auto has = [&](Role role) {
    return std::ranges::count(element.properties, role, &Property::role) > 0;
  };
  if (element.count == 0) return;
  if (element.name == "vertex" && !(has(Role::x) && has(Role::y) && has(Role::z)))
    throw Error("its vertices lack an x, y or z property");
  if (element.name == "face" && !has(Role::corners))
    throw Error("its faces lack the vertex_indices property");
}

/// -1 starts another strip.
void add_strips(std::span<const std::uint32_t> corners, RawMesh& raw) {
  std::size_t run = 0;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    run = corners[i] == ~0U ? 0 : run + 1;
    if (run < 3) continue;
    raw.shape.mesh.triangles.emplace_back(corners[i - 1 - run % 2], corners[i - 2 + run % 2],
                                          corners[i]);
  }
}

/// next(type, role) gives the next value.
template <class Next>
void read_element(const Element& element, RawMesh& raw, Next next) {
  check_roles(element);
  const auto whole = [](double value) {
    if (!(value >= -1 && value < 0x1p32)) throw Error("the file is corrupt: {} is no index", value);
    return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
  };
  const bool vertices = element.name == "vertex";
  const bool strips = element.name == "tristrips";
  std::vector<std::uint32_t> corners;
  for (std::uint32_t row = 0; row < element.count && !element.properties.empty(); ++row) {
    glm::dvec3 vertex(0);
    corners.clear();
    for (const auto& [type, count_type, role] : element.properties) {
      for (auto left = count_type ? whole(next(*count_type, Role::corners)) : 1; left > 0; --left) {
        const double value = next(type, role);
        if (role <= Role::z) vertex[static_cast<int>(role)] = value;
        if (role == Role::corners) corners.push_back(whole(value));
      }
    }
    if (vertices) raw.shape.mesh.vertices.push_back(vertex);
    strips ? add_strips(corners, raw) : raw.add_polygon(corners);
  }
}

/// All after the header's last line, which ends as its first does.
std::string_view binary_body(std::string_view bytes) {
  Lines lines(bytes);
  while (const std::optional line = lines.next()) {
    if (is_keyword(trimmed(*line), "end_header")) break;
  }
  return bytes.substr(lines.consumed());
}

void read_binary(std::string_view bytes, const Header& header, RawMesh& raw) {
  ByteCursor cursor(binary_body(bytes));
  const std::endian order = *header.order;
  for (const Element& element : header.elements) {
    read_element(element, raw, [&](SampleType type, Role role) {
      heed_stop();
      if (role <= Role::z && type == SampleType::f32) raw.precision = float_precision;
      return with_sample_type(type, [&]<class T>(T) {
        return static_cast<double>(number_from<T>(cursor.take(sizeof(T)), order));
      });
    });
  }
}

}  // namespace

bool looks_like_ply(const MeshFileStart& start) {
  return is_keyword(MeshText(start.text).any_word(), "ply") &&
         lowered(start.text).find("format ") != std::string::npos;
}

RawMesh read_ply(const MeshFile& file, Job& job) {
  MeshText text(file.bytes, &job);
  const std::string_view all = text.rest();
  const Header header = read_header(text);
  RawMesh raw;
  raw.is_ras = says_ras(all.substr(0, all.size() - text.rest().size()));
  if (header.order) {
    read_binary(file.bytes, header, raw);
    return raw;
  }
  for (const Element& element : header.elements) {
    read_element(element, raw, [&](SampleType /*type*/, Role role) {
      const std::string_view word = text.any_word();
      if (word.empty()) text.expected("a number", word);
      if (role == Role::corners) return static_cast<double>(text.integer(word));
      return role == Role::other ? 0 : text.coordinate(word);
    });
  }
  if (!text.any_word().empty()) job.warn("the file goes on after the rows that it declares");
  raw.precision = text.precision();
  return raw;
}

void write_ply(OutputFile& file, const MixedMesh& shape, Job& job) {
  const Mesh& mesh = shape.mesh;
  const auto rows = [](std::string_view name, std::size_t count, std::string_view properties) {
    return count == 0 ? "" : fmt::format("element {} {}\n{}", name, count, properties);
  };
  file.write(fmt::format(
      "ply\nformat binary_little_endian 1.0\ncomment {}\n"
      "element vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
      "element face {}\nproperty list uchar int vertex_indices\n{}{}end_header\n",
      mesh_remark, mesh.vertices.size(), mesh.triangles.size(),
      rows("edge", shape.segments.size(), "property int vertex1\nproperty int vertex2\n"),
      rows("point", shape.points.size(), "property int vertex1\n")));
  file.write(std::as_bytes(std::span(mesh.vertices)));
  write_records(file, mesh.triangles, job, [](char* out, const glm::uvec3& triangle) {
    return put_bytes(out, std::uint8_t{3}, triangle);
  });
  file.write(std::as_bytes(std::span(shape.segments)));
  file.write(std::as_bytes(std::span(shape.points)));
}

}  // namespace octavo
