#include "formats/cad/converter/shapes.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

using nurbs::converted;

/// Shapes over the model's points and edges, which they share.
class Polyhedra {
 public:
  explicit Polyhedra(const CadModel& model)
      : model_(model), tolerance_(std::max(2 * model.tolerance, Precision::Confusion())) {
    std::vector<TopoDS_Vertex> vertices(model.points.size());
    for (std::size_t i = 0; i < vertices.size(); ++i)
      builder_.MakeVertex(vertices[i], converted(model.points[i]), tolerance_);
    for (const glm::uvec2& ends : model.edges) {
      const glm::dvec3 along = model.points[ends[1]] - model.points[ends[0]];
      TopoDS_Edge& edge = edges_.emplace_back();
      builder_.MakeEdge(edge, new Geom_Line(converted(model.points[ends[0]]), direction(along)),
                        tolerance_);
      builder_.Add(edge, vertices[ends[0]].Oriented(TopAbs_FORWARD));
      builder_.Add(edge, vertices[ends[1]].Oriented(TopAbs_REVERSED));
      builder_.Range(edge, 0, glm::length(along));
    }
  }

  [[nodiscard]] TopoDS_Shell shell_of(const CadModel::Shell& faces) const {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    for (const CadModel::Face& face : faces) builder_.Add(shell, face_of(face));
    shell.Closed(BRep_Tool::IsClosed(shell));
    return shell;
  }

  [[nodiscard]] TopoDS_Solid solid_of(const CadModel::Solid& shells) const {
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    for (const CadModel::Shell& faces : shells) builder_.Add(solid, shell_of(faces));
    return solid;
  }

 private:
  static gp_Dir direction(const glm::dvec3& along) { return {along.x, along.y, along.z}; }

  [[nodiscard]] TopoDS_Face face_of(const CadModel::Face& flat) const {
    const glm::dvec3& corner = model_.points[model_.edges[flat.loops[0][0] / 2][0]];
    TopoDS_Face face;
    builder_.MakeFace(face, new Geom_Plane(converted(corner), direction(flat.normal)), tolerance_);
    for (const std::vector<CadModel::Use>& loop : flat.loops) {
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      for (const CadModel::Use use : loop)
        builder_.Add(wire,
                     edges_[use / 2].Oriented(use % 2 == 0 ? TopAbs_FORWARD : TopAbs_REVERSED));
      wire.Closed(true);
      builder_.Add(face, wire);
    }
    return face;
  }

  const CadModel& model_;
  double tolerance_;
  BRep_Builder builder_;
  std::vector<TopoDS_Edge> edges_;
};

Handle(Geom2d_Curve) line_between(const glm::dvec2& from, const glm::dvec2& to) {
  const std::array<gp_Pnt2d, 2> points{{{from.x, from.y}, {to.x, to.y}}};
  const std::array knots{0.0, 1.0};
  const std::array repeats{2, 2};
  return new Geom2d_BSplineCurve({points[0], 1, 2}, {knots[0], 1, 2}, {repeats[0], 1, 2}, 1);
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

std::vector<TopoDS_Shape> shapes_of(const CadModel& model) {
  std::vector<TopoDS_Shape> shapes;
  const auto add = [&](const auto& parts, auto shape_of) {
    for (const auto& part : parts) shapes.push_back(shape_of(part));
  };
  const Polyhedra polyhedra(model);
  add(model.solids, [&](const CadModel::Solid& solid) { return polyhedra.solid_of(solid); });
  add(model.sheets, [&](const CadModel::Shell& sheet) { return polyhedra.shell_of(sheet); });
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
  return shapes;
}

}  // namespace octavo::cad
