#pragma once

#include <TopoDS_Face.hxx>

#include "core/mesh.h"

namespace octavo::cad {

struct SpareFacets {
  /// It faces the way of the surface, whatever the face's orientation. Empty if all failed.
  Mesh mesh;
  /// If not, the triangles only span the face's outline.
  bool follows_surface = true;
};

/// Facets for a face that Open CASCADE's mesher gave up on. They meet those of its neighbours.
SpareFacets spare_facets(const TopoDS_Face& face, double tolerance, double radians);

}  // namespace octavo::cad
