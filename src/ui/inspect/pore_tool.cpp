#include "ui/inspect/pore_tool.h"

#include "core/quantities.h"
#include "core/text.h"
#include "document/pore_table.h"
#include "io/output_file.h"
#include "scene/overview.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// A bar for each class. The scale is logarithmic, since the smallest are mostly far the commonest.
void show_size_bars(std::span<const SizeClass> classes, std::uint64_t SizeClass::*count) {
  const Rect rect{vec(ImGui::GetCursorScreenPos()), {ImGui::GetContentRegionAvail().x, px(130)}};
  ImGui::InvisibleButton("sizes", im(rect.size));
  describe("Sizes", "");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(rect.corner), im(rect.end()), ink::view);
  const float width = rect.size.x / static_cast<float>(classes.size());
  const float base = rect.end().y - px(22);
  const double most =
      std::log1p(std::max<std::uint64_t>(std::ranges::max(classes, {}, count).*count, 1));
  float left = rect.corner.x;
  float free_from = left;
  for (const SizeClass& one : classes) {
    const auto height = static_cast<float>(std::log1p(one.*count) / most) * (rect.size.y - px(30));
    canvas.AddRectFilled({left + 1, base - height}, {left + width - 1, base}, ink::accent);
    const std::string label = length_text(one.least, 2);
    if (const float end = left + text_width(label.c_str()) + px(10);
        left >= free_from && end < rect.end().x) {
      canvas.AddLine({left, base}, {left, base + px(8)}, ink::faint);
      canvas.AddText({left + px(3), base + px(3)}, ink::faint, label.c_str());
      free_from = end;
    }
    if (const float x = ImGui::GetIO().MousePos.x;
        ImGui::IsItemHovered() && x >= left && x < left + width)
      ImGui::SetTooltip("%s", fmt::format("{} … {}: {}", length_text(one.least, 3),
                                          length_text(one.end, 3), with_commas(one.*count))
                                  .c_str());
    left += width;
  }
}

void show_sized_rows(const Porosity& porosity, std::span<const SizedPart> all) {
  if (!ImGui::BeginTable("sizes", 4, ImGuiTableFlags_ScrollY | ImGuiTableFlags_SizingStretchSame,
                         {0, px(170)}))
    return;
  ImGui::TableSetupScrollFreeze(0, 1);
  const auto show_row = [](const std::array<std::string, 4>& cells, Colour colour) {
    for (const std::string& cell : cells) {
      ImGui::TableNextColumn();
      right_aligned(cell, colour);
    }
  };
  show_row({tr("Voxels"), tr("Volume"), tr("Diameter"), tr("At the border")}, ink::faint);
  // Past so many rows, a scroll bar's floats could not tell them apart.
  constexpr std::size_t most_rows = 100'000;
  ImGuiListClipper clipper;
  for (clipper.Begin(static_cast<int>(std::min(all.size(), most_rows))); clipper.Step();) {
    for (const SizedPart& piece :
         all.subspan(clipper.DisplayStart, clipper.DisplayEnd - clipper.DisplayStart))
      show_row({with_commas(piece.voxels), volume_text(porosity.volume_of(piece), 3),
                length_text(porosity.diameter_of(piece), 3), piece.is_open ? tr("yes") : tr("no")},
               ink::text);
  }
  ImGui::EndTable();
}

}  // namespace

void PoreTool::show(Session& session) {
  if (button("Porosity and sizes…", "Of the parts and of the pores between them, within any cuts",
             share_of_line(1))) {
    session.start([this, voxels = session.chosen()](Job& job) -> Task::Finish {
      const auto found = std::make_shared<const Porosity>(
          porosity_of(*at_full_resolution(voxels, job).octree, voxels.cuts, job));
      return [this, found, classes = found->histogram(),
              shares = glm::dvec2(found->total(), found->closed())] {
        porosity_ = found;
        classes_ = classes;
        shares_ = shares;
      };
    });
  }
  if (porosity_) modal("Porosity and sizes", 560, [&] { show_result(session); });
}

void PoreTool::show_result(Session& session) {
  fact("Region", tissue_volume_text(porosity_->volume_of({porosity_->region_voxels})),
       "The grid, within any cuts. Cut to a box inside the sample, so that the air round it does "
       "not count.");
  fact("Porosity", plain_number(100 * shares_[0]) + "%",
       "The share of the region that is not selected");
  fact("Closed porosity", plain_number(100 * shares_[1]) + "%",
       "The share in pores that do not reach the region's border");
  if (!porosity_->pores.empty() && session.has_voxels() && session.chosen().cuts.empty() &&
      shares_[1] < shares_[0] / 2)
    paragraph(tr("Any air round the sample counts as an open pore. To leave it out, first cut to a "
                 "box inside the sample."),
              ink::warning);
  choose(shows_parts_, {{"Pores", ""}, {"Parts", ""}});
  const std::vector<SizedPart>& all = shows_parts_ ? porosity_->parts : porosity_->pores;
  paragraph(tr(shows_parts_ ? "{} parts, by the diameter of a ball of the same volume. The bars' "
                              "scale is logarithmic."
                            : "{} pores, by the diameter of a ball of the same volume. The bars' "
                              "scale is logarithmic.",
               with_commas(all.size())));
  show_size_bars(classes_, shows_parts_ ? &SizeClass::parts : &SizeClass::pores);
  show_sized_rows(*porosity_, all);
  const float width = share_of_line(2);
  const bool saves = button("Save the table…", "As CSV, for a spreadsheet", width);
  if (saves)
    session.export_file("Save the table", "pores.csv",
                        [porosity = porosity_](const Path& path, Job&) {
                          write_file(path, pore_table(*porosity));
                        });
  ImGui::SameLine();
  if (!button("Close", "", width) && !saves && !Window::current().pressed('\x1B')) return;
  close_modal();
  porosity_.reset();
}

}  // namespace octavo::ui
