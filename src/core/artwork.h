// Line art at true size, for the writers of DXF, SVG, PDF and HPGL. Millimetres, with y upward.
#pragma once

#include <string>
#include <vector>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo {

struct Artwork {
  enum class Dashes { none, dashed, dash_dot };

  struct Line {
    glm::dvec2 from, to;
  };
  struct Polyline {
    std::vector<glm::dvec2> points{};
    /// Empty, or for each point the tangent of a quarter of the arc that leaves it: 0 is straight,
    /// and 1 is half a circle, anticlockwise.
    std::vector<double> bulges{};
    bool closed = true;
  };
  struct Circle {
    glm::dvec2 centre;
    double radius;
  };
  /// One line of UTF-8. No writer lets any of it act as markup.
  struct Text {
    std::string text;
    glm::dvec2 centre;
    double height;  ///< of a capital
    double degrees = 0;
  };
  struct Layer {
    std::string name;
    Colour colour = rgb(0x000000);
    Dashes dashes = Dashes::none;
    std::vector<Line> lines{};
    std::vector<Polyline> polylines{};
    std::vector<Circle> circles{};
    std::vector<Text> texts{};
  };

  std::string title{};
  std::vector<Layer> layers{};
};

/// The lengths of a dash, a gap, and so on; none for a full line.
std::vector<double> dash_lengths(Artwork::Dashes dashes);

/// Of the letters' em, as a share of which fonts draw a capital.
inline constexpr double capital_height = 0.72;

/// The least and greatest corners of a box that holds it all; zero if it is empty.
Artwork::Line bounds_of(const Artwork& artwork);

/// The code points of UTF-8 text. Control characters become spaces, and bad bytes become '?'.
std::u32string plain_letters(std::string_view text);
/// The same, as UTF-8 again.
std::string plain_text(std::string_view text);

}  // namespace octavo
