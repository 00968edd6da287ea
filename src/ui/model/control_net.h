// The points that shape a NURBS, drawn over the view to be dragged.
#pragma once

#include <string>
#include <vector>

#include "bridge/body_scene.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

struct ControlNet {
  /// Row by row.
  std::vector<glm::dvec3> points;
  std::size_t columns = 0;

  /// As `points=` takes them.
  [[nodiscard]] std::string text() const;
};

/// Those of a line that makes a NURBS from `points=`; nothing for any other, or a faulty one.
std::optional<ControlNet> net_in(std::string_view line);

class NetHandles {
 public:
  struct Drag {
    std::size_t point;
    glm::dvec3 to;
    bool has_ended = false;
  };

  /// Call it in the view's pane before the camera is steered. It takes from the gesture what is
  /// meant for it. A flat net's points stay in its plane, unless Ctrl is down.
  std::optional<Drag> show(ControlNet net, const Shot& shot, const Rect& rect, Gesture& gesture);

 private:
  [[nodiscard]] glm::dvec3 place_under_pointer(const Camera& camera) const;

  std::optional<std::size_t> held_;
  glm::dvec3 start_{0};
  glm::vec2 pointer_start_{0};
  /// The normal of the net's plane, or zero.
  glm::dvec3 plane_{0};
};

}  // namespace octavo::ui
