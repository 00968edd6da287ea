#include <vector>

#include "render/mesh/mesh_projection.h"
#include "render/mesh/mesh_renderer.h"

namespace octavo {
namespace {

class Picker {
 public:
  Picker(const MeshScene& scene, const Shot& shot, const glm::dvec2& pixel, double reach)
      : scene_(scene), view_(shot.patient_view()), pixel_(pixel), reach_(reach) {
    project_vertices(scene.mesh, view_, images_);
    for (std::uint32_t i = 0; i < scene.mesh.triangles.size(); ++i) {
      const PictureBox box = box_round(images_, scene.mesh.triangles[i]);
      const glm::dvec2 gap = glm::max(box.least - pixel, pixel - box.greatest);
      if (gap.x <= reach && gap.y <= reach) nearby_.push_back(i);
    }
  }

  [[nodiscard]] std::optional<MeshHit> triangle_at(const glm::dvec2& pixel) const {
    std::optional<MeshHit> best;
    for (const std::uint32_t index : nearby_) {
      const PictureTriangle triangle(images_, scene_.mesh.triangles[index], pixel);
      if (triangle.turn == 0 || smallest(glm::transpose(triangle.weights)[2]) < 0) continue;
      const MeshHit found = hit(index, {pixel, triangle.distance.z});
      if (!best || found.depth < best->depth) best = found;
    }
    return best;
  }

  /// Of `count` strokes from `first` on, the one nearest to the pixel, and then to the eye.
  [[nodiscard]] std::optional<MeshHit> stroke(std::size_t first, std::size_t count,
                                              bool hidden_too) const {
    std::optional<MeshHit> best;
    std::pair best_rank(infinity, infinity);
    for (std::uint32_t i = 0; i < count; ++i) {
      const std::optional<Stroke> stroke = stroke_of(scene_, images_, first + i);
      if (!stroke) continue;
      const glm::dvec3 point = stroke->nearest(pixel_);
      const double gap = glm::distance(glm::dvec2(point), pixel_);
      // Strokes that are seen in one place differ in their gaps only by rounding.
      const std::pair rank(std::rint(gap * 64), stroke->on_top ? -infinity : point.z);
      if (gap > reach_ || rank >= best_rank) continue;
      if (!hidden_too && !stroke->on_top && hidden(point)) continue;
      best = hit(i, point);
      best_rank = rank;
    }
    return best;
  }

 private:
  [[nodiscard]] MeshHit hit(std::uint32_t index, const glm::dvec3& point) const {
    const double depth = depth_at(point.z, view_);
    return {index, view_.unproject(point, depth), depth};
  }

  [[nodiscard]] bool hidden(const glm::dvec3& point) const {
    const std::optional<MeshHit> cover = triangle_at(point);
    return cover && distance_at(cover->depth, view_) < point.z - line_lift(point.z, view_);
  }

  const MeshScene& scene_;
  View view_;
  glm::dvec2 pixel_;
  double reach_;
  Buffer<glm::dvec4> images_;
  std::vector<std::uint32_t> nearby_;
};

}  // namespace

MeshPick pick(const MeshScene& scene, const Shot& shot, const MeshStyle& style,
              const glm::ivec2& pixel, double reach) {
  const Picker picker(scene, shot, pixel, reach);
  return {picker.triangle_at(pixel), picker.stroke(0, scene.lines.size(), style.wireframe),
          picker.stroke(scene.lines.size(), scene.points.size(), style.wireframe)};
}

}  // namespace octavo
