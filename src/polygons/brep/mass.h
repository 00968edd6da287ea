// Sizes and mass properties, in millimetres and at unit density.
#pragma once

#include "core/extent.h"
#include "polygons/brep/body.h"

namespace octavo {

/// All zero for an empty body.
struct MassProperties {
  double volume = 0;       ///< of the filled regions
  double area = 0;         ///< of every face, once
  double wire_length = 0;  ///< of the edges that have no face
  /// Of the volume, or failing that of the faces, the wires or the vertices.
  glm::dvec3 centroid{0};
  /// Of the volume, about the centroid.
  glm::dmat3 inertia{0};
  glm::dvec3 least{0};
  glm::dvec3 greatest{0};
};

MassProperties mass_properties(const Body& body);

Extent extent_of(const Body& body);

/// Filled or not, but not the infinite region.
double volume_of(const Body& body, RegionId region);
double area_of(const Body& body, FaceId face);
double length_of(const Body& body, EdgeId edge);
/// Of unit length, towards the front.
glm::dvec3 normal_of(const Body& body, FaceId face);

/// The same, but away from the material if only the front has any.
glm::dvec3 outward_normal_of(const Body& body, FaceId face);

}  // namespace octavo
