// What is written and drawn over a view, worked out once for both the window and figures.
#pragma once

#include "core/image.h"
#include "render/camera.h"
#include "scene/measurement.h"

namespace octavo {

inline constexpr Colour measurement_ink = rgb(0xFFD84D);

/// A measurement as one view shows it, in patient space.
struct MeasurementMarks {
  std::vector<std::vector<glm::dvec3>> lines{};
  /// The points that can be dragged, by their number among the measurement's. The number after the
  /// last is the rim of a circle or a sphere.
  std::vector<std::pair<std::size_t, glm::dvec3>> handles{};
  /// Where its reading belongs, if it is seen whole.
  std::optional<glm::dvec3> label{};
};

/// On a slice, only what lies within `reach` of the camera's plane is seen. In 3D that is infinite,
/// and there are no lines, since the picture has them.
MeasurementMarks marks_of(const Measurement& measurement, const Camera& camera, double reach);

/// The `reach` for a slice of this grid, which may be a slab.
double slice_reach(const Grid& grid, const Camera& camera, double slab);

/// Its reading, and for a region its scan and the mean and deviation of that on a second line.
std::string caption_of(const Measurement& measurement);

/// Keeps the labels of one view apart, and within it. Places are in pixels, with y downwards.
class LabelPlacer {
 public:
  LabelPlacer(const glm::dvec2& least, const glm::dvec2& greatest) : room_{least, greatest} {}

  /// The top left corner for a label of this size, `gap` above a point or, if that is negative,
  /// below.
  glm::dvec2 place(const glm::dvec2& point, const glm::dvec2& size, double gap);

 private:
  using Box = std::array<glm::dvec2, 2>;

  Box room_;
  std::vector<Box> taken_;
};

/// The side of the patient that lies this way: one letter of L, R, A, P, S and I, or more for a
/// direction between the axes, the strongest first.
std::string letters_towards(glm::dvec3 direction);

/// The greatest length up to this one that is 1, 2 or 5 times a power of ten.
double round_length(double longest);

}  // namespace octavo
