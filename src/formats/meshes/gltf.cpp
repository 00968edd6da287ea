// glTF 2.0: the default scene as it stands before any animation. Each mesh has its default morph
// weights, and a skinned one follows its joints and not its own node.
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <numeric>

#include "core/error.h"
#include "core/job.h"
#include "formats/meshes/gltf_data.h"

namespace octavo {
namespace {

using gltf::Primitive;

enum Mode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

void add_primitives(unsigned mode, std::span<const std::uint32_t> corners, RawMesh& raw) {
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

/// There must be as many as by default, so that a decimal comma cannot shift them.
std::vector<double> given_or(const std::vector<double>& numbers, const char* name,
                             const std::vector<double>& otherwise) {
  if (numbers.empty()) return otherwise;
  if (numbers.size() == otherwise.size()) return numbers;
  throw Error("the file is corrupt: a node's {} has {} numbers, not {}", name, numbers.size(),
              otherwise.size());
}

glm::dmat4 placement_of(const gltf::Node& node) {
  if (!node.matrix.empty())
    return glm::make_mat4(given_or(node.matrix, "matrix", std::vector<double>(16)).data());
  const std::vector offset = given_or(node.translation, "translation", {0, 0, 0});
  const std::vector turn = given_or(node.rotation, "rotation", {0, 0, 0, 1});
  const std::vector scale = given_or(node.scale, "scale", {1, 1, 1});
  return affine(glm::mat3_cast(glm::normalize(glm::dquat(turn[3], turn[0], turn[1], turn[2]))) *
                    diagonal({scale[0], scale[1], scale[2]}),
                {offset[0], offset[1], offset[2]});
}

/// The numbers of an attribute, of which each vertex must have an element.
std::vector<double> for_each_vertex(GltfData& data, int accessor, const GltfElement& element,
                                    std::size_t vertices) {
  if (data.model().accessors[accessor].count == vertices) return data.numbers(accessor, element);
  throw Error("the file is corrupt: accessor {} is not as long as its mesh", accessor);
}

/// Adds each target's displacements, by its weight.
void morph(GltfData& data, const Primitive& primitive, std::span<const double> weights,
           std::span<glm::dvec3> vertices) {
  for (std::size_t i = 0; i < std::min(weights.size(), primitive.targets.size()); ++i) {
    const auto target = primitive.targets[i].find("POSITION");
    if (weights[i] == 0 || target == primitive.targets[i].end()) continue;
    const std::vector shifts = for_each_vertex(data, target->second, gltf_vec3, vertices.size());
    for (std::size_t k = 0; k < vertices.size(); ++k)
      vertices[k] += weights[i] * glm::make_vec3(&shifts[3 * k]);
  }
}

/// Puts each vertex at the weighted mean of where its joints take it. They come in sets of four.
void follow_joints(GltfData& data, const Primitive& primitive, std::span<const glm::dmat4> joints,
                   std::span<glm::dvec3> vertices) {
  std::vector<glm::dvec4> sums(vertices.size(), glm::dvec4(0));
  for (int set = 0; primitive.attributes.contains(fmt::format("JOINTS_{}", set)); ++set) {
    const auto attribute = [&](const char* stem) {
      const auto found = primitive.attributes.find(fmt::format("{}_{}", stem, set));
      if (found == primitive.attributes.end())
        throw Error("the file is corrupt: a skinned mesh has joints and no weights");
      return for_each_vertex(data, found->second, gltf_vec4, vertices.size());
    };
    const std::vector numbers = attribute("JOINTS");
    const std::vector weights = attribute("WEIGHTS");
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (weights[i] == 0) continue;
      if (!(numbers[i] >= 0 && numbers[i] < joints.size()))
        throw Error("the file is corrupt: a vertex follows a joint that its skin lacks");
      const glm::dmat4& joint = joints[static_cast<std::size_t>(numbers[i])];
      sums[i / 4] += weights[i] * glm::dvec4(map_point(joint, vertices[i / 4]), 1);
    }
  }
  for (std::size_t i = 0; i < vertices.size(); ++i)
    vertices[i] =
        sums[i].w == 0 ? map_point(joints[0], vertices[i]) : glm::dvec3(sums[i]) / sums[i].w;
}

/// Makes parts of the nodes, then of the scene, and then of the meshes as they are met.
class SceneReader {
 public:
  SceneReader(GltfData& data, Job& job)
      : data_(data),
        model_(data.model()),
        job_(job),
        scene_(model_.nodes.size()),
        parents_(scene_, -1),
        parts_(scene_ + 1) {
    for (int node = 0; node < std::ssize(model_.nodes); ++node) {
      for (const int child : model_.nodes[node].children) parents_[child] = node;
    }
  }

