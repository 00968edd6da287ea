// 3MF: a ZIP archive of XML models, whose objects hold a mesh or placed copies of other objects.
// Under the production extension, which slicers use, those may lie in other models.
#include <map>

#include <charconv>
#include "core/job.h"
#include "core/names.h"
#include "core/text.h"
#include "formats/meshes/3mf_volumes.h"
#include "formats/meshes/3mf_xml.h"
#include "formats/meshes/mesh_formats.h"
#include "formats/meshes/mesh_text.h"
#include "formats/meshes/zip.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace three_mf {
namespace {

constexpr Names<double, 6> units{{{"micron", 0.001},
                                  {"millimeter", 1},
                                  {"centimeter", 10},
                                  {"inch", 25.4},
                                  {"foot", 304.8},
                                  {"meter", 1000}}};

std::string root_model(const ZipReader& archive) {
  std::string text = archive.read("_rels/.rels").value_or("<none/>");
  const pugi::xml_document relationships = parsed(text, "_rels/.rels");
  for (const pugi::xml_node& link : relationships.document_element()) {
    if (attribute(link, "Type").ends_with("/3dmodel")) return link.attribute("Target").value();
  }
  return "/3D/3dmodel.model";
}

std::optional<double> unit_of(const pugi::xml_node& model) {
  const std::string unit = lowered(attribute(model, "unit"));
  if (unit.empty()) return std::nullopt;
  const auto* named = std::ranges::find(units, unit, &Named<double>::name);
  if (named == units.end()) throw Error("its unit, '{}', is not known", printable(unit));
  return named->value;
}

/// A model names those that it cannot be understood without, by the prefixes of their namespaces.
void check_extensions(const pugi::xml_node& model) {
  // These leave meshes as they are. What the last two add is refused where it is met.
  constexpr std::array<std::string_view, 7> known{
      "core",         "material",    "production",       "slice",
      "trianglesets", "beamlattice", "booleanoperations"};
  constexpr std::string_view family = "/3dmanufacturing/";
  for (const std::string_view prefix : words(attribute(model, "requiredextensions"))) {
    std::string_view name = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
    if (const std::size_t at = name.find(family); at != std::string_view::npos)
      name = split(name.substr(at + family.size()), '/')[0];
    if (std::ranges::count(known, name) > 0) continue;
    throw Error(
        "it requires the 3MF extension '{}', which cannot be read; export it as plain "
        "triangles",
        printable(name.empty() ? prefix : name, 100));
  }
}

void check_shape_of(const pugi::xml_node& object) {
  if (child(object, "booleanshape") || child(child(object, "mesh"), "beamlattice"))
    throw Error("it holds a beam lattice or Boolean shape; export it as plain triangles");
  if (child(object, "mesh") || child(object, "components")) return;
  for (const pugi::xml_node& shape : object) {
    if (is_named(shape, "metadatagroup") || shape.type() != pugi::node_element) continue;
    throw Error(
        "an object in it is a {}, from an extension that cannot be read; export it as "
        "plain triangles",
        printable(shape.name()));
  }
}

class Package {
 public:
  Package(std::string_view bytes, Job& job) : archive_(bytes), volumes_(archive_), job_(job) {}

  RawMesh read() {
    model_number(root_model(archive_));
    // Reading one model may name more.
    for (model_ = 0; model_ < models_.size(); ++model_) read_model();
    for (const auto& [key, part] : numbers_) {
      if (!purposes_.contains(part))
        throw Error("object {} is missing from it", printable(key.second));
    }
    link_parts();
    RawMesh raw = flattened(parts_, {0}, job_);
    if (has_aids_ && raw.shape.mesh.vertices.empty() && raw.carvings.empty())
      throw Error("it holds only supports, modifiers or the like, and nothing to be printed");
    if (has_aids_) job_.warn("its supports, modifiers and other aids to printing are left out");
    if (is_coarse_) job_.warn("its meshes are marked as only coarse stand-ins for the true shapes");
    raw.unit = root_unit_;
    raw.precision = coordinates_.precision();
    return raw;
  }

