#include "render/view.h"

#include "core/error.h"
#include "voxels/transform/motion.h"

namespace octavo {

void check_picture_size(const glm::dvec2& size) {
  if (size.x >= 1 && size.y >= 1 && size.x <= max_picture_side && size.y <= max_picture_side)
    return;
  throw UsageError("a picture cannot be {:.0f}x{:.0f}: each side must be from 1 to {} pixels",
                   size.x, size.y, max_picture_side);
}

View::View(const Grid& grid, const glm::dmat4& motion, const Camera& camera, const glm::ivec2& size)
    : size_(size), eye_distance_(camera.eye_distance(size.y)), to_w_(1 / eye_distance_) {
  check_picture_size(size);
  const glm::dmat4 to_eye = glm::dmat4(glm::transpose(camera.axes)) * translation(-camera.centre) *
                            motion * grid.voxel_to_patient();
  const glm::dmat4 to_pixels = affine(diagonal({1 / camera.pixel_size, -1 / camera.pixel_size, 1}),
                                      {(size.x - 1) / 2.0, (size.y - 1) / 2.0, 0});
  to_picture_ = to_pixels * octavo::perspective(eye_distance_) * to_eye;
  from_picture_ =
      glm::inverse(to_eye) * octavo::perspective(-eye_distance_) * glm::inverse(to_pixels);

  const glm::dmat3 edges(to_eye);
  const double longest_edge =
      std::max({glm::length(edges[0]), glm::length(edges[1]), glm::length(edges[2])});
  const glm::dmat3 from_eye = glm::inverse(edges);
  normal_to_eye_ = glm::transpose(from_eye) * longest_edge;
  depth_unit_ = 1 / glm::length(from_eye[2]);
  voxel_pixels_ = longest_edge / camera.pixel_size;
  if (!(voxel_pixels_ >= 1e-7 && voxel_pixels_ <= 1e7)) {
    throw UsageError("a voxel would be {:.3g} pixels wide; choose a pixel size nearer to {:.3g} mm",
                     voxel_pixels_, longest_edge);
  }
  if (!(glm::length(glm::dvec3(to_eye[3])) <
        1e12 * std::min(longest_edge, camera.pixel_size * 10))) {
    throw UsageError("the model is moved too far away to draw; choose a nearer pivot or offset");
  }
}

std::optional<glm::dvec2> View::project(const glm::dvec3& point) const {
  const glm::dvec4 image = to_picture_ * glm::dvec4(point, 1);
  if (image.w <= 0) return std::nullopt;
  return glm::dvec2(image) / image.w;
}

View View::resampled(const glm::dvec2& first, double spacing, const glm::ivec2& size) const {
  const glm::dmat4 to_ours = affine(diagonal({spacing, spacing, 1}), {first, 0});
  View other = *this;
  other.size_ = size;
  other.to_picture_ = glm::inverse(to_ours) * to_picture_;
  other.from_picture_ = from_picture_ * to_ours;
  other.voxel_pixels_ /= spacing;
  return other;
}

}  // namespace octavo
