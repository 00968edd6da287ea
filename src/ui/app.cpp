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
  if (tab == Tab::model) return model;
  if (tab == Tab::unfold) return unfold;
  if (tab == Tab::drawing) return drawing;
  return benchmark;
}

void App::frame(Pacing pacing, Image* screenshot) {
  const bool moving = session.busy() || (shows_workspace() && workspace().animating());
  const double least_ms = session.working_alone() ? 250 : pacing == Pacing::thrifty ? 15 : 0;
  std::this_thread::sleep_for(
      std::chrono::duration<double, std::milli>(least_ms - since_frame_.elapsed_ms()));
  window.begin_frame(pacing == Pacing::thrifty && !moving);
  const double frame_ms = since_frame_.lap_ms();
  busy_ms_ = session.busy() ? busy_ms_ + std::min(frame_ms, 250.0) : 0;
  session.poll();
  if (drawing.claims(session)) tab = Tab::drawing;
  take_requests();

  Rect area = window.area();
  show_top_bar(area.cut_top(px(44)));
  show_status(area.cut_bottom(px(32)));
  if (console.is_open()) console.show(session, area.cut_bottom(std::min(px(210), area.size.y / 3)));
  if (shows_workspace()) {
    {
      const Pane pane("objects", area.cut_left(px(250)));
      show_objects(session);
      workspace().show_details(session);
    }
    {
      const Pane pane("tools", area.cut_right(px(322)));
      show_tools();
    }
    workspace().show_views(session, area);
  } else if (!session.busy()) {
    const Pane pane("welcome", area);
    overlay_text(
        area.middle(),
        tr("Drop a scan, a DICOM folder, a CAD file or a DXF here, or choose Open or Samples."),
        ink::faint, {0.5, 0.5});
  }
  show_questions();
  window.set_title(session.path().empty() ? "Octavo"
                                          : session.path().filename().string() + " - Octavo");
  window.end_frame(screenshot);
}

void App::show_tools() {
  if (tab != Tab::inspect || !session.chosen_body()) return workspace().show_tools(session);
  paragraph(
      tr("These are the voxels of a body. To cut, measure or combine them, make them an object."));
  if (!button("Make a voxel object", "", share_of_line(1))) return;
  session.run(fmt::format("{} = voxelise {} depth={}", session.document().unused_name("voxels"),
                          session.chosen_name(), session.depth()));
}

void App::take_requests() {
  if (window.close_requested() || window.pressed('q', true))
    unless_unsaved([this] {
      session.give_up_unsaved();
      finished_ = true;
    });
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
  constexpr std::array<Choice, tab_names.size()> tabs{
      {{"Rotate", "Both methods, live and side by side (1)"},
       {"Inspect", "Slices, thresholds, cuts and measurements (2)"},
       {"Model", "Make and change bodies (3)"},
       {"Unfold", "Flat patterns for paper and sheet metal (4)"},
       {"Drawing", "Loops, offsets, parts and tool paths (5)"},
       {"Benchmark", "Time both methods on this object (6)"}}};
  // In a narrow window the tabs begin further left, and then shrink.
  const float end = rect.size.x - px(520);
  const auto count = static_cast<float>(tabs.size());
  const float start = std::clamp(end - count * px(110), px(76), px(250));
  const float width = std::clamp(std::floor((end - start) / count) - px(7), px(72), px(104));
  for (int i = 0; i < std::ssize(tabs); ++i) {
    ImGui::SameLine(i == 0 ? start : 0);
    const bool by_key = window.pressed('1' + i) && !session.working_alone();
    if (button(tabs[i].label, tabs[i].tip, width, tab == static_cast<Tab>(i)) || by_key)
      tab = static_cast<Tab>(i);
  }
  ImGui::SameLine(std::max(end, start + count * (width + px(7))));
  show_file_buttons();
}

void App::show_opening_buttons(float width) {
  const auto open_anew = [this](const Path& path) {
    unless_unsaved([this, path] { open(path, false); });
  };
  if (button("New", "An empty document, to model in (Ctrl+N)", width) ||
      window.pressed('n', true)) {
    unless_unsaved([this] {
      session.open_empty();
      tab = Tab::model;
    });
  }
  ImGui::SameLine();
  if (button("Open…",
             "A scan, a folder of slices, a voxel model, a mesh, a CAD part, a drawing or a "
             "document (Ctrl+O)",
             width) ||
      window.pressed('o', true))
    session.dialog.ask_to_open(open_anew);
  ImGui::SameLine();
  menu(
      "Samples", "",
      [&] {
        for (const Sample& sample : samples()) {
          if (entry(tr(sample.title)))
            unless_unsaved([this, sample] {
              session.open({sample.path});
              if (sample.is_a_model && tab < Tab::model) tab = Tab::model;
              if (sample.is_a_pattern) tab = Tab::unfold;
            });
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
}

void App::show_file_buttons() {
  const float width = share_of_line(7);
  show_opening_buttons(width);
  const auto command = [&](const char* label, const char* tip, bool possible, bool by_key) {
    ImGui::SameLine();
    const DisabledIf impossible(!possible);
    return (button(label, tip, width) || by_key) && possible;
  };
  if (command("Save…", "Every step so far, as a document (Ctrl+S)", session.has_voxels(),
              window.pressed('s', true)))
    session.save_document();
  if (command("Undo", "Ctrl+Z", session.can_undo(), window.pressed('z', true))) session.undo();
  if (command("Redo", "Ctrl+Y", session.can_redo(),
              window.pressed('y', true) || window.pressed('z', true, true)))
    session.redo();
}

void App::show_status(const Rect& rect) {
  const Pane pane("status", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(12), px(4)});
  if (button("Console", "The steps so far, and a line for commands (Ctrl+K)", 0,
             console.is_open()) ||
      window.pressed('k', true))
    console.toggle();
  ImGui::SameLine(0, px(12));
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
  text(shows_workspace() ? workspace().hint() : "", ink::faint);
}

void App::show_questions() {
  if (!session.problem.empty()) return show_problem(session);
  if (session.series_question) return ask_for_series(session);
  if (abandoned) return ask_to_restore(session, abandoned);
  if (awaiting_consent_) return ask_to_discard(session, awaiting_consent_);
  session.dialog.show();
}

}  // namespace octavo::ui
