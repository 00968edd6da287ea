#include "formats/cad/converter/shapes.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

using nurbs::converted;

Handle(Geom2d_Curve) line_between(const glm::dvec2& from, const glm::dvec2& to) {
  const std::array<gp_Pnt2d, 2> points{{{from.x, from.y}, {to.x, to.y}}};
  const std::array knots{0.0, 1.0};
  const std::array repeats{2, 2};
  return new Geom2d_BSplineCurve(NCollection_Array1<gp_Pnt2d>(points[0], 1, 2),
                                 NCollection_Array1<double>(knots[0], 1, 2),
                                 NCollection_Array1<int>(repeats[0], 1, 2), 1);
}

TopoDS_Face face_of(const nurbs::TrimmedSurface& trimmed) {
  const Handle(Geom_Surface) surface = converted(trimmed.surface);
  const double tolerance = Precision::Confusion();
  if (trimmed.loops.empty()) return BRepBuilderAPI_MakeFace(surface, tolerance);
  const BRep_Builder builder;
  TopoDS_Face face;
  builder.MakeFace(face, surface, tolerance);
  for (const std::vector<glm::dvec2>& loop : trimmed.loops) {
    std::vector<TopoDS_Vertex> corners(loop.size());
    for (std::size_t i = 0; i < loop.size(); ++i)
      builder.MakeVertex(corners[i], surface->Value(loop[i].x, loop[i].y), tolerance);
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const std::size_t next = (i + 1) % loop.size();
      builder.Add(wire, BRepBuilderAPI_MakeEdge(line_between(loop[i], loop[next]), surface,
                                                corners[i], corners[next], 0, 1));
    }
    wire.Closed(true);
    builder.Add(face, wire);
  }
  BRepLib::BuildCurves3d(face);
  BRepLib::UpdateTolerances(face);
  return face;
}

TopoDS_Wire wire_through(std::span<const glm::dvec3> points) {
  const bool closed = points.front() == points.back();
  BRepBuilderAPI_MakePolygon polygon;
  for (const glm::dvec3& point : points.first(points.size() - (closed ? 1 : 0)))
    polygon.Add(converted(point));
  if (closed) polygon.Close();
  return polygon.Wire();
}

}  // namespace

TrueShapes shapes_of(const CadModel& model) {
  TrueShapes made = true_shapes_of(model);
  const auto add = [&](const auto& parts, auto shape_of) {
    for (const auto& part : parts) made.shapes.push_back(shape_of(part));
  };
  add(model.surfaces, face_of);
  add(model.wires, wire_through);
  add(model.curves, [](const nurbs::Curve& curve) {
    return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(converted(curve))).Wire();
  });
  add(model.lone_points, [](const glm::dvec3& point) {
    TopoDS_Vertex vertex;
    BRep_Builder().MakeVertex(vertex, converted(point), Precision::Confusion());
    return vertex;
  });
  return made;
}

}  // namespace octavo::cad