  RawMesh read(const glm::dmat4& placement) {
    std::vector<bool> met(scene_);
    std::vector<int> pending;
    const auto hold = [&](std::size_t holder, const std::vector<int>& children) {
      for (const int node : children) {
        parts_[holder].copies.push_back({std::size_t(node), placement_of(model_.nodes[node])});
        if (!met[node]) pending.push_back(node);
        met[node] = true;
      }
    };
    hold(scene_, top_nodes());
    for (std::size_t i = 0; i < pending.size(); ++i) {
      job_.advance(static_cast<double>(i) / static_cast<double>(scene_));
      const int node = pending[i];
      parts_[node].name = model_.nodes[node].name;
      hold(node, model_.nodes[node].children);
      if (model_.nodes[node].mesh >= 0) add_mesh(node, model_.nodes[node]);
    }
    for (int mesh = 0; model_.nodes.empty() && mesh < std::ssize(model_.meshes); ++mesh) {
      gltf::Node bare;
      bare.mesh = mesh;
      add_mesh(scene_, bare);
    }
    return flattened(parts_, {scene_, placement}, job_);
  }

 private:
  /// Those of the default scene, or with no scene all that are no other's child.
  [[nodiscard]] std::vector<int> top_nodes() const {
    if (!model_.scenes.empty()) return model_.scenes[model_.scene].nodes;
    std::vector<int> tops;
    for (int node = 0; node < std::ssize(parents_); ++node) {
      if (parents_[node] < 0) tops.push_back(node);
    }
    return tops;
  }

  [[nodiscard]] glm::dmat4 placement_in_scene(int node) const {
    glm::dmat4 placement(1);
    for (int depth = 0; node >= 0; node = parents_[node]) {
      check_nesting(depth++);
      placement = placement_of(model_.nodes[node]) * placement;
    }
    return placement;
  }

  /// For each joint, the map from the mesh as it is stored to the scene.
  const std::vector<glm::dmat4>& joints_of(int index) {
    std::vector<glm::dmat4>& joints = skins_[index];
    if (!joints.empty()) return joints;
    const gltf::Skin& skin = model_.skins[index];
    const bool has_bindings = skin.inverse_bind_matrices >= 0;
    const std::vector bindings =
        has_bindings ? data_.numbers(skin.inverse_bind_matrices, gltf_mat4) : std::vector<double>();
    if (skin.joints.empty() || (has_bindings && bindings.size() < 16 * skin.joints.size()))
      throw Error("the file is corrupt: skin {} lacks joints, or matrices for them", index);
    for (std::size_t i = 0; i < skin.joints.size(); ++i) {
      heed_stop();
      joints.push_back(placement_in_scene(skin.joints[i]) *
                       (has_bindings ? glm::make_mat4(&bindings[16 * i]) : glm::dmat4(1)));
    }
    return joints;
  }

