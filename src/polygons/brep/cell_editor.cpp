#include "polygons/brep/cell_editor.h"

#include "core/error.h"
#include "polygons/brep/clearance.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

glm::uvec2 side(VertexId from, VertexId to) {
  return {from.index, to.index};
}

VertexId far_end(const Body& body, EdgeId edge, VertexId near) {
  return body.ends(edge)[body.ends(edge)[0] == near ? 1 : 0];
}

}  // namespace

CellEditor::CellEditor(const Body& before, Body& changed)
    : before_(before), classifier_(before), editor_(changed) {}

CellEditor::Draft& CellEditor::redraw(FaceId face) {
  const auto [found, is_new] = drafts_.try_emplace(face);
  Draft& draft = found->second;
  if (!is_new) return draft;
  draft.face = {before_.label(face), before_.is_filled({face, true}),
                before_.is_filled({face, false})};
  draft.outline.normal = normal_of(before_, face);
  before_.each_use(face, [&](PartialEdgeId use) {
    draft.outline.boundary.push_back(side(before_.start(use), before_.end(use)));
  });
  for (const FaceLoop& hole : before_.hole_loops(face)) {
    if (hole.lone_vertex) draft.outline.lone_points.push_back(hole.lone_vertex.index);
  }
  editor_.remove(face);
  return draft;
}

FaceId CellEditor::face_along(const glm::dvec3& from, const glm::dvec3& to) const {
  const Entity middle = classifier_.locate((from + to) / 2.0);
  if (std::holds_alternative<RegionId>(middle)) return {};
  const FaceId* face = std::get_if<FaceId>(&middle);
  if (face == nullptr) refuse_contact((from + to) / 2.0);
  const PlaneFit plane(before_.points(), before_.triangles(*face));
  if (std::abs(glm::dot(plane.normal(), to - from)) > 4 * before_.tolerance()) {
    throw Error("the edge would pass through the face {}", before_.label(*face).name.text());
  }
  return *face;
}

EdgeId CellEditor::existing_edge(VertexId from, VertexId to) const {
  if (const EdgeId edge = edge_between(before_, from, to)) return edge;
  throw Error("no edge runs from {} to {}", place_text(before_.point(from)),
              place_text(before_.point(to)));
}

VertexId CellEditor::add_vertex(const glm::dvec3& point) {
  Extent extent = extent_of(before_);
  extent.add(point);
  double& tolerance = editor_.geometry().tolerance;
  tolerance = std::max(tolerance, tolerance_of(std::array{extent.least, extent.greatest}));
  return editor_.add_vertex(point);
}

VertexId CellEditor::add_lone_vertex(const glm::dvec3& point) {
  const Entity place = classifier_.locate(point);
  const FaceId* face = std::get_if<FaceId>(&place);
  if (face == nullptr && !std::holds_alternative<RegionId>(place)) {
    throw Error("{} lies on a vertex or an edge", place_text(point));
  }
  const VertexId vertex = add_vertex(point);
  if (face != nullptr) redraw(*face).outline.lone_points.push_back(vertex.index);
  return vertex;
}

void CellEditor::remove_lone_vertex(VertexId vertex) {
  if (!is_lone(before_, vertex)) throw Error("the vertex still has an edge");
  for (const FaceId face : adjacent<FaceId>(before_, vertex)) redraw(face);
  dead_vertex_ = vertex;
}

void CellEditor::lay_edge(VertexId from, VertexId to, FaceId face) {
  check_clear(editor_.body(), from, to);
  editor_.add_edge(from, to);
  if (!face) return;
  std::vector<glm::uvec2>& boundary = redraw(face).outline.boundary;
  boundary.insert(boundary.end(), {side(from, to), side(to, from)});
}

VertexId CellEditor::add_spur(VertexId root, const glm::dvec3& tip) {
  const FaceId face = face_along(before_.point(root), tip);
  const Entity place = classifier_.locate(tip);
  if (face ? place != Entity(face) : !std::holds_alternative<RegionId>(place)) {
    refuse_contact(tip);
  }
  const VertexId vertex = add_vertex(tip);
  lay_edge(root, vertex, face);
  return vertex;
}

void CellEditor::add_edge(VertexId from, VertexId to) {
  lay_edge(from, to, face_along(before_.point(from), before_.point(to)));
}

