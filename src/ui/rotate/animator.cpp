// The scene as it plays, and its time line.
#include "ui/rotate/animator.h"

#include <SDL_keycode.h>

#include "core/quantities.h"
#include "core/text.h"
#include "formats/pictures/film.h"
#include "scene/pick.h"
#include "scene/playback.h"
#include "ui/rotate/time_line.h"
#include "ui/tools/readings.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr double frame_seconds = 1.0 / FilmWriter::frames_per_second;

void set_time(Scene& scene, double time) {
  scene.time = time;
  if (scene.camera_path.keys.empty()) return;
  scene.camera_path.follow_keys(time, scene.framing.size, scene.framing.camera);
  scene.framing.aim = Framing::Aim::fixed;
}

double nearest_frame(double time) {
  return std::round(time * FilmWriter::frames_per_second) / FilmWriter::frames_per_second;
}

std::string gap_text(const std::optional<double>& gap) {
  return !gap ? tr("empty") : *gap == 0 ? tr("They meet") : length_text(*gap, 3);
}

}  // namespace

std::string Animator::hint() const {
  return tr(
      "Drag the time line, then slide or turn the chosen object to set a key there · Space to "
      "play");
}

void Animator::go_to(Session& session, double time) {
  playing_ = false;
  set_time(session.scene(), std::clamp(time, 0.0, end_time_of(session.stage(), session.scene())));
}

void Animator::take_keys(Session& session) {
  const Window& window = Window::current();
  const double time = session.scene().time;
  if (window.pressed(SDLK_SPACE))
    playing_ ? go_to(session, nearest_frame(time)) : void(playing_ = true);
  if (window.pressed(SDLK_LEFT)) go_to(session, nearest_frame(time - frame_seconds));
  if (window.pressed(SDLK_RIGHT)) go_to(session, nearest_frame(time + frame_seconds));
  if (window.pressed(SDLK_HOME)) go_to(session, 0);
}

void Animator::follow(Session& session) {
  Scene& scene = session.scene();
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    playing_ = is_in_motion(session.stage(), scene) && scene.time == 0;
    set_time(scene, scene.time);
    readings_.clear();
    frames_.clear();
    draft_ = nullptr;
  }
  if (is_draft_sent_ && !session.busy()) draft_ = nullptr;
  is_draft_sent_ = is_draft_sent_ && draft_;
  if (playing_) set_time(scene, time_after(seconds_since_last_frame(), session.stage(), scene));
  plot_.follow(session.stage().clearances, end_time_of(session.stage(), scene));
}

// The methods take turns to go first, so that neither always finds the caches warm.
void Animator::measure(const StagedClearance& clearance, double time, Reading& reading) {
  // At rest, the times are those of this pose alone.
  if (reading.owner != clearance.owner || !playing_) reading = {clearance.owner};
  std::optional<Gap> gap;
  const bool matrix_leads = static_cast<int>(time * 1000) % 2 == 1;
  for (const bool by_matrix : {matrix_leads, !matrix_leads}) {
    const Stopwatch watch;
    const GapSearch search = gap_at(clearance, time, by_matrix ? Method::matrix : Method::basis);
    reading.times[by_matrix ? 1 : 0].add(
        {.nodes_visited = search.pairs_tested, .total_ms = watch.elapsed_ms()});
    if (!by_matrix) gap = search.gap;
  }
  reading.gap = gap ? std::optional(gap->length()) : std::nullopt;
  if (gap) mark_gap(clearance, *gap, time, posed_);
}

void Animator::pose_stage(const Session& session) {
  Stage stage = session.draft.value_or(session.stage());
  if (draft_) stage.set_movement(session.chosen_name(), draft_);
  const double time = session.scene().time;
  if (stage == at_rest_ && time == posed_time_ && readings_.size() == stage.clearances.size())
    return;
  at_rest_ = stage;
  posed_time_ = time;
  posed_ = posed_at(stage, time);
  readings_.resize(stage.clearances.size());
  for (std::size_t i = 0; i < readings_.size(); ++i)
    measure(stage.clearances[i], time, readings_[i]);
}

void Animator::show_handles(Session& session, const Shot& shot, const Rect& rect,
                            Gesture& gesture) {
  if (playing_ || presenting || mover_ != Mover::object || is_draft_sent_) return;
  const Key key = dragged_key_.value_or(present_key(session));
  const glm::dmat4 carrier = movement(session).carrier_pose(key.time);
  // The handles keep to the scene's own axes, so the camera is moved in place of the scene.
  Shot seen = shot;
  const glm::dmat4 back = glm::inverse(std::exchange(seen.motion, glm::dmat4(1)));
  seen.camera.centre = map_point(back, seen.camera.centre);
  seen.camera.axes = glm::dmat3(back) * seen.camera.axes;
  const std::optional drag =
      handles_.show_at(map_point(carrier, key.about + key.by), seen, rect, gesture);
  dragged_key_ = drag && !drag->has_ended ? std::optional(key) : std::nullopt;
  if (!drag || (drag->amount == 0 && !draft_)) return;
  const glm::dvec3 axis = drag->axis * glm::dmat3(carrier);
  Key dragged = handles_.mode == Handles::Mode::turn ? key.turned(axis, drag->amount) : key;
  if (handles_.mode == Handles::Mode::move) dragged.by += drag->amount * axis;
  set_key(session, dragged);
  if (drag->has_ended) commit(session);
}

