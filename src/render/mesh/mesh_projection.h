// A scene's triangles, lines and points as they lie in the picture, for drawing and for picking.
#pragma once

#include <optional>

#include "render/mesh/mesh_scene.h"
#include "render/shot.h"

namespace octavo {

/// Each vertex under View::to_picture.
void project_vertices(const Mesh& mesh, const View& view, Buffer<glm::dvec4>& images);

/// A triangle as functions a x + b y + c of the pixel. Being homogeneous, they need no clipping at
/// the eye: Olano and Greer, "Triangle scan conversion using 2D homogeneous coordinates" (1997).
/// "Distance" is depth / w, which grows with depth and is linear across the picture.
struct PictureTriangle {
  /// Pixels count from `origin`.
  PictureTriangle(std::span<const glm::dvec4> images, const glm::uvec3& corners,
                  const glm::dvec2& origin) {
    const auto corner = [&](int i) {
      const glm::dvec4& image = images[corners[i]];
      return glm::dvec3(glm::dvec2(image) - origin * image.w, image.w);
    };
    const std::array at{corner(0), corner(1), corner(2)};
    weights = {glm::cross(at[1], at[2]), glm::cross(at[2], at[0]), glm::cross(at[0], at[1])};
    turn = glm::dot(weights[0], at[0]);
    const glm::dvec3 depths(images[corners[0]].z, images[corners[1]].z, images[corners[2]].z);
    distance = weights * depths / turn;
    if (turn < 0) weights = -weights;
  }

  /// One for each corner, in proportion to its share of what the pixel sees. None is negative
  /// inside the triangle. Two triangles give their common edge the very same numbers, but for sign.
  glm::dmat3 weights;
  glm::dvec3 distance;
  /// Negative if the corners are seen to run anticlockwise, and zero if seen edge on.
  double turn;
};

struct PictureBox {
  glm::dvec2 least;
  glm::dvec2 greatest;
};

/// Empty if the triangle is behind the eye, and endless if it reaches there.
inline PictureBox box_round(std::span<const glm::dvec4> images, const glm::uvec3& corners) {
  PictureBox box{glm::dvec2(infinity), glm::dvec2(-infinity)};
  int behind = 0;
  for (int i = 0; i < 3; ++i) {
    const glm::dvec4& image = images[corners[i]];
    behind += image.w > 0 ? 0 : 1;
    const glm::dvec2 place = glm::dvec2(image) * (1 / image.w);
    box = {glm::min(box.least, place), glm::max(box.greatest, place)};
  }
  if (behind == 0) return box;
  const glm::dvec2 far(behind == 3 ? -infinity : infinity);
  return {-far, far};
}

/// A line or a dot, with round ends.
struct Stroke {
  /// Column, row and distance, of the end points of the part in front of the eye.
  glm::dvec3 start;
  glm::dvec3 end;
  Colour colour;
  float width;
  bool on_top;

  /// The point of its middle line that is seen nearest to a pixel.
  [[nodiscard]] glm::dvec3 nearest(const glm::dvec2& pixel) const {
    const glm::dvec2 along(end - start);
    const double share =
        glm::dot(pixel - glm::dvec2(start), along) / (glm::dot(along, along) + 1e-30);
    return start + std::clamp(share, 0.0, 1.0) * (end - start);
  }
};

/// The scene's lines are numbered first, then its points. Nothing if it is behind the eye.
std::optional<Stroke> stroke_of(const MeshScene& scene, std::span<const glm::dvec4> images,
                                std::size_t index);

inline double depth_at(double distance, const View& view) {
  return distance / (1 - distance / view.eye_distance());
}

inline double distance_at(double depth, const View& view) {
  return depth == infinity ? infinity : depth / (1 + depth / view.eye_distance());
}

/// How far behind a surface a line may lie and still show. It is half a pixel's width at any depth.
inline double line_lift(double distance, const View& view) {
  return (1 - distance / view.eye_distance()) / (2 * view.voxel_pixels());
}

}  // namespace octavo
