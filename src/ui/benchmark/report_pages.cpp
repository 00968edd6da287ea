#include "ui/benchmark/report_pages.h"

#include "compare/answer.h"
#include "compare/chart.h"
#include "ui/tools/ladder_view.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

struct CountRow {
  std::vector<int> names;
  std::vector<Count> counts;
};

void table_cell(const std::string& words, Colour colour) {
  ImGui::TableNextColumn();
  right_aligned(words, colour);
}

void show_count_table(const char* title, std::vector<const char*> headings,
                      std::span<const char* const> count_headings,
                      const std::vector<CountRow>& rows) {
  heading(title);
  headings.insert(headings.end(), count_headings.begin(), count_headings.end());
  if (!ImGui::BeginTable(title, static_cast<int>(headings.size()), ImGuiTableFlags_BordersInnerH))
    return;
  for (const char* name : headings) table_cell(tr(name), ink::faint);
  for (const auto& [names, counts] : rows) {
    for (const int value : names) table_cell(std::to_string(value), ink::faint);
    for (const auto& [ours, paper] : counts) {
      const Colour colour = ours == paper ? ink::text : ink::warning;
      const bool is_narrow = counts.size() > 2;
      table_cell(is_narrow ? std::to_string(ours) : fmt::format("{} ({})", ours, paper), colour);
      if (is_narrow) right_aligned(fmt::format("({})", paper), colour);
    }
  }
  ImGui::EndTable();
}

}  // namespace

void show_answer(const Report& report) {
  const Fonts& fonts = Window::current().fonts();
  text(tr("The answer"), ink::accent, fonts.large);
  describe("Answer", "");
  ImGui::PushFont(fonts.lead);
  for (const std::string& sentence : answer_of(report)) paragraph(tr_message(sentence), ink::text);
  ImGui::PopFont();
  paragraph(tr(noise_note));
  ImGui::Dummy({0, px(8)});
  if (const std::optional<Ladder> ladder = ladder_of(report)) show_ladder(ladder);
}

void show_changes(const Report& earlier, const Report& later) {
  text(tr("Against the earlier run"), ink::accent, Window::current().fonts().large);
  describe("Changes", "");
  for (const std::string& sentence : summary_of_changes(earlier, later))
    paragraph(tr_message(sentence), ink::text);
  const std::vector<TimeChange> changes = changes_between(earlier, later);
  for (const TimingSweep& sweep : later.sweeps) {
    ImGui::Dummy({0, px(4)});
    text(fmt::format("{}, {}", tr_message(sweep.title), tr_message(sweep.unit)), ink::text,
         Window::current().fonts().bold);
    if (!ImGui::BeginTable(sweep.key.c_str(), 4, ImGuiTableFlags_BordersInnerH)) continue;
    for (const TimeChange& change : changes) {
      if (change.sweep != &sweep) continue;
      for (const std::string& name : {change.setting, change.series}) {
        ImGui::TableNextColumn();
        text(tr_message(name), ink::faint);
      }
      table_cell(fmt::format("{:.2f} → {:.2f}", change.before.median, change.after.median),
                 ink::text);
      table_cell(tr_message(change.verdict()), change.lead.is_tie      ? ink::faint
                                               : change.lead.ratio > 1 ? ink::accent
                                                                       : ink::warning);
    }
    ImGui::EndTable();
  }
}

void show_chart(const TimingSweep& sweep) {
  for (const char* note : notes_on(sweep)) paragraph(tr(note));
  const float width = ImGui::GetContentRegionAvail().x;
  const Chart chart = chart_of(sweep, width / px(1));
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const auto at = [&](const glm::vec2& place) { return glm::round(corner + px(1) * place); };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(corner), im(corner + glm::vec2(width, px(chart.height))),
                       Chart::background);
  for (const Chart::Box& box : chart.boxes)
    canvas.AddRectFilled(im(at(box.least)), im(at(box.most)), box.colour);
  for (const Chart::Label& label : chart.labels) {
    const glm::vec2 anchor(label.anchor == Chart::Label::Anchor::left ? 0 : 1, 0.5);
    const std::string words = tr_message(label.text);
    canvas.AddText(im(at(label.place) - anchor * vec(ImGui::CalcTextSize(words.c_str()))),
                   label.colour, words.c_str());
  }
  ImGui::Dummy({width, px(chart.height)});
  describe("Chart", "");
  paragraph(
      tr("Bars are medians of interleaved runs, and the white marks span their quartiles. A ratio "
         "above 1 means that basis vectors are quicker."));
}

void show_counts(const Report& report) {
  std::array<std::vector<CountRow>, 3> rows;
  for (const auto& [nodes, faces, by_matrix, by_basis, arithmetic] : report.counts) {
    rows[0].push_back({{nodes, faces}, {by_matrix, by_basis}});
    if (arithmetic) rows[1].push_back({{nodes, faces}, {arithmetic->begin(), arithmetic->end()}});
  }
  for (const auto& [figure, arithmetic] : report.examples)
    rows[2].push_back({{figure}, {arithmetic.begin(), arithmetic.end()}});
  show_count_table("Table 1: matrix products, counted here (and as printed)", {"nodes", "faces"},
                   std::array{"matrix", "basis"}, rows[0]);
  show_count_table("Table 2: arithmetic at depth 2, counted here (and as printed)",
                   {"nodes", "faces"}, arithmetic_headings, rows[1]);
  paragraph(tr(count_differences));
  show_count_table("Table 3: arithmetic for the paper's two objects, counted here (and as printed)",
                   {"figure"}, arithmetic_headings, rows[2]);
  paragraph(tr(example_differences));
}

}  // namespace octavo::ui
