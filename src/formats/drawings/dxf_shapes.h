// What DXF's entities draw, and how that looks from above once a block has placed it.
#pragma once

#include <memory>
#include <variant>

#include "core/job.h"
#include "formats/drawings/dxf_records.h"
#include "polygons/planar/curve.h"

namespace octavo::dxf {

struct Line {
  glm::dvec3 from, to;
};

/// centre + u cos(t) + v sin(t).
struct Ellipse {
  glm::dvec3 centre, u, v;
  double start, sweep;
};

struct Polyline {
  struct Vertex {
    glm::dvec3 point;
    double bulge = 0;
  };
  /// The axes of the entity's own plane.
  glm::dmat3 axes{1};
  std::vector<Vertex> vertices{};
  bool closed = false;
};

struct Spline {
  int degree;
  std::vector<double> knots;
  /// With their weights.
  std::vector<glm::dvec4> controls;
};

struct Insert {
  /// In lower case.
  std::string block;
  /// From the block's space, with its base point at the origin.
  glm::dmat4 placement;
  glm::ivec2 copies;
  glm::dvec3 column_step, row_step;
};

using Shape = std::variant<Line, Ellipse, Polyline, Spline, std::shared_ptr<const Insert>>;

/// The axes of a plane, by the "arbitrary axis algorithm" of the DXF reference. Unless the plane is
/// nearly level, its x is level and its y leads up.
glm::dmat3 axes_facing(const glm::dvec3& normal);

/// Nothing for an entity that draws no outline. A POLYLINE's vertices follow in their own records.
/// Throws Error if it is malformed.
std::optional<Shape> shape_of(const Record& record);
void add_vertex(Polyline& polyline, const Record& header, const Record& vertex);

/// The least number of curves that a shape other than an insert gives.
std::size_t least_curves(const Shape& shape);

/// Adds points, after the map, that lie in a plane only if the shape does.
void append_spanning_points(std::vector<glm::dvec3>& points, const Shape& shape,
                            const glm::dmat4& map);

/// Adds the shape as seen from +z after the map. Whatever is then no line or circular arc becomes
/// arcs within `deviation`.
void append_curves(planar::Chain& curves, const Shape& shape, const glm::dmat4& map,
                   double deviation);

}  // namespace octavo::dxf
