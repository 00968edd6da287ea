#include "polygons/brep/whole_faces.h"

namespace octavo {
namespace {

bool share_whole_face(const Body& body, FaceId one, FaceId other) {
  const FaceLabel& own = body.label(one);
  const FaceLabel& theirs = body.label(other);
  if (!own.whole || !theirs.whole)
    return !own.whole && !theirs.whole && own.surface != flat_surface &&
           own.surface == theirs.surface;
  if (own.whole == theirs.whole) return true;
  const auto round = [](const FaceLabel& label) {
    return label.true_surface() != nullptr ? label.true_surface()->analytic() : std::nullopt;
  };
  return round(own) && round(theirs) &&
         round(own)->coincides(*round(theirs), 100 * body.tolerance());
}

std::vector<EdgeId> true_edges_at(const Body& body, VertexId vertex) {
  std::vector<EdgeId> edges = adjacent<EdgeId>(body, vertex);
  std::erase_if(edges, [&](EdgeId edge) { return is_within_whole_face(body, edge); });
  return edges;
}

}  // namespace

bool is_within_whole_face(const Body& body, EdgeId edge) {
  const Body::RadialCycle cycle = body.radial_cycle(edge);
  return cycle.size() == 2 && body.face(cycle[0]) != body.face(cycle[1]) &&
         share_whole_face(body, body.face(cycle[0]), body.face(cycle[1]));
}

std::vector<FaceId> whole_face_at(const Body& body, FaceId facet) {
  std::vector found{facet};
  std::vector<bool> is_found(body.faces().extent());
  is_found[facet.index] = true;
  for (std::size_t i = 0; i < found.size(); ++i) {
    body.each_use(FaceId(found[i]), [&](PartialEdgeId use) {
      for (const PartialEdgeId other : body.radial_cycle(body.edge(use))) {
        if (is_found[body.face(other).index] || !is_within_whole_face(body, body.edge(use)))
          continue;
        is_found[found.emplace_back(body.face(other)).index] = true;
      }
    });
  }
  std::sort(found.begin(), found.end());
  return found;
}

bool is_flat_whole(const Body& body, FaceId face) {
  bool is_alone = true;
  body.each_use(face, [&](PartialEdgeId use) {
    is_alone = is_alone && !is_within_whole_face(body, body.edge(use));
  });
  return is_alone;
}

bool is_true_corner(const Body& body, VertexId vertex) {
  const std::vector<EdgeId> edges = true_edges_at(body, vertex);
  if (edges.size() == adjacent<EdgeId>(body, vertex).size()) return true;
  if (edges.size() != 2) return !edges.empty();
  // Round a sheet, a rim and the edge beside it border the same face.
  const auto way = [&](EdgeId edge) {
    return glm::normalize(body.point(body.ends(edge)[body.ends(edge)[0] == vertex ? 1 : 0]) -
                          body.point(vertex));
  };
  return body.radial_cycle(edges[0]).size() == 1 && glm::dot(way(edges[0]), way(edges[1])) > -0.6;
}

std::vector<EdgeId> rim_at(const Body& body, EdgeId edge) {
  std::vector rim{edge};
  if (is_within_whole_face(body, edge)) return rim;
  for (VertexId end : body.ends(edge)) {
    std::ranges::reverse(rim);
    while (!is_true_corner(body, end)) {
      const std::vector<EdgeId> both = true_edges_at(body, end);
      const EdgeId next = both[both[0] == rim.back() ? 1 : 0];
      if (next == rim.front()) return rim;
      end = body.ends(next)[body.ends(next)[0] == end ? 1 : 0];
      rim.push_back(next);
    }
  }
  return rim;
}

Entity whole_entity(const Body& body, const Entity& entity) {
  if (const auto* face = std::get_if<FaceId>(&entity)) return whole_face_at(body, *face).front();
  if (const auto* edge = std::get_if<EdgeId>(&entity)) {
    if (is_within_whole_face(body, *edge))
      return whole_entity(body, adjacent<FaceId>(body, *edge).front());
    return std::ranges::min(rim_at(body, *edge));
  }
  const auto* vertex = std::get_if<VertexId>(&entity);
  if (vertex == nullptr || is_true_corner(body, *vertex)) return entity;
  const std::vector<EdgeId> edges = true_edges_at(body, *vertex);
  return whole_entity(body,
                      edges.empty() ? adjacent<EdgeId>(body, *vertex).front() : edges.front());
}

}  // namespace octavo
