#pragma once

#include <vector>

#include "render/mesh/mesh_projection.h"

namespace octavo {

/// A square of the picture, with four samples in each pixel. Triangles first settle which of them
/// each sample sees, so that nothing hidden is shaded. Strokes are then blended over the colours.
class MeshTile {
 public:
  static constexpr int side = 32;

  /// A part as the picture sees it.
  struct Subject {
    const PosedMesh* part;
    const View* view;
    /// Of its vertices.
    std::span<const glm::dvec4> images;
    bool mirrored;
  };

  /// Takes the frame's colours as its background, and the frame's depths too if `over_frame`.
  MeshTile(const View& view, const glm::ivec2& corner, bool over_frame, Frame& frame);

  void add_triangle(const Subject& subject, std::uint32_t index);
  /// Colours the frame, and returns how many pixels' centres see something.
  int shade();
  /// The stroke fades, by this much at most, between two distances.
  struct Fade {
    double near = 0;
    double far = 0;
    double most = 0;
  };
  /// Returns how many more pixels see something.
  int draw(const Stroke& stroke, const Fade& fade);

 private:
  using Floats = float __attribute__((vector_size(16)));
  using Ints = std::int32_t __attribute__((vector_size(16)));
  static constexpr std::int32_t nothing = -1;

  /// A triangle that some sample has seen.
  struct Seen {
    const Subject* subject;
    std::uint32_t index;
    glm::vec3 distance;
    bool lit = false;
    Colour colour = 0;
    /// From (x, y, 1) to a normal as the eye sees it, of any length.
    glm::mat3 normal{0};
  };

  void light(Seen& seen) const;
  [[nodiscard]] Colour colour_of(Seen& seen, const glm::vec2& place) const;
  [[nodiscard]] Colour pixel_colour(int x, int y, Colour background);
  /// The share of a pixel's samples in which a point of a stroke is not hidden.
  [[nodiscard]] float shown(int pixel, const glm::vec3& point) const;

  const View& view_;
  Frame& frame_;
  glm::ivec2 corner_;
  glm::ivec2 size_;
  std::vector<Seen> seen_;
  std::array<Floats, side * side> distances_;
  /// Places in seen_.
  std::array<Ints, side * side> owners_;
  /// For each row, a bit for each pixel that sees something.
  std::array<std::uint32_t, side> covered_{};
};

}  // namespace octavo
