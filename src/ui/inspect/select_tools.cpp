#include "ui/inspect/select_tools.h"

#include <utility>

#include "ui/session/edits.h"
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

void SelectTools::show_threshold(Session& session) {
  const VoxelObject& voxels = session.chosen();
  const std::shared_ptr<const PreparedScan>& scan = session.prepared().scan;
  heading("Threshold");
  if (!scan || !voxels.threshold) return paragraph(tr("This object has no scan to choose from."));
  if (!holding_ && !session.busy()) range_.reset();
  const Threshold before = range_.value_or(*voxels.threshold);
  Threshold range = before;
  const bool holding = field_.show(*scan->histogram, range);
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
