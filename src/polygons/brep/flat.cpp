#include "polygons/brep/flat.h"

#include <fmt/format.h>

#include "polygons/planar/triangulate.h"

namespace octavo {

PlaneFit::PlaneFit(std::span<const glm::dvec3> points, std::span<const glm::uvec3> triangles) {
  for (const glm::uvec3& corners : triangles) add(points, corners);
}

void PlaneFit::add(std::span<const glm::dvec3> points, const glm::uvec3& corners) {
  PlaneFit triangle;
  triangle.area_normal_ = area_normal(points, corners);
  triangle.centroid_ = (points[corners[0]] + points[corners[1]] + points[corners[2]]) / 3.0;
  triangle.weight_ = glm::length(triangle.area_normal_);
  add(triangle);
}

void PlaneFit::add(const PlaneFit& other) {
  if (weight_ == 0) {
    *this = other;
    return;
  }
  area_normal_ += other.area_normal_;
  weight_ += other.weight_;
  centroid_ += (other.centroid_ - centroid_) * (other.weight_ / weight_);
}

PlaneFit PlaneFit::reversed() const {
  PlaneFit other = *this;
  other.area_normal_ = -area_normal_;
  return other;
}

glm::dvec3 PlaneFit::normal() const {
  const double length = glm::length(area_normal_);
  return length > 0 ? area_normal_ / length : glm::dvec3(0);
}

bool PlaneFit::holds(std::span<const glm::dvec3> points, const glm::uvec3& corners,
                     double reach) const {
  const double limit = reach * reach * glm::dot(area_normal_, area_normal_);
  for (int k = 0; k < 3; ++k) {
    const double height = glm::dot(area_normal_, points[corners[k]] - centroid_);
    if (height * height > limit) return false;
  }
  return true;
}

void FaceOutline::add_loop(std::span<const Index> loop) {
  for (std::size_t i = 0; i < loop.size(); ++i) {
    boundary.emplace_back(loop[i], loop[(i + 1) % loop.size()]);
  }
}

std::optional<std::vector<glm::uvec3>> triangles_within(const FaceOutline& outline,
                                                        std::span<const glm::dvec3> points) {
  std::vector<Index> used = outline.lone_points;
  for (const glm::uvec2& ends : outline.boundary) used.insert(used.end(), {ends[0], ends[1]});
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  const auto place_of = [&](Index point) {
    return std::ranges::lower_bound(used, point) - used.begin();
  };

  const AxisProjection project(outline.normal);
  std::vector<glm::dvec2> flat(used.size());
  std::ranges::transform(used, flat.begin(), [&](Index point) { return project(points[point]); });
  std::vector<glm::uvec2> boundary = outline.boundary;
  for (glm::uvec2& ends : boundary) ends = {place_of(ends[0]), place_of(ends[1])};
  std::optional<std::vector<glm::uvec3>> triangles = triangulate(flat, boundary);
  if (!triangles || triangles->empty()) return std::nullopt;

  // An edge that was split at a point on it is no longer any triangle's side.
  std::vector<std::pair<Index, Index>> sides;
  for (glm::uvec3& corners : *triangles) {
    corners = {used[corners[0]], used[corners[1]], used[corners[2]]};
    for (int k = 0; k < 3; ++k) sides.emplace_back(corners[k], corners[(k + 1) % 3]);
  }
  std::ranges::sort(sides);
  for (const glm::uvec2& ends : outline.boundary) {
    if (!std::ranges::binary_search(sides, std::pair(ends[0], ends[1]))) return std::nullopt;
  }
  return triangles;
}

glm::dvec3 polygon_normal(std::span<const glm::dvec3> points, std::span<const Index> loop) {
  glm::dvec3 normal(0);
  for (std::size_t i = 2; i < loop.size(); ++i) {
    normal += area_normal(points, {loop[0], loop[i - 1], loop[i]});
  }
  return normal;
}

glm::dvec3 point_within(std::span<const glm::dvec3> points, std::span<const glm::uvec3> triangles) {
  const glm::uvec3& at = *std::ranges::max_element(triangles, {}, [&](const glm::uvec3& corners) {
    return glm::length(area_normal(points, corners));
  });
  return (points[at[0]] + points[at[1]] + points[at[2]]) / 3.0;
}

double distance_to_segment(const glm::dvec3& point, const glm::dvec3& from, const glm::dvec3& to) {
  const glm::dvec3 along = to - from;
  const double square = glm::dot(along, along);
  const double share = square > 0 ? glm::dot(point - from, along) / square : 0;
  return glm::length(point - from - std::clamp(share, 0.0, 1.0) * along);
}

double distance_to_triangle(const glm::dvec3& point, std::span<const glm::dvec3> points,
                            const glm::uvec3& corners) {
  const glm::dvec3 normal = area_normal(points, corners);
  bool is_over = normal != glm::dvec3(0);
  double to_sides = infinity;
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3& from = points[corners[k]];
    const glm::dvec3& to = points[corners[(k + 1) % 3]];
    is_over = is_over && glm::dot(glm::cross(to - from, point - from), normal) > 0;
    to_sides = std::min(to_sides, distance_to_segment(point, from, to));
  }
  if (!is_over) return to_sides;
  return std::abs(glm::dot(glm::normalize(normal), point - points[corners[0]]));
}

double distance_between_segments(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                                 const glm::dvec3& d) {
  const glm::dvec3 normal = glm::cross(b - a, d - c);
  const double square = glm::dot(normal, normal);
  const double share = square > 0 ? glm::dot(glm::cross(c - a, d - c), normal) / square : 0;
  return std::min({distance_to_segment(glm::mix(a, b, std::clamp(share, 0.0, 1.0)), c, d),
                   distance_to_segment(a, c, d), distance_to_segment(b, c, d),
                   distance_to_segment(c, a, b), distance_to_segment(d, a, b)});
}

std::string place_text(const glm::dvec3& point) {
  const double noise = 1e-12 * largest(glm::abs(point));
  const auto clean = [&](double number) { return std::abs(number) <= noise ? 0 : number; };
  return fmt::format("{:.6g},{:.6g},{:.6g}", clean(point.x), clean(point.y), clean(point.z));
}

}  // namespace octavo
