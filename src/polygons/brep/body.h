// Points, wires, sheets, solids and cellular solids, in any mixture. These are the steps from one
// entity to the next, each in constant time; queries.h builds every "X of Y" from them.
#pragma once

#include <span>

#include "polygons/brep/records.h"

namespace octavo {

/// A value: made by `assemble` (complex.h) and changed by the Euler operators (euler.h).
class Body {
 public:
  /// The paper's MMR: a model that is only the infinite region.
  Body() { topology_.regions.add({}); }

  template <class IdType>
  using Ids = IdRange<Body, IdType>;

  [[nodiscard]] Ids<VertexId> vertices() const { return {*this, topology_.vertices.extent()}; }
  [[nodiscard]] Ids<EdgeId> edges() const { return {*this, topology_.edges.extent()}; }
  [[nodiscard]] Ids<FaceId> faces() const { return {*this, topology_.faces.extent()}; }
  [[nodiscard]] Ids<ShellId> shells() const { return {*this, topology_.shells.extent()}; }
  [[nodiscard]] Ids<RegionId> regions() const { return {*this, topology_.regions.extent()}; }

  [[nodiscard]] bool holds(VertexId id) const { return topology_.vertices.holds(id.index); }
  [[nodiscard]] bool holds(FaceId id) const { return topology_.faces.holds(id.index); }
  [[nodiscard]] bool holds(ShellId id) const { return topology_.shells.holds(id.index); }
  [[nodiscard]] bool holds(RegionId id) const { return topology_.regions.holds(id.index); }
  [[nodiscard]] bool holds(EdgeId id) const {
    return topology_.edges.holds(id.index) && !entry(topology_.borrowed, id.index);
  }

  [[nodiscard]] bool empty() const { return vertex_count() == 0; }
  [[nodiscard]] std::size_t vertex_count() const { return topology_.vertices.size(); }
  [[nodiscard]] std::size_t face_count() const { return topology_.faces.size(); }
  [[nodiscard]] std::size_t edge_count() const {
    return topology_.edges.size() - topology_.borrowed.size();
  }

  /// Points closer than this are the same point to any operation.
  [[nodiscard]] double tolerance() const { return geometry_.tolerance; }
  [[nodiscard]] const glm::dvec3& point(VertexId id) const { return geometry_.points[id.index]; }
  /// Indexed by vertex; the places of dead vertices hold anything.
  [[nodiscard]] std::span<const glm::dvec3> points() const { return geometry_.points; }
  /// A face's geometry, as indices of vertices. A side that is no edge is auxiliary.
  [[nodiscard]] std::span<const glm::uvec3> triangles(FaceId id) const {
    const FaceShape& shape = geometry_.faces[id.index];
    return std::span(geometry_.triangles).subspan(shape.first_triangle, shape.triangle_count);
  }
  [[nodiscard]] const FaceLabel& label(FaceId id) const { return geometry_.faces[id.index].label; }

  // The loop cycle.
  [[nodiscard]] PartialEdgeId next(PartialEdgeId use) const { return record(use).next; }
  [[nodiscard]] PartialEdgeId previous(PartialEdgeId use) const { return record(use).previous; }
  [[nodiscard]] VertexId start(PartialEdgeId use) const { return record(use).start; }
  [[nodiscard]] VertexId end(PartialEdgeId use) const { return start({use.index ^ 1}); }
  [[nodiscard]] FaceId face(PartialEdgeId use) const { return record(use).face; }
  [[nodiscard]] EdgeId edge(PartialEdgeId use) const {
    const EdgeId* owner = entry(topology_.borrowed, use.index / 2);
    return owner ? *owner : EdgeId{use.index / 2};
  }
  [[nodiscard]] FaceLoop outer_loop(FaceId id) const {
    return {id, topology_.faces[id.index].outer_loop};
  }
  [[nodiscard]] std::span<const FaceLoop> hole_loops(FaceId id) const {
    const auto* loops = entry(topology_.hole_loops, id.index);
    return loops ? std::span(*loops) : std::span<const FaceLoop>();
  }
  /// Calls visit(PartialEdgeId) along the loop, or along each of the face's loops.
  template <class Visit>
  void each_use(const FaceLoop& loop, Visit&& visit) const {
    if (!loop.first) return;
    PartialEdgeId use = loop.first;
    do {
      visit(use);
    } while ((use = next(use)) != loop.first);
  }
  template <class Visit>
  void each_use(FaceId id, Visit&& visit) const {
    each_use(outer_loop(id), visit);
    for (const FaceLoop& hole : hole_loops(id)) each_use(hole, visit);
  }

