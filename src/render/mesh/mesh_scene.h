// What the mesh renderer draws: plain triangles, lines and points in patient space.
#pragma once

#include <array>
#include <span>

#include "core/image.h"
#include "core/mesh.h"

namespace octavo {

using CornerNormals = std::array<glm::vec3, 3>;

struct SceneLine {
  glm::uvec2 ends;  ///< vertices of the scene's mesh
  Colour colour = rgb(0x1B2430);
  float width = 1.2F;   ///< in pixels
  bool on_top = false;  ///< never hidden, as for a handle
};

/// A round dot.
struct ScenePoint {
  std::uint32_t vertex;
  Colour colour = rgb(0xF0F0F0);
  float width = 7;
  bool on_top = false;
};

/// Triangles are lit alike from both sides. Later lines cover earlier ones, and points cover lines.
struct MeshScene {
  Mesh mesh;
  Colour colour = rgb(0xB4C4D8);
  /// One for each triangle, in place of `colour`; or none.
  Buffer<Colour> colours{};
  /// For each triangle, of unit length; or none, for flat shading.
  Buffer<CornerNormals> normals{};
  Buffer<SceneLine> lines{};
  Buffer<ScenePoint> points{};
  /// Whether the triangles are the outward faces of solids, and the lines only their edges. No back
  /// of a triangle can then be seen from outside.
  bool solid = false;
};

/// A colour mixed half and half into a run of triangles, to mark them.
struct TriangleTint {
  std::uint32_t first;
  std::uint32_t end;
  Colour colour;

  bool operator==(const TriangleTint&) const = default;
};

/// A scene as one of several in a picture.
struct PosedMesh {
  const MeshScene* scene;
  /// Moves it in patient space.
  glm::dmat4 pose{1};
  std::span<const TriangleTint> tints{};
  /// Whether its lines and points are drawn.
  bool stroked = true;
};

/// Normals that are smooth wherever triangles share a vertex, lie on the same surface (if
/// `surfaces` gives each triangle one), and face within `crease_degrees` of each other.
Buffer<CornerNormals> corner_normals(const Mesh& mesh, std::span<const std::uint32_t> surfaces = {},
                                     double crease_degrees = 35);

}  // namespace octavo
