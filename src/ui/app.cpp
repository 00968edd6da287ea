#include "ui/app.h"

#include <thread>
#include <utility>

#include "formats/demo.h"
#include "ui/object_list.h"
#include "ui/questions.h"
#include "ui/recent_files.h"
#include "ui/widgets.h"

namespace octavo::ui {

Workspace& App::workspace() {
  if (tab == Tab::rotate) return rotate;
  if (tab == Tab::inspect) return inspect;
  return benchmark;
}

void App::frame(Pacing pacing, Image* screenshot) {
  const bool moving = session.busy() || (session.has_voxels() && workspace().animating());
  const double least_ms = session.working_alone() ? 250 : pacing == Pacing::thrifty ? 15 : 0;
  std::this_thread::sleep_for(
      std::chrono::duration<double, std::milli>(least_ms - since_frame_.elapsed_ms()));
  window.begin_frame(pacing == Pacing::thrifty && !moving);
  const double frame_ms = since_frame_.lap_ms();
  busy_ms_ = session.busy() ? busy_ms_ + std::min(frame_ms, 250.0) : 0;
  session.poll();
  take_requests();

  Rect area = window.area();
  show_top_bar(area.cut_top(px(44)));
  show_status(area.cut_bottom(px(32)));
  if (session.has_voxels()) {
    {
      const Pane pane("objects", area.cut_left(px(250)));
      show_objects(session);
      workspace().show_details(session);
    }
    {
      const Pane pane("tools", area.cut_right(px(322)));
      workspace().show_tools(session);
    }
    workspace().show_views(session, area);
  } else if (!session.busy()) {
    const Pane pane("welcome", area);
    overlay_text(area.middle(),
                 tr("Drop a scan or a DICOM folder here, or choose Open or Samples."), ink::faint,
                 {0.5, 0.5});
  }
  show_questions();
  window.set_title(session.has_voxels() ? session.path().filename().string() + " - Octavo"
                                        : "Octavo");
  window.end_frame(screenshot);
}

void App::take_requests() {
  if (window.close_requested() || window.pressed('q', true))
    unless_unsaved([this] { finished_ = true; });
  if (window.pressed('\x1B') && session.busy()) session.cancel();
  if (window.dropped().empty()) return;
  unless_unsaved([this, paths = window.dropped()] {
    for (const Path& path : paths) open(path, &path != paths.data());
  });
}

void App::open(const Path& path, bool add) {
  session.open({.path = path, .add = add});
  remember_file(path);
}

void App::unless_unsaved(const std::function<void()>& action) {
  if (session.unsaved()) {
    awaiting_consent_ = action;
  } else {
    action();
  }
}

void App::show_top_bar(const Rect& rect) {
  const Pane pane("top", rect, Pane::Kind::fixed);
  ImGui::AlignTextToFramePadding();
  text("Octavo", ink::accent, window.fonts().bold);
  const DisabledIf measuring(session.working_alone());
  constexpr std::array<Choice, 3> tabs{
      {{"Rotate", "Both methods, live and side by side (1)"},
       {"Inspect", "Slices, thresholds, cuts and measurements (2)"},
       {"Benchmark", "Time both methods on this object (3)"}}};
  for (int i = 0; i < std::ssize(tabs); ++i) {
    ImGui::SameLine(i == 0 ? px(250) : 0);
    const bool by_key = window.pressed('1' + i) && !session.working_alone();
    if (button(tabs[i].label, tabs[i].tip, px(104), tab == static_cast<Tab>(i)) || by_key)
      tab = static_cast<Tab>(i);
  }
  ImGui::SameLine(std::max(rect.size.x - px(474), px(590)));
  show_file_buttons();
}

void App::show_file_buttons() {
  const float width = share_of_line(6);
  const auto open_anew = [this](const Path& path) {
    unless_unsaved([this, path] { open(path, false); });
  };
  if (button("Open…", "A scan, a folder of slices, a voxel model or a document (Ctrl+O)", width) ||
      window.pressed('o', true))
    session.dialog.ask_to_open(open_anew);
  ImGui::SameLine();
  menu(
      "Samples", "",
      [&] {
        for (const Sample& sample : samples()) {
          if (entry(tr(sample.title)))
            unless_unsaved([this, path = sample.path] { session.open({path}); });
        }
      },
      width);
  ImGui::SameLine();
  menu(
      "Recent", "",
      [&] {
        const std::vector<Path> files = recent_files();
        if (files.empty()) return text(tr("No files yet"), ink::faint);
        for (const Path& path : files) {
          if (entry(path.string())) open_anew(path);
        }
        ImGui::Separator();
        if (entry(tr("Clear this list"))) forget_files();
      },
      width);

  const auto command = [&](const char* label, const char* tip, bool possible, bool by_key) {
    ImGui::SameLine();
    const DisabledIf impossible(!possible);
    return (button(label, tip, width) || by_key) && possible;
  };
  const Document& document = session.document();
  if (command("Save…", "Every step so far, as a document (Ctrl+S)", session.has_voxels(),
              window.pressed('s', true)))
    session.save_document();
  if (command("Undo", "Ctrl+Z", document.lines().size() > 1, window.pressed('z', true)))
    session.undo();
  if (command("Redo", "Ctrl+Y", document.can_redo(),
              window.pressed('y', true) || window.pressed('z', true, true)))
    session.redo();
}

void App::show_status(const Rect& rect) {
  const Pane pane("status", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(12), px(4)});
  ImGui::AlignTextToFramePadding();
  if (session.busy() && busy_ms_ > 100) {
    ImGui::ProgressBar(static_cast<float>(session.job().fraction()), {px(160), 0}, "");
    ImGui::SameLine();
    if (button("Stop", "Cancel the work (Esc)")) session.cancel();
    ImGui::SameLine();
    text(tr(session.job().stage().c_str()));
    return;
  }
  if (!session.warnings.empty()) {
    menu("Warnings", "Read them all", [&] {
      ImGui::PushTextWrapPos(px(640));
      for (const std::string& warning : session.warnings) text(warning, ink::warning);
      ImGui::PopTextWrapPos();
      if (entry(tr("Dismiss"))) session.warnings.clear();
    });
    ImGui::SameLine();
  }
  if (!session.status.empty()) return text(session.status);
  if (!session.warnings.empty()) return text(session.warnings.front(), ink::warning);
  text(session.has_voxels() ? workspace().hint() : "", ink::faint);
}

void App::show_questions() {
  if (!session.problem.empty()) return show_problem(session);
  if (session.series_question) return ask_for_series(session);
  if (awaiting_consent_) return ask_to_discard(session, awaiting_consent_);
  session.dialog.show();
}

}  // namespace octavo::ui