  /// The uses of an edge, anticlockwise when it points at the eye. It has none if it is a wire.
  class RadialCycle {
   public:
    [[nodiscard]] const PartialEdgeId* begin() const { return stored_ ? stored_ : own_.data(); }
    [[nodiscard]] const PartialEdgeId* end() const { return begin() + size_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    /// Goes round as often as it must.
    PartialEdgeId operator[](std::size_t i) const { return begin()[i < size_ ? i : i % size_]; }

   private:
    friend class Body;
    const PartialEdgeId* stored_ = nullptr;
    std::array<PartialEdgeId, 2> own_;
    std::size_t size_ = 0;
  };

  [[nodiscard]] RadialCycle radial_cycle(EdgeId id) const {
    RadialCycle cycle;
    if (const auto* stored = entry(topology_.radial_cycles, id.index)) {
      cycle.stored_ = stored->data();
      cycle.size_ = stored->size();
      return cycle;
    }
    for (const PartialEdgeId use : {PartialEdgeId{2 * id.index}, PartialEdgeId{2 * id.index + 1}}) {
      if (face(use)) cycle.own_[cycle.size_++] = use;
    }
    return cycle;
  }
  /// An edge points from the first to the second.
  [[nodiscard]] std::array<VertexId, 2> ends(EdgeId id) const {
    return {start({2 * id.index}), start({2 * id.index + 1})};
  }
  /// Whether it runs the way that its edge points.
  [[nodiscard]] static bool runs_forward(PartialEdgeId use) { return use.index % 2 == 0; }
  /// The side of its face that looks at the next face of the radial cycle.
  [[nodiscard]] PartialFace side_ahead(PartialEdgeId use) const {
    return {face(use), runs_forward(use)};
  }

  /// The disc cycle: one entry at a manifold vertex, and none at a lone vertex in space.
  [[nodiscard]] std::vector<PartialVertex> partial_vertices(VertexId id) const;

  [[nodiscard]] ShellId shell(PartialFace side) const {
    return topology_.faces[side.face.index].shells[side.front ? 0 : 1];
  }
  [[nodiscard]] RegionId region(ShellId id) const { return topology_.shells[id.index].region; }
  [[nodiscard]] ShellId outer_shell(RegionId id) const {
    return topology_.regions[id.index].outer_shell;
  }
  [[nodiscard]] bool is_filled(RegionId id) const { return topology_.regions[id.index].filled; }
  [[nodiscard]] bool is_filled(PartialFace side) const { return is_filled(region(shell(side))); }

  [[nodiscard]] const Topology& topology() const { return topology_; }
  [[nodiscard]] const BodyGeometry& geometry() const { return geometry_; }

 private:
  friend class BodyEditor;

  /// Null if there is none. An ordinary solid never gets as far as hashing.
  template <class T>
  static const T* entry(const Topology::Table<T>& table, Index key) {
    if (table.empty()) return nullptr;
    const auto found = table.find(key);
    return found == table.end() ? nullptr : &found->second;
  }

  [[nodiscard]] const PartialEdgeRecord& record(PartialEdgeId use) const {
    return topology_.edges[use.index / 2][use.index % 2];
  }

  Topology topology_;
  BodyGeometry geometry_;
};

}  // namespace octavo
