// The face's edges are cut where its neighbours' facets cut them. That outline is triangulated in
// the surface's parameters, and again with the middle of each inner edge that strays from the
// surface, until none does.
#include "formats/cad/converter/spare_mesher.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#include <numeric>
#include <set>

#include "polygons/mesh/holes.h"
#include "polygons/planar/triangulate.h"

namespace octavo::cad {
namespace {

glm::dvec3 place_of(const gp_Pnt& point) {
  return {point.X(), point.Y(), point.Z()};
}

class SpareMesher {
 public:
  SpareMesher(const TopoDS_Face& face, double tolerance, double radians)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        tolerance_(tolerance),
        radians_(radians) {
    for (TopExp_Explorer wire(face_, TopAbs_WIRE); wire.More(); wire.Next())
      add_wire(TopoDS::Wire(wire.Current()));
  }

  SpareFacets run() {
    constexpr int most_rounds = 16;
    constexpr std::size_t most_points = 200'000;
    if (places_.size() < 3) return {};
    stretch_ = lengths_of_parameters();
    Mesh mesh;
    for (int round = 0; round < most_rounds && places_.size() < most_points; ++round) {
      std::vector<glm::dvec2> points = parameters_;
      for (glm::dvec2& point : points) point *= stretch_;
      const std::optional triangles = triangulate(points, outline_);
      if (!triangles) break;
      mesh = {{places_.begin(), places_.end()}, {triangles->begin(), triangles->end()}};
      if (!refine(*triangles)) break;
    }
    if (!mesh.triangles.empty() || wires_ != 1) return {std::move(mesh)};
    VertexLoop loop(places_.size());
    std::iota(loop.begin(), loop.end(), 0);
    mesh.vertices.assign(places_.begin(), places_.end());
    span_loop(places_, loop, mesh.triangles);
    return {std::move(mesh), false};
  }

 private:
  /// The parameters of the edge's points, rising.
  [[nodiscard]] std::vector<double> stops_along(const TopoDS_Edge& edge) const {
    Handle(Poly_PolygonOnTriangulation) polygon;
    Handle(Poly_Triangulation) facets;
    TopLoc_Location location;
    BRep_Tool::PolygonOnTriangulation(edge, polygon, facets, location);
    std::vector<double> stops;
    if (BRep_Tool::Degenerated(edge)) {
      constexpr int pieces = 24;
      const BRepAdaptor_Curve2d pole(edge, face_);
      for (int i = 0; i <= pieces; ++i)
        stops.push_back(glm::mix(pole.FirstParameter(), pole.LastParameter(), 1.0 * i / pieces));
    } else if (polygon && polygon->HasParameters()) {
      for (int i = 1; i <= polygon->NbNodes(); ++i) stops.push_back(polygon->Parameter(i));
    } else {
      const GCPnts_TangentialDeflection cuts(BRepAdaptor_Curve(edge), radians_, tolerance_);
      for (int i = 1; i <= cuts.NbPoints(); ++i) stops.push_back(cuts.Parameter(i));
    }
    return stops;
  }

  void add_wire(const TopoDS_Wire& wire) {
    const std::size_t first = places_.size();
    for (BRepTools_WireExplorer at(wire, face_); at.More(); at.Next()) {
      const TopoDS_Edge& edge = at.Current();
      std::vector<double> stops = stops_along(edge);
      if (edge.Orientation() == TopAbs_REVERSED) std::ranges::reverse(stops);
      const BRepAdaptor_Curve2d on_surface(edge, face_);
      const BRepAdaptor_Curve in_space(edge);
      // The last point is the next edge's first.
      for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
        const gp_Pnt2d point = on_surface.Value(stops[i]);
        parameters_.emplace_back(point.X(), point.Y());
        const bool at_vertex = i == 0 || BRep_Tool::Degenerated(edge);
        places_.push_back(
            place_of(at_vertex ? BRep_Tool::Pnt(at.CurrentVertex()) : in_space.Value(stops[i])));
      }
    }
    for (std::size_t i = first; i < places_.size(); ++i)
      outline_.emplace_back(i, i + 1 < places_.size() ? i + 1 : first);
    ++wires_;
  }

  /// How far a step of each parameter goes, on average, so that triangles are not needlessly thin.
  [[nodiscard]] glm::dvec2 lengths_of_parameters() const {
    glm::dvec2 sum(0);
    for (const glm::dvec2& at : parameters_) {
      gp_Pnt point;
      gp_Vec along_u;
      gp_Vec along_v;
      surface_.D1(at.x, at.y, point, along_u, along_v);
      sum += glm::dvec2(along_u.Magnitude(), along_v.Magnitude());
    }
    return sum.x > 0 && sum.y > 0 && sum.x + sum.y < infinity ? sum / (sum.x + sum.y)
                                                              : glm::dvec2(1);
  }

  /// Returns whether it added any point.
  bool refine(std::span<const glm::uvec3> triangles) {
    const std::size_t before = places_.size();
    std::set<std::pair<std::uint32_t, std::uint32_t>> met;
    for (const glm::uvec3& corners : triangles) {
      for (int i = 0; i < 3; ++i) {
        const auto [from, to] = std::minmax({corners[i], corners[(i + 1) % 3]});
        // Only an inner edge is met twice.
        if (met.emplace(from, to).second) continue;
        const glm::dvec2 middle = (parameters_[from] + parameters_[to]) / 2.0;
        const glm::dvec3 place = place_of(surface_.Value(middle.x, middle.y));
        if (glm::distance(place, (places_[from] + places_[to]) / 2.0) <= tolerance_) continue;
        parameters_.push_back(middle);
        places_.push_back(place);
      }
    }
    return places_.size() > before;
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  double tolerance_;
  double radians_;
  /// Of each point.
  std::vector<glm::dvec2> parameters_;
  std::vector<glm::dvec3> places_;
  std::vector<glm::uvec2> outline_;
  int wires_ = 0;
  glm::dvec2 stretch_{1};
};

}  // namespace

SpareFacets spare_facets(const TopoDS_Face& face, double tolerance, double radians) try {
  return SpareMesher(face, tolerance, radians).run();
} catch (const Standard_Failure&) {
  return {};
}

}  // namespace octavo::cad
