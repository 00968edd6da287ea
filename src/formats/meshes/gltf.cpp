// glTF 2.0: the default scene, in its rest pose.
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <numeric>

#include "core/error.h"
#include "core/text.h"
#include "formats/meshes/gltf_data.h"

namespace octavo {
namespace {

using Json = GltfData::Json;

enum Mode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

void add_primitives(std::size_t mode, std::span<const std::uint32_t> corners, RawMesh& raw) {
  if (mode > triangle_fan) throw Error("a mesh in it has no known mode");
  const auto add = [&](auto... places) { raw.add_polygon(std::array{corners[places]...}); };
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (mode == points) add(i);
    if (mode == lines ? i % 2 == 1 : (mode == line_loop || mode == line_strip) && i > 0)
      add(i - 1, i);
    if (mode == line_loop && i == 0) add(corners.size() - 1, i);
    if (mode == triangles && i % 3 == 2) add(i - 2, i - 1, i);
    if (mode == triangle_strip && i > 1) add(i - 2 + i % 2, i - 1 - i % 2, i);
    if (mode == triangle_fan && i > 1) add(0, i - 1, i);
  }
}

MixedMesh read_primitive(GltfData& data, const Json& primitive) {
  if (!primitive.at("attributes").contains("POSITION")) return {};
  const std::vector places = data.numbers(primitive["attributes"]["POSITION"], 3);
  RawMesh raw;
  for (std::size_t i = 0; i < places.size(); i += 3)
    raw.shape.mesh.vertices.emplace_back(places[i], places[i + 1], places[i + 2]);
  std::vector<std::uint32_t> corners;
  if (primitive.contains("indices")) {
    for (const double index : data.numbers(primitive["indices"], 1))
      corners.push_back(index >= 0 && index < 0x1p32 ? index : ~0U);
  } else {
    corners.resize(places.size() / 3);
    std::iota(corners.begin(), corners.end(), 0);
  }
  add_primitives(size_in(primitive, "mode", triangles), corners, raw);
  raw.finish();
  return std::move(raw.shape);
}

/// There must be as many as by default, so that a decimal comma cannot shift them.
std::vector<double> numbers_in(const Json& node, const char* name,
                               const std::vector<double>& otherwise) {
  std::vector<double> numbers = node.value(name, otherwise);
  if (numbers.size() == otherwise.size()) return numbers;
  throw Error("the file is corrupt: a node's {} has {} numbers, not {}", name, numbers.size(),
              otherwise.size());
}

glm::dmat4 placement_of(const Json& node) {
  if (node.contains("matrix"))
    return glm::make_mat4(numbers_in(node, "matrix", std::vector<double>(16)).data());
  const std::vector offset = numbers_in(node, "translation", {0, 0, 0});
  const std::vector turn = numbers_in(node, "rotation", {0, 0, 0, 1});
  const std::vector scale = numbers_in(node, "scale", {1, 1, 1});
  return affine(glm::mat3_cast(glm::normalize(glm::dquat(turn[3], turn[0], turn[1], turn[2]))) *
                    diagonal({scale[0], scale[1], scale[2]}),
                {offset[0], offset[1], offset[2]});
}

void check_extensions(const Json& root) {
  for (const std::string name : list_in(root, "extensionsRequired")) {
    if (name.ends_with("_compression") || name.ends_with("_instancing"))
      throw Error("it needs {}; export it without that", printable(name));
  }
  for (const std::string name : list_in(root, "extensionsUsed")) {
    if (name.ends_with("_instancing"))
      throw Error("it uses {}; export it without", printable(name));
  }
}

/// Those of the default scene, or with no scene all that are no other's child.
Json top_nodes(const GltfData& data) {
  const Json& root = data.root();
  if (!list_in(root, "scenes").empty())
    return list_in(data.entry("scenes", root.value("scene", Json(0U))), "nodes");
  std::vector<bool> held(list_in(root, "nodes").size());
  for (const Json& node : list_in(root, "nodes")) {
    for (const Json& child : list_in(node, "children")) held[data.number_of("nodes", child)] = true;
  }
  Json tops = Json::array();
  for (std::size_t i = 0; i < held.size(); ++i) {
    if (!held[i]) tops.push_back(i);
  }
  return tops;
}

/// The parts are the nodes, then the meshes, then the scene, then the meshes' primitives.
MixedMesh read_scene(GltfData& data, const glm::dmat4& placement, Job& job) {
  const Json& nodes = list_in(data.root(), "nodes");
  const Json& meshes = list_in(data.root(), "meshes");
  const std::size_t scene = nodes.size() + meshes.size();
  std::vector<MeshPart> parts(scene + 1);
  const auto hold = [&](std::size_t holder, const Json& children) {
    for (const Json& child : children) {
      const std::size_t node = data.number_of("nodes", child);
      parts[holder].copies.push_back({node, placement_of(nodes[node])});
    }
  };
  hold(scene, top_nodes(data));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    hold(i, list_in(nodes[i], "children"));
    if (!nodes[i].contains("mesh")) continue;
    parts[i].copies.push_back({nodes.size() + data.number_of("meshes", nodes[i]["mesh"])});
  }
  double elements = 0;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    job.advance(static_cast<double>(i) / static_cast<double>(meshes.size()));
    if (nodes.empty()) parts[scene].copies.push_back({i});
    for (const Json& primitive : list_in(meshes[i], "primitives")) {
      parts[nodes.size() + i].copies.push_back({parts.size()});
      const Mesh& mesh = parts.emplace_back(read_primitive(data, primitive)).shape.mesh;
      check_mesh_size(elements += std::max(mesh.vertices.size(), mesh.triangles.size()));
    }
  }
  return flattened(parts, {scene, placement});
}

}  // namespace

bool looks_like_gltf(const MeshFileStart& start) {
  const auto has = [&](const char* key) { return start.text.find(key) != std::string::npos; };
  return start.bytes.starts_with("glTF") ||
         (start.text.starts_with('{') && (has("\"asset\"") || has("\"accessors\"")));
}

std::vector<Path> gltf_data_files(const MeshFile& file) {
  try {
    return GltfData(file).files();
  } catch (const Json::exception&) {
    return {};  // read_gltf says what is wrong
  }
}

RawMesh read_gltf(const MeshFile& file, Job& job) {
  constexpr double metre = 1000;
  try {
    GltfData data(file);
    check_extensions(data.root());
    RawMesh raw;
    // Scaling first undoes, without rounding, a node that scales millimetres to metres.
    raw.shape = read_scene(data, glm::dmat4(glm::dmat3(file.options.unit.value_or(metre))), job);
    raw.unit = std::nullopt;
    raw.precision = float_precision;
    return raw;
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw Error("the file is truncated or corrupt: {}",
                printable(cause.substr(cause.find("] ") + 2), 120));
  }
}

}  // namespace octavo
