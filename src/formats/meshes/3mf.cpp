// 3MF: a ZIP archive of XML models, whose objects hold a mesh or placed copies of other objects.
// Under the production extension, which slicers use, those may lie in other models.
#include <pugixml.hpp>

#include <map>

#include "core/names.h"
#include "core/text.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/zip.h"

namespace octavo {
namespace {

constexpr Names<double, 6> units{{{"micron", 0.001},
                                  {"millimeter", 1},
                                  {"centimeter", 10},
                                  {"inch", 25.4},
                                  {"foot", 304.8},
                                  {"meter", 1000}}};

/// Whatever the prefix of its namespace.
template <class Node>
bool is_named(const Node& node, std::string_view name) {
  const std::string_view full = node.name();
  return full.substr(full.find(':') + 1) == name;
}

pugi::xml_node child(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& node) { return is_named(node, name); });
}

pugi::xml_document parsed(std::string& text, std::string_view name) {
  pugi::xml_document document;
  const pugi::xml_parse_result result = document.load_buffer_inplace(text.data(), text.size());
  if (!result) throw Error("{} in it is corrupt: {}", printable(name), result.description());
  return document;
}

std::string root_model(const ZipReader& archive) {
  std::string text = archive.read("_rels/.rels").value_or("<none/>");
  const pugi::xml_document relationships = parsed(text, "_rels/.rels");
  for (const pugi::xml_node& link : relationships.document_element()) {
    if (std::string_view(link.attribute("Type").value()).ends_with("/3dmodel"))
      return link.attribute("Target").value();
  }
  return "/3D/3dmodel.model";
}

glm::dmat4 placement_of(const pugi::xml_node& node) {
  const std::vector<std::string_view> numbers = words(node.attribute("transform").value());
  glm::dmat4 placement(1);
  for (int i = 0; i < std::ssize(numbers); ++i) {
    const std::optional<double> number = CoordinateReader()(numbers[i]);
    if (!number || numbers.size() != 12) throw Error("a transform in it is not 12 numbers");
    placement[i / 3][i % 3] = *number;
  }
  return placement;
}

class Package {
 public:
  Package(std::string_view bytes, Job& job) : archive_(bytes), job_(job) {}

  RawMesh read() {
    RawMesh raw;
    model_number(root_model(archive_));
    // Reading one model may name more.
    for (std::size_t model = 0; model < models_.size(); ++model) read_model(model, raw);
    for (const auto& [key, part] : numbers_) {
      if (!defined_[part]) throw Error("object {} is missing from it", printable(key.second));
    }
    raw.shape = flattened(parts_, {0});
    raw.precision = coordinates_.precision();
    return raw;
  }

 private:
  std::size_t model_number(std::string_view name) {
    const std::string key = lowered(name.substr(name.starts_with('/') ? 1 : 0));
    if (std::ranges::find(models_, key) == models_.end()) models_.push_back(key);
    return std::ranges::find(models_, key) - models_.begin();
  }

  std::size_t part_number(std::size_t model, const char* id) {
    const auto entry = numbers_.try_emplace({model, id}, parts_.size()).first;
    parts_.resize(numbers_.size() + 1);
    defined_.resize(parts_.size());
    return entry->second;
  }

  void add_copies(const pugi::xml_node& list, std::size_t model, std::size_t holder) {
    for (const pugi::xml_node& node : list) {
      if (!is_named(node, "item") && !is_named(node, "component")) continue;
      const auto path = node.find_attribute([](const auto& one) { return is_named(one, "path"); });
      const std::size_t part = part_number(path ? model_number(path.value()) : model,
                                           node.attribute("objectid").value());
      parts_[holder].copies.push_back({part, placement_of(node)});
    }
  }

  MixedMesh read_mesh(const pugi::xml_node& mesh) {
    const auto number = [&](auto&& parse, const pugi::xml_node& node, const char* name) {
      const std::string_view text = trimmed(node.attribute(name).value());
      const std::optional<double> value = parse(text);
      if (!value) throw Error("a {} in it has {}=\"{}\"", node.name(), name, printable(text));
      return *value;
    };
    const auto index = [](std::string_view text) {
      const double value = parse_number(text).value_or(-1);
      return value >= 0 && value < 0x1p32 ? std::optional(value) : std::nullopt;
    };
    RawMesh raw;
    for (const pugi::xml_node& node : child(mesh, "vertices")) {
      if (!is_named(node, "vertex")) continue;
      const auto along = [&](const char* axis) { return number(coordinates_, node, axis); };
      raw.shape.mesh.vertices.emplace_back(along("x"), along("y"), along("z"));
    }
    for (const pugi::xml_node& node : child(mesh, "triangles")) {
      if (!is_named(node, "triangle")) continue;
      const auto corner = [&](const char* name) { return number(index, node, name); };
      raw.shape.mesh.triangles.emplace_back(corner("v1"), corner("v2"), corner("v3"));
    }
    raw.finish();
    return std::move(raw.shape);
  }

  void read_object(const pugi::xml_node& object, std::size_t model) {
    job_.advance(job_.fraction());
    const std::size_t part = part_number(model, object.attribute("id").value());
    defined_[part] = true;
    const std::string_view type = object.attribute("type").value();
    if (type.ends_with("support")) return job_.warn("its supports are left out");
    if (child(object, "booleanshape") || child(child(object, "mesh"), "beamlattice"))
      throw Error("it holds a beam lattice or Boolean shape; export it as plain triangles");
    parts_[part].shape = read_mesh(child(object, "mesh"));
    add_copies(child(object, "components"), model, part);
  }

  void read_model(std::size_t model, RawMesh& raw) {
    std::optional<std::string> text = archive_.read(models_[model]);
    if (!text) throw Error("it is no 3MF model: it lacks {}", printable(models_[model]));
    const pugi::xml_document document = parsed(*text, models_[model]);
    const pugi::xml_node root = document.document_element();
    for (const pugi::xml_node& resource : child(root, "resources")) {
      if (is_named(resource, "object")) read_object(resource, model);
    }
    if (model > 0) return;
    add_copies(child(root, "build"), model, 0);
    const std::string unit = lowered(root.attribute("unit").as_string("millimeter"));
    const auto* named = std::ranges::find(units, unit, &Named<double>::name);
    if (named == units.end()) throw Error("its unit, '{}', is not known", printable(unit));
    raw.unit = named->value;
  }

  ZipReader archive_;
  Job& job_;
  CoordinateReader coordinates_;
  std::vector<std::string> models_;
  /// Part 0 is the build. The others are numbered by model and id when they are first named.
  std::map<std::pair<std::size_t, std::string>, std::size_t> numbers_;
  std::vector<MeshPart> parts_{1};
  std::vector<bool> defined_;
};

}  // namespace

bool looks_like_3mf(const MeshFileStart& start) {
  const auto has = [&](const char* name) { return start.bytes.find(name) != std::string::npos; };
  return start.bytes.starts_with("PK\3\4") &&
         (has("3D/") || has("[Content_Types].xml") || has("_rels/") || has("Metadata/"));
}

RawMesh read_3mf(const MeshFile& file, Job& job) {
  return Package(file.bytes, job).read();
}

}  // namespace octavo
