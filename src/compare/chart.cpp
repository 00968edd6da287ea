#include "compare/chart.h"

namespace octavo {
namespace {

constexpr Colour strong_ink = rgb(0xE6E9EE);
constexpr Colour faint_ink = rgb(0x98A1AE);
constexpr float line_height = 18;
constexpr float margin = 16;
constexpr float bars_begin = 146;
constexpr float svg_width = 820;

Colour colour_of(const Series& series) {
  if (!series.method) return rgb(0x7C8694);
  const float fade = series.code == "stated" ? 0.45F : series.code == "scalar" ? 0.25F : 0;
  return mix(method_colour(*series.method), Chart::background, fade);
}

std::string ratios_text(const TimingSweep& sweep, const TimingSweep::Row& row) {
  std::string text = "matrix / basis:";
  for (const auto& [code, value, is_tie] : sweep.ratios(row))
    text +=
        fmt::format("  {}{}{:.2f}{}", code, code.empty() ? "" : " ", value, is_tie ? " (tie)" : "");
  return text;
}

void add_bar(Chart& chart, const Series& series, const Spread& time, float y, double scale) {
  const auto x = [&](double value) { return bars_begin + static_cast<float>(value * scale); };
  chart.labels.push_back(
      {{bars_begin - 8, y}, series.name, faint_ink, Chart::Label::Anchor::right});
  chart.boxes.push_back({{bars_begin, y - 6}, {x(time.median) + 1, y + 6}, colour_of(series)});
  chart.boxes.push_back({{x(time.low), y - 1}, {x(time.high) + 1, y + 1}, strong_ink});
  chart.labels.push_back({{x(time.high) + 8, y}, fmt::format("{:.2f}", time.median), strong_ink});
}

std::string css(Colour colour) {
  return fmt::format("#{:02x}{:02x}{:02x}", channel(colour, 0), channel(colour, 1),
                     channel(colour, 2));
}

std::string svg_group(const Chart& chart, float top) {
  std::string svg = fmt::format("<g transform=\"translate(0 {})\">\n", top);
  for (const auto& [least, most, colour] : chart.boxes) {
    svg += fmt::format(
        "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\"/>\n",
        least.x, least.y, most.x - least.x, most.y - least.y, css(colour));
  }
  for (const auto& [place, text, colour, anchor] : chart.labels) {
    svg +=
        fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" fill=\"{}\" text-anchor=\"{}\">{}</text>\n",
                    place.x, place.y + 4, css(colour),
                    anchor == Chart::Label::Anchor::left ? "start" : "end", escaped_markup(text));
  }
  return svg + "</g>\n";
}

std::string svg_page(const std::string& body, float height) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "font-family=\"Inter, sans-serif\" font-size=\"12\">\n<rect width=\"{0}\" height=\"{1}\" "
      "fill=\"{2}\"/>\n{3}</svg>\n",
      svg_width, height, css(Chart::background), body);
}

}  // namespace

std::string escaped_markup(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    result += letter == '&'   ? "&amp;"
              : letter == '<' ? "&lt;"
              : letter == '>' ? "&gt;"
                              : std::string(1, letter);
  }
  return result;
}

Chart chart_of(const TimingSweep& sweep, float width) {
  double longest = 1e-9;
  for (const TimingSweep::Row& row : sweep.rows)
    longest = std::max(longest, std::ranges::max(row.times, {}, &Spread::high).high);
  const double scale = (width - bars_begin - 72) / longest;

  Chart chart;
  float y = margin + line_height / 2;
  chart.labels.push_back({{margin, y}, sweep.title, strong_ink});
  chart.labels.push_back({{width - margin, y},
                          sweep.unit + "; shorter is quicker",
                          faint_ink,
                          Chart::Label::Anchor::right});
  chart.boxes.push_back({{margin, y + 13}, {width - margin, y + 14}, rgb(0x303742)});
  for (const TimingSweep::Row& row : sweep.rows) {
    y += line_height + 12;
    chart.labels.push_back({{margin, y}, row.setting, strong_ink});
    chart.labels.push_back(
        {{width - margin, y}, ratios_text(sweep, row), faint_ink, Chart::Label::Anchor::right});
    for (std::size_t i = 0; i < row.times.size(); ++i)
      add_bar(chart, sweep.series[i], row.times[i], y += line_height, scale);
  }
  chart.height = y + line_height + margin;
  return chart;
}

std::string as_svg(const Report& report) {
  Chart heading{.height = margin, .boxes = {}, .labels = {}};
  auto facts = report.machine.facts();
  facts.emplace_back("scene", report.scene);
  for (const auto& [name, value] : facts) {
    heading.labels.push_back(
        {{margin, heading.height += line_height}, fmt::format("{}: {}", name, value), faint_ink});
  }
  std::string body = svg_group(heading, 0);
  float height = heading.height + line_height;
  for (const TimingSweep& sweep : report.sweeps) {
    const Chart chart = chart_of(sweep, svg_width);
    body += svg_group(chart, height);
    height += chart.height;
  }
  return svg_page(body, height);
}

std::string as_svg(const TimingSweep& sweep) {
  const Chart chart = chart_of(sweep, svg_width);
  return svg_page(svg_group(chart, 0), chart.height);
}

}  // namespace octavo
