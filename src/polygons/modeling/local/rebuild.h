// The last step of every local edit: from changed outlines and new facets to a body.
#pragma once

#include <map>

#include "polygons/brep/complex.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/local/misfit.h"

namespace octavo {

class Rebuild {
 public:
  /// New points and faces are told apart down to `resolution`, if that is finer than the tolerance.
  explicit Rebuild(Complex complex, double resolution = infinity);

  /// Its points may be moved, and its wires and lone vertices changed.
  [[nodiscard]] Complex& complex() { return complex_; }
  [[nodiscard]] glm::dvec3 point(Index index) const { return complex_.points[index]; }
  Index add_point(const glm::dvec3& point) { return complex_.add_point(point); }

  /// The face's new outline, which is empty at first. If it stays so, the face goes.
  FaceOutline& outline(Index face, const glm::dvec3& normal);
  [[nodiscard]] const std::map<Index, FaceOutline>& outlines() const { return outlines_; }

  /// A new face, whose corners run anticlockwise and may repeat.
  void add_facet(std::vector<Index> corners, Complex::Face face);

  /// Joins the points that have come together, and drops what is then of no area. A face that is
  /// not flat becomes its triangles. Throws Misfit.
  Complex untidy() &&;
  Body finish() &&;

 private:
  struct Facet {
    std::vector<Index> corners;
    Complex::Face face;
  };

  void weld();
  void add_outline(const FaceOutline& outline, const Complex::Face& face);
  void add_polygon(const Facet& facet);
  void add_triangles(std::span<const glm::uvec3> triangles, const Complex::Face& face);

  Complex complex_;
  double resolution_;
  Index old_faces_;
  std::map<Index, FaceOutline> outlines_;
  std::vector<Facet> facets_;
};

}  // namespace octavo