void CellEditor::join_faces(PartialEdgeId one, PartialEdgeId other) {
  const FaceId second = before_.face(other);
  std::vector<glm::uvec2> boundary = redraw(second).outline.boundary;
  glm::dvec3 normal = normal_of(before_, second);
  if (Body::runs_forward(one) == Body::runs_forward(other)) {
    for (glm::uvec2& ends : boundary) std::swap(ends[0], ends[1]);
    normal = -normal;
  }
  FaceOutline& kept = redraw(before_.face(one)).outline;
  if (glm::dot(normal, kept.normal) < 1 - 1e-6)
    throw Error("the edge's faces are not in one plane");
  std::ranges::copy(boundary, std::back_inserter(kept.boundary));
  std::ranges::copy(redraw(second).outline.lone_points, std::back_inserter(kept.lone_points));
  drafts_.erase(second);
}

void CellEditor::take_up_edge(EdgeId edge) {
  dead_edges_.push_back(edge);
  const Body::RadialCycle cycle = before_.radial_cycle(edge);
  if (cycle.empty()) return;
  if (cycle.size() != 2) throw Error("a face needs the edge; kill the face first");
  if (before_.face(cycle[0]) != before_.face(cycle[1])) join_faces(cycle[0], cycle[1]);
  FaceOutline& outline = redraw(before_.face(cycle[0])).outline;
  const auto [from, to] = before_.ends(edge);
  std::erase(outline.boundary, side(from, to));
  std::erase(outline.boundary, side(to, from));
  outline.lone_points.insert(outline.lone_points.end(), {from.index, to.index});
}

void CellEditor::remove_edge(VertexId from, VertexId to) {
  take_up_edge(existing_edge(from, to));
}

VertexId CellEditor::remove_spur(VertexId tip) {
  const std::vector<EdgeId> edges = adjacent<EdgeId>(before_, tip);
  if (edges.size() != 1 || is_non_manifold(before_, tip))
    throw Error("the vertex is not a free end");
  take_up_edge(edges[0]);
  dead_vertex_ = tip;
  return far_end(before_, edges[0], tip);
}

VertexId CellEditor::split_edge(VertexId from, VertexId to, const glm::dvec3& point) {
  const EdgeId edge = existing_edge(from, to);
  if (classifier_.locate(point) != Entity(edge)) {
    throw Error("{} does not lie between the edge's ends", place_text(point));
  }
  const VertexId middle = add_vertex(point);
  editor_.add_edge(from, middle);
  editor_.add_edge(middle, to);
  for (const PartialEdgeId use : before_.radial_cycle(edge)) {
    std::vector<glm::uvec2>& boundary = redraw(before_.face(use)).outline.boundary;
    std::erase(boundary, side(before_.start(use), before_.end(use)));
    boundary.insert(boundary.end(),
                    {side(before_.start(use), middle), side(middle, before_.end(use))});
  }
  dead_edges_.push_back(edge);
  return middle;
}

std::vector<VertexId> CellEditor::join_edges(VertexId middle) {
  dead_edges_ = adjacent<EdgeId>(before_, middle);
  if (dead_edges_.size() != 2) throw Error("the vertex does not have just two edges");
  const VertexId from = far_end(before_, dead_edges_[0], middle);
  const VertexId to = far_end(before_, dead_edges_[1], middle);
  if (distance_to_segment(before_.point(middle), before_.point(from), before_.point(to)) >
      before_.tolerance()) {
    throw Error("the vertex's edges are not in one line");
  }
  const std::vector<FaceId> faces = adjacent<FaceId>(before_, middle);
  for (const EdgeId edge : dead_edges_) {
    if (adjacent<FaceId>(before_, edge) != faces) throw Error("a face needs the vertex");
  }
  editor_.add_edge(from, to);
  for (const FaceId face : faces) {
    std::vector<glm::uvec2>& boundary = redraw(face).outline.boundary;
    std::erase_if(boundary, [&](const glm::uvec2& ends) { return ends[0] == middle.index; });
    for (glm::uvec2& ends : boundary) {
      if (ends[1] == middle.index) ends[1] = ends[0] == from.index ? to.index : from.index;
    }
  }
  dead_vertex_ = middle;
  return {from, to};
}

