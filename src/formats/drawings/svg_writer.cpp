#include "formats/drawings/svg_writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>

namespace octavo {
namespace {

constexpr double border_mm = 2;

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char letter : plain_text(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    result += is_markup ? fmt::format("&#{};", int{letter}) : std::string(1, letter);
  }
  return result;
}

std::string colour_text(Colour colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", channel(colour, 0), channel(colour, 1),
                     channel(colour, 2));
}

class SvgText {
 public:
  explicit SvgText(const Artwork& artwork) {
    const auto [least, greatest] = bounds_of(artwork);
    const glm::dvec2 size = greatest - least + 2 * border_mm;
    top_left_ = {least.x - border_mm, greatest.y + border_mm};
    add("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\""
        " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""
        " width=\"{0:.6f}mm\" height=\"{1:.6f}mm\" viewBox=\"0 0 {0:.6f} {1:.6f}\""
        " stroke-width=\"0.2\" stroke-linejoin=\"round\" font-family=\"sans-serif\""
        " text-anchor=\"middle\">\n",
        size.x, size.y);
    if (!artwork.title.empty()) add("<title>{}</title>\n", xml_escaped(artwork.title));
    for (const Artwork::Layer& layer : artwork.layers) add_layer(layer);
    add("</svg>\n");
  }

  std::string take() { return std::move(text_); }

 private:
  template <class... Args>
  void add(fmt::format_string<Args...> format, Args&&... args) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Args>(args)...);
  }

  [[nodiscard]] glm::dvec2 on_page(const glm::dvec2& point) const {
    return {point.x - top_left_.x, top_left_.y - point.y};
  }
  [[nodiscard]] std::string place(const glm::dvec2& point) const {
    return fmt::format("{:.6f} {:.6f}", on_page(point).x, on_page(point).y);
  }

  void add_polyline(const Artwork::Polyline& line) {
    const std::size_t count = line.points.size();
    if (count == 0) return;
    add("<path d=\"M{}", place(line.points[0]));
    for (std::size_t i = 0; i < (line.closed ? count : count - 1); ++i) {
      const glm::dvec2& to = line.points[(i + 1) % count];
      const double bulge = line.bulges.empty() ? 0 : line.bulges[i];
      if (bulge != 0) {
        const double chord = glm::distance(line.points[i], to);
        add("A{0:.6f} {0:.6f} 0 {1:d} {2:d} {3}", chord * (1 + bulge * bulge) / std::abs(4 * bulge),
            std::abs(bulge) > 1, bulge < 0, place(to));
      } else if (i + 1 < count) {
        add("L{}", place(to));
      }
    }
    add("{}\"/>\n", line.closed ? "Z" : "");
  }

  void add_layer(const Artwork::Layer& layer) {
    const std::string colour = colour_text(layer.colour);
    add("<g id=\"{0}\" inkscape:groupmode=\"layer\" inkscape:label=\"{0}\" fill=\"none\""
        " stroke=\"{1}\"",
        xml_escaped(layer.name), colour);
    if (layer.dashes != Artwork::Dashes::none) {
      add(" stroke-dasharray=\"{}\"", fmt::join(dash_lengths(layer.dashes), " "));
    }
    add(">\n");
    for (const auto& [from, to] : layer.lines)
      add("<path d=\"M{}L{}\"/>\n", place(from), place(to));
    for (const Artwork::Polyline& line : layer.polylines) add_polyline(line);
    for (const auto& [centre, radius] : layer.circles) {
      add("<circle cx=\"{:.6f}\" cy=\"{:.6f}\" r=\"{:.6f}\"/>\n", on_page(centre).x,
          on_page(centre).y, radius);
    }
    for (const Artwork::Text& text : layer.texts) {
      add("<text transform=\"translate({}) rotate({:.3f})\" y=\"{:.4f}\" font-size=\"{:.4f}\""
          " fill=\"{}\" stroke=\"none\">{}</text>\n",
          place(text.centre), 0 - text.degrees, text.height / 2, text.height / capital_height,
          colour, xml_escaped(text.text));
    }
    add("</g>\n");
  }

  std::string text_;
  glm::dvec2 top_left_{0};
};

}  // namespace

std::string svg_text(const Artwork& artwork) {
  return SvgText(artwork).take();
}

}  // namespace octavo
