#pragma once

#include "core/geometry.h"
#include "core/names.h"

namespace octavo {

/// The side of the patient that faces the viewer.
enum class Aspect { anterior, posterior, left, right, superior, inferior };

inline constexpr Names<Aspect, 6> aspect_names{{
    {"anterior", Aspect::anterior},
    {"posterior", Aspect::posterior},
    {"left", Aspect::left},
    {"right", Aspect::right},
    {"superior", Aspect::superior},
    {"inferior", Aspect::inferior},
}};

/// Right, up and away in patient space, as columns.
glm::dmat3 axes_facing(Aspect aspect);

/// A viewer in patient space. Offsets are in pixels from the picture's middle, y downwards.
struct Camera {
  glm::dvec3 centre{0};  ///< seen in the middle of the picture, at depth zero
  glm::dmat3 axes = axes_facing(Aspect::anterior);
  double pixel_size = 1;  ///< millimetres, at depth zero
  bool perspective = false;

  /// From the centre, for a picture this many pixels high; infinite in a parallel view. The field
  /// of view is fixed, so zooming in perspective moves the eye.
  [[nodiscard]] double eye_distance(int picture_height) const;

  /// Zooms so that a ball about the centre just fits.
  void fit(double radius, const glm::ivec2& picture_size);
  /// Turns about the centre, as if the model had been dragged by these angles in degrees: sideways
  /// about the patient's up axis, so that the horizon stays level, and then up or down.
  void orbit(const glm::dvec2& degrees);
  /// Moves as if the model had been dragged by this offset.
  void pan(const glm::dvec2& offset);
  /// Magnifies by `factor`, keeping the point at this offset still.
  void zoom(double factor, const glm::dvec2& offset);

  bool operator==(const Camera&) const = default;
};

}  // namespace octavo
