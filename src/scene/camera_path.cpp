#include "scene/camera_path.h"

#include <glm/gtc/quaternion.hpp>

#include "core/motion.h"

namespace octavo {
namespace {

/// Right, up and away are left-handed, so one is reversed to make a rotation of them, and back.
glm::dmat3 of_other_hand(const glm::dmat3& axes) {
  return {axes[0], axes[1], -axes[2]};
}

}  // namespace

void CameraPath::set_key(double time, const Camera& camera, const glm::ivec2& size) {
  std::erase_if(keys, [&](const CameraKey& key) { return key.time == time; });
  keys.insert(std::ranges::upper_bound(keys, time, {}, &CameraKey::time),
              {time, camera.centre, camera.axes, camera.pixel_size * std::min(size.x, size.y)});
}

void CameraPath::follow_keys(double time, const glm::ivec2& size, Camera& camera) const {
  if (keys.empty()) return;
  const auto next = std::ranges::upper_bound(keys, time, {}, &CameraKey::time);
  const CameraKey& from = next == keys.begin() ? *next : *(next - 1);
  const CameraKey& to = next == keys.end() ? from : *next;
  const double share = &from == &to ? 0 : (time - from.time) / (to.time - from.time);
  camera.centre = glm::mix(from.centre, to.centre, share);
  camera.axes = of_other_hand(glm::mat3_cast(glm::slerp(
      glm::quat_cast(of_other_hand(from.axes)), glm::quat_cast(of_other_hand(to.axes)), share)));
  camera.pixel_size = from.span * std::pow(to.span / from.span, share) / std::min(size.x, size.y);
}

glm::dmat4 CameraPath::seen_motion(double time, const Camera& camera,
                                   const std::shared_ptr<const Movement>& of_carrier) const {
  return rotation(axis, -degrees_per_second * time, camera.centre) *
         glm::inverse(pose_of(of_carrier, time));
}

}  // namespace octavo
