// How a body is stored: the partial-entity structure of Lee and Lee (1997), with the selective
// storage of Yoo and Han (2000). The arrays are a half-edge mesh. Whatever such a mesh cannot say
// is in side tables, which have entries only where the body really is not a manifold.
#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "core/geometry.h"
#include "polygons/brep/face_label.h"
#include "polygons/brep/pool.h"

namespace octavo {

struct PartialEdgeRecord {
  VertexId start{};
  FaceId face{};  ///< none while no face uses this direction
  PartialEdgeId next{};
  PartialEdgeId previous{};
};

/// Edge e is the partial edges 2e and 2e + 1, which run in opposite directions.
using EdgeRecord = std::array<PartialEdgeRecord, 2>;

struct FaceRecord {
  PartialEdgeId outer_loop{};
  std::array<ShellId, 2> shells{};  ///< of the front and the back
};

struct ShellRecord {
  RegionId region{};
};

struct RegionRecord {
  ShellId outer_shell{};  ///< none for the infinite region; its other shells are voids
  bool filled = false;
};

struct Topology {
  /// An edge at the vertex, if it has any.
  Pool<EdgeId> vertices;
  Pool<EdgeRecord> edges;
  Pool<FaceRecord> faces;
  Pool<ShellRecord> shells;
  Pool<RegionRecord> regions;

  template <class T>
  using Table = std::unordered_map<Index, T>;

  /// By face, if it has any.
  Table<std::vector<FaceLoop>> hole_loops;
  /// By edge, if two of its faces run the same way: all its uses, anticlockwise round it.
  Table<std::vector<PartialEdgeId>> radial_cycles;
  /// Such an edge borrows further edge records for its uses. By record: the edge that has it.
  Table<EdgeId> borrowed;
  /// By vertex, if it has several partial vertices, or one with no edge.
  Table<std::vector<PartialVertex>> disc_cycles;
  /// By edge, if it has no face, and by vertex, if it has neither edge nor face.
  Table<ShellId> wire_shells;
  Table<ShellId> point_shells;

  [[nodiscard]] std::size_t bytes() const;
};

struct FaceShape {
  Index first_triangle = 0;
  Index triangle_count = 0;
  FaceLabel label{};
};

/// Indexed as the topology is.
struct BodyGeometry {
  Buffer<glm::dvec3> points;
  Buffer<FaceShape> faces;
  Buffer<glm::uvec3> triangles;
  double tolerance = 0;
};

}  // namespace octavo
