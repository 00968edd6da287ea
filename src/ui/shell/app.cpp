#include "ui/shell/app.h"

#include <thread>
#include <utility>

#include "document/open_document.h"
#include "ui/language/hangul.h"
#include "ui/session/recent_files.h"
#include "ui/shell/object_list.h"
#include "ui/shell/questions.h"
#include "ui/shell/shortcuts.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// The workspace in which to show what has just been opened.
Tab tab_for(const Session& session, Tab present) {
  if (!session.has_voxels()) return Tab::model;
  const Document& document = session.document();
  if (std::holds_alternative<PatternObject>(document.result()->object)) return Tab::unfold;
  if (std::holds_alternative<DrawingObject>(document.at(session.chosen_name()).object))
    return Tab::drawing;
  if (session.chosen_body())
    return is_document(session.path()) || present == Tab::drawing ? Tab::model : present;
  return present == Tab::inspect || present == Tab::benchmark ? present : Tab::rotate;
}

}  // namespace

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
  if (std::exchange(opening_, session.opening()) != session.opening()) tab = tab_for(session, tab);
  take_requests();

  Rect area = window.area();
  show_top_bar(area.cut_top(px(44)));
  if (offers_samples) show_samples(area.cut_top(px(32)));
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
  window.set_title(session.path().empty()
                       ? "Octavo"
                       : legible(session.path().filename().string()) + " - Octavo");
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
  offers_samples = false;
}

void App::open_sample(const Sample& sample) {
  unless_unsaved([this, path = sample.path] { session.open({path}); });
}

void App::unless_unsaved(const std::function<void()>& action) {
  if (session.unsaved()) {
    awaiting_consent_ = action;
  } else {
    action();
  }
}

void App::show_questions() {
  if (!session.problem.empty()) return show_problem(session);
  if (session.series_question) return ask_for_series(session);
  if (abandoned) return ask_to_restore(session, abandoned);
  if (awaiting_consent_) return ask_to_discard(session, awaiting_consent_);
  if (lists_shortcuts_) lists_shortcuts_ = show_shortcuts();
  session.dialog.show();
}

}  // namespace octavo::ui
