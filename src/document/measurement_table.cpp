#include "document/measurement_table.h"

#include <cmath>

namespace octavo {

std::vector<const NamedObject*> measurements_among(std::span<const NamedObject> objects) {
  std::vector<const NamedObject*> found;
  for (const NamedObject& named : objects) {
    if (std::holds_alternative<Measurement>(named.object)) found.push_back(&named);
  }
  return found;
}

std::string measurement_table(std::span<const NamedObject> objects) {
  std::string text = "name,shape,quantity,value,unit,scan,voxels,mean,deviation,least,greatest\n";
  // A name begins with a letter or an underscore, so no spreadsheet takes it for a formula.
  for (const NamedObject* named : measurements_among(objects)) {
    const auto& measured = std::get<Measurement>(named->object);
    text += fmt::format("{},{},{},{:.9g},{},", named->name, name_of(shape_names, measured.shape),
                        measured.quantity(), measured.value(), measured.unit());
    const std::optional<RegionValues>& values = measured.values;
    text += values ? fmt::format("{},{}", measured.scan, values->count) : ",";
    text += values && values->count > 0
                ? fmt::format(",{:.9g},{:.9g},{:.9g},{:.9g}\n", values->mean, values->deviation,
                              values->least, values->greatest)
                : ",,,,\n";
  }
  return text;
}

std::string profile_table(std::span<const ProfilePoint> profile) {
  std::string text = "distance_mm,value\n";
  for (const auto& [distance, value] : profile)
    text += std::isfinite(value) ? fmt::format("{:.9g},{:.9g}\n", distance, value)
                                 : fmt::format("{:.9g},\n", distance);
  return text;
}

}  // namespace octavo
