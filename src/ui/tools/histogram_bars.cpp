#include "ui/tools/histogram_bars.h"

#include <cmath>

#include "ui/widgets/widgets.h"

namespace octavo::ui {

void draw_histogram(const Histogram& histogram, const glm::dvec2& range, const Rect& rect,
                    const std::function<Colour(double)>& colour_of) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(rect.corner), im(rect.end()), ink::view);
  const std::span counts = histogram.counts;
  const auto columns = static_cast<int>(rect.size.x / px(2));
  const double tallest = std::max(std::log1p(std::ranges::max(counts)), 1.0);
  const auto bin_at = [&](int column) {
    const double value = glm::mix(range[0], range[1], static_cast<double>(column) / columns);
    return std::floor((value - histogram.lowest) / histogram.bin_width);
  };
  const auto bins = static_cast<double>(counts.size());
  for (int column = 0; column < columns; ++column) {
    if (bin_at(column + 1) < 0 || bin_at(column) >= bins) continue;
    const auto first = static_cast<std::size_t>(std::max(bin_at(column), 0.0));
    const auto last = static_cast<std::size_t>(std::min(bin_at(column + 1), bins - 1));
    const double height =
        std::log1p(std::ranges::max(counts.subspan(first, last - first + 1))) / tallest;
    const glm::vec2 foot(rect.corner.x + px(2) * static_cast<float>(column), rect.end().y);
    canvas.AddRectFilled(im(foot - glm::vec2(0, height * (rect.size.y - px(4)))),
                         im(foot + glm::vec2(px(2), 0)), colour_of(histogram.bin_start(first)));
  }
}

double as_pointed(double value, double width) {
  const double exponent = std::floor(std::log10(width)) - 3;
  const double power = std::pow(10, std::abs(exponent));
  return exponent < 0 ? std::round(value * power) / power : std::round(value / power) * power;
}

}  // namespace octavo::ui
