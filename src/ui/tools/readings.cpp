#include "ui/tools/readings.h"

#include "core/quantities.h"

namespace octavo::ui {

std::string reading_of(const Measurement& measurement) {
  if (measurement.is_angle()) return fmt::format("{:.1f}°", measurement.value);
  return length_text(measurement.value, measurement.value < 100 ? 3 : 4);
}

std::vector<const Measurement*> shown_measurements(const Session& session) {
  std::vector<const Measurement*> shown;
  for (const NamedObject& named : session.objects()) {
    const auto* measurement = std::get_if<Measurement>(&named.object);
    if (measurement != nullptr && session.scene().shows(named.name)) shown.push_back(measurement);
  }
  return shown;
}

void show_readings(std::span<const Measurement* const> measurements, const Overlay& overlay) {
  for (const Measurement* measurement : measurements) {
    const std::vector<glm::dvec3>& points = measurement->points;
    overlay.label(measurement->is_angle() ? points[1] : (points[0] + points[1]) / 2.0,
                  reading_of(*measurement), ink::marker);
  }
}

}  // namespace octavo::ui
