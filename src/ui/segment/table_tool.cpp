#include "ui/segment/table_tool.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/quantities.h"
#include "io/output_file.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

Trial<std::vector<SegmentFacts>>::Work measuring(const Session& session) {
  return
      [objects = std::vector(session.objects().begin(), session.objects().end()),
       scene = session.scene(),
       scan = session.anatomy_name().empty() ? nullptr : session.stage().backdrop.scan](Job& job) {
        std::vector<SegmentFacts> all;
        for (const VoxelObject& segment : segments_in(shown_segments(objects, scene)))
          all.push_back(facts_of(segment, scan.get(), job));
        return all;
      };
}

/// Returns whether it was clicked.
bool show_facts(const SegmentFacts& facts) {
  ImGui::TableNextColumn();
  ImGui::GetWindowDrawList()->AddCircleFilled(
      im(vec(ImGui::GetCursorScreenPos()) + glm::vec2(px(6), ImGui::GetFontSize() / 2)), px(5),
      facts.colour);
  const bool clicked = ImGui::Selectable("", false, ImGuiSelectableFlags_SpanAllColumns);
  describe("Row " + facts.name, "");
  ImGui::SameLine(px(18));
  text(facts.name);
  std::array<std::string, 6> cells{tissue_volume_text(facts.measures.volume_mm3)};
  if (!facts.extent.empty()) {
    cells = {cells[0], area_text(facts.area_mm2, 4), place_text(facts.measures.centroid_mm, 0.1),
             lengths_text(facts.extent.greatest - facts.extent.least)};
  }
  if (const std::optional<RegionValues>& values = facts.values) {
    cells[4] =
        fmt::format("{} ± {}", plain_number(values->mean), plain_number(values->deviation, 3));
    cells[5] = fmt::format("{} … {}", plain_number(values->least), plain_number(values->greatest));
  }
  for (const std::string& cell : cells) {
    ImGui::TableNextColumn();
    right_aligned(cell);
  }
  return clicked;
}

}  // namespace

std::string key_of_shown(const Session& session) {
  const Scene& scene = session.scene();
  std::string key = fmt::format("{} {} {} ", session.edition(), session.stage().backdrop.owner,
                                fmt::join(scene.hidden, " "));
  for (const auto& [name, labels] : scene.hidden_segments)
    key += fmt::format("{}={}", name, fmt::join(labels, ","));
  return key;
}

void TableTool::show(Session& session) {
  facts_.follow(key_of_shown(session), [&] { return measuring(session); });
  paragraph(tr(
      "The table has every segment that is shown, and the values of the scan behind the slices."));
  {
    const DisabledIf not_ready(!facts_.is_current() || !facts_.result());
    if (button("Save the table…", "As CSV, for a spreadsheet", share_of_line(1))) {
      session.export_file("Save the table", "segments.csv",
                          [table = segment_table(*facts_.result())](const Path& path, Job&) {
                            write_file(path, table);
                          });
    }
  }
  show_agreement(session);
}

void TableTool::show_agreement(const Session& session) {
  heading("Compare");
  choose_other(
      "With", "Another segment, to hold the chosen one against", session, other_,
      [](const Object& object) { return voxels_in(object) != nullptr && !is_empty(object); }, true);
  if (other_.empty() || session.chosen().octree->empty()) return agreement_.clear();
  agreement_.follow(fmt::format("{} {} {}", session.edition(), session.chosen_name(), other_), [&] {
    return [one = session.chosen(),
            other = *voxels_in(session.document().at(other_).object)](Job& job) {
      return agreement_of(*at_full_resolution(one, job).octree,
                          *at_full_resolution(other, job).octree, job);
    };
  });
  if (!agreement_.is_current()) return paragraph(tr("Measuring…"));
  if (!agreement_.result()) return paragraph(tr_message(agreement_.problem()), ink::warning);
  const Agreement& agreement = *agreement_.result();
  fact("Dice", fmt::format("{:.3f}", agreement.dice),
       "1 if they are the same, and 0 if they share nothing");
  fact("Hausdorff", length_text(agreement.hausdorff, 3),
       "The furthest that a voxel of either lies from the other");
  fact("Surfaces, mean", length_text(agreement.mean_surface_distance, 3));
  fact("Surfaces, 95%", length_text(agreement.surface_distance_95, 3));
}

void TableTool::show_below(Session& session, Rect& area) {
  const std::size_t rows = facts_.result() ? facts_.result()->size() : 0;
  const float wanted =
      px(30) + ImGui::GetFrameHeight() * static_cast<float>(std::max<std::size_t>(rows, 2) + 1);
  const Pane pane("segment table", area.cut_bottom(std::round(std::min(wanted, area.size.y / 3))),
                  Pane::Kind::fixed);
  if (!facts_.problem().empty()) return paragraph(tr_message(facts_.problem()), ink::warning);
  if (!facts_.is_current()) return paragraph(tr("Measuring…"));
  if (rows == 0) return paragraph(tr("No segment is shown."));
  constexpr std::array titles{"Name",   "Volume", "Surface", "Centroid (LPS)",
                              "Extent", "Mean",   "Range"};
  // A narrow window scrolls the table sideways, and cuts no figure short.
  const float width =
      std::max(ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize, px(880));
  constexpr ImGuiTableFlags flags =
      ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY | ImGuiTableFlags_SizingStretchSame;
  if (!ImGui::BeginTable("segments", titles.size(), flags, {}, width)) return;
  for (const float weight : {1.7F, 0.8F, 0.95F, 1.7F, 1.5F, 1.1F, 0.95F})
    ImGui::TableSetupColumn("", 0, weight);
  ImGui::TableSetupScrollFreeze(1, 1);
  for (const char* title : titles) {
    ImGui::TableNextColumn();
    title == titles[0] ? text(tr(title), ink::faint) : right_aligned(tr(title), ink::faint);
  }
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(rows)); clipper.Step();) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const SegmentFacts& facts = (*facts_.result())[i];
      ImGui::PushID(i);
      if (show_facts(facts) && !facts.extent.empty())
        session.scene().crosshair = facts.measures.centroid_mm;
      ImGui::PopID();
    }
  }
  ImGui::EndTable();
}

void TableTool::forget() {
  facts_.clear();
  agreement_.clear();
}

}  // namespace octavo::ui