void Animator::show_view(Session& session, const Rect& rect) {
  const Pane pane("motion view", rect, Pane::Kind::bare);
  Scene& scene = session.scene();
  const auto present_shot = [&] {
    Shot shot = scene.shot(glm::max(glm::ivec2(rect.size), 1));
    if (playing_) shot.quality = Quality::moving;
    shot.motion =
        scene.camera_path.seen_motion(scene.time, shot.camera, session.stage().camera_carrier);
    return shot;
  };
  Gesture gesture = sense("motion view", rect);
  try {
    show_handles(session, present_shot(), rect, gesture);
    navigate(scene.framing, gesture, rect, session.ball().value_or(Sphere{{}, 50}).radius);
    pose_stage(session);
    const Shot shot = present_shot();
    const Stopwatch watch;
    picture_.show(posed_, shot, rect.corner);
    if (playing_) frames_.add({.total_ms = watch.elapsed_ms()});
    if (gesture.clicked && !presenting) {
      if (const std::optional<StageHit> hit = pick(posed_, shot, *gesture.hover))
        session.choose(hit->owner);
    }
    show_readings(posed_, shot.camera, Overlay(shot.patient_view(), rect));
    if (!shot.camera.perspective) scale_bar(rect, shot.camera.pixel_size);
  } catch (const Error& error) {
    session.report(error);
    playing_ = false;
    session.reset_camera();
  }
  ImGui::SetCursorPos({px(16), px(12)});
  for (const Reading& reading : presenting ? readings_ : std::vector<Reading>()) {
    ImGui::SetCursorPosX(px(16));
    text(fmt::format("{}: {}", reading.owner, gap_text(reading.gap)),
         reading.gap == 0 ? overlap_ink : measurement_ink, Window::current().fonts().large);
  }
}

std::vector<double> Animator::key_times(const Session& session) const {
  std::vector<double> times;
  const auto list = [&](const auto& keys) {
    for (const auto& key : keys) times.push_back(key.time);
  };
  mover_ == Mover::camera ? list(session.scene().camera_path.keys) : list(movement(session).keys);
  return times;
}

void Animator::show_transport(Session& session, const Rect& rect) {
  const Pane pane("transport", rect, Pane::Kind::fixed);
  Scene& scene = session.scene();
  if (button(playing_ ? "Pause" : "Play", "Space", px(70), playing_))
    playing_ ? go_to(session, nearest_frame(scene.time)) : void(playing_ = true);
  ImGui::SameLine();
  if (double time = scene.time;
      number_field("Time", time, 0.02, "%.2f s", px(80), "Drag it, or double-click it to type"))
    go_to(session, time);
  ImGui::SameLine();
  text(tr("of"), ink::faint);
  ImGui::SameLine();
  double end = end_time_of(session.stage(), scene);
  if (number_field("End", end, 0.1, "%.1f s", px(80), "Where the time line and the film end"))
    scene.end_time = end = std::clamp<double>(end, 0.1, max_seconds);
  Rect rest = rect;
  rest.cut_top(px(42));
  if (const std::optional<double> time =
          show_time_line(rest, scene.time, end, key_times(session), plot_))
    go_to(session, *time);
}

void Animator::show_views(Session& session, Rect area) {
  follow(session);
  const Rect foot = area.cut_bottom(px(session.stage().clearances.empty() ? 88 : 180));
  show_transport(session, foot);
  show_view(session, area);
}

void Animator::show_details(Session& /*session*/) {
  if (!frames_.frames().empty()) {
    fact("Time per frame", tr("{:.2f} ms", frames_.frame_ms()),
         "The median, for the picture alone, while it last played");
  }
  for (const auto& [owner, gap, times] : readings_) {
    ImGui::Separator();
    text(owner, ink::faint);
    text(gap_text(gap), gap == 0 ? overlap_ink : measurement_ink, Window::current().fonts().large);
    describe("Gap " + owner, "The least distance now, with voxels as solid cubes");
    for (const Method method : {Method::basis, Method::matrix}) {
      fact(title_of(method),
           tr("{} ms", plain_number(times[static_cast<int>(method)].frame_ms(), 2)),
           "The median time to find the gap by this method");
    }
    fact("Pairs of nodes", with_commas(times[0].frames().back().nodes_visited),
         "Those that the last search tested");
    const auto curve = std::ranges::find(plot_.curves(), owner, &GapPlot::Curve::owner);
    if (curve == plot_.curves().end() || !gap) continue;
    const auto least = std::ranges::min_element(curve->gaps);
    const std::string when = plain_number(plot_.time_at(least - curve->gaps.begin()), 3);
    fact(*least == 0 ? "First contact" : "Least gap",
         *least == 0 ? tr("{} s", when) : tr("{} at {} s", length_text(*least, 3), when),
         "Among 200 even steps of the time line, so a brief touch between two may be missed");
  }
}

}  // namespace octavo::ui
