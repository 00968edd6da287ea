// Measures of faces, exact for arcs, and what lies inside what.
#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

struct Properties {
  double perimeter = 0;
  double area = 0;
  Point centroid{0};
  /// The integrals of y^2, x^2 and xy over the area, about the centroid.
  double ixx = 0;
  double iyy = 0;
  double ixy = 0;

  /// The greatest and the least second moment about any axis through the centroid.
  [[nodiscard]] std::pair<double, double> principal_moments() const;
  /// Of the axis with the greatest, in degrees from +x; 0 if all axes are alike.
  [[nodiscard]] double principal_angle() const;
};

Properties properties_of(std::span<const Face> faces);
inline Properties properties_of(const Face& face) {
  return properties_of({&face, 1});
}

/// For a point on the boundary the answer may be either.
bool contains(const Face& face, const Point& point);

/// The place in `faces` of the one that holds a point, or `none`.
Index face_at(const Drawing& drawing, const Point& point);

/// For each face, the one that it lies directly inside, or `none`.
std::vector<Index> enclosing_faces(const Drawing& drawing);

enum class Relation { inside, outside, across };

inline constexpr Names<Relation, 3> relation_names{
    {{"inside", Relation::inside}, {"outside", Relation::outside}, {"across", Relation::across}}};

/// How a face lies to a drawing's material. It may touch the boundary from either side.
Relation relation_to(const Drawing& drawing, const Face& face, Job& job);

}  // namespace octavo::planar
