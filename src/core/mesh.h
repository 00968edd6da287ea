#pragma once

#include "core/buffer.h"
#include "core/geometry.h"

namespace octavo {

/// Triangles over shared vertices, in millimetres. Seen from outside, each runs anticlockwise.
struct Mesh {
  Buffer<glm::dvec3> vertices;
  Buffer<glm::uvec3> triangles;

  /// Points outward, and is twice as long as the triangle's area.
  [[nodiscard]] glm::dvec3 area_normal(const glm::uvec3& triangle) const {
    const glm::dvec3& first = vertices[triangle[0]];
    return glm::cross(vertices[triangle[1]] - first, vertices[triangle[2]] - first);
  }

  bool operator==(const Mesh&) const = default;
};

/// All zero for an empty mesh.
struct MeshMeasures {
  double volume = 0;  ///< has a meaning only if the mesh is closed
  double area = 0;
  glm::dvec3 least{0};
  glm::dvec3 greatest{0};
};

MeshMeasures measure(const Mesh& mesh);

/// How many of a closed mesh's connected parts face inward, as those of cavities do.
std::size_t inward_shells(const Mesh& mesh);

/// The mesh under an affine map. It still faces outward if the map mirrors.
Mesh moved(Mesh mesh, const glm::dmat4& map);

}  // namespace octavo
