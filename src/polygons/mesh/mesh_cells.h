#pragma once

#include <functional>

#include "core/partition.h"
#include "polygons/mesh/collapser.h"

namespace octavo {

/// A mesh cut along a grid into pieces that can be changed at the same time. A piece owns the
/// triangles that lie wholly in its cell, and stays in it, so no two can come to cross.
class MeshCells {
 public:
  /// The grid is shifted by that share of a cell.
  MeshCells(Mesh& mesh, bool is_closed, double shift);

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  /// Has a copy of the cell's piece changed. If `work` returns true, that goes back into the mesh.
  void change(std::size_t cell, const std::function<bool(MeshPiece&)>& work);

 private:
  [[nodiscard]] glm::ivec3 place_of(const glm::dvec3& point) const;
  [[nodiscard]] Index number_of(const glm::ivec3& place) const {
    return (place.z * counts_.y + place.y) * counts_.x + place.x;
  }
  void list_obstacles(std::span<const Index> spanning);

  Mesh& mesh_;
  bool is_closed_;
  glm::dvec3 corner_{0};
  double pitch_ = 1;
  glm::ivec3 counts_{1};
  /// For each vertex, its cell and its number there.
  Buffer<Index> cell_of_;
  Buffer<Index> local_;
  /// By cell. After the last come the triangles that lie in several.
  Buckets vertices_;
  Buckets triangles_;
  /// Of those, the ones that reach into each cell.
  std::vector<std::vector<Index>> obstacles_;
  /// Those that own any triangle.
  std::vector<Index> cells_;
};

}  // namespace octavo
