#include "ui/widgets/canvas.h"

#include <cmath>
#include <utility>

#include "ui/widgets/widgets.h"

namespace octavo::ui {

void Canvas::fit(const glm::dvec2& least, const glm::dvec2& greatest) {
  const bool empty = !(least.x <= greatest.x);
  least_ = empty ? glm::dvec2(0) : least;
  greatest_ = empty ? glm::dvec2(100) : greatest;
  fitted_ = true;
  wanted_span_.reset();
}

void Canvas::look_at(const glm::dvec2& point, double span) {
  view_.centre = point;
  wanted_span_ = span;
  fitted_ = false;
}

double Canvas::fitted_pixel_size() const {
  const glm::dvec2 sizes = (greatest_ - least_) / (0.88 * glm::dvec2(view_.size));
  return std::max({sizes.x, sizes.y, 1e-9});
}

Gesture Canvas::show(const char* name, const Rect& rect,
                     const std::function<void(Painter&)>& paint) {
  rect_ = rect;
  view_.size = glm::max(glm::ivec2(rect.size), 1);
  if (fitted_) view_ = {(least_ + greatest_) / 2.0, fitted_pixel_size(), view_.size};
  if (const std::optional span = std::exchange(wanted_span_, std::nullopt))
    view_.pixel_size = *span / std::min(view_.size.x, view_.size.y);

  const Gesture gesture = sense(name, rect);
  follow(gesture);
  pointer_ = gesture.hover ? std::optional(view_.point_at(*gesture.hover)) : std::nullopt;
  if (painted_ != view_) {
    Painter painter(image_, view_, px(1));
    paint(painter);
    picture_.upload(image_);
    painted_ = view_;
  }
  Window::current().place(picture_, rect.corner);
  scale_bar(rect, view_.pixel_size);
  if (pointer_) {
    const int decimals = std::clamp(static_cast<int>(1 - std::log10(view_.pixel_size)), 0, 6);
    overlay_text(rect.end() - px(8),
                 tr("{0:.{2}f}, {1:.{2}f} mm", pointer_->x, pointer_->y, decimals), ink::faint,
                 {1, 1});
  }
  return gesture;
}

void Canvas::follow(const Gesture& gesture) {
  const FlatView before = view_;
  // A hand that shakes in a click should not end the fit.
  const bool dragging = left_drag_pans && ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(4));
  const glm::dvec2 moved = gesture.pan + (dragging ? gesture.drag : glm::vec2(0));
  view_.centre -= glm::dvec2(moved.x, -moved.y) * view_.pixel_size;
  const auto zoom = [&](double doublings, const glm::vec2& place) {
    if (doublings == 0) return;
    const glm::dvec2 fixed = view_.point_at(place);
    view_.pixel_size = std::clamp(view_.pixel_size / std::exp2(doublings),
                                  fitted_pixel_size() / 1e7, fitted_pixel_size() * 100);
    view_.centre += fixed - view_.point_at(place);
  };
  zoom(gesture.right_drag.y / px(150), gesture.right_start);
  if (gesture.hover) zoom(gesture.wheel / 3, *gesture.hover);
  if (view_ != before) fitted_ = false;
}

glm::vec2 Canvas::place_of(const glm::dvec2& point) const {
  return rect_.corner + glm::vec2(view_.place_of(point));
}

void Canvas::label(const glm::dvec2& point, const std::string& words, Colour colour) const {
  const glm::vec2 place = place_of(point);
  if (place == glm::clamp(place, rect_.corner, rect_.end()))
    overlay_text(place, words, colour, {0.5F, 0.5F});
}

}  // namespace octavo::ui
