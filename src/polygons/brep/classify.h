// Where points lie in a body.
#pragma once

#include "core/extent_tree.h"
#include "polygons/brep/queries.h"

namespace octavo {

enum class Containment { outside, boundary, inside };

/// Made once in n log n, for any number of points. The body must outlive it.
class Classifier {
 public:
  explicit Classifier(const Body& body);

  /// The vertex within the body's tolerance of the point, or else the edge, or else the face, or
  /// else the region that holds it.
  [[nodiscard]] Entity locate(const glm::dvec3& point) const {
    return locate(point, body_.tolerance());
  }
  [[nodiscard]] Entity locate(const glm::dvec3& point, double reach) const;

  /// Inside is within a filled region. Every face, edge and vertex counts as boundary.
  [[nodiscard]] Containment classify(const glm::dvec3& point) const;

  /// A point of the region that the side faces, if it is thicker there than the tolerance.
  [[nodiscard]] glm::dvec3 point_beside(PartialFace side) const;

 private:
  /// A vertex or an edge repeats its last corner.
  struct Simplex {
    Entity owner;
    glm::uvec3 corners;
  };

  static std::vector<Simplex> simplices_of(const Body& body);
  [[nodiscard]] std::vector<Extent> extents() const;
  [[nodiscard]] RegionId region_at(const glm::dvec3& point) const;

  const Body& body_;
  std::vector<Simplex> simplices_;
  ExtentTree tree_;
};

}  // namespace octavo
