// Coordinates stay as they are, in millimetres, where round numbers are exact. The root node scales
// them to metres, and turns our top, +z, and front, -y, to glTF's +y and +z. A mark in the asset
// tells our reader to turn them back.
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

#include "formats/meshes/base64.h"
#include "formats/meshes/mesh_formats.h"
#include "io/binary.h"

namespace octavo {
namespace {

class GltfContents {
 public:
  /// Returns its number.
  std::size_t add_mesh(const MixedMesh& shape, const std::optional<Colour>& colour) {
    const Buffer<glm::vec3> vertices(shape.mesh.vertices.begin(), shape.mesh.vertices.end());
    const MeshMeasures box = measure(shape.mesh);
    const auto list = [](const glm::vec3& rounded) {
      return std::array{rounded.x, rounded.y, rounded.z};
    };
    const std::size_t places = add_accessor(std::as_bytes(std::span(vertices)), 34962,
                                            {{"componentType", 5126},
                                             {"type", "VEC3"},
                                             {"count", vertices.size()},
                                             {"min", list(box.least)},
                                             {"max", list(box.greatest)}});
    const std::size_t material = add_material(colour);
    Tree primitives;
    const auto add_primitive = [&](const auto& corners, int mode) {
      const std::span indices = std::as_bytes(std::span(corners));
      if (indices.empty()) return;
      const std::size_t accessor = add_accessor(
          indices, 34963,
          {{"componentType", 5125}, {"type", "SCALAR"}, {"count", indices.size() / 4}});
      primitives.push_back({{"attributes", {{"POSITION", places}}},
                            {"indices", accessor},
                            {"mode", mode},
                            {"material", material}});
    };
    add_primitive(shape.mesh.triangles, 4);
    add_primitive(shape.segments, 1);
    add_primitive(shape.points, 0);
    return add("meshes", {{"primitives", primitives}});
  }

  void add_root() {
    tree_["scene"] = 0;
    add("scenes", {{"nodes", {0}}});
    add("nodes", {{"matrix", {0.001, 0, 0, 0, 0, 0, -0.001, 0, 0, 0.001, 0, 0, 0, 0, 0, 1}}});
  }

  void set_root_mesh(std::size_t mesh) { tree_["nodes"][0]["mesh"] = mesh; }

  void add_child(const AssemblyPart& part, std::size_t mesh) {
    const double* matrix = glm::value_ptr(part.placement);
    const std::size_t node =
        add("nodes",
            {{"name", part.name}, {"mesh", mesh}, {"matrix", std::vector(matrix, matrix + 16)}});
    tree_["nodes"][0]["children"].push_back(node);
  }

  void write(OutputFile& file, bool as_binary) {
    if (!data_.empty()) add("buffers", {{"byteLength", data_.size()}});
    if (!data_.empty() && !as_binary)
      tree_["buffers"][0]["uri"] = "data:application/octet-stream;base64," + to_base64(data_);
    std::string json = tree_.dump(-1, ' ', false, Tree::error_handler_t::replace) + '\n';
    if (!as_binary) return file.write(json);
    json.append((4 - json.size() % 4) % 4, ' ');
    std::string start = "glTF";
    append_number<std::uint32_t>(start, 2);
    append_number<std::uint32_t>(start, 20 + json.size() + (data_.empty() ? 0 : 8 + data_.size()));
    append_number<std::uint32_t>(start, json.size());
    start += "JSON" + json;
    if (!data_.empty()) {
      append_number<std::uint32_t>(start, data_.size());
      start.append("BIN", 4);
    }
    file.write(start);
    file.write(data_);
  }

 private:
  using Tree = nlohmann::ordered_json;

  std::size_t add(const char* list, Tree entry) {
    tree_[list].push_back(std::move(entry));
    return tree_[list].size() - 1;
  }

  std::size_t add_accessor(std::span<const std::byte> bytes, int target, Tree accessor) {
    accessor["bufferView"] = add("bufferViews", {{"buffer", 0},
                                                 {"byteOffset", data_.size()},
                                                 {"byteLength", bytes.size()},
                                                 {"target", target}});
    data_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return add("accessors", std::move(accessor));
  }

  std::size_t add_material(const std::optional<Colour>& colour) {
    Tree look{{"metallicFactor", 0}};
    if (colour) {
      const glm::dvec3 linear = glm::convertSRGBToLinear(
          glm::dvec3(channel(*colour, 0), channel(*colour, 1), channel(*colour, 2)) / 255.0);
      look["baseColorFactor"] = {linear.x, linear.y, linear.z, 1};
    }
    return add("materials", {{"doubleSided", true}, {"pbrMetallicRoughness", look}});
  }

  Tree tree_{
      {"asset", {{"version", "2.0"}, {"generator", "Octavo"}, {"extras", {{"octavoZUp", true}}}}}};
  std::string data_;
};

void write_one_shape(OutputFile& file, const MixedMesh& shape, bool as_binary) {
  GltfContents contents;
  if (!shape.mesh.vertices.empty()) {
    contents.add_root();
    contents.set_root_mesh(contents.add_mesh(shape, std::nullopt));
  }
  contents.write(file, as_binary);
}

}  // namespace

void write_gltf(OutputFile& file, const MixedMesh& shape, Job& /*job*/) {
  write_one_shape(file, shape, false);
}

void write_glb(OutputFile& file, const MixedMesh& shape, Job& /*job*/) {
  write_one_shape(file, shape, true);
}

void write_gltf_parts(OutputFile& file, std::span<const AssemblyPart> parts, bool as_binary) {
  GltfContents contents;
  contents.add_root();
  std::vector<std::size_t> meshes;
  for (const std::size_t original : originals_of(parts)) {
    const AssemblyPart& part = parts[meshes.size()];
    meshes.push_back(original < meshes.size() ? meshes[original]
                                              : contents.add_mesh(*part.shape, part.colour));
    contents.add_child(part, meshes.back());
  }
  contents.write(file, as_binary);
}

}  // namespace octavo
