#include "scene/marks.h"

#include <cmath>

#include "core/quantities.h"
#include "render/slice/slice.h"

namespace octavo {
namespace {

MeasurementMarks marks_of_round(const Measurement& round, const Camera& camera, double reach) {
  const glm::dvec3& centre = round.points[0];
  const bool is_ball = round.shape == Measurement::Shape::sphere;
  const glm::dvec3 normal = is_ball ? camera.axes[2] : round.normal;
  const auto in_plane = [&](const glm::dvec3& way) {
    const glm::dvec3 along = way - normal * glm::dot(way, normal);
    return glm::length(along) > 0.1 ? glm::normalize(along) : axes_about(normal)[0];
  };
  const double beyond = glm::dot(centre - camera.centre, camera.axes[2]);
  const double tilt = round.radius * glm::length(glm::cross(normal, camera.axes[2]));
  MeasurementMarks marks;
  if (std::abs(beyond) + tilt <= reach) {
    marks.handles = {{0, centre}, {1, centre + round.radius * in_plane(camera.axes[0])}};
    marks.label = centre + round.radius * in_plane(camera.axes[1]);
  }
  if (reach == infinity) return marks;
  if (!is_ball && marks.label) marks.lines = round.outlines();
  if (is_ball && std::abs(beyond) < round.radius) {
    const double radius = std::sqrt(round.radius * round.radius - beyond * beyond);
    marks.lines = {ring_of({centre - beyond * normal, radius}, normal)};
  }
  return marks;
}

}  // namespace

MeasurementMarks marks_of(const Measurement& measurement, const Camera& camera, double reach) {
  if (measurement.is_round()) return marks_of_round(measurement, camera, reach);
  const std::vector<glm::dvec3>& points = measurement.points;
  MeasurementMarks marks;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (std::abs(glm::dot(points[i] - camera.centre, camera.axes[2])) <= reach)
      marks.handles.emplace_back(i, points[i]);
  }
  if (marks.handles.size() < points.size()) return marks;
  if (reach < infinity) marks.lines = measurement.outlines();
  const auto height = [&](const glm::dvec3& point) { return glm::dot(point, camera.axes[1]); };
  marks.label = measurement.shape == Measurement::Shape::distance ? (points[0] + points[1]) / 2.0
                : measurement.shape == Measurement::Shape::angle
                    ? points[1]
                    : std::ranges::max(points, {}, height);
  return marks;
}

double slice_reach(const Grid& grid, const Camera& camera, double slab) {
  return std::max(0.75 * slice_step(grid, camera.axes[2]), slab / 2);
}

std::string caption_of(const Measurement& measurement) {
  const std::optional<RegionValues>& values = measurement.values;
  if (!values || values->count == 0) return measurement.reading();
  return fmt::format("{}\n{}: {} ± {}", measurement.reading(), measurement.scan,
                     plain_number(values->mean), plain_number(values->deviation, 3));
}

glm::dvec2 LabelPlacer::place(const glm::dvec2& point, const glm::dvec2& size, double gap) {
  const glm::dvec2 wanted = point - glm::dvec2(size.x / 2, gap > 0 ? gap + size.y : gap);
  // That of a point which is out of view stays out of view.
  if (glm::clamp(point, room_[0], room_[1]) != point) return wanted;
  constexpr int tries = 40;
  Box box{};
  const auto overlaps = [&](const Box& other) {
    return glm::all(glm::lessThan(glm::max(box[0], other[0]), glm::min(box[1], other[1])));
  };
  // Further and further away, on each side in turn.
  for (int i = 0; i < tries; ++i) {
    const int steps = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
    box[0] = glm::max(glm::min(wanted - glm::dvec2(0, steps * gap), room_[1] - size), room_[0]);
    box[1] = box[0] + size;
    if (std::ranges::none_of(taken_, overlaps)) break;
  }
  return taken_.emplace_back(box)[0];
}

std::string letters_towards(glm::dvec3 direction) {
  constexpr std::array<std::array<const char*, 2>, 3> letters{{{"R", "L"}, {"A", "P"}, {"I", "S"}}};
  std::string result;
  while (largest(glm::abs(direction)) > 0.35) {
    const int axis = longest_axis(direction);
    result += letters[axis][direction[axis] > 0 ? 1 : 0];
    direction[axis] = 0;
  }
  return result;
}

double round_length(double longest) {
  const double power = std::pow(10, std::floor(std::log10(longest)));
  return power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1);
}

}  // namespace octavo
