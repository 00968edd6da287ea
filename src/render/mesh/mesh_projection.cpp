#include "render/mesh/mesh_projection.h"

#include "core/parallel.h"

namespace octavo {

void project_vertices(const Mesh& mesh, const View& view, Buffer<glm::dvec4>& images) {
  images.resize(mesh.vertices.size());
  parallel_chunks(images.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      images[i] = view.to_picture() * glm::dvec4(mesh.vertices[i], 1);
  });
}

std::optional<Stroke> stroke_of(const MeshScene& scene, std::span<const glm::dvec4> images,
                                std::size_t index) {
  const auto dot = [](const ScenePoint& point) {
    return SceneLine{glm::uvec2(point.vertex), point.colour, point.width, point.on_top};
  };
  const std::size_t lines = scene.lines.size();
  const SceneLine line = index < lines ? scene.lines[index] : dot(scene.points[index - lines]);
  constexpr double least_w = 1e-4;
  glm::dvec4 near = images[line.ends[0]];
  glm::dvec4 far = images[line.ends[1]];
  if (near.w > far.w) std::swap(near, far);
  if (far.w <= least_w) return std::nullopt;
  if (near.w < least_w) near = glm::mix(near, far, (least_w - near.w) / (far.w - near.w));
  return Stroke{near / near.w, far / far.w, line.colour, line.width, line.on_top};
}

}  // namespace octavo
