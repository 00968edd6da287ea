#include "formats/meshes/gltf_json.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <istream>

#include "core/error.h"
#include "core/job.h"
#include "core/text.h"

namespace octavo {
namespace {

using Json = nlohmann::json;

constexpr int deepest_json = 256;

/// A list, or an empty one if the object has none.
const Json& list_in(const Json& object, const std::string& name) {
  static const Json none = Json::array();
  if (!object.contains(name)) return none;
  if (!object[name].is_array()) throw Error("the file is corrupt: its {} are no list", name);
  return object[name];
}

enum class Presence { optional, required };

/// One JSON object of the file. A member of the wrong type throws Error, and one that is missing or
/// null leaves the default.
class GltfObject {
 public:
  GltfObject(const Json& json, const Json& root) : json_(json), root_(root) {}

  template <class T>
  void read(const std::string& name, T& value, Presence presence = Presence::optional) const {
    if (has(name, presence)) convert(name, json_[name], value);
  }

  /// The same for an index, or a list of them, into the top list `into`.
  template <class T>
  void read_index(const std::string& name, const char* into, T& value,
                  Presence presence = Presence::optional) const {
    if (!has(name, presence)) return;
    if constexpr (std::is_same_v<T, int>) {
      value = index(json_[name], into);
    } else {
      for (const Json& entry : list_in(json_, name)) value.push_back(index(entry, into));
    }
  }

  [[nodiscard]] bool has(const std::string& name, Presence presence = Presence::optional) const {
    if (json_.contains(name) && !json_[name].is_null()) return true;
    if (presence == Presence::optional) return false;
    throw Error("the file is corrupt: {}", fmt::format("the '{}' property is missing", name));
  }

  [[nodiscard]] GltfObject member(const std::string& name) const {
    static_cast<void>(has(name, Presence::required));
    return inner(name, json_[name]);
  }

  /// What `make` gives for each object of a list.
  template <class Make>
  auto each(const std::string& name, const Make& make) const {
    std::vector<std::invoke_result_t<Make, GltfObject>> made;
    if (!has(name)) return made;
    for (const Json& entry : list_in(json_, name)) made.push_back(make(inner(name, entry)));
    return made;
  }

  [[nodiscard]] auto members() const { return json_.items(); }

 private:
  [[noreturn]] static void refuse(const std::string& name, const Json& value) {
    throw Error("the file is corrupt: a {} is {}", name, printable(value.dump()));
  }

  static bool is_whole_below(const Json& value, double limit) {
    const double number = value.is_number() ? value.get<double>() : -1;
    return number >= 0 && number < limit && number == std::trunc(number);
  }

  [[nodiscard]] GltfObject inner(const std::string& name, const Json& value) const {
    heed_stop();
    if (!value.is_object()) refuse(name, value);
    return {value, root_};
  }

  [[nodiscard]] int index(const Json& value, const char* into) const {
    if (is_whole_below(value, static_cast<double>(list_in(root_, into).size()))) return value;
    throw Error("the file is corrupt: {} is not one of its {}", printable(value.dump()), into);
  }

  template <class T>
  static void convert(const std::string& name, const Json& json, T& value) {
    bool suits = json.is_string();
    if constexpr (std::is_integral_v<T>)
      suits = is_whole_below(json, std::is_signed_v<T> ? 0x1p31 : 0x1p32);
    if constexpr (std::is_same_v<T, bool>) suits = json.is_boolean();
    if constexpr (std::is_same_v<T, std::vector<double>>)
      suits = json.is_array() && std::ranges::all_of(json, &Json::is_number);
    if (!suits) refuse(name, json);
    json.get_to(value);
  }

