#pragma once

#include <cstdint>
#include <span>

#include "core/mesh.h"
#include "core/true_surface.h"

namespace octavo {

/// Solids, sheets, wires and lone points over one set of vertices, every one of which is used.
struct MixedMesh {
  Mesh mesh;
  /// So many triangles, from the first, bound solids: they face away from the material, and as many
  /// run one way along each edge as the other. The rest are sheets.
  std::size_t solid_triangles = 0;
  /// For each triangle, the smooth surface that it is part of, from 0. Empty if that is not known.
  Buffer<std::uint32_t> surfaces{};
  Buffer<glm::uvec2> segments{};
  Buffer<std::uint32_t> points{};
  /// By the numbers of `surfaces`, as far as they are known. A plane stands for any that is not.
  std::vector<TrueSurface> true_surfaces{};

  [[nodiscard]] std::span<const glm::uvec3> solids() const {
    return std::span(mesh.triangles).first(solid_triangles);
  }
  [[nodiscard]] std::span<const glm::uvec3> sheets() const {
    return std::span(mesh.triangles).subspan(solid_triangles);
  }

  bool operator==(const MixedMesh&) const = default;
};

/// A closed mesh, as nothing but solids.
inline MixedMesh as_solid(Mesh mesh) {
  const std::size_t triangles = mesh.triangles.size();
  return {std::move(mesh), triangles};
}

}  // namespace octavo
