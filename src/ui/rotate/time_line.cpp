#include "ui/rotate/time_line.h"

#include "core/quantities.h"
#include "formats/pictures/film.h"
#include "scene/playback.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

struct TimeAxis {
  Rect rect;
  double end_time;

  [[nodiscard]] float x_of(double time) const {
    return std::round(rect.corner.x + rect.size.x * static_cast<float>(time / end_time));
  }
};

void show_ruler(const TimeAxis& axis, std::span<const double> key_times) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const float y = std::round(axis.rect.corner.y + px(12));
  canvas.AddRectFilled({axis.x_of(0), y - px(2)}, {axis.x_of(axis.end_time), y + px(2)}, ink::line);
  const double tick = round_length(axis.end_time * px(130) / std::max(axis.rect.size.x, 1.F));
  for (int i = 0; i * tick <= 1.0001 * axis.end_time; ++i) {
    const float x = axis.x_of(i * tick);
    canvas.AddLine({x, y}, {x, y + px(9)}, ink::line);
    const std::string label = tr("{} s", plain_number(i * tick));
    canvas.AddText({std::round(x - text_width(label.c_str()) / 2), y + px(10)}, ink::faint,
                   label.c_str());
  }
  for (const double time : key_times) {
    if (time <= axis.end_time) canvas.AddNgonFilled({axis.x_of(time), y}, px(8), ink::marker, 4);
  }
}

void show_curves(const TimeAxis& axis, const GapPlot& plot) {
  const Rect& rect = axis.rect;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRect(im(rect.corner), im(rect.end()), ink::line);
  if (plot.curves().empty())
    return overlay_text(rect.middle(), tr("Measuring…"), ink::faint, {0.5, 0.5});
  double top = 1e-6;
  for (const GapPlot::Curve& curve : plot.curves()) {
    for (const double gap : curve.gaps) top = std::max(top, gap);
  }
  const auto point = [&](std::size_t step, double gap) {
    return ImVec2(axis.x_of(plot.time_at(step)),
                  rect.end().y - px(3) - (rect.size.y - px(24)) * static_cast<float>(gap / top));
  };
  for (const auto& [owner, gaps] : plot.curves()) {
    for (std::size_t i = 1; i < gaps.size(); ++i) {
      if (std::isnan(gaps[i - 1] + gaps[i])) continue;
      const bool meets = gaps[i - 1] == 0 || gaps[i] == 0;
      canvas.AddLine(point(i - 1, gaps[i - 1]), point(i, gaps[i]),
                     meets ? overlap_ink : measurement_ink, px(meets ? 3 : 1.5F));
    }
    if (plot.curves().size() > 1 && !std::isnan(gaps.back()))
      overlay_text(vec(point(gaps.size() - 1, gaps.back())) - px(4), owner, ink::faint, {1, 1});
  }
  overlay_text(rect.corner + px(4), tr("Clearance, from 0 to {}", length_text(top, 3)), ink::faint);
}

}  // namespace

std::optional<double> show_time_line(const Rect& rect, double time, double end_time,
                                     std::span<const double> key_times, const GapPlot& plot) {
  Rect inner = rect;
  inner.cut_left(px(24));
  inner.cut_right(px(24));
  const TimeAxis ruler{inner.cut_bottom(px(44)), end_time};
  if (inner.size.y > px(30)) show_curves({inner, end_time}, plot);
  show_ruler(ruler, key_times);
  const float x = ruler.x_of(std::min(time, end_time));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddLine({x - 0.5F, rect.corner.y}, {x - 0.5F, ruler.rect.corner.y + px(12)}, ink::accent,
                 px(2));
  canvas.AddCircleFilled({x, ruler.rect.corner.y + px(12)}, px(4.5F), ink::accent);

  if (!sense("Time line", rect).held) return std::nullopt;
  const float pointer = ImGui::GetIO().MousePos.x;
  for (const double key : key_times) {
    if (std::abs(ruler.x_of(key) - pointer) < px(8)) return key;
  }
  const double frames =
      FilmWriter::frames_per_second * end_time * (pointer - inner.corner.x) / inner.size.x;
  return std::clamp(std::round(frames) / FilmWriter::frames_per_second, 0.0, end_time);
}

}  // namespace octavo::ui
