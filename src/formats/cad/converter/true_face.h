// One true face, held against the facets that it stands for.
#pragma once

#include <Geom_Surface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <TopoDS_Face.hxx>

#include "formats/cad/converter/true_topology.h"

namespace octavo::cad {

/// What a face's facets say of it.
struct Footprint {
  double area = 0;
  /// The middles of up to a few hundred of them, the largest first.
  std::vector<glm::dvec3> samples;
  glm::dvec3 first_normal{0};
};

Footprint footprint_of(const CadModel& model, const TrueTopology::Face& face);

/// Whether the surface's own normal points into the material.
bool faces_inward(const Handle(Geom_Surface) & surface, const Footprint& print, double tolerance);

/// With its seams, its poles and its curves on the surface. `changes` records the edges that this
/// splits.
TopoDS_Shape with_seams(const TopoDS_Face& face, const Handle(ShapeBuild_ReShape) & changes,
                        double tolerance, double most_tolerance);

/// It must be valid, and must not have shrunk to nothing between its true edges.
bool is_sound_flat_face(const TopoDS_Shape& face, const Footprint& print);

/// It must be valid, in the right place, and about as large as its facets, whose corners have moved
/// by up to `reach`.
bool is_sound_curved_face(const TopoDS_Shape& face, const Footprint& print, double reach,
                          double tolerance);

}  // namespace octavo::cad
