#include "ui/tools/range_field.h"

#include "ui/tools/histogram_bars.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

bool RangeField::show_histogram(const Histogram& histogram, Threshold& range) {
  const Rect rect{vec(ImGui::GetCursorScreenPos()), {ImGui::GetContentRegionAvail().x, px(72)}};
  const double span = std::max(histogram.highest - histogram.lowest, histogram.bin_width);
  const auto x_of = [&](double value) {
    return rect.corner.x + rect.size.x * static_cast<float>(std::clamp(
                                             (value - histogram.lowest) / span, 0.0, 1.0));
  };
  const bool held = sense("Histogram", rect).held;
  describe("Histogram", "Drag either end of the range");
  if (held) {
    const float x = ImGui::GetIO().MousePos.x;
    if (ImGui::IsItemActivated())
      holding_high_ =
          x > x_of(range.high) - std::min(px(24), (x_of(range.high) - x_of(range.low)) / 2);
    const double value = as_pointed(
        histogram.lowest + span * std::clamp((x - rect.corner.x) / rect.size.x, 0.F, 1.F), span);
    if (holding_high_) range.high = x >= rect.end().x - 1 ? infinity : std::max(value, range.low);
    if (!holding_high_) range.low = std::min(value, range.high);
  }
  draw_histogram(histogram, histogram.lowest + glm::dvec2(0, span), rect,
                 [&](double value) { return range.holds(value) ? ink::accent : ink::line; });
  for (const double end : {range.low, range.high}) {
    const float x = std::clamp(x_of(end), rect.corner.x + px(4), rect.end().x - px(4));
    ImGui::GetWindowDrawList()->AddRectFilled({x - px(1), rect.corner.y}, {x + px(1), rect.end().y},
                                              ink::text);
    ImGui::GetWindowDrawList()->AddRectFilled(
        {x - px(4), rect.corner.y}, {x + px(4), rect.corner.y + px(14)}, ink::text, px(2));
  }
  return held;
}

bool RangeField::show(const Histogram& histogram, Threshold& range) {
  const bool holding = show_histogram(histogram, range);
  const glm::dvec2 whole(histogram.lowest, histogram.highest);
  const glm::dvec2 shown(std::max(range.low, whole[0]), std::min(range.high, whole[1]));
  if (glm::dvec2 ends = shown;
      drag_range("Range", ends, whole, histogram.bin_width,
                 fixed_format(std::min(histogram.bin_width, 1.0)).c_str())) {
    if (ends[0] != shown[0]) range.low = ends[0];
    if (ends[1] != shown[1]) range.high = ends[1] >= whole[1] ? infinity : ends[1];
  }
  return holding || ImGui::IsItemActive();
}

}  // namespace octavo::ui
