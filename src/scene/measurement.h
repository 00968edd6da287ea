#pragma once

#include <optional>
#include <string>

#include "core/names.h"
#include "voxels/volume/region_of_interest.h"

namespace octavo {

struct Measurement {
  static constexpr std::string_view kind = "measurement";
  enum class Shape { distance, angle, circle, polygon, sphere };

  Shape shape = Shape::distance;
  /// A distance's two ends; an angle's three points, with the vertex in the middle; a polygon's
  /// corners; or the centre of a circle or a sphere.
  std::vector<glm::dvec3> points{};
  double radius = 0;
  /// Of a circle or a polygon, of unit length.
  glm::dvec3 normal{0, 0, 1};
  /// Of the scan within a circle, a polygon or a sphere.
  std::optional<RegionValues> values{};
  /// The name of the object whose scan that is.
  std::string scan{};

  /// The length, angle, area or volume.
  [[nodiscard]] double value() const;
  [[nodiscard]] std::string_view quantity() const;
  [[nodiscard]] std::string_view unit() const;
  /// Such as "52.3 mm" or "41.0°".
  [[nodiscard]] std::string reading() const;

  [[nodiscard]] bool is_round() const { return shape == Shape::circle || shape == Shape::sphere; }
  /// Polylines in space. A closed one ends where it began.
  [[nodiscard]] std::vector<std::vector<glm::dvec3>> outlines() const;
};

inline constexpr Names<Measurement::Shape, 5> shape_names{
    {{"distance", Measurement::Shape::distance},
     {"angle", Measurement::Shape::angle},
     {"circle", Measurement::Shape::circle},
     {"polygon", Measurement::Shape::polygon},
     {"sphere", Measurement::Shape::sphere}}};

/// For a circle, a polygon or a sphere.
RegionValues values_within(const Measurement& region, const Volume& scan);

/// A polygon's unit normal times its area.
glm::dvec3 vector_area(std::span<const glm::dvec3> corners);

/// A closed polyline that passes for a circle.
std::vector<glm::dvec3> ring_of(const Sphere& circle, const glm::dvec3& normal);

}  // namespace octavo
