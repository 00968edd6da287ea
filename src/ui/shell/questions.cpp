#include "ui/shell/questions.h"

#include <utility>

#include "core/quantities.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

bool dismissed(const char* label) {
  return button(label, "", px(110)) || Window::current().pressed('\x1B');
}

}  // namespace

void show_problem(Session& session) {
  modal("That did not work", 520, [&] {
    paragraph(tr_message(session.problem), ink::text);
    paragraph(tr("Nothing was changed."));
    if (!dismissed("OK")) return;
    session.problem.clear();
    close_modal();
  });
}

void ask_for_series(Session& session) {
  modal("Choose a series", 640, [&] {
    Session::Opening opening = session.series_question->opening;
    opening.options.series.reset();
    const auto rows =
        static_cast<float>(std::min<std::size_t>(session.series_question->series.size(), 14));
    ImGui::BeginChild("series", {0, rows * ImGui::GetTextLineHeightWithSpacing() + px(18)}, true);
    for (const SeriesSummary& series : session.series_question->series) {
      const std::string line = tr("Series {}: {}, {} slices of {}×{}, {}  {}", series.number,
                                  series.modality, series.slices, series.size.x, series.size.y,
                                  lengths_text(series.spacing), series.description);
      if (entry(line)) opening.options.series = series.number;
    }
    ImGui::EndChild();
    if (!dismissed("Cancel") && !opening.options.series) return;
    if (opening.options.series) session.open(opening);
    session.series_question.reset();
    close_modal();
  });
}

void ask_to_discard(std::function<void()>& action,
                    const std::function<void(const std::function<void()>&)>& save) {
  modal("Unsaved steps", 420, [&] {
    paragraph(tr("The steps that you have taken are not saved."), ink::text);
    const bool keep = button("Save them", "", px(130), true);
    ImGui::SameLine();
    const bool discard = button("Discard", "", px(110));
    ImGui::SameLine();
    if (!dismissed("Cancel") && !keep && !discard) return;
    close_modal();
    const std::function<void()> waiting = std::exchange(action, nullptr);
    if (keep) save(waiting);
    if (discard) waiting();
  });
}

void ask_to_restore(Session& session, std::optional<Path>& work) {
  modal("Unsaved work was found", 440, [&] {
    paragraph(tr("Octavo stopped last time before your steps were saved."), ink::text);
    const bool restore = button("Restore them", "", px(130), true);
    ImGui::SameLine();
    const bool discard = button("Discard", "", px(110));
    ImGui::SameLine();
    if (!dismissed("Ask again later") && !restore && !discard) return;
    if (restore) session.restore(*work);
    if (discard) discard_work(*work);
    work.reset();
    close_modal();
  });
}

}  // namespace octavo::ui
