#include "core/assembly.h"

#include <map>

namespace octavo {

void append(MixedMesh& whole, const MixedMesh& shape, const glm::dmat4& placement) {
  const auto first = static_cast<std::uint32_t>(whole.mesh.vertices.size());
  const Mesh placed = moved(shape.mesh, placement);
  for (const glm::dvec3& vertex : placed.vertices) whole.mesh.vertices.push_back(vertex);
  for (const glm::uvec3& triangle : placed.triangles)
    whole.mesh.triangles.push_back(triangle + first);
  for (const glm::uvec2& segment : shape.segments) whole.segments.push_back(segment + first);
  for (const std::uint32_t point : shape.points) whole.points.push_back(point + first);
  if (shape.surfaces.empty()) return;
  const auto numbered = static_cast<std::uint32_t>(whole.true_surfaces.size());
  for (const std::uint32_t surface : shape.surfaces) whole.surfaces.push_back(numbered + surface);
  for (const TrueSurface& surface : shape.true_surfaces)
    whole.true_surfaces.push_back(surface.moved(placement));
  whole.true_surfaces.resize(numbered + std::ranges::max(shape.surfaces) + 1);
}

std::vector<std::size_t> originals_of(std::span<const AssemblyPart> parts) {
  std::map<std::tuple<const MixedMesh*, std::string, std::optional<Colour>>, std::size_t> firsts;
  std::vector<std::size_t> originals;
  for (const AssemblyPart& part : parts)
    originals.push_back(
        firsts.try_emplace({part.shape.get(), part.name, part.colour}, originals.size())
            .first->second);
  return originals;
}

}  // namespace octavo
