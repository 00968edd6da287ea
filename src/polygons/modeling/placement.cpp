#include "polygons/modeling/placement.h"

#include <cmath>
#include <map>

#include "core/error.h"
#include "core/motion.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {

Complex moved(Complex complex, const glm::dmat4& map) {
  for (glm::dvec3& point : complex.points) point = map_point(map, point);
  const glm::dmat3 linear(map);
  if (glm::determinant(linear) < 0) {
    for (auto& [corners, face] : complex.triangles) std::swap(corners[1], corners[2]);
  }
  const double stretch =
      std::max({glm::length(linear[0]), glm::length(linear[1]), glm::length(linear[2])});
  if (std::abs(stretch - 1) > 1e-12) complex.tolerance *= stretch;
  return complex;
}

Body moved(const Body& body, const glm::dmat4& map) {
  return moved_body(complex_of(body), map);
}

Body moved_body(Complex complex, const glm::dmat4& map) {
  complex = moved(std::move(complex), map);
  for (const auto& [corners, face] : complex.triangles) {
    for (int k = 0; k < 3; ++k) {
      if (complex.points[corners[k]] == complex.points[corners[(k + 1) % 3]])
        check_resolution(complex);
    }
  }
  return assemble(complex, Overlaps::allow);
}

Complex renamed(Complex complex, std::string_view from, std::string_view to) {
  const std::string prefix = fmt::format("{}.", from);
  const std::uint64_t mark = stable_hash(to);
  std::map<std::string, FaceName, std::less<>> stems;
  for (Complex::Face& face : complex.faces) {
    auto& [name, surface] = face.label;
    auto found = stems.find(name.stem());
    if (found == stems.end()) {
      const std::string_view part =
          name.stem().substr(name.stem().starts_with(prefix) ? prefix.size() : 0);
      found = stems.emplace(name.stem(), fmt::format("{}.{}", to, part)).first;
    }
    name = name.on_stem_of(found->second);
    if (surface != flat_surface) surface = stable_hash(surface, mark);
  }
  return complex;
}

glm::dmat4 reflection(const glm::dvec3& normal, const glm::dvec3& through) {
  const glm::dvec3 across = normal / largest(glm::abs(normal));
  const glm::dmat3 linear =
      glm::dmat3(1) - glm::outerProduct(across, across) * (2 / glm::dot(across, across));
  return affine(linear, through - linear * through);
}

glm::dmat4 turn_between(const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& pivot) {
  const glm::dvec3 one = from / largest(glm::abs(from));
  const glm::dvec3 other = to / largest(glm::abs(to));
  glm::dvec3 axis = glm::cross(one, other);
  const double degrees = glm::degrees(std::atan2(glm::length(axis), glm::dot(one, other)));
  if (glm::length(axis) < 1e-14) {
    axis = glm::cross(one, std::abs(one.y) < 1 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, 1));
  }
  return rotation(axis, degrees, pivot);
}

std::vector<glm::dmat4> linear_pattern(const glm::dvec3& step, int count) {
  check_count(count, 1, "copies");
  std::vector<glm::dmat4> places(count);
  for (int k = 0; k < count; ++k) places[k] = translation(step * static_cast<double>(k));
  return places;
}

std::vector<glm::dmat4> circular_pattern(const glm::dvec3& axis, const glm::dvec3& pivot,
                                         double degrees, int count) {
  check_count(count, 1, "copies");
  if (degrees == 0 || std::abs(degrees) > 360) {
    throw UsageError("the angle must be from -360 to 360 degrees, and not zero");
  }
  const int gaps = std::abs(degrees) == 360 ? count : std::max(count - 1, 1);
  std::vector<glm::dmat4> places(count);
  for (int k = 0; k < count; ++k) places[k] = rotation(axis, degrees * k / gaps, pivot);
  return places;
}

Body patterned(const Body& body, std::span<const glm::dmat4> places, std::string_view from,
               std::string_view to, Job& job) {
  const Complex original = complex_of(body);
  check_triangle_count(static_cast<double>(
      places.size() * std::max(original.triangles.size(), original.points.size())));
  job.begin("Copying");
  std::vector<Body> copies;
  for (std::size_t k = 0; k < places.size(); ++k) {
    copies.push_back(moved_body(renamed(original, from, fmt::format("{}.{}", to, k)), places[k]));
    job.advance(static_cast<double>(k) / static_cast<double>(places.size()));
  }
  std::vector<Operand> operands(copies.size());
  std::ranges::transform(copies, operands.begin(), [](const Body& copy) { return Operand{&copy}; });
  return combine(BooleanOperation::unite, operands, job);
}

}  // namespace octavo
