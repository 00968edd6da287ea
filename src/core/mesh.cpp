#include "core/mesh.h"

#include <utility>

#include "core/partition.h"

namespace octavo {

MeshMeasures measure(const Mesh& mesh) {
  if (mesh.vertices.empty()) return {};
  // Cones from a vertex, not from the origin, keep their digits when the mesh is far away.
  const glm::dvec3 apex = mesh.vertices.front();
  MeshMeasures result{.least = apex, .greatest = apex};
  for (const glm::dvec3& vertex : mesh.vertices) {
    result.least = glm::min(result.least, vertex);
    result.greatest = glm::max(result.greatest, vertex);
  }
  for (const glm::uvec3& triangle : mesh.triangles) {
    const glm::dvec3 normal = mesh.area_normal(triangle);
    result.volume += glm::dot(normal, mesh.vertices[triangle[0]] - apex) / 6;
    result.area += glm::length(normal) / 2;
  }
  return result;
}

std::size_t inward_shells(const Mesh& mesh) {
  Partition shells(mesh.vertices.size());
  for (const glm::uvec3& triangle : mesh.triangles) {
    for (const int other : {1, 2}) shells.join(triangle[0], triangle[other]);
  }
  std::vector<double> volumes(mesh.vertices.size());
  for (const glm::uvec3& triangle : mesh.triangles) {
    const std::uint32_t shell = shells.find(triangle[0]);
    volumes[shell] +=
        glm::dot(mesh.vertices[triangle[0]] - mesh.vertices[shell], mesh.area_normal(triangle));
  }
  return std::ranges::count_if(volumes, [](double volume) { return volume < 0; });
}

Mesh moved(Mesh mesh, const glm::dmat4& map) {
  for (glm::dvec3& vertex : mesh.vertices) vertex = map_point(map, vertex);
  if (glm::determinant(glm::dmat3(map)) < 0) {
    for (glm::uvec3& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  return mesh;
}

}  // namespace octavo
