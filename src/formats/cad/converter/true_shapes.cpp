// Corners are settled where their faces' true surfaces meet, curves are fitted between them, and
// each face is laid on its surface. Open CASCADE then adds seams and checks it.
#include "formats/cad/converter/true_shapes.h"

#include <BRepLib.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <set>

#include "core/extent.h"
#include "core/parallel.h"
#include "core/partition.h"
#include "formats/cad/converter/true_curves.h"
#include "formats/cad/converter/true_face.h"
#include "formats/cad/save_cad.h"
#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

using nurbs::converted;
using FacetSet = std::set<const CadModel::Face*>;

/// One try at all the faces, with some facets left flat.
class ShapeMaker {
 public:
  ShapeMaker(const CadModel& model, const FacetSet& flat)
      : model_(model),
        topology_(true_topology(
            model, [&](const CadModel::Face& facet) { return flat.contains(&facet); })),
        size_(extent_of(model.points).diagonal()),
        tolerance_(std::max({2 * model.tolerance, 1e-9 * size_, Precision::Confusion()})),
        corners_(model.points) {}

  /// Returns whether it succeeded. If not, `blamed` has the faces that are at fault.
  bool run() {
    for (const auto step : {&ShapeMaker::make_carriers, &ShapeMaker::settle_corners,
                            &ShapeMaker::make_edges, &ShapeMaker::make_faces}) {
      (this->*step)();
      if (!blamed.empty()) return false;
    }
    for (const CadModel::Solid& shells : model_.solids) {
      TopoDS_Solid solid;
      builder_.MakeSolid(solid);
      for (const CadModel::Shell& shell : shells) builder_.Add(solid, shell_of(shell, true));
      shapes.push_back(solid);
    }
    for (const CadModel::Shell& sheet : model_.sheets) shapes.push_back(shell_of(sheet, false));
    return blamed.empty();
  }

  [[nodiscard]] const TrueTopology& topology() const { return topology_; }

  std::set<Index> blamed;
  std::vector<TopoDS_Shape> shapes;

 private:
  [[nodiscard]] bool is_curved(Index face) const {
    return face != no_index && topology_.faces[face].is_curved;
  }

  void blame(std::span<const Index> faces) {
    // An analytic surface is seldom the cause, if a free-form one is there too.
    const auto is_free = [&](Index face) { return is_curved(face) && !carriers_[face].analytic; };
    const bool has_free = std::ranges::any_of(faces, is_free);
    for (const Index face : faces) {
      if (has_free ? is_free(face) : is_curved(face)) blamed.insert(face);
    }
  }

  void make_carriers() {
    for (Index i = 0; i < topology_.faces.size(); ++i) {
      const CadModel::Face& facet = *topology_.faces[i].facets[0];
      if (!is_curved(i)) {
        const Analytic plane{SurfaceKind::plane,
                             model_.points[model_.edges[facet.loops[0][0] / 2][0]], facet.normal};
        carriers_.push_back(
            {new Geom_Plane(converted(plane.origin), direction(plane.axis)), plane, plane});
        continue;
      }
      const Footprint& print = prints_[i] = footprint_of(model_, topology_.faces[i]);
      const Carrier& carrier = carriers_.emplace_back(
          carrier_of(model_.true_surfaces[facet.true_surface], print.samples));
      double sag = carrier.surface ? 0 : infinity;
      for (std::size_t k = 0; carrier.surface && k < print.samples.size();
           k += carrier.analytic ? 1 : 8)
        sag = std::max(sag, std::abs(carrier.gauge(print.samples[k]).distance));
      const std::optional<Analytic>& round = carrier.analytic;
      const double radius = !round || round->kind == SurfaceKind::cone
                                ? size_ / 2
                                : std::max(round->radius, round->tube);
      // A point may have to slide by about the width of a facet.
      reaches_[i] = std::sqrt(16 * sag * radius) + 4 * sag + 100 * tolerance_;
      if (!(sag < 0.6 * radius)) blamed.insert(i);
    }
  }