glm::dvec3 CellEditor::add_face(std::span<const VertexId> corners, const FaceLabel& label) {
  std::vector<Index> loop;
  std::set<Entity> rim(corners.begin(), corners.end());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    rim.insert(existing_edge(corners[i], corners[(i + 1) % corners.size()]));
    loop.push_back(corners[i].index);
  }
  Draft& draft = drafts_[FaceId{}];
  draft.outline.normal = polygon_normal(before_.points(), loop);
  draft.outline.add_loop(loop);
  const std::vector<glm::uvec3> triangles = triangles_of(draft);
  check_clear(before_, triangles, rim);
  // Simplices that share a whole side do not count as crossing, so the sides are looked at here.
  for (const glm::uvec3& at : triangles) {
    for (int k = 0; k < 3; ++k) {
      const glm::dvec3 middle = (before_.points()[at[k]] + before_.points()[at[(k + 1) % 3]]) / 2.0;
      const Entity place = classifier_.locate(middle);
      if (std::holds_alternative<RegionId>(place) || rim.contains(place)) continue;
      refuse_contact(middle);
    }
  }
  const glm::dvec3 within = point_within(before_.points(), triangles);
  const Containment containment = classifier_.classify(within);
  if (containment == Containment::boundary) {
    refuse_contact(within);
  }
  const bool filled = containment == Containment::inside;
  draft.face = {label, filled, filled};
  return within;
}

FaceId CellEditor::remove_face(const glm::dvec3& within) {
  const Entity place = classifier_.locate(within);
  const FaceId* face = std::get_if<FaceId>(&place);
  if (face == nullptr) throw Error("{} does not lie within a face", place_text(within));
  if (!before_.hole_loops(*face).empty()) throw Error("the face has holes; join its loops by MEKL");
  if (before_.is_filled({*face, true}) != before_.is_filled({*face, false})) {
    throw Error("the face bounds a solid; empty its region by KVMCC");
  }
  editor_.remove(*face);
  return *face;
}

void CellEditor::set_filled(const glm::dvec3& within, bool filled) {
  const Entity place = classifier_.locate(within);
  const RegionId* region = std::get_if<RegionId>(&place);
  if (region == nullptr || *region == infinite_region) {
    throw Error("{} does not lie within a closed region", place_text(within));
  }
  if (before_.is_filled(*region) == filled) {
    throw Error("the region is {} already", filled ? "filled" : "empty");
  }
  editor_.set_filled(*region, filled);
}

std::vector<glm::uvec3> CellEditor::triangles_of(const Draft& draft) const {
  FaceOutline outline = draft.outline;
  std::erase(outline.lone_points, dead_vertex_.index);
  if (outline.normal != glm::dvec3(0)) {
    if (auto triangles = triangles_within(outline, editor_.body().points())) return *triangles;
  }
  throw Error("the edges of the face {} would cross, or enclose nothing",
              draft.face.label.name.text());
}

void CellEditor::put_back(const Draft& draft) {
  const Body& body = editor_.body();
  std::vector<Complex::Triangle> triangles;
  for (const glm::uvec3& corners : triangles_of(draft)) triangles.push_back({corners, 0});
  const Patches patches(triangles, body.points().size(), draft.outline.boundary);
  std::vector<EdgeId> edges(patches.side_count());
  for (const EdgeId edge : body.edges()) {
    Index side = patches.find(body.ends(edge)[0].index, body.ends(edge)[1].index);
    if (side == no_index) continue;
    if (patches.is_auxiliary(side))
      throw Error("an edge would lie in a face without being part of it");
    for (; !edges[side]; side = patches.along(side)) edges[side] = edge;
  }
  std::vector<Index> vertices(body.points().size());
  std::iota(vertices.begin(), vertices.end(), Index{0});
  editor_.add_faces(patches, {&draft.face, 1}, vertices, edges);
}

void CellEditor::finish() {
  for (const EdgeId edge : dead_edges_) editor_.remove(edge);
  if (dead_vertex_) editor_.remove(dead_vertex_);
  for (const auto& [face, draft] : drafts_) put_back(draft);
  editor_.finish(Overlaps::allow);
}

}  // namespace octavo
