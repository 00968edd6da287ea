#include "ui/inspect/time_player.h"

#include <SDL_keycode.h>

#include "core/text.h"
#include "io/output_file.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// Changes the step that opens the file. A threshold that was chosen from one frame is kept for the
/// others, so that their masks can be compared, unless it leaves nothing of one.
void go_to_frame(Document& document, std::size_t step, int frame, Job& job) {
  const Step& opening = *document.entries()[step].step;
  Statement statement = opening.statement;
  const auto drop = [&](std::string_view key) {
    return std::erase_if(statement.settings,
                         [&](const Statement::Setting& setting) { return setting.key == key; });
  };
  drop("frame");
  if (frame > 0) statement.settings.push_back({"frame", std::to_string(frame)});
  const StepResult opened = opening.result_if_held();
  const auto* scan = opened ? std::get_if<ScanObject>(&opened->object) : nullptr;
  Statement held = statement;
  if (drop("threshold") + drop("preset") == 0 && scan != nullptr)
    held.settings.push_back({"threshold", to_string(*scan->thresholded.threshold)});
  try {
    document.revise(step, spelled(held), job);
  } catch (const Error&) {
    document.revise(step, spelled(statement), job);
    job.warn(fmt::format("the threshold selects nothing in frame {}, so that has one of its own",
                         frame));
  }
}

/// What was chosen from one frame's values must hold for all, or the picture would flicker.
void hold_looks(Session& session) {
  Scene& scene = session.scene();
  const Stage& stage = session.stage();
  for (const Backdrop* shown : {&stage.backdrop, static_cast<const Backdrop*>(&stage.fusion)}) {
    if (shown->scan) scene.contrasts[shown->owner] = shown->contrast;
  }
  if (!stage.volume) return;
  scene.volume.transfer = stage.volume->look.transfer;
  if (is_projection(scene.volume.mode)) scene.volume.window = stage.volume->look.window;
}

}  // namespace

std::optional<TimePlayer::Series> TimePlayer::series_in(const Session& session) {
  const Stage& stage = session.stage();
  for (const Backdrop* shown : {&stage.backdrop, static_cast<const Backdrop*>(&stage.fusion)}) {
    if (!shown->scan || shown->scan->header().frames < 2) continue;
    const std::optional<std::size_t> step =
        origin_of(session.document(), shown->owner,
                  [](const Step& each) { return each.statement.path.has_value(); });
    if (!step) continue;
    const Statement& statement = session.document().entries()[*step].step->statement;
    if (extension_of(statement.path->text) == ".octavo") continue;
    const auto key = std::ranges::find(statement.settings, "frame", &Statement::Setting::key);
    const double frame = key != statement.settings.end() ? parse_number(key->value).value_or(0) : 0;
    return Series{*step, shown->scan->header().frames, static_cast<int>(frame),
                  shown->scan->bytes().size()};
  }
  return std::nullopt;
}

void TimePlayer::show(Session& session, Rect& area) {
  const std::optional<Series> series = series_in(session);
  if (std::exchange(edition_, session.edition()) != session.edition() || !series || !series_ ||
      series->step != series_->step) {
    if (task_.running()) task_.cancel();
    made_.clear();
    staged_.reset();
    shown_.reset();
    playing_ &= series.has_value();
    wanted_ = series ? series->own_frame : 0;
  }
  series_ = series;
  try {
    task_.poll();
  } catch (const Cancelled&) {  // NOLINT(bugprone-empty-catch): its frame is no longer wanted
  } catch (const std::exception& error) {
    session.report(error);
    playing_ = false;
    wanted_ = series ? series->own_frame : 0;
    shown_.reset();
  }
  if (!series) return;
  show_controls(session, area.cut_bottom(std::round(px(36))));
  advance(session);
}

void TimePlayer::show_controls(Session& session, const Rect& strip) {
  const bool was_active = playing_ || is_held_;
  const Pane pane("time", strip, Pane::Kind::bare);
  ImGui::SetCursorPos({px(6), px(5)});
  if (button(playing_ ? "Pause" : "Play", "Space", px(70)) ||
      Window::current().pressed(SDLK_SPACE)) {
    playing_ = !playing_;
    wanted_ = shown_.value_or(wanted_);
  }
  ImGui::SameLine();
  number_field("Frames a second", frames_per_second_, 0.1, "%.0f/s", px(56), "Frames a second");
  frames_per_second_ = std::clamp(frames_per_second_, 1.0, 60.0);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-px(6));
  const std::string format = tr("Frame %d (0 to {})", series_->frames - 1);
  ImGui::SliderInt("##frame", &wanted_, 0, series_->frames - 1, format.c_str(),
                   ImGuiSliderFlags_AlwaysClamp);
  describe("Frame", "The file's time points, or its channels");
  is_held_ = ImGui::IsItemActive();
  if (is_held_) playing_ = false;
  const bool is_active = playing_ || is_held_;
  if (is_active && !was_active) hold_looks(session);
  if (was_active && !is_active && wanted_ != series_->own_frame)
    session.edit([step = series_->step, frame = wanted_](Document& document, Job& job) {
      go_to_frame(document, step, frame, job);
    });
}

void TimePlayer::advance(Session& session) {
  if (!playing_ && !is_held_) {
    if (session.busy()) return;
    shown_.reset();
    wanted_ = series_->own_frame;
    return;
  }
  const auto next = [&] { return (wanted_ + 1) % series_->frames; };
  if (playing_ && shown_ == wanted_ && made_.contains(next()) &&
      since_step_.elapsed_ms() * frames_per_second_ >= 1000) {
    wanted_ = next();
    since_step_ = {};
  }
  if (made_.contains(wanted_)) shown_ = wanted_;
  const int needed = shown_ == wanted_ && playing_ ? next() : wanted_;
  if (!made_.contains(needed) && !task_.running()) make_frame(session, needed);
}

void TimePlayer::make_frame(const Session& session, int frame) {
  // Past the budget the earliest frames stay, so that a loop reads only the rest again.
  const std::size_t most =
      std::max<std::size_t>(memory_limit() / 8 / (2 * series_->frame_bytes), 2);
  for (auto last = made_.end(); made_.size() > most && last != made_.begin();) {
    if (--last; last->first != shown_) last = made_.erase(last);
  }
  task_.start([this, frame, step = series_->step, edition = edition_, document = session.document(),
               drawables = session.drawables()](Job& job) mutable -> Task::Finish {
    go_to_frame(document, step, frame, job);
    Made made{document.objects_in_scene(), std::move(drawables)};
    made.drawables.stage(made.objects, *document.scene, job);
    return [this, frame, edition, made = std::move(made)] {
      if (edition == edition_) made_[frame] = made;
    };
  });
}

std::optional<Stage> TimePlayer::stage(const Session& session) {
  if (!shown_) return std::nullopt;
  if (!staged_ || std::get<int>(*staged_) != shown_ ||
      std::get<Scene>(*staged_) != session.scene()) {
    Job job;
    Made& made = made_.at(*shown_);
    staged_ = {*shown_, session.scene(), made.drawables.stage(made.objects, session.scene(), job)};
  }
  return std::get<Stage>(*staged_);
}

}  // namespace octavo::ui
