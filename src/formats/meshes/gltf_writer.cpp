// Coordinates stay as they are, in millimetres, where round numbers are exact. The one node scales
// them to metres, and turns our top, +z, and front, -y, to glTF's +y and +z. A mark in the asset
// tells our reader to turn them back.
#include <fmt/format.h>

#include "formats/meshes/base64.h"
#include "formats/meshes/mesh_formats.h"
#include "io/binary.h"

namespace octavo {
namespace {

class GltfContents {
 public:
  explicit GltfContents(const MixedMesh& shape) {
    if (shape.mesh.vertices.empty()) return;
    const Buffer<glm::vec3> vertices(shape.mesh.vertices.begin(), shape.mesh.vertices.end());
    const MeshMeasures box = measure(shape.mesh);
    const auto list = [](const glm::vec3& rounded) {
      return fmt::format("[{},{},{}]", double{rounded.x}, double{rounded.y}, double{rounded.z});
    };
    add_view(std::as_bytes(std::span(vertices)), 34962);
    accessors_.push_back(fmt::format(
        R"({{"bufferView":0,"componentType":5126,"type":"VEC3","count":{},"min":{},"max":{}}})",
        vertices.size(), list(box.least), list(box.greatest)));
    add_primitive(std::as_bytes(std::span(shape.mesh.triangles)), 4);
    add_primitive(std::as_bytes(std::span(shape.segments)), 1);
    add_primitive(std::as_bytes(std::span(shape.points)), 0);
  }

  [[nodiscard]] const std::string& data() const { return data_; }

  /// `source` is any more members of the buffer.
  [[nodiscard]] std::string json(std::string_view source) const {
    constexpr std::string_view asset =
        R"("asset":{"version":"2.0","generator":"Octavo","extras":{"octavoZUp":true}})";
    if (primitives_.empty()) return fmt::format("{{{}}}\n", asset);
    return fmt::format(R"({{{},
"scene":0,"scenes":[{{"nodes":[0]}}],
"nodes":[{{"mesh":0,"matrix":[0.001,0,0,0,0,0,-0.001,0,0,0.001,0,0,0,0,0,1]}}],
"materials":[{{"doubleSided":true,"pbrMetallicRoughness":{{"metallicFactor":0}}}}],
"meshes":[{{"primitives":[{}]}}],
"accessors":[{}],
"bufferViews":[{}],
"buffers":[{{"byteLength":{}{}}}]}}
)",
                       asset, fmt::join(primitives_, ","), fmt::join(accessors_, ","),
                       fmt::join(views_, ","), data_.size(), source);
  }

 private:
  void add_view(std::span<const std::byte> bytes, int target) {
    views_.push_back(fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{},"target":{}}})",
                                 data_.size(), bytes.size(), target));
    data_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  }

  void add_primitive(std::span<const std::byte> indices, int mode) {
    if (indices.empty()) return;
    primitives_.push_back(
        fmt::format(R"({{"attributes":{{"POSITION":0}},"indices":{},"mode":{},"material":0}})",
                    accessors_.size(), mode));
    accessors_.push_back(
        fmt::format(R"({{"bufferView":{},"componentType":5125,"type":"SCALAR","count":{}}})",
                    views_.size(), indices.size() / 4));
    add_view(indices, 34963);
  }

  std::string data_;
  std::vector<std::string> views_;
  std::vector<std::string> accessors_;
  std::vector<std::string> primitives_;
};

}  // namespace

void write_gltf(OutputFile& file, const MixedMesh& shape, Job& /*job*/) {
  const GltfContents contents(shape);
  file.write(contents.json(fmt::format(R"(,"uri":"data:application/octet-stream;base64,{}")",
                                       to_base64(contents.data()))));
}

void write_glb(OutputFile& file, const MixedMesh& shape, Job& /*job*/) {
  const GltfContents contents(shape);
  const std::string& data = contents.data();
  std::string json = contents.json("");
  json.append((4 - json.size() % 4) % 4, ' ');
  std::string start = "glTF";
  append_number<std::uint32_t>(start, 2);
  append_number<std::uint32_t>(start, 20 + json.size() + (data.empty() ? 0 : 8 + data.size()));
  append_number<std::uint32_t>(start, json.size());
  start += "JSON" + json;
  if (!data.empty()) {
    append_number<std::uint32_t>(start, data.size());
    start.append("BIN", 4);
  }
  file.write(start);
  file.write(data);
}

}  // namespace octavo
