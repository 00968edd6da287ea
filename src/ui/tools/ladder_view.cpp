#include "ui/tools/ladder_view.h"

#include <cmath>

#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// One rung's part of the whole gain, on a scale of ratios.
void show_gain_bar(const Ladder& ladder, std::size_t rung, Colour colour) {
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::GetContentRegionAvail().x, std::round(0.5F * ImGui::GetFontSize()));
  double whole = 1e-9;
  for (std::size_t i = 1; i <= rungs.size(); ++i)
    whole = std::max(whole, std::log(ladder.gain_before(i)));
  const auto x_of = [&](std::size_t end) {
    return corner.x +
           size.x * static_cast<float>(std::max(std::log(ladder.gain_before(end)), 0.0) / whole);
  };
  const auto [from, to] = std::minmax({x_of(rung), x_of(rung + 1)});
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(corner), im(corner + size), ink::control);
  canvas.AddRectFilled({from, corner.y}, {std::max(to, from + 1), corner.y + size.y}, colour);
  ImGui::Dummy(im(size));
}

}  // namespace

std::string times_text(double ratio) {
  return fmt::format("{:.{}f}×", ratio, ratio < 1.2 ? 2 : ratio < 20 ? 1 : 0);
}

void show_ladder(const std::optional<Ladder>& ladder, std::optional<std::size_t> marked_rung) {
  const Fonts& fonts = Window::current().fonts();
  text(tr("Where the gain comes from"), ink::text,
       ImGui::GetFont() == fonts.lead ? fonts.large : fonts.bold);
  describe("Ladder", "A whole frame, with one thing changed at each rung. The gains multiply");
  for (std::size_t i = 0; i < rungs.size(); ++i) {
    const bool is_marked = marked_rung.value_or(i) == i;
    text(tr(rungs[i].title), is_marked ? ink::text : ink::faint);
    if (!ladder) continue;
    ImGui::SameLine();
    right_aligned(i == 0 ? tr("the start") : times_text(ladder->gains[i]),
                  is_marked ? ink::text : ink::faint);
    if (i > 0) show_gain_bar(*ladder, i, is_marked ? ink::accent : ink::chosen);
  }
  if (!ladder) return paragraph(tr("Measuring…"));
  text(tr("In all"));
  ImGui::SameLine();
  right_aligned(times_text(ladder->gain_before()));
  const Lead& lead = ladder->formula_at_top;
  paragraph(
      lead.is_tie
          ? tr("The last two gains are open to the matrix too: on the last rung, the methods tie.")
          : tr("The last two gains are open to the matrix too: with both, the formula is {} as "
               "fast as the matrix.",
               times_text(lead.ratio)));
}

}  // namespace octavo::ui
