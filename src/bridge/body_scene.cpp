#include "bridge/body_scene.h"

#include "bridge/outlines.h"
#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/id_list.h"

namespace octavo {
namespace {

SceneLine line_of(const Body& body, EdgeId edge, BodyEdges edges) {
  const glm::uvec2 ends(body.ends(edge)[0].index, body.ends(edge)[1].index);
  if (is_non_manifold(body, edge)) return {ends, body_ink::non_manifold, 3};
  if (is_wire(body, edge)) return {ends, body_ink::wire, 2.2F};
  if (edges != BodyEdges::wireframe) return {ends};
  return {ends, is_sheet(body, body.face(body.radial_cycle(edge)[0])) ? body_ink::sheet
                                                                      : body_ink::solid};
}

void add_lines(BodyScene& drawn, const Body& body, BodyEdges edges,
               std::span<const Index> surfaces) {
  for (const EdgeId edge :
       edges == BodyEdges::outlines ? outlines_of(body, surfaces) : id_list(body.edges())) {
    drawn.scene.lines.push_back(line_of(body, edge, edges));
    drawn.edges.push_back(edge);
  }
}

void add_points(const Body& body, MeshScene& scene) {
  for (const VertexId vertex : body.vertices()) {
    if (body.topology().disc_cycles.contains(vertex.index) && is_non_manifold(body, vertex)) {
      scene.points.push_back({vertex.index, body_ink::non_manifold, 8});
    } else if (is_lone(body, vertex)) {
      scene.points.push_back({vertex.index, body_ink::wire, 8});
    }
  }
}

/// Whether every face has the outside in front of it and material behind, and every edge has faces.
bool is_plain_solid(const Body& body) {
  for (const FaceId face : body.faces()) {
    if (body.is_filled({face, true}) || !body.is_filled({face, false})) return false;
  }
  for (const EdgeId edge : body.edges()) {
    if (is_wire(body, edge)) return false;
  }
  return true;
}

/// Chooses among a face's edges and their ends by how near they look.
class NearestOnScreen {
 public:
  NearestOnScreen(const Body& body, const Shot& shot, const glm::vec2& pixel, double reach)
      : body_(body),
        view_(shot.patient_view()),
        pixel_(pixel, 0),
        to_vertex_(1.3 * reach),
        to_edge_(reach) {}

  void offer(EdgeId id) {
    std::array<glm::dvec3, 2> seen{};
    for (int k = 0; k < 2; ++k) {
      const std::optional<glm::dvec2> place = view_.project(body_.point(body_.ends(id)[k]));
      if (!place) return;
      seen[k] = {*place, 0};
      if (improves(to_vertex_, glm::distance(seen[k], pixel_))) vertex = body_.ends(id)[k];
    }
    if (improves(to_edge_, distance_to_segment(pixel_, seen[0], seen[1]))) edge = id;
  }

  VertexId vertex;
  EdgeId edge;

 private:
  static bool improves(double& best, double distance) {
    return distance < std::exchange(best, std::min(best, distance));
  }

  const Body& body_;
  View view_;
  glm::dvec3 pixel_;
  double to_vertex_;
  double to_edge_;
};

}  // namespace

BodyScene scene_of(const Body& body, BodyEdges edges, std::optional<Colour> colour) {
  BodyScene drawn;
  MeshScene& scene = drawn.scene;
  scene.mesh.vertices = body.geometry().points;
  const std::vector<Index> surfaces = smooth_surfaces(body);
  Buffer<std::uint32_t> by_triangle;
  for (const FaceId face : body.faces()) {
    const Colour own = colour.value_or(is_sheet(body, face) ? body_ink::sheet : body_ink::solid);
    for (const glm::uvec3& corners : body.triangles(face)) {
      scene.mesh.triangles.push_back(corners);
      scene.colours.push_back(own);
      drawn.faces.push_back(face);
      by_triangle.push_back(surfaces[face.index]);
    }
  }
  scene.normals = corner_normals(scene.mesh, by_triangle, 44);
  add_lines(drawn, body, edges, surfaces);
  add_points(body, scene);
  scene.solid = !body.empty() && scene.points.empty() && is_plain_solid(body);
  return drawn;
}

std::optional<BodyHit> pick(const Body& body, const BodyScene& drawn, const Shot& shot,
                            const MeshStyle& style, const glm::vec2& pixel, Pickable kinds,
                            double reach) {
  const auto [triangle, line, point] = pick(drawn.scene, shot, style, glm::ivec2(pixel), reach);
  if (point && kinds.vertices) {
    return BodyHit{VertexId{drawn.scene.points[point->index].vertex}, point->depth};
  }
  if (!triangle && !line) return std::nullopt;
  const double depth =
      triangle && !style.wireframe ? triangle->depth : (line ? line : triangle)->depth;
  NearestOnScreen nearest(body, shot, pixel - 0.5F, reach);
  if (line) nearest.offer(drawn.edges[line->index]);
  if (triangle) {
    body.each_use(drawn.faces[triangle->index], [&](PartialEdgeId use) {
      if (kinds.unseen_edges || std::ranges::binary_search(drawn.edges, body.edge(use)))
        nearest.offer(body.edge(use));
    });
  }
  if (nearest.vertex && kinds.vertices) return BodyHit{nearest.vertex, depth};
  if (nearest.edge && kinds.edges) return BodyHit{nearest.edge, depth};
  if (triangle && kinds.faces) return BodyHit{drawn.faces[triangle->index], depth};
  return std::nullopt;
}

glm::dmat3 corner_axes() {
  return glm::dmat3(rotation({0, 0, 1}, 32) * rotation({1, 0, 0}, -26)) *
         axes_facing(Aspect::anterior);
}

}  // namespace octavo
