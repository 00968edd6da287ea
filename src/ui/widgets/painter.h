#pragma once

#include <span>
#include <vector>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo::ui {

/// The map between millimetres, with y upward, and pixels from a view's top left.
struct FlatView {
  glm::dvec2 centre{0};
  double pixel_size = 1;
  glm::ivec2 size{1};

  [[nodiscard]] glm::dvec2 place_of(const glm::dvec2& point) const {
    return glm::dvec2(size) / 2.0 + (point - centre) * glm::dvec2(1, -1) / pixel_size;
  }
  [[nodiscard]] glm::dvec2 point_at(const glm::dvec2& place) const {
    return centre + (place - glm::dvec2(size) / 2.0) * glm::dvec2(1, -1) * pixel_size;
  }
  bool operator==(const FlatView&) const = default;
};

/// Its lengths are pixels of an unscaled display.
struct Pen {
  Colour colour;
  float width = 1.5F;
  /// The length of each dash; 0 for a solid line.
  float dash = 0;
};

/// Draws shapes given in millimetres. All are clipped first, so that any zoom costs the same.
class Painter {
 public:
  /// Clears the image to the view's size. `scale` is the display's.
  Painter(Image& image, const FlatView& view, float scale);

  [[nodiscard]] double pixel_size() const { return view_.pixel_size; }
  /// Whether any of this box is in view.
  [[nodiscard]] bool sees(const glm::dvec2& least, const glm::dvec2& greatest) const;

  void line(const glm::dvec2& from, const glm::dvec2& to, const Pen& pen);
  void polyline(std::span<const glm::dvec2> points, bool closed, const Pen& pen);
  /// Fills what lies inside an odd number of the rings. Its edge is not smoothed: stroke it.
  void fill(std::span<const std::vector<glm::dvec2>> rings, Colour colour);
  void fill(const std::vector<glm::dvec2>& ring, Colour colour) { fill({&ring, 1}, colour); }
  /// These two keep their size on the screen.
  void circle(const glm::dvec2& centre, float radius, const Pen& pen);
  void arrowhead(const glm::dvec2& tip, const glm::dvec2& direction, const Pen& pen);

 private:
  /// Between places in pixels, `travelled` pixels into its dashes.
  void stroke(const glm::dvec2& from, const glm::dvec2& to, const Pen& pen, double travelled);

  Image& image_;
  FlatView view_;
  float scale_;
};

}  // namespace octavo::ui
