#pragma once

#include <optional>

#include "render/camera.h"
#include "voxels/volume/grid.h"

namespace octavo {

/// The most pixels along one side of a picture.
inline constexpr int max_picture_side = 16384;

/// Pixels from `least` up to, but not including, `end`.
struct PixelRect {
  glm::ivec2 least{0};
  glm::ivec2 end{0};

  [[nodiscard]] glm::ivec2 size() const { return end - least; }
  [[nodiscard]] bool empty() const { return least.x >= end.x || least.y >= end.y; }
  PixelRect operator&(const PixelRect& other) const {
    return {glm::max(least, other.least), glm::min(end, other.end)};
  }
  bool operator==(const PixelRect&) const = default;
};

/// Calls visit(x, y) for each, row by row.
template <class Visit>
void for_each_pixel(const PixelRect& rect, Visit visit) {
  for (int y = rect.least.y; y < rect.end.y; ++y) {
    for (int x = rect.least.x; x < rect.end.x; ++x) visit(x, y);
  }
}

/// The rays of the pixels near one pixel, close to one point in voxel space. Being relative to
/// both, they keep their precision in floats at any zoom. A ray is start + t * direction.
struct LocalRays {
  glm::vec3 start, start_per_column, start_per_row;
  glm::vec3 direction, direction_per_column, direction_per_row;
  float eye;  ///< the least t that is seen
};

/// How one grid appears in one picture.
class View {
 public:
  /// `motion` moves the model in patient space. Throws UsageError if the size is out of range, or
  /// if the zoom or the distance is beyond what doubles can place.
  View(const Grid& grid, const glm::dmat4& motion, const Camera& camera, const glm::ivec2& size);

  [[nodiscard]] const glm::ivec2& size() const { return size_; }
  [[nodiscard]] bool parallel() const { return eye_distance_ == infinity; }
  [[nodiscard]] double eye_distance() const { return eye_distance_; }

  /// From voxel space to (x w, y w, depth, w). The pixel in column i and row j, from the top, has
  /// its centre at x = i, y = j. Depth is millimetres beyond the camera's centre.
  [[nodiscard]] const glm::dmat4& to_picture() const { return to_picture_; }
  /// From normals in voxel space to right, up and away. A gradient becomes the change over the
  /// length of a voxel's longest edge.
  [[nodiscard]] const glm::mat3& normal_to_eye() const { return normal_to_eye_; }

  /// Where a point of voxel space is seen, unless it is behind the eye.
  [[nodiscard]] std::optional<glm::dvec2> project(const glm::dvec3& point) const;
  /// The point of voxel space that a pixel sees at this depth.
  [[nodiscard]] glm::dvec3 unproject(const glm::dvec2& pixel, double depth) const {
    const double w = 1 + depth * to_w_;
    return from_picture_ * glm::dvec4(pixel * w, depth, w);
  }
  /// How far a pixel's ray moves in voxel space for each millimetre of depth.
  [[nodiscard]] glm::dvec3 gaze(const glm::dvec2& pixel) const {
    return from_picture_ * glm::dvec4(pixel * to_w_, 1, to_w_);
  }

  /// Rays whose t is zero at `depth`, and counts in units of depth_unit().
  [[nodiscard]] LocalRays rays_near(const glm::ivec2& pixel, const glm::dvec3& point,
                                    double depth) const {
    const glm::dvec3 across = from_picture_[0];
    const glm::dvec3 down = from_picture_[1];
    const double w = 1 + depth * to_w_;
    const double spread = depth_unit_ * to_w_;
    const double eye = std::max((-eye_distance_ - depth) / depth_unit_, -1e30);
    return {unproject(pixel, depth) - point, across * w,      down * w,
            gaze(pixel) * depth_unit_,       across * spread, down * spread,
            static_cast<float>(eye)};
  }
  /// The millimetres of depth in which the middle ray passes about one voxel.
  [[nodiscard]] double depth_unit() const { return depth_unit_; }

  /// The length in pixels of a voxel's longest edge, if it lay across the view at this depth.
  [[nodiscard]] double voxel_pixels(double depth = 0) const {
    return voxel_pixels_ / std::max(1 + depth * to_w_, 1e-6);
  }

  /// Another picture of the same scene, whose pixel (i, j) lies at first + spacing * (i, j).
  [[nodiscard]] View resampled(const glm::dvec2& first, double spacing,
                               const glm::ivec2& size) const;
  /// The one-pixel picture that shows just this pixel.
  [[nodiscard]] View only(const glm::ivec2& pixel) const { return resampled(pixel, 1, {1, 1}); }

 private:
  glm::ivec2 size_;
  double eye_distance_;
  double to_w_;
  glm::dmat4 to_picture_{1};
  glm::dmat4 from_picture_{1};
  glm::mat3 normal_to_eye_{1};
  double depth_unit_ = 1;
  double voxel_pixels_ = 1;
};

/// Throws UsageError unless both sides are from 1 to max_picture_side.
void check_picture_size(const glm::dvec2& size);

}  // namespace octavo
