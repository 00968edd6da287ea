#include "polygons/mesh/edge_table.h"

#include <cmath>

#include "core/partition.h"

namespace octavo {

EdgeTable::EdgeTable(const Mesh& mesh) {
  const Buckets by_lesser(3 * mesh.triangles.size(), mesh.vertices.size(), [&](std::size_t side) {
    return std::min(vertex_of_side(mesh, side), vertex_of_side(mesh, side, 1));
  });
  sides_.reserve(3 * mesh.triangles.size());
  starts_.reserve(3 * mesh.triangles.size() / 2 + 1);
  std::vector<std::uint64_t> keys;
  for (std::uint32_t lesser = 0; lesser < by_lesser.size(); ++lesser) {
    keys.clear();
    for (const std::uint32_t side : by_lesser[lesser]) {
      const glm::uvec2 ends = ends_of_side(mesh, side);
      keys.push_back(std::uint64_t{std::max(ends[0], ends[1])} << 32 | side);
    }
    std::ranges::sort(keys);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (i == 0 || keys[i] >> 32 != keys[i - 1] >> 32) starts_.push_back(sides_.size());
      sides_.push_back(static_cast<std::uint32_t>(keys[i]));
    }
  }
  starts_.push_back(sides_.size());
}

std::vector<std::uint32_t> EdgeTable::free_sides() const {
  std::vector<std::uint32_t> sides;
  for (std::size_t edge = 0; edge < size(); ++edge) {
    if ((*this)[edge].size() == 1) sides.push_back((*this)[edge][0]);
  }
  return sides;
}

int imbalance(const Mesh& mesh, std::span<const std::uint32_t> sides) {
  int sum = 0;
  for (const std::uint32_t side : sides)
    sum += vertex_of_side(mesh, side) < vertex_of_side(mesh, side, 1) ? 1 : -1;
  return sum;
}

std::vector<SideAtAngle> sides_round_edge(const Mesh& mesh, std::span<const std::uint32_t> sides) {
  const glm::uvec2 ends = ends_of_side(mesh, sides[0]);
  const glm::dvec3 start = mesh.vertices[ends[0]];
  const glm::dvec3 up = mesh.area_normal(mesh.triangles[sides[0] / 3]);
  const glm::dvec3 across = glm::cross(up, glm::normalize(mesh.vertices[ends[1]] - start));
  std::vector<SideAtAngle> round;
  for (const std::uint32_t side : sides) {
    const glm::dvec3 out = mesh.vertices[vertex_of_side(mesh, side, 2)] - start;
    round.push_back({std::atan2(glm::dot(out, up), glm::dot(out, across)), side});
  }
  std::ranges::sort(round);
  return round;
}

void add_missing_edges(const Mesh& mesh, std::span<const std::uint32_t> sides,
                       std::vector<glm::uvec2>& missing) {
  const glm::uvec2 ends = ends_of_side(mesh, sides[0]);
  const auto [lesser, greater] = std::minmax({ends[0], ends[1]});
  const int excess = lesser == greater ? 0 : imbalance(mesh, sides);
  missing.insert(missing.end(), std::abs(excess),
                 excess > 0 ? glm::uvec2(greater, lesser) : glm::uvec2(lesser, greater));
}

}  // namespace octavo
