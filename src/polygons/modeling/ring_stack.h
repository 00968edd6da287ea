#pragma once

#include <string>

#include "polygons/brep/complex.h"

namespace octavo {

/// Builds a surface from rings of points that run anticlockwise about +z. A band from a lower ring
/// to a higher one faces outward.
class RingStack {
 public:
  /// Consecutive points. A ring of one is an apex.
  struct Ring {
    Index first;
    Index size;

    Index operator[](Index k) const { return first + k % size; }
  };

  /// `solid` says whether the space behind the faces is filled.
  RingStack(std::string_view name, const glm::dvec3& origin, bool solid)
      : name_(name), origin_(origin), solid_(solid) {}

  /// Of no radius, it is an apex.
  Ring add_ellipse(const glm::dvec3& centre, const glm::dvec2& radius, int segments);
  /// It begins at the least corner.
  Ring add_rectangle(const glm::dvec3& least, const glm::dvec2& size);

  /// NAME.PART, which if `round` is also the name of a smooth surface.
  [[nodiscard]] FaceLabel label(std::string_view part, bool round = false) const;
  /// For facets named PART and then their counts, of a shape that is placed relative to the origin.
  [[nodiscard]] FaceLabel curved(std::string_view part, std::string_view counts,
                                 const Analytic& shape, const glm::dmat4& placement) const;
  Index add_face(const FaceLabel& label);
  /// Takes a triangle as a quadrilateral with a repeated corner.
  void add_quadrilateral(Index face, const std::array<Index, 4>& corners);

  /// A face for each segment, numbered from `first_number`.
  void add_band(Ring from, Ring to, const FaceLabel& label, Index first_number = 0);
  /// One face between two rings in a plane.
  void add_flat_band(Ring from, Ring to, std::string_view part);
  void add_cap(Ring ring, bool faces_up, std::string_view part);

  [[nodiscard]] Body body() const;

 private:
  Complex complex_;
  std::string name_;
  glm::dvec3 origin_;
  bool solid_;
};

}  // namespace octavo
