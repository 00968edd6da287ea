// A flat view that pans and zooms, for drawings and flat patterns. Points are in millimetres, with
// y upward.
#pragma once

#include <functional>

#include "ui/widgets/painter.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Its picture is painted on the CPU, kept until something changes, and blitted: on software
/// OpenGL that is far quicker than Dear ImGui's lines.
class Canvas {
 public:
  /// Shows this box whole, with a margin, and keeps to it through resizing until the user moves.
  void fit(const glm::dvec2& least, const glm::dvec2& greatest);
  /// Centres on a point, with this many millimetres across the view's shorter side.
  void look_at(const glm::dvec2& point, double span);
  /// Call it when what `paint` would draw has changed.
  void repaint() { painted_.reset(); }

  /// Draws it in the current pane, calling `paint` only if needed. Left and middle drags pan; the
  /// wheel and a right drag zoom to the pointer. Returns the gesture, for its clicks.
  Gesture show(const char* name, const Rect& rect, const std::function<void(Painter&)>& paint);

  /// The point under the pointer at the last show(), if it was over the view.
  [[nodiscard]] const std::optional<glm::dvec2>& pointer() const { return pointer_; }
  [[nodiscard]] double pixel_size() const { return view_.pixel_size; }
  /// In the window.
  [[nodiscard]] glm::vec2 place_of(const glm::dvec2& point) const;
  /// Centred on a point, if that is in view. Call it after show(), in every frame.
  void label(const glm::dvec2& point, const std::string& words, Colour colour) const;
  /// Whether the user has left it as fit() made it.
  [[nodiscard]] bool is_fitted() const { return fitted_; }

  /// Turn it off while a left drag moves something else.
  bool left_drag_pans = true;

 private:
  void follow(const Gesture& gesture);
  [[nodiscard]] double fitted_pixel_size() const;

  FlatView view_;
  Rect rect_;
  glm::dvec2 least_{0};
  glm::dvec2 greatest_{100};
  bool fitted_ = true;
  std::optional<double> wanted_span_;
  std::optional<glm::dvec2> pointer_;
  std::optional<FlatView> painted_;
  Image image_;
  GlPicture picture_;
};

}  // namespace octavo::ui
