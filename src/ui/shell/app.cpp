#include "ui/shell/app.h"

#include <imgui_internal.h>

#include <thread>
#include <utility>

#include "scene/playback.h"
#include "ui/language/hangul.h"
#include "ui/session/recent_files.h"
#include "ui/shell/questions.h"
#include "ui/shell/shortcuts.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// The workspace in which to show what has just been opened.
Tab tab_for(const Session& session, Tab present) {
  using Origin = DocumentFile::Origin;
  if (session.scene().workspace) return *session.scene().workspace;
  if (!session.has_voxels()) return Tab::model;
  if (std::holds_alternative<PatternObject>(session.document().latest()->object))
    return Tab::unfold;
  if (std::holds_alternative<DrawingObject>(session.chosen_object())) return Tab::drawing;
  if (is_in_motion(session.stage(), session.scene())) return Tab::rotate;
  const Origin origin = session.file().origin();
  if (const auto* body = std::get_if<BodyObject>(&session.chosen_object()); body && body->assembly)
    return Tab::model;
  if (session.chosen_body())
    return origin != Origin::other || present == Tab::drawing ? Tab::model : present;
  if (present == Tab::segment) return present;
  if (origin != Origin::sample) return Tab::inspect;
  return present == Tab::inspect || present == Tab::benchmark ? present : Tab::rotate;
}

}  // namespace

Workspace& App::workspace() {
  if (tab == Tab::rotate) return rotate;
  if (tab == Tab::inspect) return inspect;
  if (tab == Tab::segment) return segment;
  if (tab == Tab::model) return model;
  if (tab == Tab::unfold) return unfold;
  if (tab == Tab::drawing) return drawing;
  return benchmark;
}

void App::frame(Pacing pacing, Image* screenshot) {
  const bool moving =
      session.busy() || (shows_workspace() && (steps.animating() || workspace().animating()));
  const double least_ms = session.working_alone() ? 250 : pacing == Pacing::thrifty ? 15 : 0;
  std::this_thread::sleep_for(
      std::chrono::duration<double, std::milli>(least_ms - since_frame_.elapsed_ms()));
  window.begin_frame(pacing == Pacing::thrifty && !moving);
  const double frame_ms = since_frame_.lap_ms();
  busy_ms_ = session.busy() ? busy_ms_ + std::min(frame_ms, 250.0) : 0;
  session.poll();
  if (std::exchange(opening_, session.opening()) != session.opening()) tab = tab_for(session, tab);
  session.scene().workspace = tab;
  rotate.follow(session);
  take_requests();

  const bool presenting = tab == Tab::rotate && shows_workspace() && rotate.presenting();
  window.fill_screen(presenting);
  presenting ? rotate.show_views(session, window.area()) : show_all(window.area());
  show_questions();
  if (pending_save_) std::exchange(pending_save_, nullptr)();
  const Path& path = session.file().path();
  window.set_title(path.empty() ? "Octavo"
                                : legible(path.filename().string()) +
                                      (session.unsaved() ? "*" : "") + " - Octavo");
  window.end_frame(screenshot);
}

void App::show_all(Rect area) {
  show_top_bar(area.cut_top(px(44)));
  if (offers_samples) show_samples(area.cut_top(px(32)));
  show_status(area.cut_bottom(px(32)));
  if (console.is_open()) console.show(session, area.cut_bottom(std::min(px(210), area.size.y / 3)));
  if (shows_workspace()) {
    show_workspace(area);
  } else if (!session.busy()) {
    const Pane pane("welcome", area);
    overlay_text(
        area.middle(),
        tr("Drop a scan, a DICOM folder, a CAD file or a DXF here, or choose Open or Samples."),
        ink::faint, {0.5, 0.5});
  }
}

void App::show_workspace(Rect area) {
  {
    const Pane pane("objects", area.cut_left(px(250)));
    if (!workspace().lists_objects_itself()) {
      objects.show(session);
      show_voxel_facts(session);
    }
    workspace().show_details(session);
  }
  {
    const Pane pane("tools", area.cut_right(px(322)));
    steps.is_open() ? steps.show(session) : workspace().show_tools(session);
  }
  if (session.draft || !workspace().lists_objects_itself()) show_notice(area);
  workspace().show_views(session, area);
}

void App::show_notice(Rect& area) const {
  if (!session.draft && !session.chosen_is_empty()) return;
  const Pane pane("notice", area.cut_top(px(30)), Pane::Kind::bare);
  ImGui::SetCursorPos({px(6), px(6)});
  if (session.draft)
    return text(tr("A preview: the changes to the steps are not applied yet."), ink::marker);
  if (const auto& done = session.document().entries();
      !done.empty() && done.back().step->statement.command == "blank")
    return text(tr("'{}' is empty. Paint it in Segment.", session.chosen_name()), ink::faint);
  text(tr("Nothing is left of '{}'. Undo (Ctrl+Z) brings it back.", session.chosen_name()),
       ink::warning);
  describe("Nothing is left", "");
}

void App::save(bool ask_for_name, const std::function<void()>& then) {
  // A field that is being typed in is left now, so that its edit is queued before the save.
  ImGui::ClearActiveID();
  pending_save_ = [=, this] {
    steps.apply_changes(session);
    Scene seen = session.scene();
    if (shows_workspace()) workspace().record(seen);
    session.save(seen, ask_for_name, then);
  };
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
  unless_unsaved([this, path = sample.path] { session.open({.path = path, .is_sample = true}); });
}

void App::unless_unsaved(const std::function<void()>& action) {
  if (session.unsaved() || steps.has_changes(session)) {
    awaiting_consent_ = action;
  } else {
    action();
  }
}

void App::show_questions() {
  if (!session.problem.empty()) return show_problem(session);
  if (session.series_question) return ask_for_series(session);
  if (abandoned) return ask_to_restore(session, abandoned);
  if (awaiting_consent_)
    return ask_to_discard(awaiting_consent_, [this](const auto& then) { save(false, then); });
  if (lists_shortcuts_) lists_shortcuts_ = show_shortcuts();
  session.dialog.show();
}

}  // namespace octavo::ui
