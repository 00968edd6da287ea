// The kernel's own way to change a body. Between the first change and `finish`, the body's radial
// order, disc cycles, shells and regions are out of date.
#pragma once

#include "polygons/brep/patches.h"

namespace octavo {

class Skins;

class BodyEditor {
 public:
  explicit BodyEditor(Body& body);

  [[nodiscard]] const Body& body() const { return body_; }
  Topology& topology() { return body_.topology_; }
  BodyGeometry& geometry() { return body_.geometry_; }

  VertexId add_vertex(const glm::dvec3& point);
  EdgeId add_edge(VertexId from, VertexId to);
  /// Makes a face of each patch. `vertices` has the vertex of each of their points, and `edges` the
  /// edge of each side that is not auxiliary.
  void add_faces(const Patches& patches, std::span<const Complex::Face> faces,
                 std::span<const Index> vertices, std::span<const EdgeId> edges);

  /// Nothing may still use the vertex or the edge.
  void remove(VertexId vertex) { topology().vertices.remove(vertex.index); }
  void remove(EdgeId edge) { topology().edges.remove(edge.index); }
  void remove(FaceId face);

  /// Whether the space on that side is meant to be filled.
  [[nodiscard]] bool fills(PartialFace side) const { return filled_[side.index()]; }
  void set_filled(RegionId region, bool filled);

  /// Throws Error as `assemble` does. It finds the body's skins, unless they are known.
  void finish(Overlaps overlaps, const Skins* known = nullptr);

 private:
  class FaceTracer;

  PartialEdgeRecord& record(PartialEdgeId use) {
    return topology().edges[use.index / 2][use.index % 2];
  }
  void add_shape(FaceId face, const Patches& patches, Index patch, const Complex::Face& source,
                 std::span<const Index> vertices);
  PartialEdgeId add_use(EdgeId edge, VertexId start, FaceId face);
  void remove_use(PartialEdgeId use);
  void move_use(PartialEdgeId from, PartialEdgeId to);

  Body& body_;
  std::vector<bool> filled_;
};

/// The steps of `finish`. The others need the radial order, but nothing of each other.
void order_radial_cycles(BodyEditor& editor, Overlaps overlaps);
void gather_disc_cycles(BodyEditor& editor);
void find_regions(BodyEditor& editor, const Skins& skins, Overlaps overlaps);
void distinguish_names(BodyEditor& editor);

}  // namespace octavo
