// The sizes of whole faces and rims, taken on their true surfaces and not on their facets.
#pragma once

#include "polygons/brep/queries.h"

namespace octavo {

/// What distances and angles are taken from: a point, an axis through it, or a plane.
struct Datum {
  glm::dvec3 point;
  /// Of the axis, or normal to the plane.
  std::optional<glm::dvec3> direction{};
  bool is_plane = false;
};

struct WholeMeasures {
  /// Such as "corner", "line", "circle", "arc" or "cylinder".
  std::string_view kind;
  /// A round thing's is its centre or its axis.
  std::optional<Datum> datum{};
  /// Of a circle or an arc.
  std::optional<Datum> axis{};
  std::optional<double> radius{};
  std::optional<double> tube_radius{};
  /// At a cone's apex.
  std::optional<double> degrees{};
  std::optional<double> length{};
  std::optional<double> area{};
  /// Whether some surface is free-form or not known, so that facets had to stand in for it.
  bool is_rough = false;
};

/// Of the whole face, the rim or the corner that the entity is part of.
WholeMeasures measure_whole(const Body& body, const Entity& entity);

struct Separation {
  /// Nothing if they cross at an angle.
  std::optional<double> distance;
  /// From 0 to 90; nothing if either is a point.
  std::optional<double> degrees;
};

Separation separation_of(const Datum& one, const Datum& other);

}  // namespace octavo
