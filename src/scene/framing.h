#pragma once

#include "render/camera.h"

namespace octavo {

/// A camera, and the size of the picture that it was set up for.
struct Framing {
  enum class Aim {
    none,       ///< it has yet to be fitted to anything
    following,  ///< it is fitted again when what it shows outgrows the picture, or shrinks in it
    fixed,      ///< the user has panned or zoomed
  };

  Camera camera{};
  glm::ivec2 size{1024};
  Aim aim = Aim::none;

  /// Zooms too, so that a ball which fitted the old size fits the new.
  void resize(const glm::ivec2& new_size);
  /// Centres on the ball, zooms so that it just fits, and follows from then on.
  void fit(const Sphere& ball);
  /// Fits the ball if the aim asks for that. Small changes in it leave the camera alone.
  void follow(const Sphere& ball);

  bool operator==(const Framing&) const = default;
};

/// The pixel size at which a ball just fits a picture.
double fitted_pixel_size(double radius, const glm::ivec2& size);

}  // namespace octavo
