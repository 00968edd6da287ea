// The Inspect workspace's four views.
#include "ui/inspect/inspect_workspace.h"

#include <cmath>
#include <utility>

#include "scene/pick.h"
#include "ui/inspect/measurement_table.h"
#include "ui/session/edits.h"
#include "ui/tools/mode_choice.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void InspectWorkspace::follow(Session& session) {
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    stop_pointing();
    handles_.mode = Handles::Mode::none;
    follow_tilt(session);
  }
  place_crosshair(session);
}

void InspectWorkspace::stop_pointing() {
  pointing_ = Pointing::crosshair;
  measure_tools_.give_up();
}

void InspectWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  player_.show(session, area);
  Stage stage = player_.stage(session).value_or(session.live_stage());
  handles_.pose(session, stage);
  measure_tools_.preview(session, stage);
  if (page_ == Page::measure)
    show_measurement_table(session, stage, measure_tools_,
                           area.cut_bottom(std::round(std::min(px(150), area.size.y / 4))));
  lay_out_views(
      session.scene(), area,
      [&](int axis, const Rect& rect) { show_slice(session, stage, slices_[axis], rect); },
      [&](const Rect& rect) { show_model(session, stage, rect); });
}

void InspectWorkspace::show_slice(Session& session, const Stage& stage, SliceView& slice,
                                  const Rect& rect) {
  const Pane pane(slice.name(), rect, Pane::Kind::bare);
  Scene& scene = session.scene();
  // A slice shows no measurement's mesh, and need not be drawn again when one is dragged.
  Stage sliced = stage;
  std::erase_if(sliced.meshes, [](const MeshInstance& mesh) { return !mesh.body; });
  sliced.volume.reset();
  Gesture gesture = slice.show(session, sliced, rect);
  handles_.show(session, slice.shot(), slice.rect(), gesture, fmt::format("{} ", slice.name()));
  const Sight sight{slice.name(), slice.shot(), slice.rect(),
                    slice_reach(stage.slice_grid(), slice.shot().camera, scene.slice_style.slab),
                    [&](const glm::vec2& place) { return slice.point_at(place); }};
  const bool is_free = pointing_ == Pointing::crosshair && !measure_tools_.is_measuring();
  if (pointing_ == Pointing::crosshair) measure_tools_.respond(session, sight, gesture);
  if (is_free) slice.show_turning(scene, gesture);
  if (gesture.pressed && !gesture.double_clicked) crosshair_before_click_ = scene.crosshair;
  if (is_free && gesture.double_clicked) {
    scene.crosshair = crosshair_before_click_.value_or(*scene.crosshair);
    scene.enlarged = scene.enlarged ? std::nullopt : std::optional(slice.axis());
    scene.shows_slices = true;
    is_enlarging_ = true;
  }
  // The view has moved under a button that is still down from that double click.
  is_enlarging_ &= ImGui::IsMouseDown(0) || ImGui::IsMouseReleased(0);
  if (gesture.hover && !is_enlarging_ && (gesture.clicked || (gesture.held && is_free)))
    take_click(session, slice.point_at(*gesture.hover));
  measure_tools_.draw(stage, sight);
}

void InspectWorkspace::show_model(Session& session, const Stage& stage, const Rect& rect) {
  const Pane pane("3D view", rect, Pane::Kind::bare);
  // Before the view, which would otherwise take their clicks.
  ImGui::SetCursorPos({px(6), px(6)});
  handles_.show_modes("Click to choose an object and move the crosshair");
  ImGui::SetCursorPos({rect.size.x - px(110), px(6)});
  if (shows_a_scan(session) && mode_menu(session, px(104)) && session.stage().volume)
    turn_to(Page::model);
  Scene& scene = session.scene();
  Gesture gesture = sense("3D view", rect);
  is_enlarging_ &= ImGui::IsMouseDown(0) || ImGui::IsMouseReleased(0);
  try {
    Shot shot = scene.shot(glm::max(glm::ivec2(rect.size), 1));
    const Sight sight = sight_of_model(stage, shot, rect);
    handles_.show(session, shot, rect, gesture);
    if (pointing_ == Pointing::crosshair) measure_tools_.respond(session, sight, gesture);
    navigate(scene.framing, gesture, rect,
             stage.ball().value_or(session.prepared().drawable->ball).radius);
    shot = scene.shot(shot.size);
    picture_.show(stage, shot, rect.corner);
    if (gesture.pressed && !gesture.double_clicked) crosshair_before_click_ = scene.crosshair;
    if (gesture.double_clicked && pointing_ == Pointing::crosshair) {
      scene.crosshair = crosshair_before_click_.value_or(*scene.crosshair);
      scene.shows_slices = !scene.shows_slices;
      is_enlarging_ = true;
    }
    if (const std::optional hit =
            gesture.clicked && !is_enlarging_ ? pick(stage, shot, *gesture.hover) : std::nullopt) {
      session.choose(hit->owner);
      take_click(session, hit->inside);
    }
    show_model_marks(session, shot, rect);
    measure_tools_.draw(stage, sight);
  } catch (const Error& error) {
    session.report(error);
    session.reset_camera();
  }
}

void InspectWorkspace::show_model_marks(const Session& session, const Shot& shot,
                                        const Rect& rect) const {
  const View view = shot.patient_view();
  if (page_ == Page::cut && !session.chosen_body()) cut_tools_.outline(Overlay(view, rect));
  mark_model_view(session.scene(), shot, rect);
}

void InspectWorkspace::take_click(Session& session, const glm::dvec3& point) {
  if (pointing_ == Pointing::crosshair) {
    session.scene().crosshair = point;
    return;
  }
  apply_to_voxels(session, pointing_ == Pointing::keep ? "keep" : "remove",
                  "at=" + spelled(point, 7));
  stop_pointing();
}

}  // namespace octavo::ui
