#include "formats/meshes/3mf_volumes.h"

#include <algorithm>
#include <array>

namespace octavo::three_mf {
namespace {

std::string_view setting(const pugi::xml_node& volume, const char* key) {
  return volume.find_child_by_attribute("metadata", "key", key).attribute("value").value();
}

/// PrusaSlicer's. Its oldest files have no types, but mark modifiers.
Purpose purpose_of_volume(const pugi::xml_node& volume) {
  std::string_view type = setting(volume, "volume_type");
  if (type.empty()) type = setting(volume, "modifier");
  if (type.empty() || type == "0" || type == "ModelPart") return Purpose::material;
  return type == "NegativeVolume" ? Purpose::negative : Purpose::aid;
}

/// Bambu Studio's and OrcaSlicer's. They print a part whose subtype they do not know.
Purpose purpose_of_subtype(std::string_view subtype) {
  if (subtype == "negative_part") return Purpose::negative;
  const bool aids = subtype == "modifier_part" || subtype.starts_with("support_");
  return aids ? Purpose::aid : Purpose::material;
}

bool marks_cura_aid(const pugi::xml_node& metadata) {
  constexpr std::array<std::string_view, 4> marks{"cura:anti_overhang_mesh", "cura:cutting_mesh",
                                                  "cura:infill_mesh", "cura:support_mesh"};
  return std::ranges::count(marks, attribute(metadata, "name")) > 0 &&
         lowered(trimmed(metadata.child_value())) == "true";
}

}  // namespace

Purpose purpose_of_object(const pugi::xml_node& object) {
  const std::string_view type = attribute(object, "type");
  const bool aids = type.ends_with("support") || type == "other" ||
                    child(object, "metadatagroup").find_child(marks_cura_aid);
  return aids ? Purpose::aid : Purpose::material;
}

SlicerVolumes::SlicerVolumes(const ZipReader& archive) {
  for (const char* name : {"Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config",
                           "Metadata/SuperSlicer_model.config"}) {
    std::optional<std::string> text = archive.read(name);
    if (!text || trimmed(*text).empty()) continue;
    const pugi::xml_document settings = parsed(*text, name);
    for (const pugi::xml_node& object : settings.document_element().children("object"))
      read(object);
  }
}

void SlicerVolumes::read(const pugi::xml_node& object) {
  Settings settings;
  for (const pugi::xml_node& volume : object.children("volume")) {
    settings.ranges.push_back({volume.attribute("firstid").as_uint(),
                               volume.attribute("lastid").as_uint(), purpose_of_volume(volume)});
  }
  for (const pugi::xml_node& part : object.children("part")) {
    settings.components.emplace_back(attribute(part, "id"),
                                     purpose_of_subtype(attribute(part, "subtype")));
    settings.first_with_id.insert(settings.components.back());
  }
  if (settings.ranges.empty() && settings.components.empty()) return;
  objects_.try_emplace(object.attribute("id").value(), std::move(settings));
}

std::span<const VolumeRange> SlicerVolumes::ranges_of(const std::string& object) const {
  const auto found = objects_.find(object);
  if (found == objects_.end()) return {};
  return found->second.ranges;
}

std::optional<Purpose> SlicerVolumes::purpose_of_component(const std::string& object,
                                                           std::size_t place,
                                                           const std::string& id) const {
  const auto found = objects_.find(object);
  if (found == objects_.end()) return std::nullopt;
  const Settings& settings = found->second;
  // Its place comes first, since one mesh may serve as a part and as a modifier too.
  if (place < settings.components.size() && settings.components[place].first == id)
    return settings.components[place].second;
  const auto named = settings.first_with_id.find(id);
  if (named == settings.first_with_id.end()) return std::nullopt;
  return named->second;
}

}  // namespace octavo::three_mf
