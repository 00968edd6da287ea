#include "ui/inspect/slice_view.h"

#include <cmath>
#include <utility>

#include "ui/widgets/widgets.h"

namespace octavo::ui {

View SliceView::view() const {
  return {patient_space(), glm::dmat4(1), camera_, size_};
}

Gesture SliceView::show(Session& session, const Rect& rect, glm::dvec3& crosshair,
                        SliceStyle style) {
  const Grid& grid = session.chosen().octree->grid();
  const glm::ivec2 size = glm::max(glm::ivec2(rect.size), 1);
  const Camera fitted = fitted_slice_camera(grid, axis_, size);
  camera_.pixel_size *= fitted.pixel_size / fitted_pixel_size_;
  fitted_pixel_size_ = fitted.pixel_size;
  size_ = size;
  if (std::exchange(wants_fit_, false)) camera_ = fitted;
  thickness_ = 1 / largest(glm::abs(glm::inverse(glm::dmat3(grid.index_to_patient))[axis_]));

  const Gesture gesture = sense(name(), rect);
  respond(gesture, session, crosshair);
  camera_.centre[axis_] = crosshair[axis_];
  style.contrast = session.contrast;
  const Drawn wanted{session.chosen().scan, session.visible_layers(), camera_, size, style};
  if (drawn_ != wanted) {
    draw_slice(wanted.scan.get(), wanted.layers, camera_, size, style, image_);
    picture_.upload(image_);
    drawn_ = wanted;
  }
  Window::current().place(picture_, rect.corner);
  show_marks(rect, crosshair);
  return gesture;
}

void SliceView::respond(const Gesture& gesture, Session& session, glm::dvec3& crosshair) {
  const bool zooming = ImGui::GetIO().KeyCtrl;
  navigate(camera_,
           {.hover = gesture.hover, .pan = gesture.pan, .wheel = zooming ? gesture.wheel : 0},
           size_, fitted_pixel_size_);
  if (!zooming && gesture.wheel != 0) {
    const Grid& grid = session.chosen().octree->grid();
    const double reach = std::abs(grid.extent()[axis_] - thickness_) / 2;
    crosshair[axis_] = std::clamp(crosshair[axis_] + gesture.wheel * thickness_,
                                  grid.centre()[axis_] - reach, grid.centre()[axis_] + reach);
  }
  if (gesture.right_drag == glm::vec2(0)) return;
  Contrast& contrast = session.contrast;
  contrast.level += gesture.right_drag.y / px(400) * contrast.window;
  contrast.window =
      std::clamp(contrast.window * std::exp2(gesture.right_drag.x / px(200)), 1e-9, 1e12);
}

void SliceView::show_marks(const Rect& rect, const glm::dvec3& crosshair) const {
  const View seen = view();
  const Overlay overlay(seen, rect);
  const double gap = camera_.pixel_size * px(7);
  const double length = camera_.pixel_size * 2e4;
  for (int along = 0; along < 3; ++along) {
    if (along == axis_) continue;
    // Each line has the colour of the slice that it stands for.
    const Colour colour = ink::axes[3 - axis_ - along] & 0xA0FFFFFF;
    const glm::dvec3 way = glm::dmat3(1)[along];
    for (const double sign : {-1, 1})
      overlay.line(crosshair + sign * gap * way, crosshair + sign * length * way, colour, 1);
  }
  overlay_text(rect.corner + px(8), tr(name()), ink::axes[axis_]);
  overlay_text(rect.end() - px(8), tr("{} = {:.1f} mm", "xyz"[axis_], crosshair[axis_]), ink::faint,
               {1, 1});
  side_letters(rect, camera_.axes);
  scale_bar(rect, camera_.pixel_size);
}

}  // namespace octavo::ui
