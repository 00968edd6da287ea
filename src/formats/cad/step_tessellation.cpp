// The entities and their parameters are those of ISO 10303-42's tessellated geometry.
#include "formats/cad/step_tessellation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "formats/cad/cad_report.h"

namespace octavo {
namespace {

bool is_triangulated(std::string_view type) {
  return type.ends_with("TRIANGULATED_FACE") || type.ends_with("TRIANGULATED_SURFACE_SET");
}

bool is_tessellated_solid_or_shell(std::string_view type) {
  return type == "TESSELLATED_SOLID" || type == "TESSELLATED_SHELL";
}

bool is_tessellated_representation(std::string_view type) {
  return type.starts_with("TESSELLATED_SHAPE_REPRESENTATION");
}

/// Without comments and line ends, or spaces outside strings.
std::string compacted(std::string_view text) {
  std::string compact;
  compact.reserve(text.size());
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    heed_stop();
    if (!quoted && text.substr(i, 2) == "/*") {
      i = std::min(text.find("*/", i + 2), text.size()) + 1;
      continue;
    }
    if (text[i] == '\'') quoted = !quoted;
    if (text[i] != '\n' && (quoted || static_cast<unsigned char>(text[i]) > ' '))
      compact += text[i];
  }
  return compact;
}

/// The pieces between those separators that lie in no string or bracket.
std::vector<std::string_view> outer_pieces(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  std::int64_t depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    heed_stop();
    if (text[i] == '\'') quoted = !quoted;
    if (quoted) continue;
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (text[i] != separator || depth != 0) continue;
    pieces.push_back(text.substr(start, i - start));
    start = i + 1;
  }
  if (start < text.size()) pieces.push_back(text.substr(start));
  return pieces;
}

/// From a number that counts from 1.
std::uint32_t place_among(std::string_view word, std::size_t count) {
  const double number = parse_number(word).value_or(0);
  if (number >= 1 && number <= count && number == std::trunc(number))
    return static_cast<std::uint32_t>(number) - 1;
  throw Error("the file is corrupt: a triangle uses point '{}' of {}", printable(word), count);
}

}  // namespace

StepTessellation::StepTessellation(std::string text) : text_(std::move(text)) {
  if (text_.find("TRIANGULATED_") == std::string::npos) return;
  std::string original = std::exchange(text_, compacted(text_));
  find_statements();
  find_shapes();
  if (shapes_.empty()) {
    // Its triangles only draw annotations.
    statements_.clear();
    places_.clear();
    text_ = std::move(original);
  } else {
    write_marked_text();
  }
}

void StepTessellation::find_statements() {
  for (const std::string_view text : outer_pieces(text_, ';')) {
    heed_stop();
    Statement& statement = statements_.emplace_back(Statement{text, {}, {}, {}});
    const std::size_t equals = text.find('=');
    const std::size_t bracket = text.find('(');
    if (!text.starts_with('#') || equals > bracket || bracket == std::string_view::npos) continue;
    statement = {text, text.substr(0, equals), text.substr(equals + 1, bracket - equals - 1),
                 text.substr(bracket)};
    places_[statement.name] = statements_.size() - 1;
  }
}

void StepTessellation::find_shapes() {
  for (const Statement& statement : statements_) {
    if (statement.type.find("SHAPE_REPRESENTATION") == std::string_view::npos) continue;
    // Those of relations between representations have such names too, but no list of items.
    const Members parameters = parameters_of(statement.name, 0);
    if (parameters.size() < 3 || !parameters[1].starts_with('(')) continue;
    for (const std::string_view item : members_of(parameters[1])) {
      if (shapes_.contains(item)) continue;
      if (is_tessellated_solid_or_shell(type_of(item)) || is_triangulated(type_of(item)))
        shapes_[item] = repeats_exact_faces(item);
    }
  }
}

void StepTessellation::write_marked_text() {
  double last = 0;
  for (const Statement& statement : statements_) {
    if (statement.name.empty()) continue;
    last = std::max(last, parse_number(statement.name.substr(1)).value_or(0));
  }
  const auto out = std::back_inserter(marked_);
  for (const auto& [text, name, type, parameters] : statements_) {
    heed_stop();
    if (shapes_.contains(name)) {
      fmt::format_to(out, "#{0:.0f}=CARTESIAN_POINT('',(1.,0.,0.));\n", ++last);
      fmt::format_to(out, "{0}=GEOMETRIC_SET('{1}{0}',(#{2:.0f}));\n", name, marker_name, last);
    } else if (is_tessellated_representation(type)) {
      const Members all = parameters_of(name, 3);
      Members items = members_of(all[1]);
      std::erase_if(items, [&](std::string_view item) {
        return !shapes_.contains(item) && type_of(item).starts_with("TESSELLATED_");
      });
      fmt::format_to(out, "{}=SHAPE_REPRESENTATION('',({}),{});\n", name, fmt::join(items, ","),
                     all[2]);
    } else if (is_triangulated(type) || type == "COORDINATES_LIST") {
      // Open CASCADE would only spend time on it.
      fmt::format_to(out, "{}=TESSELLATED_ITEM('');\n", name);
    } else {
      marked_.append(text) += ";\n";
    }
  }
}

