// Bodies as the mesh renderer draws them, and what a pixel of that picture means.
#pragma once

#include "polygons/brep/queries.h"
#include "render/mesh/mesh_renderer.h"

namespace octavo {

namespace body_ink {
inline constexpr Colour solid = rgb(0xB4C4D8);
inline constexpr Colour sheet = rgb(0x9CD3B0);
inline constexpr Colour wire = rgb(0x6FE0F0);
inline constexpr Colour non_manifold = rgb(0xFF5C8A);
}  // namespace body_ink

enum class BodyEdges {
  outlines,  ///< not those between the facets of a curved surface
  all,
  wireframe,  ///< all, in colours that show with no faces behind them
};

/// The scene's vertices are numbered as the body's.
struct BodyScene {
  MeshScene scene;
  /// What each triangle and line stands for, in order.
  Buffer<FaceId> faces{};
  Buffer<EdgeId> edges{};
};

/// Sheets, wires, lone vertices and non-manifold edges and vertices have colours of their own.
BodyScene scene_of(const Body& body, BodyEdges edges, std::optional<Colour> colour = {});

/// Which kinds a pick may give.
struct Pickable {
  bool vertices = true;
  bool edges = true;
  bool faces = true;
  /// Whether edges that are not drawn count too, as between the facets of a curved face.
  bool unseen_edges = true;
};

struct BodyHit {
  Entity entity;
  double depth;  ///< as in Frame::depth
};

/// The vertex within `reach` pixels that can be seen, or else the edge, or else the face.
std::optional<BodyHit> pick(const Body& body, const BodyScene& drawn, const Shot& shot,
                            const MeshStyle& style, const glm::vec2& pixel, Pickable kinds = {},
                            double reach = 6);

/// Upright, from above the corner at +x and -y.
glm::dmat3 corner_axes();

}  // namespace octavo
