#pragma once

#include <string>
#include <vector>

#include "render/camera.h"
#include "scene/movement.h"

namespace octavo {

struct CameraKey {
  double time = 0;
  glm::dvec3 centre{0};
  glm::dmat3 axes{1};
  /// The millimetres across the picture's shorter side.
  double span = 1;

  bool operator==(const CameraKey&) const = default;
};

/// How the 3D view's camera moves. As for an object, it may do all three at once.
struct CameraPath {
  /// In order of time.
  std::vector<CameraKey> keys{};
  /// It circles the point that it looks at.
  glm::dvec3 axis{0, 0, 1};
  double degrees_per_second = 0;
  /// The object that it rides on, or "".
  std::string carrier{};

  [[nodiscard]] bool is_still() const {
    return keys.empty() && degrees_per_second == 0 && carrier.empty();
  }
  /// In place of any at that time.
  void set_key(double time, const Camera& camera, const glm::ivec2& size);
  /// Puts the camera where the keys have it, if there are any. It turns the shortest way, and zooms
  /// by equal factors in equal times.
  void follow_keys(double time, const glm::ivec2& size, Camera& camera) const;
  /// The motion of the scene that looks, through that camera, as its circling and its ride would.
  [[nodiscard]] glm::dmat4 seen_motion(double time, const Camera& camera,
                                       const std::shared_ptr<const Movement>& of_carrier) const;

  bool operator==(const CameraPath&) const = default;
};

}  // namespace octavo