  void add_mesh(std::size_t holder, const gltf::Node& node) {
    const gltf::Mesh& mesh = model_.meshes[node.mesh];
    const std::vector<double>& weights = node.weights.empty() ? mesh.weights : node.weights;
    for (const Primitive& primitive : mesh.primitives) {
      heed_stop();
      if (!primitive.attributes.contains("POSITION")) continue;
      const int skin = primitive.attributes.contains("JOINTS_0") ? node.skin : -1;
      const auto [known, added] = posed_.try_emplace({&primitive, skin, weights}, parts_.size());
      if (added)
        parts_.push_back({.shape = read_primitive(primitive, skin, weights),
                          .name = node.name.empty() ? mesh.name : "",
                          .colour = colour_of(primitive)});
      parts_[skin < 0 ? holder : scene_].copies.push_back({known->second});
      check_mesh_size(++elements_);
    }
  }

  /// Nothing if it is left white, as by default and under a texture.
  [[nodiscard]] std::optional<Colour> colour_of(const Primitive& primitive) const {
    if (primitive.material < 0 || primitive.material >= std::ssize(model_.materials))
      return std::nullopt;
    const std::vector<double>& factors = model_.materials[primitive.material].base_colour;
    if (factors.size() < 3 || glm::make_vec3(factors.data()) == glm::dvec3(1)) return std::nullopt;
    const glm::uvec3 bytes =
        glm::round(255.0 * glm::convertLinearToSRGB(glm::make_vec3(factors.data())));
    return rgb(bytes.x << 16 | bytes.y << 8 | bytes.z);
  }

  MixedMesh read_primitive(const Primitive& primitive, int skin, std::span<const double> weights) {
    const std::vector places = data_.numbers(primitive.attributes.at("POSITION"), gltf_vec3);
    RawMesh raw;
    Mesh& mesh = raw.shape.mesh;
    for (std::size_t i = 0; i < places.size(); i += 3)
      mesh.vertices.push_back(glm::make_vec3(&places[i]));
    morph(data_, primitive, weights, mesh.vertices);
    if (skin >= 0) follow_joints(data_, primitive, joints_of(skin), mesh.vertices);
    std::vector<std::uint32_t> corners;
    if (primitive.indices >= 0) {
      for (const double index : data_.numbers(primitive.indices, gltf_scalar))
        corners.push_back(index >= 0 && index < 0x1p32 ? index : ~0U);
    } else {
      corners.resize(mesh.vertices.size());
      std::iota(corners.begin(), corners.end(), 0);
    }
    add_primitives(primitive.mode, corners, raw);
    raw.finish();
    elements_ += std::max(mesh.vertices.size(), mesh.triangles.size());
    return std::move(raw.shape);
  }

  GltfData& data_;
  const gltf::Model& model_;
  Job& job_;
  /// The number of its part.
  std::size_t scene_;
  std::vector<int> parents_;
  std::vector<MeshPart> parts_;
  std::map<int, std::vector<glm::dmat4>> skins_;
  /// The part made of a primitive, with a skin and with morph weights.
  std::map<std::tuple<const Primitive*, int, std::vector<double>>, std::size_t> posed_;
  double elements_ = 0;
};

}  // namespace

bool looks_like_gltf(const MeshFileStart& start) {
  const auto has = [&](const char* key) { return start.text.find(key) != std::string::npos; };
  return start.bytes.starts_with("glTF") ||
         (start.text.starts_with('{') && (has("\"asset\"") || has("\"accessors\"")));
}

std::vector<Path> gltf_data_files(const MeshFile& file, Job& /*job*/) {
  return GltfData(file).files();
}

RawMesh read_gltf(const MeshFile& file, Job& job) {
  constexpr double metre = 1000;
  GltfData data(file);
  const glm::dmat3 axes =
      data.model().stood_upright ? glm::dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0) : glm::dmat3(1);
  // Scaling first undoes, without rounding, a node that scales millimetres to metres.
  RawMesh raw = SceneReader(data, job).read(glm::dmat4(axes * file.options.unit.value_or(metre)));
  raw.unit = std::nullopt;
  raw.precision = float_precision;
  return raw;
}

}  // namespace octavo
