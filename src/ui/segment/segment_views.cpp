// The Segment workspace's four views.
#include "core/motion.h"
#include "scene/pick.h"
#include "ui/segment/segment_edits.h"
#include "ui/segment/segment_workspace.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// Segments of one scan often share a surface. The chosen one comes a little nearer, so that it is
/// the one seen.
Stage with_chosen_in_front(Stage stage, const std::string& chosen, const Camera& camera) {
  const auto own = std::ranges::find(stage.voxels, chosen, &VoxelInstance::owner);
  const auto shares_grid = [&](const VoxelInstance& other) {
    return other.model->grid() == own->model->grid();
  };
  if (own != stage.voxels.end() && std::ranges::count_if(stage.voxels, shares_grid) > 1)
    own->pose = translation(-largest(own->model->grid().spacing()) * camera.axes[2]) * own->pose;
  return stage;
}

}  // namespace

void SegmentWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  if (working_ != nullptr) working_->show_below(session, area);
  Stage stage = session.live_stage();
  if (working_ != nullptr) working_->preview(session, stage);
  Stage sliced = stage;
  sliced.volume.reset();
  lay_out_views(
      session.scene(), area,
      [&](int axis, const Rect& rect) { show_slice(session, sliced, slices_[axis], rect); },
      [&](const Rect& rect) { show_model(session, stage, rect); });
}

void SegmentWorkspace::offer_to_tool(Session& session, const Sight& sight, Gesture& gesture) {
  if (gesture.pressed) is_pointing_ = ImGui::GetIO().KeyCtrl;
  if (working_ != nullptr && !is_pointing_) working_->respond(session, sight, gesture);
}

void SegmentWorkspace::show_slice(Session& session, const Stage& stage, SliceView& slice,
                                  const Rect& rect) {
  const Pane pane(slice.name(), rect, Pane::Kind::bare);
  Gesture gesture = slice.show(session, stage, rect);
  const Sight sight{slice.name(), slice.shot(), slice.rect(),
                    slice_reach(stage.slice_grid(), slice.shot().camera, 0),
                    [&](const glm::vec2& place) { return slice.point_at(place); }};
  offer_to_tool(session, sight, gesture);
  if (gesture.hover && gesture.held) session.scene().crosshair = slice.point_at(*gesture.hover);
  if (gesture.clicked && !ImGui::GetIO().KeyCtrl) {
    if (const std::optional found = segment_at(session, slice.point_at(*gesture.hover))) {
      session.choose(found->object);
      list_.mark(found->label);
    }
  }
  if (working_ != nullptr) working_->draw(sight);
}

void SegmentWorkspace::choose_at(Session& session, const Stage& stage, const Shot& shot,
                                 const glm::vec2& place) {
  const std::optional hit = pick(stage, shot, place);
  if (!hit) return;
  session.scene().crosshair = hit->inside;
  const NamedObject* owner = session.document().find(hit->owner);
  if (owner == nullptr || ImGui::GetIO().KeyCtrl) return;
  session.choose(hit->owner);
  const auto shown = std::ranges::find(stage.voxels, hit->owner, &VoxelInstance::owner);
  if (shown == stage.voxels.end() || !shown->look.labels) return;
  if (const std::optional voxel = voxel_at(shown->model->grid(), hit->inside))
    list_.mark(shown->look.labels->value_at(encode(*voxel)));
}

void SegmentWorkspace::show_model(Session& session, const Stage& stage, const Rect& rect) {
  const Pane pane("3D view", rect, Pane::Kind::bare);
  Scene& scene = session.scene();
  Gesture gesture = sense("3D view", rect);
  try {
    Shot shot = scene.shot(glm::max(glm::ivec2(rect.size), 1));
    const Sight sight = sight_of_model(stage, shot, rect);
    offer_to_tool(session, sight, gesture);
    // The left button may be the tool's, so the right one orbits.
    if (gesture.right_drag != glm::vec2(0))
      gesture.drag = std::exchange(gesture.right_drag, glm::vec2(0));
    navigate(scene.framing, gesture, rect,
             stage.ball().value_or(session.prepared().drawable->ball).radius);
    shot = scene.shot(shot.size);
    picture_.show(with_chosen_in_front(stage, session.chosen_name(), shot.camera), shot,
                  rect.corner);
    if (gesture.clicked) choose_at(session, stage, shot, *gesture.hover);
    mark_model_view(scene, shot, rect);
    if (working_ != nullptr) working_->draw(sight);
  } catch (const Error& error) {
    session.report(error);
    session.reset_camera();
  }
}

}  // namespace octavo::ui
