// A sweep as a bar chart, laid out once for both the window and SVG.
#pragma once

#include "compare/report.h"
#include "core/image.h"

namespace octavo {

/// Each method's colour, wherever it is shown.
constexpr Colour method_colour(Method method) {
  return method == Method::basis ? rgb(0x4FB6E8) : rgb(0xF0A04B);
}

/// Shapes in pixels, from the top left.
struct Chart {
  static constexpr Colour background = rgb(0x14171C);

  struct Box {
    glm::vec2 least, most;
    Colour colour;
  };
  struct Label {
    enum class Anchor { left, right };
    glm::vec2 place;  ///< half way up the text
    std::string text;
    Colour colour;
    Anchor anchor = Anchor::left;
  };

  float height = 0;
  std::vector<Box> boxes;
  std::vector<Label> labels;
};

/// Bars from zero on one scale, with whiskers between the quartiles.
Chart chart_of(const TimingSweep& sweep, float width);

std::string as_svg(const TimingSweep& sweep);

/// As the text of an SVG or HTML element.
std::string escaped_markup(std::string_view text);

}  // namespace octavo