 private:
  /// A copy that an object or the build holds. Unless a slicer says, its own object has the
  /// purpose.
  struct Link {
    std::size_t holder;
    MeshPart::Copy copy;
    std::optional<Purpose> purpose;
  };

  std::size_t model_number(std::string_view name) {
    const std::string key = lowered(name.substr(name.starts_with('/') ? 1 : 0));
    const auto [entry, added] = model_numbers_.try_emplace(key, models_.size());
    if (added) models_.push_back(key);
    return entry->second;
  }

  std::size_t part_number(std::size_t model, const std::string& id) {
    const auto [entry, added] = numbers_.try_emplace({model, id}, parts_.size());
    if (added) parts_.emplace_back();
    return entry->second;
  }

  [[nodiscard]] glm::dmat4 placement_of(const pugi::xml_node& node) const {
    const std::vector<std::string_view> numbers = words(attribute(node, "transform"));
    glm::dmat4 placement(1);
    for (int i = 0; i < std::ssize(numbers); ++i) {
      const std::optional<double> number = CoordinateReader()(numbers[i]);
      if (!number || numbers.size() != 12) throw Error("a transform in it is not 12 numbers");
      placement[i / 3][i % 3] = *number * (i / 3 == 3 ? scale_ : 1);
    }
    return placement;
  }

  /// `object` is the holder's id, if slicers may have settings for it.
  void add_copies(const pugi::xml_node& list, std::size_t holder, const std::string& object) {
    std::size_t place = 0;
    for (const pugi::xml_node& node : list) {
      if (!is_named(node, "item") && !is_named(node, "component")) continue;
      heed_stop();
      const std::string_view path = attribute(node, "path");
      const std::string id(attribute(node, "objectid"));
      const std::size_t part = part_number(path.empty() ? model_ : model_number(path), id);
      links_.push_back(
          {holder, {part, placement_of(node)}, volumes_.purpose_of_component(object, place++, id)});
    }
  }

