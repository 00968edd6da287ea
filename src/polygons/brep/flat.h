// Planes through triangles, and triangles in planes.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/geometry.h"
#include "polygons/brep/ids.h"

namespace octavo {

/// Points to the triangle's front, and is twice as long as its area.
inline glm::dvec3 area_normal(std::span<const glm::dvec3> points, const glm::uvec3& corners) {
  const glm::dvec3& first = points[corners[0]];
  return glm::cross(points[corners[1]] - first, points[corners[2]] - first);
}

/// The plane through the centroid of some triangles, across their mean normal.
class PlaneFit {
 public:
  PlaneFit() = default;
  PlaneFit(std::span<const glm::dvec3> points, std::span<const glm::uvec3> triangles);

  void add(std::span<const glm::dvec3> points, const glm::uvec3& corners);
  void add(const PlaneFit& other);
  [[nodiscard]] PlaneFit reversed() const;

  [[nodiscard]] double area() const { return weight_ / 2; }
  [[nodiscard]] const glm::dvec3& centroid() const { return centroid_; }
  /// Of unit length, or zero if there is no area.
  [[nodiscard]] glm::dvec3 normal() const;
  /// Whether all the triangle's corners lie within `reach` of the plane.
  [[nodiscard]] bool holds(std::span<const glm::dvec3> points, const glm::uvec3& corners,
                           double reach) const;

 private:
  glm::dvec3 area_normal_{0};
  glm::dvec3 centroid_{0};
  double weight_ = 0;
};

/// A face, as indices of points. Seen against the normal, it lies on the left of its boundary.
struct FaceOutline {
  glm::dvec3 normal{0};
  /// In any order. An edge with the face on both sides is given both ways.
  std::vector<glm::uvec2> boundary{};
  std::vector<Index> lone_points{};

  /// Adds the sides of a closed polygon.
  void add_loop(std::span<const Index> loop);
};

/// Gives nothing if the edges cross or touch between their ends, or anything lies outside.
std::optional<std::vector<glm::uvec3>> triangles_within(const FaceOutline& outline,
                                                        std::span<const glm::dvec3> points);

/// Newell's normal of a closed polygon: twice as long as its area.
glm::dvec3 polygon_normal(std::span<const glm::dvec3> points, std::span<const Index> loop);

/// The middle of the largest triangle.
glm::dvec3 point_within(std::span<const glm::dvec3> points, std::span<const glm::uvec3> triangles);

double distance_to_segment(const glm::dvec3& point, const glm::dvec3& from, const glm::dvec3& to);
double distance_to_triangle(const glm::dvec3& point, std::span<const glm::dvec3> points,
                            const glm::uvec3& corners);
double distance_between_segments(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                                 const glm::dvec3& d);

/// As messages say where: X,Y,Z to six digits.
std::string place_text(const glm::dvec3& point);

}  // namespace octavo
