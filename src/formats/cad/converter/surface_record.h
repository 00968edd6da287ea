// Between Open CASCADE's faces and our true surfaces.
#pragma once

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <vector>

#include "core/true_surface.h"

namespace octavo::cad {

/// With a record of the face's own surface and edges, unless it is flat. `inside` is a point of it.
TrueSurface true_surface_of(const TopoDS_Face& face, const glm::dvec3& inside);

/// A true surface, ready to bear a face.
struct Carrier {
  /// Null if it cannot be made.
  Handle(Geom_Surface) surface;
  Gauge gauge;
  std::optional<Analytic> analytic{};
  /// The edges that it was imported with, each trimmed to its ends.
  std::vector<Handle(Geom_Curve)> borders{};
  double precision = 0;
};

/// `samples` are spread over the face, so that its seam and its poles can be put elsewhere.
Carrier carrier_of(const TrueSurface& surface, std::span<const glm::dvec3> samples);

/// Where the seam of a whole turn about this axis lies, so that all rims about it begin alike.
glm::dvec3 seam_direction(const glm::dvec3& axis);

glm::dmat4 matrix_of(const gp_Trsf& motion);
/// Nothing if the map changes shapes, and not just their places and sizes.
std::optional<gp_Trsf> similarity_of(const glm::dmat4& map);

inline gp_Dir direction(const glm::dvec3& along) {
  return {along.x, along.y, along.z};
}

}  // namespace octavo::cad
