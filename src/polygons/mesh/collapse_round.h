#pragma once

#include "core/extent_tree.h"
#include "core/mesh.h"
#include "core/partition.h"
#include "polygons/mesh/quadric.h"

namespace octavo {

/// Edge collapses in which no vertex takes part twice, so that the lists of triangles round the
/// other vertices stay true. Triangles that go are left in the mesh, with all corners the same.
class CollapseRound {
 public:
  struct Plan {
    glm::dvec3 place;
    double cost;
  };

  /// There is a quadric for each vertex, in coordinates from `origin`.
  CollapseRound(Mesh& mesh, std::vector<Quadric>& quadrics, const glm::dvec3& origin);

  /// Whether a vertex has just one closed fan of triangles round it, and has not taken part.
  [[nodiscard]] bool is_free(std::uint32_t vertex) const { return free_[vertex] != 0; }
  /// The best place for two free neighbours that keeps the volume.
  [[nodiscard]] Plan plan(const glm::uvec2& ends) const;
  /// Does nothing, and returns false, if that would change the topology, fold the surface, leave a
  /// sliver, or make triangles cross.
  bool collapse(const glm::uvec2& ends);

  static bool is_gone(const glm::uvec3& triangle) { return triangle[0] == triangle[1]; }

 private:
  /// A triangle that would change, beginning at the vertex that moves.
  struct Moved {
    std::uint32_t index;
    glm::uvec3 corners;
    glm::dvec3 old_normal;
    Extent box{};
  };

  /// Calls visit(index, corners) for each triangle at a vertex, with that as the first corner.
  template <class Visit>
  void for_each_at(std::uint32_t vertex, Visit&& visit) const;
  [[nodiscard]] bool has_one_fan(std::uint32_t vertex) const;
  [[nodiscard]] bool keeps_topology(const glm::uvec2& ends) const;
  [[nodiscard]] bool keeps_shape(double worst_before) const;
  [[nodiscard]] bool has_one_layer() const;
  [[nodiscard]] bool keeps_clear(const glm::uvec2& ends, const glm::dvec3& before);

  Mesh& mesh_;
  std::vector<Quadric>& quadrics_;
  glm::dvec3 origin_;
  bool closed_;
  Buckets fans_;
  ExtentTree index_;
  std::vector<std::uint8_t> free_;
  /// Of the collapse in hand.
  std::vector<Moved> moved_;
  std::vector<glm::uvec3> near_;
};

}  // namespace octavo
