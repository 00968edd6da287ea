// Commands that measure: distances, angles, and a scan's values within a shape.
#include "commands/measuring_commands.h"

#include "commands/command.h"
#include "scene/overview.h"

namespace octavo {
namespace {

using Shape = Measurement::Shape;

/// Every pair of its sides is checked for a crossing.
constexpr std::size_t max_roi_corners = 1000;

Object run_distance(const Call& call) {
  return Measurement{Shape::distance, {call.vector("from"), call.vector("to")}};
}

Object run_angle(const Call& call) {
  const std::vector points{call.vector("from"), call.vector("at"), call.vector("to")};
  if (points[0] == points[1] || points[2] == points[1])
    throw UsageError("an arm of the angle has no length; from= and to= must differ from at=");
  return Measurement{Shape::angle, points};
}

Extent extent_of_region(const Measurement& region) {
  if (region.shape == Shape::polygon) return extent_of(region.points);
  const glm::dvec3 lean = region.shape == Shape::circle ? region.normal : glm::dvec3(0);
  const glm::dvec3 reach = region.radius * glm::sqrt(glm::max(1.0 - lean * lean, 0.0));
  return {region.points[0] - reach, region.points[0] + reach};
}

Measurement with_values(Measurement region, const Call& call) {
  const std::shared_ptr<const Volume>& scan = call.layers().front().scan;
  if (!scan)
    throw Error("'{}' has no scan to measure; name a scan, or voxels chosen from one",
                call.operands[0].name);
  region.scan = call.operands[0].name;
  region.values = values_within(region, values_round(*scan, extent_of_region(region), call.job));
  if (region.values->count == 0)
    call.job.warn(
        "the region holds no voxel of the scan, so it has no values; move it or enlarge it");
  return region;
}

Object run_roi_sphere(const Call& call) {
  return with_values({Shape::sphere, {call.vector("centre")}, call.get<double>("radius")}, call);
}

Object run_roi_circle(const Call& call) {
  const glm::dvec3 normal = call.vector_or("normal", {0, 0, 1});
  return with_values({Shape::circle,
                      {call.vector("centre")},
                      call.get<double>("radius"),
                      glm::normalize(normal / largest(glm::abs(normal)))},
                     call);
}

bool crosses_itself(std::span<const glm::dvec3> corners, const glm::dvec3& normal) {
  const auto corner = [&](std::size_t i) { return corners[i % corners.size()]; };
  // Whether the ends of side j lie on opposite sides of the line of side i.
  const auto straddles = [&](std::size_t i, std::size_t j) {
    const glm::dvec3 across = glm::cross(corner(i + 1) - corner(i), normal);
    return glm::dot(corner(j) - corner(i), across) * glm::dot(corner(j + 1) - corner(i), across) <
           0;
  };
  for (std::size_t i = 0; i < corners.size(); ++i) {
    for (std::size_t j = i + 2; j < corners.size() - (i == 0 ? 1 : 0); ++j) {
      if (straddles(i, j) && straddles(j, i)) return true;
    }
  }
  return false;
}

Object run_roi_polygon(const Call& call) {
  const auto corners = call.get<std::vector<glm::dvec3>>("points");
  if (corners.size() < 3 || corners.size() > max_roi_corners)
    throw UsageError("points=: give from 3 to {} corners", max_roi_corners);
  const glm::dvec3 area = vector_area(corners);
  const glm::dvec3 normal = glm::normalize(area);
  if (!(glm::length(area) > 0) || crosses_itself(corners, normal))
    throw UsageError(
        "the polygon crosses itself or has no area; give its corners in order round it");
  for (const glm::dvec3& corner : corners) {
    if (std::abs(glm::dot(corner - corners[0], normal)) > 0.01 * std::sqrt(glm::length(area)))
      throw UsageError("the polygon is not flat; put all its corners on one slice");
  }
  return with_values({Shape::polygon, corners, 0, normal}, call);
}

}  // namespace

std::string measuring_line(const std::string& name, const Measurement& measurement) {
  const auto at = [&](std::size_t i) { return spelled(measurement.points[i], 7); };
  if (measurement.shape == Shape::distance)
    return fmt::format("{} = distance from={} to={}", name, at(0), at(1));
  if (measurement.shape == Shape::angle)
    return fmt::format("{} = angle from={} at={} to={}", name, at(0), at(1), at(2));
  std::string line = fmt::format("{} = roi_{} {} ", name, name_of(shape_names, measurement.shape),
                                 measurement.scan);
  if (measurement.is_round()) {
    line += fmt::format("centre={} radius={}", at(0), spelled(measurement.radius, 5));
    return measurement.shape == Shape::sphere
               ? line
               : line + " normal=" + spelled(measurement.normal + 0.0, 9);
  }
  for (std::size_t i = 0; i < measurement.points.size(); ++i)
    line += (i == 0 ? "points=" : ";") + at(i);
  return line;
}

std::vector<Command> measuring_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter from{"from", point, required, "one end"};
  const Parameter to{"to", point, required, "the other end"};
  const Parameter centre{"centre", point, required, "its middle"};
  const Parameter radius{"radius", length, required, "from the middle to the rim"};
  constexpr Traits region{
      .keeps_operands = true, .makes_another = true, .since = 2, .takes_overview = true};
  return {
      {"distance", Operands::none, "The distance between two points.", {from, to}, run_distance},
      {"angle",
       Operands::none,
       "The angle between two arms.",
       {from, {"at", point, required, "the vertex"}, to},
       run_angle},
      {"roi_circle",
       Operands::one,
       "A circle's area, and the values of A's scan within it.",
       {centre, radius, {"normal", direction, optional, "of its plane, by default 0,0,1"}},
       run_roi_circle,
       Shelf::none,
       region},
      {"roi_polygon",
       Operands::one,
       "A flat polygon's area, and the values of A's scan within it.",
       {{"points", points, required, "its corners, in order"}},
       run_roi_polygon,
       Shelf::none,
       region},
      {"roi_sphere",
       Operands::one,
       "A sphere's volume, and the values of A's scan within it.",
       {centre, radius},
       run_roi_sphere,
       Shelf::none,
       region},
  };
}

}  // namespace octavo