std::string_view StepTessellation::type_of(std::string_view name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? "" : statements_[found->second].type;
}

StepTessellation::Members StepTessellation::members_of(std::string_view list) {
  if (list == "$") return {};
  if (!list.starts_with('(') || !list.ends_with(')'))
    throw Error("the file is corrupt: '{}' is no list", printable(list));
  return outer_pieces(list.substr(1, list.size() - 2), ',');
}

StepTessellation::Members StepTessellation::parameters_of(std::string_view name,
                                                          std::size_t least) {
  const auto found = places_.find(name);
  Members parameters;
  if (found != places_.end()) parameters = members_of(statements_[found->second].parameters);
  if (parameters.size() >= least) return parameters;
  throw Error("the file is corrupt: entity {} is missing or incomplete", printable(name));
}

StepTessellation::Members StepTessellation::faces_of(std::string_view shape) {
  if (is_triangulated(type_of(shape))) return {shape};
  Members faces = members_of(parameters_of(shape, 3)[1]);
  std::erase_if(faces, [&](std::string_view item) {
    return type_of(item).ends_with("_EDGE") || type_of(item).ends_with("_VERTEX");
  });
  return faces;
}

bool StepTessellation::repeats_exact_faces(std::string_view shape) {
  if (is_tessellated_solid_or_shell(type_of(shape)) && parameters_of(shape, 3)[2] != "$")
    return true;
  const Members faces = faces_of(shape);
  return !faces.empty() && type_of(faces[0]).ends_with("_FACE") &&
         parameters_of(faces[0], 5)[4] != "$";
}

glm::uvec2 StepTessellation::add_coordinates(std::string_view list, Mesh& mesh) {
  const auto [known, added] = added_coordinates_.try_emplace(list);
  if (!added) return known->second;
  const Members points = members_of(parameters_of(list, 3)[2]);
  known->second = {mesh.vertices.size(), points.size()};
  for (const std::string_view point : points) {
    const Members numbers = members_of(point);
    glm::dvec3& vertex = mesh.vertices.emplace_back(0);
    for (int axis = 0; axis < 3; ++axis) {
      const std::optional number = numbers.size() == 3 ? coordinates_(numbers[axis]) : std::nullopt;
      if (!number) throw Error("the file is corrupt: '{}' is no point", printable(point));
      vertex[axis] = *number;
    }
  }
  return known->second;
}

/// Its parameters are a name, the coordinates, their count, normals, a link if it is a face, the
/// points that it uses unless those are all, and then triangles, or else strips and fans.
void StepTessellation::add_face(std::string_view face, Mesh& mesh) {
  const std::string_view type = type_of(face);
  const bool has_strips = type.starts_with("COMPLEX_");
  if (!type.substr(has_strips ? 8 : 0).starts_with("TRIANGULATED_"))
    throw Error("its tessellated face {} is not plain triangles; export it again", printable(face));
  const std::size_t at = type.ends_with("_FACE") ? 5 : 4;
  const Members parameters = parameters_of(face, at + (has_strips ? 3 : 2));
  const glm::uvec2 points = add_coordinates(parameters[1], mesh);
  const Members used = members_of(parameters[at]);
  const auto vertex = [&](std::string_view word) {
    return points[0] +
           place_among(used.empty() ? word : used[place_among(word, used.size())], points[1]);
  };
  const auto add_runs = [&](std::string_view runs, bool fans) {
    for (const std::string_view run : members_of(runs)) {
      const Members corners = members_of(run);
      for (std::size_t i = 2; i < corners.size(); ++i) {
        const std::size_t first = fans ? 0 : i - 2 + i % 2;
        const std::size_t second = fans ? i - 1 : i - 1 - i % 2;
        mesh.triangles.emplace_back(vertex(corners[first]), vertex(corners[second]),
                                    vertex(corners[i]));
      }
    }
  };
  // A lone triangle is the shortest strip.
  add_runs(parameters[at + 1], false);
  if (has_strips) add_runs(parameters[at + 2], true);
}

RawMesh StepTessellation::read(std::string_view shape) {
  added_coordinates_.clear();
  RawMesh raw;
  Mesh& mesh = raw.shape.mesh;
  for (std::uint32_t surface = 0; const std::string_view face : faces_of(shape)) {
    add_face(face, mesh);
    check_mesh_size(std::max(mesh.vertices.size(), mesh.triangles.size()));
    raw.shape.surfaces.resize(mesh.triangles.size(), surface++);
  }
  raw.precision = coordinates_.precision();
  raw.finish();
  return raw;
}

}  // namespace octavo
