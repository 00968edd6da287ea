#include "polygons/modeling/profile.h"

#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"

namespace octavo {
namespace {

template <class T>
void sort_unique(std::vector<T>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// The outer loop and then the holes, each from its least vertex.
std::vector<FaceLoop> ordered_loops(const Body& body, FaceId face) {
  std::vector<FaceLoop> loops{body.outer_loop(face)};
  std::ranges::copy_if(body.hole_loops(face), std::back_inserter(loops),
                       [](const FaceLoop& hole) { return !hole.lone_vertex; });
  for (FaceLoop& loop : loops) {
    body.each_use(FaceLoop(loop), [&](PartialEdgeId use) {
      if (body.start(use) < body.start(loop.first)) loop.first = use;
    });
  }
  std::ranges::sort(loops.begin() + 1, loops.end(), {},
                    [&](const FaceLoop& loop) { return body.start(loop.first); });
  return loops;
}

}  // namespace

BodyParts all_parts(const Body& body) {
  BodyParts all;
  for (const FaceId face : body.faces()) all.faces.push_back(face);
  for (const EdgeId edge : body.edges()) {
    if (is_wire(body, edge)) all.edges.push_back(edge);
  }
  for (const VertexId vertex : body.vertices()) {
    if (body.partial_vertices(vertex).empty()) all.vertices.push_back(vertex);
  }
  return all;
}

BodyParts without_repeats(BodyParts parts) {
  sort_unique(parts.vertices);
  sort_unique(parts.edges);
  sort_unique(parts.faces);
  return parts;
}

std::vector<EdgeId> profile_edges(const Body& body, const BodyParts& parts) {
  std::vector<EdgeId> edges;
  std::vector<bool> seen(body.edges().extent());
  const auto add = [&](EdgeId edge) {
    if (!seen[edge.index]) edges.push_back(edge);
    seen[edge.index] = true;
  };
  for (const FaceId face : parts.faces) {
    for (const FaceLoop& loop : ordered_loops(body, face)) {
      body.each_use(loop, [&](PartialEdgeId use) { add(body.edge(use)); });
    }
  }
  std::ranges::for_each(parts.edges, add);
  return edges;
}

std::vector<VertexId> profile_vertices(const Body& body, const BodyParts& parts) {
  std::vector<VertexId> vertices = parts.vertices;
  for (const EdgeId edge : parts.edges)
    std::ranges::copy(body.ends(edge), std::back_inserter(vertices));
  for (const FaceId face : parts.faces) {
    std::ranges::copy(adjacent<VertexId>(body, face), std::back_inserter(vertices));
  }
  sort_unique(vertices);
  return vertices;
}

ProfilePlace place_of(const Body& body, const BodyParts& parts) {
  Extent extent = parts.empty() ? extent_of(body) : Extent();
  for (const VertexId vertex : profile_vertices(body, parts)) extent.add(body.point(vertex));
  FaceId face = parts.faces.empty() ? FaceId() : parts.faces[0];
  if (parts.empty() && body.face_count() > 0) face = *body.faces().begin();
  return {extent.centre(), face ? normal_of(body, face) : glm::dvec3(0)};
}

FaceName end_name(std::string_view sweep, const FaceName& start, std::size_t faces) {
  const FaceName end(std::string(sweep) + ".end");
  return faces == 1 ? end : end.piece(start.hash());
}

void free_profile(const Body& body, const BodyParts& parts, Complex& complex) {
  std::vector<EdgeId> edges = profile_edges(body, parts);
  std::ranges::sort(edges);
  std::vector<glm::dvec3> normals(body.faces().extent());
  for (const FaceId face : body.faces()) normals[face.index] = normal_of(body, face);
  complex.edges.clear();
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    const auto normal = [&](int k) { return normals[body.face(cycle[k]).index]; };
    const bool must_be_listed =
        cycle.empty() ||
        (cycle.size() == 2 && glm::length(glm::cross(normal(0), normal(1))) < 1e-7);
    if (must_be_listed && !std::ranges::binary_search(edges, edge)) {
      complex.edges.emplace_back(body.ends(edge)[0].index, body.ends(edge)[1].index);
    }
  }
  const std::vector<VertexId> vertices = profile_vertices(body, parts);
  std::erase_if(complex.vertices,
                [&](Index point) { return std::ranges::binary_search(vertices, VertexId{point}); });
}

}  // namespace octavo