  [[nodiscard]] Meeting meeting_of(std::span<const Index> faces) const {
    Meeting meeting{{}, tolerance_};
    for (const Index face : faces) {
      if (face == no_index) continue;
      meeting.carriers.push_back(&carriers_[face]);
      if (!is_curved(face)) continue;
      meeting.tolerance = std::max({meeting.tolerance, 2 * carriers_[face].precision,
                                    carriers_[face].analytic ? 0 : 1e-7 * size_});
      meeting.reach = std::max(meeting.reach, reaches_.at(face) + 10 * meeting.tolerance);
    }
    return meeting;
  }

  void settle_corners() {
    std::map<Index, std::vector<Index>> faces_at;
    for (const TrueTopology::Edge& edge : topology_.edges) {
      if (edge.is_ring || prints_.empty()) continue;
      for (const Index end : {edge.points.front(), edge.points.back()})
        faces_at[end].insert(faces_at[end].end(), edge.faces.begin(), edge.faces.end());
    }
    for (auto& [point, faces] : faces_at) {
      std::ranges::sort(faces);
      faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
      const Meeting meeting = meeting_of(faces);
      if (meeting.reach == 0) continue;
      const std::optional<glm::dvec3> place = meeting.settle(corners_[point]);
      place ? void(corners_[point] = *place) : blame(faces);
    }
  }

  /// Whether only the facets parted its two ends, which have now come together.
  [[nodiscard]] bool vanishes(const TrueTopology::Edge& edge) const {
    const Index from = edge.points.front();
    const Index to = edge.points.back();
    const double shift = std::max(glm::distance(corners_[from], model_.points[from]),
                                  glm::distance(corners_[to], model_.points[to]));
    const auto is_near = [&](Index point) {
      return glm::distance(model_.points[point], corners_[from]) <= 2 * shift;
    };
    return shift > 0 && glm::distance(corners_[from], corners_[to]) < 100 * tolerance_ &&
           std::ranges::all_of(edge.points, is_near);
  }

  TopoDS_Vertex vertex_at(const gp_Pnt& place) const {
    TopoDS_Vertex vertex;
    builder_.MakeVertex(vertex, place, tolerance_);
    return vertex;
  }

  void make_edges() {
    Partition same(corners_.size());
    for (const TrueTopology::Edge& edge : topology_.edges) {
      if (vanishes(edge)) same.join(edge.points.front(), edge.points.back());
    }
    std::vector<TopoDS_Vertex> vertices(corners_.size());
    const auto vertex_of = [&](Index point) {
      TopoDS_Vertex& vertex = vertices[same.find(point)];
      return vertex.IsNull() ? vertex = vertex_at(converted(corners_[same.find(point)])) : vertex;
    };
    for (const TrueTopology::Edge& edge : topology_.edges) {
      std::vector<TopoDS_Edge>& made = edges_.emplace_back();
      if (vanishes(edge)) continue;
      const Meeting meeting = meeting_of(edge.faces);
      const std::vector<Handle(Geom_TrimmedCurve)> curves = curves_of(edge, meeting);
      if (curves.empty()) {
        blame(edge.faces);
        continue;
      }
      const TopoDS_Vertex first =
          edge.is_ring ? vertex_at(curves[0]->StartPoint()) : vertex_of(edge.points.front());
      const TopoDS_Vertex last = edge.is_ring ? first : vertex_of(edge.points.back());
      TopoDS_Vertex from = first;
      for (const Handle(Geom_TrimmedCurve) & curve : curves) {
        const TopoDS_Vertex to = &curve == &curves.back() ? last : vertex_at(curve->EndPoint());
        made.push_back(edge_on(*curve, std::exchange(from, to), to, meeting));
      }
    }
  }

