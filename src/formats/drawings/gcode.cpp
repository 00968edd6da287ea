#include "formats/drawings/gcode.h"

#include "formats/drawings/drawing_formats.h"

namespace octavo {
namespace {

using namespace planar;

constexpr double steps_per_mm = 1e4;

Point rounded(const Point& point) {
  return glm::round(point * steps_per_mm) / steps_per_mm;
}

/// Always with its point, since some controls take a bare number for microns.
std::string word(char letter, double value) {
  const std::string digits = decimal(value, 4);
  return fmt::format(" {}{}{}", letter, digits, digits.find('.') == std::string::npos ? "." : "");
}

std::string place(const Point& point) {
  return word('X', point.x) + word('Y', point.y);
}

/// The centre is found from the rounded ends, so that the control finds both at one radius. An arc
/// whose ends round together would be taken for a whole circle.
std::string move_along(const Curve& exact) {
  const Curve curve{rounded(exact.from), rounded(exact.to), exact.bulge};
  if (curve.from == curve.to) return "";
  const double height = std::abs(curve.bulge) * curve.chord() / 2;
  if (height < 2 / steps_per_mm) return fmt::format("G1{}\n", place(curve.to));
  const Point to_centre = curve.centre() - curve.from;
  return fmt::format("G{}{}{}{}\n", curve.bulge < 0 ? 2 : 3, place(curve.to),
                     word('I', to_centre.x), word('J', to_centre.y));
}

}  // namespace

std::string gcode_text(std::span<const Pass> passes, const Machining& machining) {
  const bool laser = machining.cutter == Cutter::laser;
  std::string text = fmt::format("%\n(Octavo {} path, kerf included)\nG21 G90 G17 G40 G94{}\n",
                                 laser ? "laser" : "wire", word('F', machining.feed_or_usual()));
  for (std::size_t number = 0; const Pass& pass : passes) {
    text += fmt::format("(Cut {}: {})\nG0{}\n", ++number, pass.hole ? "hole" : "outline",
                        place(rounded(pass.pierce())));
    text += laser ? fmt::format("M3 S{}\n", decimal(machining.power, 2)) : "M60\n";
    if (pass.lead_in) text += move_along(*pass.lead_in);
    for (const Curve& curve : pass.path) text += move_along(curve);
    if (pass.lead_in && !laser) text += move_along({pass.lead_in->to, pass.lead_in->from, -1});
    text += laser ? "M5\n" : "M50\n";
  }
  return text + "M30\n%\n";
}

Drawing drawing_of_passes(std::span<const Pass> passes) {
  Drawing drawing;
  for (const Pass& pass : passes) {
    Chain& chain = drawing.strays.emplace_back(pass.path);
    if (pass.lead_in) chain.insert(chain.begin(), *pass.lead_in);
  }
  return drawing;
}

}  // namespace octavo
