#include "ui/inspect/transfer_editor.h"

#include <cmath>

#include "core/quantities.h"
#include "ui/tools/histogram_bars.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

// Height is the square root of opacity, since a few hundredths already make a clear difference.
glm::vec2 TransferEditor::place_of(double value, double opacity) const {
  const glm::vec2 share((value - range_[0]) / (range_[1] - range_[0]), 1 - std::sqrt(opacity));
  return plot_.corner + share * plot_.size;
}

double TransferEditor::value_at(float x) const {
  return glm::mix(range_[0], range_[1],
                  std::clamp<double>((x - plot_.corner.x) / plot_.size.x, 0, 1));
}

double TransferEditor::opacity_at(float y) const {
  return std::pow(std::clamp((plot_.end().y - y) / plot_.size.y, 0.F, 1.F), 2);
}

void TransferEditor::adopt(const Transfer& transfer, const Histogram& histogram) {
  const double width = std::max(histogram.highest - histogram.lowest, histogram.bin_width);
  const double margin = std::max(0.3 * transfer.span(), 0.03 * width);
  range_ = {transfer.points.front().value - margin, transfer.points.back().value + margin / 2};
  chosen_ = std::min<std::size_t>(1, transfer.points.size() - 1);
  shift_ = 0;
  most_shift_ = (range_[1] - range_[0]) / 2;
}

bool TransferEditor::show(Transfer& transfer, const Histogram& histogram) {
  if (transfer != known_ || plot_.size.x == 0) adopt(transfer, histogram);
  const Transfer before = transfer;
  edit_curve(transfer);
  draw_curve(transfer, histogram);
  const double old_shift = shift_;
  const std::string format = fixed_format(most_shift_ / 200, looks_like_ct(histogram) ? " HU" : "");
  if (slider(
          "Shift", shift_, -most_shift_, most_shift_, format.c_str(),
          "Move the whole function along the values: right to strip tissue away, left to add it"))
    transfer = transfer.shifted(shift_ - old_shift);
  // The view follows a function that has been shifted out of it.
  if (const double outside = std::min(transfer.points.front().value - range_[0], 0.0) +
                             std::max(transfer.points.back().value - range_[1], 0.0);
      shift_ != old_shift && outside * (shift_ - old_shift) > 0)
    range_ += shift_ - old_shift;
  edit_point(transfer);
  known_ = transfer;
  return transfer != before;
}

void TransferEditor::move_point(Transfer& transfer, double value, double opacity) const {
  std::vector<TransferPoint>& points = transfer.points;
  if (chosen_ > 0) value = std::max(value, points[chosen_ - 1].value);
  if (chosen_ + 1 < points.size()) value = std::min(value, points[chosen_ + 1].value);
  points[chosen_].value = value;
  points[chosen_].opacity = std::clamp(opacity, 0.0, 1.0);
}

void TransferEditor::edit_curve(Transfer& transfer) {
  const Rect rect{vec(ImGui::GetCursorScreenPos()), {ImGui::GetContentRegionAvail().x, px(112)}};
  plot_ = {rect.corner + glm::vec2(0, px(7)), rect.size - glm::vec2(0, px(30))};
  const Gesture gesture = sense("Transfer function", rect);
  describe("Transfer function",
           "Opacity over the histogram. Drag a point; click to add one; right-click to remove one; "
           "wheel to zoom");
  claim_wheel();
  const glm::vec2 pointer = vec(ImGui::GetIO().MousePos);
  const double value = as_pointed(value_at(pointer.x), range_[1] - range_[0]);
  const glm::dvec2 zoomed = value + (range_ - value) * std::exp2(-gesture.wheel / 3.0);
  if (zoomed[1] - zoomed[0] > most_shift_ / 100 && zoomed[1] - zoomed[0] < most_shift_ * 100)
    range_ = zoomed;

  std::vector<TransferPoint>& points = transfer.points;
  const auto distance = [&](const TransferPoint& point) {
    return glm::distance(place_of(point.value, point.opacity), pointer);
  };
  auto nearest = std::ranges::min_element(points, {}, distance);
  const bool on_point = distance(*nearest) < px(10);
  if (gesture.pressed && !on_point && points.size() < Transfer::max_points) {
    nearest = points.insert(std::ranges::upper_bound(points, value, {}, &TransferPoint::value),
                            {value, transfer.colour_at(value), opacity_at(pointer.y)});
  }
  if (gesture.pressed) chosen_ = nearest - points.begin();
  if (gesture.drag != glm::vec2(0))
    move_point(transfer, value, std::round(opacity_at(pointer.y) * 1e4) / 1e4);
  if (gesture.hover && on_point && ImGui::IsMouseClicked(ImGuiMouseButton_Right) &&
      points.size() > 2)
    points.erase(nearest);
  chosen_ = std::min(chosen_, points.size() - 1);
}

void TransferEditor::draw_curve(const Transfer& transfer, const Histogram& histogram) const {
  const Rect whole{plot_.corner - glm::vec2(0, px(7)), plot_.size + glm::vec2(0, px(7))};
  draw_histogram(histogram, range_, whole, [](double) { return ink::control; });
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.PushClipRect(im(whole.corner), im(whole.end() + glm::vec2(0, px(7))), true);
  std::vector<ImVec2> curve;
  for (int column = 0; column <= static_cast<int>(plot_.size.x); ++column) {
    const float x = plot_.corner.x + static_cast<float>(column);
    const double value = value_at(x);
    curve.push_back(im(place_of(value, transfer.at(value).a)));
    canvas.AddRectFilled(curve.back(), {x + 1, plot_.end().y},
                         transfer.colour_at(value) & 0xA0FFFFFF);
  }
  canvas.AddPolyline(curve.data(), static_cast<int>(curve.size()), ink::text, 0, px(1.5F));
  for (std::size_t i = 0; const TransferPoint& point : transfer.points) {
    const glm::vec2 centre = place_of(point.value, point.opacity);
    Window::current().widgets[fmt::format("Transfer point {}", i)] = {centre, {0, 0}};
    canvas.AddCircleFilled(im(centre), px(6), i++ == chosen_ ? ink::accent : ink::text);
    canvas.AddCircleFilled(im(centre), px(4), point.colour);
  }
  canvas.PopClipRect();
  for (const int end : {0, 1}) {
    const std::string number = plain_number(range_[end], 3);
    const float x = end == 0 ? plot_.corner.x : plot_.end().x - text_width(number.c_str());
    canvas.AddText({x, plot_.end().y + px(5)}, ink::faint, number.c_str());
  }
}

void TransferEditor::edit_point(Transfer& transfer) {
  TransferPoint& point = transfer.points[chosen_];
  label_for_next("Point");
  colour_button("Point's colour", point.colour);
  ImGui::SameLine();
  const double step = (range_[1] - range_[0]) / 500;
  double value = point.value;
  double percent = 100 * point.opacity;
  const float width = share_of_line(2);
  const bool moved = number_field("Point's value", value, step, fixed_format(step).c_str(), width,
                                  "The chosen point's value. Drag it, or double-click it to type");
  ImGui::SameLine();
  if (number_field("Point's opacity", percent, 0.2, "%.1f%%", width,
                   "How much light one millimetre of it stops") ||
      moved)
    move_point(transfer, value, percent / 100);
}

}  // namespace octavo::ui