  const Json& json_;
  const Json& root_;
};

/// A faulty name or colour is passed over, since the shape is whole without it.
template <class Read>
void read_if_sound(const Read& read) try {
  read();
} catch (const Error&) {
  heed_stop();
}

gltf::Scene gltf_scene(const GltfObject& json) {
  gltf::Scene scene;
  json.read_index("nodes", "nodes", scene.nodes);
  return scene;
}

gltf::Node gltf_node(const GltfObject& json) {
  gltf::Node node;
  read_if_sound([&] { json.read("name", node.name); });
  json.read_index("children", "nodes", node.children);
  json.read_index("mesh", "meshes", node.mesh);
  json.read_index("skin", "skins", node.skin);
  json.read("matrix", node.matrix);
  json.read("translation", node.translation);
  json.read("rotation", node.rotation);
  json.read("scale", node.scale);
  json.read("weights", node.weights);
  return node;
}

gltf::Attributes gltf_attributes(const GltfObject& json) {
  gltf::Attributes attributes;
  for (const auto& [name, value] : json.members()) {
    const bool shapes =
        name == "POSITION" || name.starts_with("JOINTS_") || name.starts_with("WEIGHTS_");
    if (shapes && !value.is_null()) json.read_index(name, "accessors", attributes[name]);
  }
  return attributes;
}

gltf::Primitive gltf_primitive(const GltfObject& json) {
  gltf::Primitive primitive;
  primitive.attributes = gltf_attributes(json.member("attributes"));
  primitive.targets = json.each("targets", gltf_attributes);
  json.read_index("indices", "accessors", primitive.indices);
  json.read("mode", primitive.mode);
  read_if_sound([&] { json.read_index("material", "materials", primitive.material); });
  return primitive;
}

gltf::Mesh gltf_mesh(const GltfObject& json) {
  gltf::Mesh mesh;
  read_if_sound([&] { json.read("name", mesh.name); });
  mesh.primitives = json.each("primitives", gltf_primitive);
  json.read("weights", mesh.weights);
  return mesh;
}

gltf::Skin gltf_skin(const GltfObject& json) {
  gltf::Skin skin;
  json.read_index("joints", "nodes", skin.joints, Presence::required);
  json.read_index("inverseBindMatrices", "accessors", skin.inverse_bind_matrices);
  return skin;
}

gltf::Material gltf_material(const GltfObject& json) {
  std::vector<double> colour;
  if (json.has("pbrMetallicRoughness"))
    read_if_sound([&] { json.member("pbrMetallicRoughness").read("baseColorFactor", colour); });
  return colour.size() == 4 ? gltf::Material{colour} : gltf::Material{};
}

gltf::Storage gltf_storage(const GltfObject& json, Presence view, Presence type) {
  gltf::Storage storage;
  json.read_index("bufferView", "bufferViews", storage.buffer_view, view);
  json.read("byteOffset", storage.byte_offset);
  json.read("componentType", storage.component_type, type);
  return storage;
}

gltf::Accessor gltf_accessor(const GltfObject& json) {
  using enum Presence;
  gltf::Accessor accessor;
  accessor.storage = gltf_storage(json, optional, required);
  json.read("count", accessor.count, required);
  json.read("normalized", accessor.normalized);
  json.read("type", accessor.type, required);
  if (!json.has("sparse")) return accessor;
  const GltfObject sparse = json.member("sparse");
  sparse.read("count", accessor.sparse_count, required);
  accessor.sparse_indices = gltf_storage(sparse.member("indices"), required, required);
  accessor.sparse_values = gltf_storage(sparse.member("values"), required, optional);
  accessor.sparse_values.component_type = accessor.storage.component_type;
  return accessor;
}

gltf::BufferView gltf_buffer_view(const GltfObject& json) {
  gltf::BufferView view;
  json.read_index("buffer", "buffers", view.buffer, Presence::required);
  json.read("byteOffset", view.byte_offset);
  json.read("byteLength", view.byte_length, Presence::required);
  json.read("byteStride", view.byte_stride);
  return view;
}

gltf::Model gltf_model(const Json& root) {
  const GltfObject json(root, root);
  gltf::Model model;
  model.scenes = json.each("scenes", gltf_scene);
  if (!model.scenes.empty()) json.read_index("scene", "scenes", model.scene);
  model.nodes = json.each("nodes", gltf_node);
  model.meshes = json.each("meshes", gltf_mesh);
  model.skins = json.each("skins", gltf_skin);
  read_if_sound([&] { model.materials = json.each("materials", gltf_material); });
  model.accessors = json.each("accessors", gltf_accessor);
  model.buffer_views = json.each("bufferViews", gltf_buffer_view);
  for (const Json& buffer : list_in(root, "buffers")) model.uris.push_back(buffer.value("uri", ""));
  return model;
}

/// Gives the parser the text a piece at a time, so that it can be stopped, and limits its nesting.
class JsonFeed : public std::streambuf {
 public:
  JsonFeed(std::string_view text) : rest_(text) {}

 private:
  int_type underflow() override {
    heed_stop();
    piece_ = rest_.substr(0, 1 << 16);
    rest_.remove_prefix(piece_.size());
    for (const char letter : piece_) follow(letter);
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_[0]);
  }

  void follow(char letter) {
    if (std::exchange(escaped_, false)) return;
    if (letter == '"') quoted_ = !quoted_;
    escaped_ = quoted_ && letter == '\\';
    if (quoted_) return;
    if (letter == ']' || letter == '}') --depth_;
    if ((letter == '[' || letter == '{') && ++depth_ > deepest_json)
      throw Error("its JSON nests more than {} deep", deepest_json);
  }

  std::string_view rest_;
  std::string piece_;
  int depth_ = 0;
  bool quoted_ = false;
  bool escaped_ = false;
};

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

}  // namespace

void refuse_gltf_version() {
  throw Error("only glTF 2.0 can be read; export it as that");
}

gltf::Model parse_gltf(std::string_view json) try {
  JsonFeed feed(json);
  std::istream stream(&feed);
  const Json root = Json::parse(stream);
  const Json asset = root.value("asset", Json::object());
  const Json version = asset.value("version", Json());
  if (!version.is_string() || !version.get<std::string>().starts_with('2')) refuse_gltf_version();
  check_extensions(root);
  gltf::Model model = gltf_model(root);
  model.stood_upright = asset.value("extras", Json()).contains("octavoZUp");
  return model;
} catch (const Json::exception& error) {
  const std::string_view cause = error.what();
  throw Error("the file is truncated or corrupt: {}",
              printable(cause.substr(cause.find("] ") + 2), 120));
}

}  // namespace octavo
