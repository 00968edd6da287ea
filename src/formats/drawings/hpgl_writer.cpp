#include <fmt/format.h>

#include <array>

#include "formats/drawings/page_writers.h"

namespace octavo {
namespace {

constexpr double units_per_mm = 40;

std::string plotter_place(const glm::dvec2& point) {
  return fmt::format("{},{}", std::llround(point.x * units_per_mm),
                     std::llround(point.y * units_per_mm));
}

/// Plotters know only ASCII, and those that cannot label take a semicolon for the end of one.
std::string label(const Artwork::Text& text) {
  std::string letters;
  for (const char32_t letter : plain_letters(text.text)) {
    if (letter != U'°') letters += letter < 0x7F && letter != ';' ? static_cast<char>(letter) : '?';
  }
  // A letter's cell is one and a half times its width.
  const double width = 0.55 * text.height;
  const glm::dvec2 way(std::cos(glm::radians(text.degrees)), std::sin(glm::radians(text.degrees)));
  const glm::dvec2 start = text.centre - way * width * (1.5 * letters.size() - 0.5) / 2.0 -
                           glm::dvec2(-way.y, way.x) * text.height / 2.0;
  return fmt::format("PU{};DI{:.4f},{:.4f};SI{:.4f},{:.4f};LB{}\x03;\n", plotter_place(start),
                     way.x, way.y, width / 10, text.height / 10, letters);
}

std::string plot(const Artwork::Layer& layer, std::size_t pen) {
  constexpr std::array line_types{"LT;", "LT2,1;", "LT4,1.5;"};
  std::string text = fmt::format("SP{};{}\n", pen, line_types[static_cast<int>(layer.dashes)]);
  for (const auto& [from, to] : layer.lines)
    text += fmt::format("PU{};PD{};\n", plotter_place(from), plotter_place(to));
  for (const Artwork::Polyline& line : layer.polylines) {
    const std::size_t count = line.points.size();
    text += fmt::format("PU{};", plotter_place(line.points[0]));
    for (std::size_t i = 1; i < count + (line.closed ? 1 : 0); ++i) {
      text += fmt::format("PD{};", plotter_place(line.points[i % count]));
    }
    text += '\n';
  }
  for (const Artwork::Text& words : layer.texts) text += label(words);
  return text + "PU;\n";
}

}  // namespace

std::string hpgl_text(std::span<const Artwork> pages) {
  std::string text = "IN;PA;\n";
  std::vector<std::string_view> pens;
  for (const Artwork& page : pages) {
    if (&page != pages.data()) text += "PG;\n";
    for (const Artwork::Layer& layer : page.layers) {
      if (std::ranges::count(pens, layer.name) == 0) pens.emplace_back(layer.name);
    }
    for (std::size_t i = page.layers.size(); i-- > 0;) {
      const Artwork::Layer& layer = page.layers[i];
      text += plot(layer, std::ranges::find(pens, layer.name) - pens.begin() + 1);
    }
  }
  return text + "SP0;\n";
}

}  // namespace octavo