  [[nodiscard]] std::vector<Handle(Geom_TrimmedCurve)> curves_of(const TrueTopology::Edge& edge,
                                                                 const Meeting& meeting) const {
    const glm::dvec3& from = corners_[edge.points.front()];
    const glm::dvec3& to = corners_[edge.points.back()];
    if (meeting.reach == 0)
      return {new Geom_TrimmedCurve(new Geom_Line(converted(from), direction(to - from)), 0,
                                    glm::distance(from, to))};
    // A corner may have moved past the points next to it.
    const auto is_passed = [&](Index point, Index end) {
      return glm::distance(model_.points[point], model_.points[end]) <
             1.5 * glm::distance(corners_[end], model_.points[end]);
    };
    std::vector<glm::dvec3> points{from};
    for (const Index point : std::span(edge.points).subspan(1, edge.points.size() - 2)) {
      if (!is_passed(point, edge.points.front()) && !is_passed(point, edge.points.back()))
        points.push_back(model_.points[point]);
    }
    points.push_back(to);
    try {
      return curves_along(std::move(points), edge.is_ring, meeting);
    } catch (const Standard_Failure&) {
      return {};
    }
  }

  TopoDS_Edge edge_on(const Geom_TrimmedCurve& curve, const TopoDS_Vertex& from,
                      const TopoDS_Vertex& to, const Meeting& meeting) const {
    double tolerance = tolerance_;
    for (int i = 0; meeting.reach > 0 && i <= 22; ++i)
      tolerance = std::max(
          tolerance,
          1.5 * meeting.gap_at(converted(
                    curve.Value(glm::mix(curve.FirstParameter(), curve.LastParameter(), i / 22.0))
                        .XYZ())));
    TopoDS_Edge edge;
    builder_.MakeEdge(edge, curve.BasisCurve(), tolerance);
    builder_.UpdateVertex(
        from, std::max(tolerance, 1.01 * BRep_Tool::Pnt(from).Distance(curve.StartPoint())));
    builder_.UpdateVertex(
        to, std::max(tolerance, 1.01 * BRep_Tool::Pnt(to).Distance(curve.EndPoint())));
    builder_.Add(edge, from.Oriented(TopAbs_FORWARD));
    builder_.Add(edge, to.Oriented(TopAbs_REVERSED));
    builder_.Range(edge, curve.FirstParameter(), curve.LastParameter());
    return edge;
  }

  /// Null if all its edges have vanished.
  [[nodiscard]] TopoDS_Wire wire_of(std::span<const CadModel::Use> loop, bool is_reversed) const {
    std::vector<TopoDS_Shape> edges;
    for (const CadModel::Use use : loop) {
      const std::vector<TopoDS_Edge>& parts = edges_[use / 2];
      for (std::size_t i = 0; i < parts.size(); ++i)
        edges.push_back(use % 2 == 0 ? TopoDS_Shape(parts[i])
                                     : parts[parts.size() - 1 - i].Reversed());
    }
    if (is_reversed) std::ranges::reverse(edges);
    TopoDS_Wire wire;
    if (edges.empty()) return wire;
    builder_.MakeWire(wire);
    for (const TopoDS_Shape& edge : edges) builder_.Add(wire, is_reversed ? edge.Reversed() : edge);
    wire.Closed(true);
    return wire;
  }

  TopoDS_Shape face_of(Index index) {
    const Handle(Geom_Surface)& surface = carriers_[index].surface;
    const bool is_reversed =
        is_curved(index) && faces_inward(surface, prints_.at(index), tolerance_);
    TopoDS_Face face;
    builder_.MakeFace(face, surface, tolerance_);
    for (const std::vector<CadModel::Use>& loop : topology_.faces[index].loops) {
      if (const TopoDS_Wire wire = wire_of(loop, is_reversed); !wire.IsNull())
        builder_.Add(face, wire);
    }
    if (topology_.faces[index].loops.empty()) face = BRepLib_MakeFace(surface, tolerance_);
    if (!is_curved(index) || face.NbChildren() == 0) return face;
    const TopoDS_Shape whole = with_seams(face, changes_, tolerance_, 1e-3 * size_);
    return is_reversed ? whole.Reversed() : whole;
  }

  [[nodiscard]] bool is_sound(Index face) const {
    return is_curved(face)
               ? is_sound_curved_face(faces_[face], prints_.at(face), reaches_.at(face), tolerance_)
               : is_sound_flat_face(faces_[face], footprint_of(model_, topology_.faces[face]));
  }

