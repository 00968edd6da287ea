// What all views of a model share: the pointer's gestures, and drawing marks over the picture.
#pragma once

#include <optional>

#include "render/frame.h"
#include "render/view.h"
#include "scene/framing.h"
#include "scene/marks.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// What the pointer did to a view in this frame. Places are pixels from the view's corner.
struct Gesture {
  std::optional<glm::vec2> hover;
  /// The left button came up without having been dragged.
  bool clicked = false;
  /// It has just gone down, for the first time or the second; or come up, even after a drag.
  bool pressed = false;
  bool double_clicked = false;
  bool released = false;
  /// The left button is down, without Shift.
  bool held = false;
  glm::vec2 drag{0};
  /// The middle button, or Shift and the left.
  glm::vec2 pan{0};
  glm::vec2 right_drag{0};
  /// Where the right button went down.
  glm::vec2 right_start{0};
  float wheel = 0;
};

/// Makes a part of the current pane answer to the pointer.
Gesture sense(const char* name, const Rect& rect);

/// Left drag orbits, middle or Shift and left pans, right drag and the wheel zoom to the pointer.
/// The framing first takes the view's size. The zoom stays within a range round that which fits
/// a ball of this radius.
void navigate(Framing& framing, const Gesture& gesture, const Rect& rect, double radius);

void choose_shading(Shading& shading);

/// A row of buttons that turn the camera to face each side of the patient.
void aspect_buttons(Camera& camera);

/// Draws in the current pane, at places given in a view's voxel space.
class Overlay {
 public:
  Overlay(const View& view, const Rect& rect)
      : view_(view), rect_(rect), labels_(rect.corner, rect.end()) {}

  /// In the window; nothing if it is behind the eye.
  [[nodiscard]] std::optional<glm::vec2> place(const glm::dvec3& point) const;
  void line(const glm::dvec3& from, const glm::dvec3& to, Colour colour, float width = 1.5F) const;
  /// With its name beyond its tip.
  void arrow(const glm::dvec3& from, const glm::dvec3& to, const std::string& name,
             Colour colour) const;
  void dot(const glm::dvec3& point, Colour colour) const;
  /// It steps aside from earlier labels.
  void label(const glm::dvec3& point, const std::string& words, Colour colour,
             bool below = false) const;
  void box(const glm::dvec3& least, const glm::dvec3& size, Colour colour) const;

 private:
  const View& view_;
  Rect rect_;
  mutable LabelPlacer labels_;
};

/// A bar of a round length, at the bottom left of a view.
void scale_bar(const Rect& rect, double pixel_size);

/// The letters of the sides of the patient (L, R, A, P, S, I) that lie beyond each edge of a view.
void side_letters(const Rect& rect, const glm::dmat3& axes);

/// The directions of x, y and z, at the bottom right of a view.
void axis_triad(const Rect& rect, const glm::dmat3& axes);

}  // namespace octavo::ui