  MixedMesh read_mesh(const pugi::xml_node& mesh) {
    const auto number = [&](auto&& parse, const pugi::xml_node& node, const char* name) {
      heed_stop();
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
      const auto along = [&](const char* axis) {
        return scale_ * number(coordinates_, node, axis);
      };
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

  /// Moves the triangles that are not material out of the part's mesh, into parts of their own.
  void split_volumes(std::size_t part, std::span<const VolumeRange> ranges) {
    if (std::ranges::count(ranges, Purpose::material, &VolumeRange::purpose) == std::ssize(ranges))
      return;
    const Mesh whole = std::exchange(parts_[part].shape.mesh, {});
    std::vector purposes(whole.triangles.size(), Purpose::material);
    for (const auto& [first, last, purpose] : ranges) {
      heed_stop();
      if (first > last || last >= purposes.size())
        throw Error(
            "the slicer's settings in it name triangles that its mesh lacks; save it again");
      std::fill(&purposes[first], &purposes[last] + 1, purpose);
    }
    for (const Purpose purpose : {Purpose::material, Purpose::negative, Purpose::aid}) {
      MixedMesh volume{{whole.vertices, {}}};
      for (std::size_t i = 0; i < purposes.size(); ++i) {
        if (purposes[i] == purpose) volume.mesh.triangles.push_back(whole.triangles[i]);
      }
      if (volume.mesh.triangles.empty()) continue;
      drop_unused_vertices(volume);
      links_.push_back({part, {parts_.size()}, purpose});
      parts_.push_back({std::move(volume)});
    }
  }

  /// Its colours are #RRGGBB, perhaps with an opacity after that.
  void read_palette(const pugi::xml_node& group) {
    std::vector<std::optional<Colour>>& palette =
        palettes_[{model_, std::string(attribute(group, "id"))}];
    for (const pugi::xml_node& entry : group) {
      if (entry.type() != pugi::node_element) continue;
      const std::string_view text =
          attribute(entry, is_named(entry, "base") ? "displaycolor" : "color");
      std::uint32_t value = 0;
      const bool is_good = text.size() >= 7 &&
                           std::from_chars(&text[1], &text[6] + 1, value, 16).ptr == &text[6] + 1;
      palette.push_back(is_good ? std::optional(rgb(value)) : std::nullopt);
    }
  }

  /// Its own, or else that of its first triangle.
  [[nodiscard]] std::optional<Colour> colour_of(const pugi::xml_node& object) const {
    for (const auto& [node, key] :
         {std::pair(object, "pindex"),
          {child(child(child(object, "mesh"), "triangles"), "triangle"), "p1"}}) {
      const auto palette = palettes_.find({model_, std::string(attribute(node, "pid"))});
      const std::size_t index = node.attribute(key).as_uint();
      if (palette != palettes_.end() && index < palette->second.size())
        return palette->second[index];
    }
    return std::nullopt;
  }

  void read_object(const pugi::xml_node& object) {
    heed_stop();
    const std::string id(attribute(object, "id"));
    const std::size_t part = part_number(model_, id);
    purposes_[part] = purpose_of_object(object);
    if (purposes_[part] == Purpose::material) check_shape_of(object);
    for (const char* name : {"meshresolution", "modelresolution"})
      is_coarse_ |= !attribute(object, name).empty() && attribute(object, name) != "fullres";
    parts_[part].shape = read_mesh(child(object, "mesh"));
    parts_[part].name = attribute(object, "name");
    parts_[part].colour = colour_of(object);
    if (model_ == 0 && child(object, "mesh")) split_volumes(part, volumes_.ranges_of(id));
    add_copies(child(object, "components"), part, model_ == 0 ? id : "");
  }

  void read_model() {
    const std::string name = models_[model_];
    std::optional<std::string> text = archive_.read(name);
    if (!text) throw Error("it is no 3MF model: it lacks {}", printable(name));
    heed_stop();
    const pugi::xml_document document = parsed(*text, name);
    const pugi::xml_node root = document.document_element();
    check_extensions(root);
    const std::optional<double> unit = unit_of(root);
    if (model_ == 0) root_unit_ = unit.value_or(1);
    if (!unit && root_unit_ != 1)
      job_.warn(fmt::format("{} in it names no unit, and is given the whole's", printable(name)));
    scale_ = unit.value_or(root_unit_) / root_unit_;
    for (const pugi::xml_node& resource : child(root, "resources")) {
      if (is_named(resource, "basematerials") || is_named(resource, "colorgroup"))
        read_palette(resource);
      if (is_named(resource, "object")) read_object(resource);
    }
    if (model_ == 0) add_copies(child(root, "build"), 0, "");
  }

  void link_parts() {
    for (const auto& [holder, copy, given] : links_) {
      const Purpose purpose = given ? *given : purposes_.at(copy.part);
      if (purpose == Purpose::material) parts_[holder].copies.push_back(copy);
      if (purpose == Purpose::negative) parts_[holder].negatives.push_back(copy);
      has_aids_ |= purpose == Purpose::aid;
    }
  }

  ZipReader archive_;
  SlicerVolumes volumes_;
  Job& job_;
  CoordinateReader coordinates_;
  std::vector<std::string> models_;
  std::map<std::string, std::size_t> model_numbers_;
  /// The one that is being read, and its unit in those of the root model.
  std::size_t model_ = 0;
  double scale_ = 1;
  double root_unit_ = 1;
  /// Part 0 is the build. Objects are numbered by model and id when they are first named.
  std::map<std::pair<std::size_t, std::string>, std::size_t> numbers_;
  std::vector<MeshPart> parts_{1};
  /// By model and id too.
  std::map<std::pair<std::size_t, std::string>, std::vector<std::optional<Colour>>> palettes_;
  /// Of each object that has been read.
  std::map<std::size_t, Purpose> purposes_;
  std::vector<Link> links_;
  bool has_aids_ = false;
  bool is_coarse_ = false;
};

}  // namespace
}  // namespace three_mf

bool looks_like_3mf(const MeshFileStart& start) {
  const auto has = [&](const char* name) { return start.bytes.find(name) != std::string::npos; };
  return start.bytes.starts_with("PK\3\4") &&
         (has("3D/") || has("[Content_Types].xml") || has("_rels/") || has("Metadata/"));
}

RawMesh read_3mf(const MeshFile& file, Job& job) {
  return three_mf::Package(file.bytes, job).read();
}

}  // namespace octavo