  [[nodiscard]] std::vector<Index> with_neighbours(Index face) const {
    std::vector<Index> all;
    for (const std::vector<CadModel::Use>& loop : topology_.faces[face].loops) {
      for (const CadModel::Use use : loop)
        all.insert(all.end(), topology_.edges[use / 2].faces.begin(),
                   topology_.edges[use / 2].faces.end());
    }
    return all;
  }

  void make_faces() {
    faces_.resize(topology_.faces.size());
    for (Index face = 0; face < faces_.size(); ++face) {
      try {
        faces_[face] = face_of(face);
      } catch (const Standard_Failure&) {
        blamed.insert(face);
      }
    }
    if (prints_.empty() || !blamed.empty()) return;
    std::vector<Index> to_check;
    for (Index face = 0; face < faces_.size(); ++face) {
      // A seam may have split an edge that another face had taken already.
      faces_[face] = changes_->Apply(faces_[face]);
      if (is_curved(face)) ShapeFix::SameParameter(faces_[face], false, tolerance_);
      const bool is_touched =
          is_curved(face) ||
          std::ranges::any_of(with_neighbours(face), [&](Index other) { return is_curved(other); });
      if (is_touched && faces_[face].NbChildren() > 0) to_check.push_back(face);
    }
    for (const Index face : to_check) BRepLib::UpdateTolerances(faces_[face]);
    std::vector<char> sound(to_check.size());
    parallel_for(to_check.size(), [&](std::size_t i) { sound[i] = is_sound(to_check[i]) ? 1 : 0; });
    for (std::size_t i = 0; i < sound.size(); ++i) {
      if (sound[i] == 0)
        is_curved(to_check[i]) ? void(blamed.insert(to_check[i]))
                               : blame(with_neighbours(to_check[i]));
    }
  }

  TopoDS_Shell shell_of(const CadModel::Shell& facets, bool must_close) {
    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    std::vector<Index> own;
    for (const CadModel::Face& facet : facets) {
      const Index face = topology_.face_of.at(&facet);
      if (topology_.faces[face].facets[0] != &facet || faces_[face].NbChildren() == 0) continue;
      own.push_back(face);
      for (TopExp_Explorer part(faces_[face], TopAbs_FACE); part.More(); part.Next())
        builder_.Add(shell, part.Current());
    }
    shell.Closed(BRep_Tool::IsClosed(shell));
    if (must_close && !shell.Closed()) blame(own);
    return shell;
  }

  const CadModel& model_;
  TrueTopology topology_;
  double size_;
  double tolerance_;
  /// By point, and settled if it is a corner of a curved face.
  std::vector<glm::dvec3> corners_;
  std::vector<Carrier> carriers_;
  /// These two are by face, for the curved ones.
  std::map<Index, Footprint> prints_;
  std::map<Index, double> reaches_;
  /// A true edge may be several curves, or none.
  std::vector<std::vector<TopoDS_Edge>> edges_;
  std::vector<TopoDS_Shape> faces_;
  BRep_Builder builder_;
  Handle(ShapeBuild_ReShape) changes_ = new ShapeBuild_ReShape;
};

}  // namespace

TrueShapes true_shapes_of(const CadModel& model) {
  constexpr int most_tries = 12;
  TrueShapes made;
  FacetSet flat;
  for (int tries = 1;; ++tries) {
    ShapeMaker maker(model, flat);
    const std::vector<TrueTopology::Face>& faces = maker.topology().faces;
    if (faces.size() > max_cad_faces)
      throw Error(
          "its curved faces must stay facets, and they are too many for this format; use 3MF or "
          "STL");
    if (maker.run()) return {std::move(maker.shapes), made.faceted_faces};
    const std::size_t before = flat.size();
    for (Index face = 0; face < faces.size(); ++face) {
      if (!faces[face].is_curved || (tries < most_tries && !maker.blamed.contains(face))) continue;
      flat.insert(faces[face].facets.begin(), faces[face].facets.end());
      ++made.faceted_faces;
    }
    if (flat.size() == before) throw Error("Open CASCADE cannot write it");
  }
}

}  // namespace octavo::cad
