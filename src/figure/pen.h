#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/image.h"

namespace octavo {

/// Draws smooth lines and text on an image. Each lies on a contrasting shade, so that it can
/// be read on anything. Places are in pixels from the top left, and sizes in units of the type's
/// height.
class Pen {
 public:
  /// The shade is the `paper`, where that serves, so that it is not seen against the background.
  Pen(Image& image, double type_height, Colour paper);
  ~Pen();
  Pen(const Pen&) = delete;
  Pen& operator=(const Pen&) = delete;

  void polyline(std::span<const glm::dvec2> points, Colour colour, double width);
  void dot(const glm::dvec2& centre, Colour colour);
  /// With no rim.
  void rectangle(const glm::dvec2& corner, const glm::dvec2& size, Colour colour);
  /// `anchor` runs from (0, 0), top left, to (1, 1). The text may have several lines.
  void text(const glm::dvec2& place, const std::string& words, Colour colour,
            const glm::dvec2& anchor);
  [[nodiscard]] glm::dvec2 size_of(const std::string& words) const;

 private:
  struct Context;

  [[nodiscard]] Colour shade_behind(Colour ink) const;
  void use(Colour colour, double alpha = 1);
  /// Strokes the current path in the shade that sets this colour off, and keeps the path.
  void rim(Colour colour, double width);

  std::unique_ptr<Context> context_;
  double unit_;
  Colour paper_;
};

/// Whether dark ink reads better on it than light.
bool is_light(Colour colour);

}  // namespace octavo
