#pragma once

#include "polygons/mesh/quadric.h"
#include "polygons/mesh/triangle_index.h"

namespace octavo {

/// A mesh, or a piece of one, whose edges may be collapsed.
struct MeshPiece {
  Mesh mesh;
  /// The first triangles are its own. The rest are those of other pieces that it must not cross.
  std::size_t own_triangles = 0;
  /// No vertex is moved out of this.
  Extent room{glm::dvec3(-infinity), glm::dvec3(infinity)};
  /// Whether the whole mesh is.
  bool is_closed = false;
};

/// Collapses edges of a piece, the cheaper ones first. It refuses any collapse that would change
/// the topology, fold the surface, leave a sliver, make triangles cross, or leave a void outside.
/// Triangles that go are left in the mesh, with all corners the same.
class Collapser {
 public:
  explicit Collapser(MeshPiece& piece);

  /// Goes once through the vertices, and collapses an edge of each if one costs no more than
  /// `limit`. It stops at `fewest` triangles. Returns whether it collapsed any.
  bool sweep(double limit, std::size_t fewest = 0);
  /// Has the edges that were refused tried again.
  void forgive();

  /// Of its own that are left.
  [[nodiscard]] std::size_t triangles() const { return triangles_; }
  /// No edge that is yet to be tried costs less; infinite if there is none.
  [[nodiscard]] double cheapest() const;

  static bool is_gone(const glm::uvec3& triangle) { return triangle.x == triangle.y; }

 private:
  /// A triangle at a vertex, with its two other corners in order.
  struct Wedge {
    Index triangle;
    Index next;
    Index last;
  };
  using Fan = std::vector<Wedge>;
  /// A triangle that would change.
  struct Moved {
    Index triangle;
    glm::uvec3 corners;
    glm::dvec3 normal;
    Extent box;
  };
  struct Plan {
    glm::dvec3 place;
    double cost;
  };

  void gather_fan(Index vertex, Fan& fan);
  [[nodiscard]] double estimate(Index one, Index other) const;
  /// Returns the cost of its cheapest edge that is left to try; 0 if one was collapsed.
  double try_vertex(Index vertex, double limit);

  // These work on the edge in hand, whose fans have been gathered.
  [[nodiscard]] Plan plan() const;
  [[nodiscard]] bool keeps_topology() const;
  bool keeps_shape(const glm::dvec3& before);
  [[nodiscard]] bool jumps_over(Index triangle, const Extent& all, const glm::dvec3& before) const;
  bool keeps_clear(const glm::dvec3& before);
  bool collapse(const glm::dvec3& place);
  void commit();

  MeshPiece& piece_;
  Mesh& mesh_;
  std::size_t triangles_;
  /// Quadrics are in coordinates from here.
  glm::dvec3 origin_;
  TriangleIndex index_;
  /// How many triangles there were when that was made.
  std::size_t indexed_;
  /// Of each triangle, twice as long as its area.
  std::vector<glm::dvec3> normals_;
  /// The corners at each vertex form a chain. Corner k of triangle t has the number 3t + k.
  std::vector<Index> first_corner_;
  std::vector<Index> next_corner_;
  std::vector<Quadric> quadrics_;
  /// Whether each vertex has one closed fan of the piece's own triangles, and so may move.
  std::vector<std::uint8_t> free_;
  /// No untried edge of the vertex costs less.
  std::vector<double> least_costs_;
  /// The sweep in which each vertex last moved.
  std::vector<std::uint32_t> moved_in_;
  std::uint32_t sweeps_ = 0;

  std::array<Index, 2> ends_{};
  std::array<Fan, 2> fans_;
  std::vector<std::pair<double, Index>> offers_;
  std::vector<Moved> moved_;
  std::vector<Index> near_;
};

}  // namespace octavo
