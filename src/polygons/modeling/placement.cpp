#include "polygons/modeling/placement.h"

#include <cmath>
#include <map>

#include "core/error.h"
#include "core/motion.h"
#include "polygons/brep/carry.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {

namespace {

/// Gives labels their new stems, each of which is spelled only once.
class Renamer {
 public:
  Renamer(std::string_view from, std::string_view to)
      : prefix_(fmt::format("{}.", from)), to_(to), mark_(stable_hash(to)) {}

  void rename(FaceLabel& label) {
    const std::string_view stem = label.name.stem();
    auto found = stems_.find(stem);
    if (found == stems_.end()) found = stems_.emplace(stem, new_name(stem)).first;
    rename_whole_(label);
    label.name = label.name.on_stem_of(found->second);
    if (label.surface != flat_surface) label.surface = stable_hash(label.surface, mark_);
  }

 private:
  [[nodiscard]] std::string new_name(std::string_view old) const {
    return fmt::format("{}.{}", to_, old.substr(old.starts_with(prefix_) ? prefix_.size() : 0));
  }

  std::string prefix_;
  std::string_view to_;
  std::uint64_t mark_;
  std::map<std::string, FaceName, std::less<>> stems_;
  WholeChanger rename_whole_{[this](WholeFace& whole) { whole.name = new_name(whole.name); }};
};

/// The length of the longest edge whose ends the map rounds to one point, if there is any.
std::optional<double> longest_collapsing_edge(const Body& body, const glm::dmat4& map) {
  std::optional<double> longest;
  for (const EdgeId edge : body.edges()) {
    const auto [from, to] = body.ends(edge);
    if (map_point(map, body.point(from)) == map_point(map, body.point(to)))
      longest = std::max(longest.value_or(0), length_of(body, edge));
  }
  return longest;
}

/// Parts the ends of each by the least step that doubles allow.
void part_collapsed_edges(Body& body) {
  BodyEditor editor(body);
  for (bool parted = true; std::exchange(parted, false);) {
    for (const EdgeId edge : body.edges()) {
      const auto [from, to] = body.ends(edge);
      if (body.point(from) != body.point(to)) continue;
      double& x = editor.geometry().points[to.index].x;
      x = std::nextafter(x, infinity);
      parted = true;
    }
  }
}

}  // namespace

Complex moved(Complex complex, const glm::dmat4& map) {
  for (glm::dvec3& point : complex.points) point = map_point(map, point);
  if (glm::determinant(glm::dmat3(map)) < 0) {
    for (auto& [corners, face] : complex.triangles) std::swap(corners[1], corners[2]);
  }
  WholeChanger move_surface(map);
  for (Complex::Face& face : complex.faces) move_surface(face.label);
  complex.tolerance *= stretch_of(map);
  return complex;
}

Body moved(const Body& body, const glm::dmat4& map) {
  Body image = carried(body, map);
  for (const glm::dvec3& point : image.points()) {
    if (glm::all(glm::lessThan(magnitudes(point), glm::dvec3(max_coordinate)))) continue;
    throw Error("the point {} is beyond the limit of {:g} mm", place_text(point), max_coordinate);
  }
  if (const std::optional<double> length = longest_collapsing_edge(body, map)) {
    // The length of an edge within the tolerance means nothing, but any other would be lost.
    if (*length > body.tolerance()) check_resolution(complex_of(image));
    part_collapsed_edges(image);
  }
  return image;
}

Complex renamed(Complex complex, std::string_view from, std::string_view to) {
  Renamer renamer(from, to);
  for (Complex::Face& face : complex.faces) renamer.rename(face.label);
  return complex;
}

Body renamed(Body body, std::string_view from, std::string_view to) {
  Renamer renamer(from, to);
  BodyEditor editor(body);
  for (const FaceId face : body.faces()) renamer.rename(editor.geometry().faces[face.index].label);
  distinguish_names(editor);
  return body;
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
  check_triangle_count(static_cast<double>(
      places.size() * std::max(body.geometry().triangles.size(), body.points().size())));
  job.begin("Copying");
  std::vector<Body> copies;
  for (std::size_t k = 0; k < places.size(); ++k) {
    copies.push_back(renamed(moved(body, places[k]), from, fmt::format("{}.{}", to, k)));
    job.advance(static_cast<double>(k) / static_cast<double>(places.size()));
  }
  std::vector<Operand> operands(copies.size());
  std::ranges::transform(copies, operands.begin(), [](const Body& copy) { return Operand{&copy}; });
  return combine(BooleanOperation::unite, operands, job);
}

}  // namespace octavo
