#include "render/mesh/mesh_scene.h"

#include <cmath>

#include "core/parallel.h"
#include "core/partition.h"

namespace octavo {
namespace {

template <class Vector>
Vector unit_or_zero(const Vector& vector) {
  const auto length = glm::length(vector);
  return length > 0 ? vector / length : vector;
}

struct Wedge {
  glm::vec3 normal;
  /// Weighing by it gives the same normal however a face is cut into triangles.
  float angle;
  std::uint32_t surface;
};

Wedge wedge_at(const Mesh& mesh, std::uint32_t corner, std::span<const std::uint32_t> surfaces) {
  const glm::uvec3& triangle = mesh.triangles[corner / 3];
  const auto at = [&](unsigned step) { return mesh.vertices[triangle[(corner + step) % 3]]; };
  const glm::dvec3 normal = mesh.area_normal(triangle);
  const double angle = std::atan2(glm::length(normal), glm::dot(at(1) - at(0), at(2) - at(0)));
  return {unit_or_zero(normal), static_cast<float>(angle),
          surfaces.empty() ? 0 : surfaces[corner / 3]};
}

}  // namespace

Buffer<CornerNormals> corner_normals(const Mesh& mesh, std::span<const std::uint32_t> surfaces,
                                     double crease_degrees) {
  // Every wedge of a fan is held against every other, which would be slow at the tip of a cone.
  constexpr std::size_t largest_fan = 256;
  const Buckets fans(3 * mesh.triangles.size(), mesh.vertices.size(),
                     [&](std::size_t corner) { return mesh.triangles[corner / 3][corner % 3]; });
  const auto least_cosine = static_cast<float>(std::cos(glm::radians(crease_degrees)));
  Buffer<CornerNormals> normals(mesh.triangles.size());
  parallel_chunks(mesh.vertices.size(), 4096, [&](std::size_t begin, std::size_t end) {
    std::vector<Wedge> wedges;
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      const std::span fan = fans[vertex];
      wedges.clear();
      for (const std::uint32_t corner : fan) wedges.push_back(wedge_at(mesh, corner, surfaces));
      const std::span others(wedges.data(), fan.size() <= largest_fan ? fan.size() : 0);
      for (std::size_t i = 0; i < fan.size(); ++i) {
        glm::vec3 sum = wedges[i].normal * 1e-6F;
        for (const Wedge& other : others) {
          if (other.surface == wedges[i].surface &&
              glm::dot(other.normal, wedges[i].normal) >= least_cosine)
            sum += other.normal * other.angle;
        }
        normals[fan[i] / 3][fan[i] % 3] = unit_or_zero(sum);
      }
    }
  });
  return normals;
}

}  // namespace octavo
