// Copies each record of the body, translating the numbers in it. A mirror turns every loop and
// every radial cycle round, so each use of an edge becomes the opposite one.
#include "polygons/brep/carry.h"

#include <cmath>

#include "core/job.h"
#include "polygons/brep/editor.h"

namespace octavo {
namespace {

/// By id: how many that the body holds come before it.
template <class Ids>
std::vector<Index> ranks_of(const Ids& ids) {
  std::vector<Index> ranks(ids.extent(), no_index);
  for (Index count = 0; const auto id : ids) ranks[id.index] = count++;
  return ranks;
}

class Carrier {
 public:
  Carrier(const Body& body, bool mirrors, BodyEditor& editor)
      : body_(body),
        old_(body.topology()),
        new_(editor.topology()),
        geometry_(editor.geometry()),
        mirrors_(mirrors),
        vertices_(ranks_of(body.vertices())),
        faces_(ranks_of(body.faces())),
        directions_(body.edges().extent()) {}

  void run(const glm::dmat4& map) {
    add_edges();
    heed_stop();
    add_vertices(map);
    add_faces();
    heed_stop();
    add_edge_tables();
    new_.shells = old_.shells;
    new_.regions = old_.regions;
  }

 private:
  [[nodiscard]] VertexId image(VertexId id) const { return {id ? vertices_[id.index] : no_index}; }
  [[nodiscard]] FaceId image(FaceId id) const { return {id ? faces_[id.index] : no_index}; }
  [[nodiscard]] EdgeId image(EdgeId id) const {
    return {id ? directions_[id.index] / 2 : no_index};
  }
  /// The partial edge between the same two vertices, in the same direction.
  [[nodiscard]] Index direction(PartialEdgeId use) const {
    return directions_[use.index / 2] ^ (use.index % 2);
  }
  /// The partial edge that does the same job in its face's loop.
  [[nodiscard]] PartialEdgeId image(PartialEdgeId use) const {
    return {use ? direction(use) ^ Index{mirrors_} : no_index};
  }
  [[nodiscard]] bool points_down(EdgeId edge) const {
    return body_.ends(edge)[0] > body_.ends(edge)[1];
  }

  /// Edges of faces, then wires, then borrowed records; and within each by their ends.
  [[nodiscard]] std::vector<EdgeId> edge_records_in_order() const {
    std::vector<EdgeId> records;
    records.reserve(old_.edges.size());
    for (const EdgeId edge : body_.edges()) records.push_back(edge);
    const auto key = [&](EdgeId edge) {
      const auto [from, to] = body_.ends(edge);
      return std::tuple(body_.radial_cycle(edge).empty(), std::min(from, to), std::max(from, to));
    };
    if (!std::ranges::is_sorted(records, {}, key)) std::ranges::sort(records, {}, key);
    for (const auto& [record, owner] : old_.borrowed) records.push_back({record});
    std::sort(records.end() - std::ssize(old_.borrowed), records.end());
    return records;
  }

  void add_edges() {
    const std::vector<EdgeId> records = edge_records_in_order();
    new_.edges.reserve(records.size());
    for (const EdgeId record : records)
      directions_[record.index] = 2 * new_.edges.add({}) + Index{points_down(record)};
    const auto at = [&](Index use) -> PartialEdgeRecord& { return new_.edges[use / 2][use % 2]; };
    for (const EdgeId record : records) {
      for (const PartialEdgeId use : {PartialEdgeId{2 * record.index}, {2 * record.index + 1}}) {
        at(direction(use)).start = image(body_.start(use));
        PartialEdgeRecord& copy = at(image(use).index);
        copy.face = image(body_.face(use));
        copy.next = image(mirrors_ ? body_.previous(use) : body_.next(use));
        copy.previous = image(mirrors_ ? body_.next(use) : body_.previous(use));
      }
    }
  }

  void add_vertices(const glm::dmat4& map) {
    new_.vertices.reserve(body_.vertex_count());
    geometry_.points.reserve(body_.vertex_count());
    for (const VertexId vertex : body_.vertices()) {
      new_.vertices.add(image(old_.vertices[vertex.index]));
      geometry_.points.push_back(map_point(map, body_.point(vertex)));
    }
    for (const auto& [vertex, fans] : old_.disc_cycles) {
      std::vector<PartialVertex>& copy = new_.disc_cycles[vertices_[vertex]];
      for (const auto& [edge, face] : fans) copy.push_back({image(edge), image(face)});
    }
    for (const auto& [vertex, shell] : old_.point_shells)
      new_.point_shells[vertices_[vertex]] = shell;
  }

  void add_faces() {
    new_.faces.reserve(body_.face_count());
    geometry_.faces.reserve(body_.face_count());
    geometry_.triangles.reserve(body_.geometry().triangles.size());
    for (const FaceId face : body_.faces()) {
      new_.faces.add({image(body_.outer_loop(face).first), old_.faces[face.index].shells});
      geometry_.faces.push_back({static_cast<Index>(geometry_.triangles.size()),
                                 static_cast<Index>(body_.triangles(face).size()),
                                 body_.label(face)});
      for (const glm::uvec3& at : body_.triangles(face)) {
        geometry_.triangles.emplace_back(vertices_[at[0]], vertices_[at[mirrors_ ? 2 : 1]],
                                         vertices_[at[mirrors_ ? 1 : 2]]);
      }
      for (const FaceLoop& hole : body_.hole_loops(face)) {
        new_.hole_loops[faces_[face.index]].push_back(
            {image(face), image(hole.first), image(hole.lone_vertex)});
      }
    }
  }

  void add_edge_tables() {
    for (const auto& [edge, cycle] : old_.radial_cycles) {
      std::vector<PartialEdgeId>& copy = new_.radial_cycles[image(EdgeId{edge}).index];
      for (const PartialEdgeId use : cycle) copy.push_back(image(use));
      if (mirrors_ != points_down({edge})) std::ranges::reverse(copy);
    }
    for (const auto& [record, owner] : old_.borrowed)
      new_.borrowed[image(EdgeId{record}).index] = image(owner);
    for (const auto& [wire, shell] : old_.wire_shells)
      new_.wire_shells[image(EdgeId{wire}).index] = shell;
  }

  const Body& body_;
  const Topology& old_;
  Topology& new_;
  BodyGeometry& geometry_;
  bool mirrors_;
  /// The new numbers, by the old.
  std::vector<Index> vertices_;
  std::vector<Index> faces_;
  /// By edge record: what its first partial edge becomes.
  std::vector<Index> directions_;
};

}  // namespace

double stretch_of(const glm::dmat4& map) {
  const glm::dmat3 linear(map);
  const double stretch =
      std::max({glm::length(linear[0]), glm::length(linear[1]), glm::length(linear[2])});
  return std::abs(stretch - 1) > 1e-12 ? stretch : 1;
}

Body carried(const Body& body, const glm::dmat4& map) {
  Body copy;
  BodyEditor editor(copy);
  Carrier(body, glm::determinant(glm::dmat3(map)) < 0, editor).run(map);
  WholeChanger move_surface(map);
  for (FaceShape& face : editor.geometry().faces) move_surface(face.label);
  editor.geometry().tolerance =
      std::max(body.tolerance() * stretch_of(map), tolerance_of(copy.points()));
  return copy;
}

}  // namespace octavo
