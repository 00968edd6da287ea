// Triangles, lines and points on the CPU, under the same lamps as the voxels.
#pragma once

#include <memory>
#include <optional>

#include "render/mesh/mesh_scene.h"
#include "render/shot.h"

namespace octavo {

struct MeshStyle {
  /// Draws no triangles, so that every line and point shows. Those in front are brighter.
  bool wireframe = false;
  /// Draws into the picture that the frame holds, such as one of voxels, hiding and hidden by its
  /// depths. That must be of the same shot, with its depths kept.
  bool over_frame = false;

  bool operator==(const MeshStyle&) const = default;
};

/// Keeps its buffers between frames.
class MeshRenderer {
 public:
  MeshRenderer();
  ~MeshRenderer();

  /// Of the shot's style, only the background and keep_depth count. Depths are those of triangles
  /// at the pixels' centres, and of lines and points where there is no triangle. Throws UsageError
  /// if the size is out of range.
  FrameStats draw(std::span<const PosedMesh> parts, const Shot& shot, const MeshStyle& style,
                  Frame& frame);
  FrameStats draw(const MeshScene& scene, const Shot& shot, const MeshStyle& style, Frame& frame) {
    return draw(std::array{PosedMesh{&scene}}, shot, style, frame);
  }

 private:
  struct Buffers;
  std::unique_ptr<Buffers> buffers_;
};

struct MeshHit {
  std::uint32_t index;  ///< into the scene's triangles, lines or points
  glm::dvec3 place;     ///< on it, in the scene's own coordinates, before the shot's motion
  double depth;         ///< as in Frame::depth
};

/// The triangle that a pixel sees, and the nearest line and point that show within reach of it.
struct MeshPick {
  std::optional<MeshHit> triangle;
  std::optional<MeshHit> line;
  std::optional<MeshHit> point;
};

/// `reach` is in pixels. In a wireframe, hidden lines and points can be picked too.
MeshPick pick(const MeshScene& scene, const Shot& shot, const MeshStyle& style,
              const glm::ivec2& pixel, double reach = 5);

}  // namespace octavo
