#include "ui/inspect/select_tools.h"

#include <cmath>
#include <utility>

#include "ui/session/edits.h"
#include "ui/tools/histogram_bars.h"
#include "ui/widgets/viewport.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_presets(Session& session, const PreparedScan& scan) {
  const float width = share_of_line(scan.is_ct ? 2 : 1);
  if (scan.is_ct) {
    menu(
        "Tissue presets", "For CT, in Hounsfield units",
        [&] {
          for (const auto& [name, range] : tissue_presets) {
            if (entry(tr(name), session.chosen().threshold == range))
              apply_to_voxels(session, "threshold", fmt::format("preset={}", name));
          }
        },
        width);
    ImGui::SameLine();
  }
  if (button("Automatic", "Bone for CT; otherwise the cut that best parts dark from bright",
             width)) {
    apply_to_voxels(session, "threshold",
                    "range=" + to_string(automatic_threshold(*scan.histogram)));
  }
}

void add_layer(Session& session, std::string_view preset) {
  constexpr std::array colours{"e8a488", "7fb8e6", "8fd49a", "d99ae0", "e6d27f"};
  std::string stem(preset.empty() ? "layer" : preset);
  std::ranges::replace(stem, '-', '_');
  const std::string name = session.document().unused_name(stem);
  const std::string range = preset.empty() ? "range=" + to_string(*session.chosen().threshold)
                                           : fmt::format("preset={}", preset);
  session.run(fmt::format("{} = threshold {} {} rgb={} opacity={}", name, session.chosen_name(),
                          range, colours[(session.stage().voxels.size() + 4) % colours.size()],
                          preset == "skin" ? 0.3 : 1.0));
}

}  // namespace

bool SelectTools::show_histogram(const Histogram& histogram, Threshold& range) {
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

void SelectTools::show_threshold(Session& session) {
  const VoxelObject& voxels = session.chosen();
  const std::shared_ptr<const PreparedScan>& scan = session.prepared().scan;
  heading("Threshold");
  if (!scan || !voxels.threshold) return paragraph(tr("This object has no scan to choose from."));
  if (!holding_ && !session.busy()) range_.reset();
  const Histogram& histogram = *scan->histogram;
  const Threshold before = range_.value_or(*voxels.threshold);
  Threshold range = before;
  bool holding = show_histogram(histogram, range);

  const glm::dvec2 whole(histogram.lowest, histogram.highest);
  const glm::dvec2 shown(std::max(range.low, whole[0]), std::min(range.high, whole[1]));
  if (glm::dvec2 ends = shown;
      drag_range("Range", ends, whole, histogram.bin_width,
                 fixed_format(std::min(histogram.bin_width, 1.0)).c_str())) {
    if (ends[0] != shown[0]) range.low = ends[0];
    if (ends[1] != shown[1]) range.high = ends[1] >= whole[1] ? infinity : ends[1];
  }
  holding |= ImGui::IsItemActive();
  if (range != before) {
    range_ = range;
    Layer layer = session.chosen_layer();
    layer.model = scan->preview.model(range, voxels.cuts);
    if (layer.model->grid() != voxels.octree->grid()) layer.look.labels.reset();
    session.preview = layer;
  }
  if (std::exchange(holding_, holding) && !holding && range_)
    apply_to_voxels(session, "threshold", "range=" + to_string(*range_));
  show_presets(session, *scan);
}

void SelectTools::show_layer(Session& session) {
  heading("Layer");
  Layer layer = session.preview.value_or(session.chosen_layer());
  if (slider("Opacity", layer.opacity, 0, 1, "%.2f", "Below 1, what lies inside shows through")) {
    session.preview = layer;
    opacity_changed_ = true;
  }
  if (!ImGui::IsItemActive() && std::exchange(opacity_changed_, false))
    apply(session, "colour", "opacity=" + spelled(layer.opacity, 2));

  constexpr std::array palette{0xF0E2C8U, 0xE8A488U, 0xE06C6CU, 0xE6D27FU,
                               0x8FD49AU, 0x7FB8E6U, 0xD99AE0U, 0xD8DCE2U};
  label_for_next("Colour");
  const float width = share_of_line(palette.size());
  for (const std::uint32_t hex : palette) {
    if (hex != palette[0]) ImGui::SameLine();
    const std::string name = spelled_colour(rgb(hex));
    if (ImGui::ColorButton(name.c_str(), ImGui::ColorConvertU32ToFloat4(rgb(hex)),
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop,
                           {width, 0})) {
      apply(session, "colour", "rgb=" + name);
    }
    describe(name, "");
  }
  if (!session.chosen().scan || !session.chosen().threshold) return;
  menu(
      "Add a layer", "Another threshold of the same scan, drawn together with this one",
      [&] {
        if (entry(tr("this threshold again"))) add_layer(session, "");
        for (const auto& [name, range] : tissue_presets) {
          if (session.prepared().scan->is_ct && entry(tr(name))) add_layer(session, name);
        }
      },
      share_of_line(1));
}

}  // namespace octavo::ui
