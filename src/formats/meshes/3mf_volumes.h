// A slicer's project holds meshes that are not printed. The model stores them like any other, and
// only an object's type or the slicer's own settings tell them apart.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "formats/meshes/3mf_xml.h"
#include "formats/meshes/zip.h"

namespace octavo::three_mf {

enum class Purpose {
  material,
  /// Cut out of the material of the same object.
  negative,
  /// A support, or a modifier, blocker or enforcer, which only changes how a place is printed.
  aid,
};

/// By the object's type, and by Cura's settings in it.
Purpose purpose_of_object(const pugi::xml_node& object);

/// Triangles of an object's mesh, from the first to the last.
struct VolumeRange {
  std::size_t first;
  std::size_t last;
  Purpose purpose;
};

/// What PrusaSlicer, Bambu Studio and their offshoots say of the objects of the root model.
class SlicerVolumes {
 public:
  explicit SlicerVolumes(const ZipReader& archive);

  [[nodiscard]] std::span<const VolumeRange> ranges_of(const std::string& object) const;
  /// Of the component at this place among the object's, which is a copy of the object `id`.
  [[nodiscard]] std::optional<Purpose> purpose_of_component(const std::string& object,
                                                            std::size_t place,
                                                            const std::string& id) const;

 private:
  struct Settings {
    std::vector<VolumeRange> ranges;
    std::vector<std::pair<std::string, Purpose>> components;
    std::map<std::string, Purpose> first_with_id;
  };

  void read(const pugi::xml_node& object);

  std::map<std::string, Settings> objects_;
};

}  // namespace octavo::three_mf
