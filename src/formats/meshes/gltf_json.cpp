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

enum class Holds { object, index, whole, real, text, flag };

/// A member that bears on the shape, or on the names and colours of its parts.
struct Member {
  /// The name of the member that its object lies in.
  std::string_view owner;
  /// Without any digits at its end.
  std::string_view name;
  Holds holds;
  bool is_list = false;
  /// The top list that an index is into.
  const char* into = nullptr;
  /// Whether a faulty one is passed over, since the shape is whole without it.
  bool is_look = false;
};

constexpr auto shape_members = [] {
  using enum Holds;
  constexpr bool list = true;
  constexpr bool look = true;
  return std::to_array<Member>(
      {{"", "scene", index, !list, "scenes"},
       {"", "scenes", object, list},
       {"", "nodes", object, list},
       {"", "meshes", object, list},
       {"", "skins", object, list},
       {"", "accessors", object, list},
       {"", "bufferViews", object, list},
       {"scenes", "nodes", index, list, "nodes"},
       {"nodes", "children", index, list, "nodes"},
       {"nodes", "mesh", index, !list, "meshes"},
       {"nodes", "skin", index, !list, "skins"},
       {"nodes", "matrix", real, list},
       {"nodes", "translation", real, list},
       {"nodes", "rotation", real, list},
       {"nodes", "scale", real, list},
       {"nodes", "weights", real, list},
       {"meshes", "primitives", object, list},
       {"meshes", "weights", real, list},
       {"primitives", "attributes", object},
       {"primitives", "indices", index, !list, "accessors"},
       {"primitives", "mode", whole},
       {"primitives", "targets", object, list},
       {"attributes", "POSITION", index, !list, "accessors"},
       {"attributes", "JOINTS_", index, !list, "accessors"},
       {"attributes", "WEIGHTS_", index, !list, "accessors"},
       {"targets", "POSITION", index, !list, "accessors"},
       {"skins", "joints", index, list, "nodes"},
       {"skins", "inverseBindMatrices", index, !list, "accessors"},
       {"accessors", "bufferView", index, !list, "bufferViews"},
       {"accessors", "byteOffset", whole},
       {"accessors", "componentType", whole},
       {"accessors", "count", whole},
       {"accessors", "normalized", flag},
       {"accessors", "type", text},
       {"accessors", "sparse", object},
       {"sparse", "count", whole},
       {"sparse", "indices", object},
       {"sparse", "values", object},
       {"indices", "bufferView", index, !list, "bufferViews"},
       {"indices", "byteOffset", whole},
       {"indices", "componentType", whole},
       {"values", "bufferView", index, !list, "bufferViews"},
       {"values", "byteOffset", whole},
       {"bufferViews", "buffer", index, !list, "buffers"},
       {"bufferViews", "byteOffset", whole},
       {"bufferViews", "byteLength", whole},
       {"bufferViews", "byteStride", whole},
       {"nodes", "name", text, !list, nullptr, look},
       {"meshes", "name", text, !list, nullptr, look},
       {"primitives", "material", index, !list, "materials", look},
       {"", "materials", object, list, nullptr, look},
       {"materials", "pbrMetallicRoughness", object, !list, nullptr, look},
       {"pbrMetallicRoughness", "baseColorFactor", real, list, nullptr, look}});
}();

/// A list, or an empty one if the object has none.
const Json& list_in(const Json& object, const std::string& name) {
  static const Json none = Json::array();
  if (!object.contains(name)) return none;
  if (!object[name].is_array()) throw Error("the file is corrupt: its {} are no list", name);
  return object[name];
}

class Screen {
 public:
  Screen(const Json& root) : root_(root) {}

  Json kept_of(const Json& object, std::string_view owner) {
    Json kept = Json::object();
    for (const auto& [key, value] : object.items()) {
      const std::string stem = key.substr(0, key.find_last_not_of("0123456789") + 1);
      const auto* member = std::ranges::find_if(
          shape_members, [&](const Member& one) { return one.owner == owner && one.name == stem; });
      if (member == shape_members.end() || value.is_null()) continue;
      try {
        Json copy = member->is_list ? Json::array() : checked(value, *member);
        if (member->is_list) {
          for (const Json& entry : list_in(object, key)) copy.push_back(checked(entry, *member));
        }
        kept[key] = std::move(copy);
      } catch (const Error&) {
        if (!member->is_look) throw;
      }
    }
    if (kept.contains("baseColorFactor") && kept["baseColorFactor"].size() != 4)
      kept.erase("baseColorFactor");
    // tinygltf insists on the first, which is optional, and refuses the stride of packed indices.
    if (owner == "skins") kept.emplace("inverseBindMatrices", -1);
    if (owner == "bufferViews" && kept.value("byteStride", 0.0) < 4) kept.erase("byteStride");
    return kept;
  }

 private:
  Json checked(const Json& value, const Member& member) {
    heed_stop();
    const double number = value.is_number() ? value.get<double>() : -1;
    const bool is_whole = number >= 0 && number < 0x1p32 && number == std::trunc(number);
    const Holds holds = member.holds;
    if (holds == Holds::object && value.is_object()) return kept_of(value, member.name);
    if (holds == Holds::index && !(is_whole && number < list_in(root_, member.into).size())) {
      throw Error("the file is corrupt: {} is not one of its {}", printable(value.dump()),
                  member.into);
    }
    if ((holds == Holds::index || holds == Holds::whole) && is_whole)
      return static_cast<std::uint64_t>(number);
    if ((holds == Holds::real && value.is_number()) ||
        (holds == Holds::text && value.is_string()) || (holds == Holds::flag && value.is_boolean()))
      return value;
    throw Error("the file is corrupt: a {} is {}", member.name, printable(value.dump()));
  }

  const Json& root_;
};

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

ScreenedGltf screened_gltf(std::string_view json) try {
  JsonFeed feed(json);
  std::istream stream(&feed);
  Json root = Json::parse(stream);
  const Json asset = root.value("asset", Json::object());
  const Json version = asset.value("version", Json());
  if (!version.is_string() || !version.get<std::string>().starts_with('2')) refuse_gltf_version();
  check_extensions(root);
  if (list_in(root, "scenes").empty()) root.erase("scene");
  Json kept = Screen(root).kept_of(root, "");
  kept["asset"]["version"] = version;
  ScreenedGltf screened{kept.dump(), {}, asset.value("extras", Json()).contains("octavoZUp")};
  for (const Json& buffer : list_in(root, "buffers"))
    screened.uris.push_back(buffer.value("uri", ""));
  return screened;
} catch (const Json::exception& error) {
  const std::string_view cause = error.what();
  throw Error("the file is truncated or corrupt: {}",
              printable(cause.substr(cause.find("] ") + 2), 120));
}

}  // namespace octavo
