// The Inspect workspace's four views.
#include "ui/inspect/inspect_workspace.h"

#include <cmath>
#include <utility>

#include "scene/pick.h"
#include "ui/session/edits.h"
#include "ui/tools/readings.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void InspectWorkspace::follow(Session& session) {
  if (std::exchange(opening_, session.opening()) != session.opening()) {
    points_.clear();
    pointing_ = Pointing::crosshair;
    handles_.mode = Handles::Mode::none;
  }
  std::optional<glm::dvec3>& crosshair = session.scene().crosshair;
  if (crosshair) return;
  if (const auto body = session.chosen_body()) {
    crosshair = (body->mass.least + body->mass.greatest) / 2.0;
    return;
  }
  const Grid& grid = session.chosen().octree->grid();
  crosshair =
      map_point(grid.index_to_patient,
                voxel_at(grid, session.prepared().measures.centroid_mm).value_or(grid.size / 2));
}

void InspectWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  Stage stage = session.live_stage();
  handles_.pose(session, stage);
  if (!session.scene().shows_slices) return show_model(session, stage, area);
  const float gap = px(2);
  Rect top = area.cut_top((area.size.y - gap) / 2);
  area.cut_top(gap);
  const float width = (area.size.x - gap) / 2;
  const Rect axial = top.cut_left(width);
  const Rect coronal = area.cut_left(width);
  top.cut_left(gap);
  area.cut_left(gap);
  show_slice(session, stage, slices_[2], axial);
  show_slice(session, stage, slices_[1], coronal);
  show_slice(session, stage, slices_[0], area);
  show_model(session, stage, top);
}

void InspectWorkspace::show_slice(Session& session, const Stage& stage, SliceView& slice,
                                  const Rect& rect) {
  const Pane pane(slice.name(), rect, Pane::Kind::bare);
  Gesture gesture = slice.show(session, stage, rect);
  handles_.show(session, slice.shot(), rect, gesture, fmt::format("{} ", slice.name()));
  const bool dragging_crosshair = gesture.held && pointing_ == Pointing::crosshair;
  if (gesture.hover && (gesture.clicked || dragging_crosshair))
    take_click(session, slice.point_at(*gesture.hover));
  const View view = slice.shot().patient_view();
  show_measurements(session, Overlay(view, rect), slice);
}

void InspectWorkspace::show_model(Session& session, const Stage& stage, const Rect& rect) {
  const Pane pane("3D view", rect, Pane::Kind::bare);
  // Before the view, which would otherwise take their clicks.
  ImGui::SetCursorPos({px(6), px(6)});
  handles_.show_modes("Click to choose an object and move the crosshair");
  Scene& scene = session.scene();
  Gesture gesture = sense("3D view", rect);
  const glm::ivec2 size = glm::max(glm::ivec2(rect.size), 1);
  try {
    handles_.show(session, scene.shot(size), rect, gesture);
    navigate(scene.framing, gesture, rect,
             stage.ball().value_or(session.prepared().drawable->ball).radius);
    const Shot shot = scene.shot(size);
    picture_.show(stage, shot, rect.corner);
    if (const std::optional hit =
            gesture.clicked ? pick(stage, shot, *gesture.hover) : std::nullopt) {
      const bool measuring = pointing_ == Pointing::distance || pointing_ == Pointing::angle;
      if (!measuring) session.choose(hit->owner);
      take_click(session, measuring ? hit->surface : hit->inside);
    }

    const View view = shot.patient_view();
    const Overlay overlay(view, rect);
    for (int axis = 0; axis < 3; ++axis) {
      const glm::dvec3 arm = shot.camera.pixel_size * px(12) * glm::dmat3(1)[axis];
      overlay.line(*scene.crosshair - arm, *scene.crosshair + arm, ink::axes[axis], 2);
    }
    if (page_ == Page::cut && !session.chosen_body()) cut_tools_.outline(overlay);
    for (const glm::dvec3& point : points_) overlay.dot(point, ink::marker);
    if (points_.size() == 2) overlay.line(points_[0], points_[1], ink::marker);
    show_readings(shown_measurements(session), overlay);
    side_letters(rect, shot.camera.axes);
    if (view.parallel()) scale_bar(rect, shot.camera.pixel_size);
  } catch (const Error& error) {
    session.report(error);
    session.reset_camera();
  }
}

void InspectWorkspace::show_measurements(const Session& session, const Overlay& overlay,
                                         const SliceView& slice) const {
  const auto in_view = [&](const glm::dvec3& point) { return slice.passes_near(point); };
  const auto show = [&](const std::vector<glm::dvec3>& points) {
    const bool whole = std::ranges::all_of(points, in_view);
    for (std::size_t i = 1; whole && i < points.size(); ++i)
      overlay.line(points[i - 1], points[i], ink::marker);
    for (const glm::dvec3& point : points) {
      if (in_view(point)) overlay.dot(point, ink::marker);
    }
    return whole;
  };
  std::vector<const Measurement*> whole;
  for (const Measurement* measurement : shown_measurements(session)) {
    if (show(measurement->points)) whole.push_back(measurement);
  }
  show(points_);
  // Last, so that no line runs through a reading.
  show_readings(whole, overlay);
}

void InspectWorkspace::take_click(Session& session, const glm::dvec3& point) {
  if (pointing_ == Pointing::crosshair) {
    session.scene().crosshair = point;
    return;
  }
  points_.push_back(point);
  const auto at = [&](int i) { return spelled(points_[i], 7); };
  const Document& document = session.document();
  if (pointing_ == Pointing::keep || pointing_ == Pointing::remove) {
    apply_to_voxels(session, pointing_ == Pointing::keep ? "keep" : "remove", "at=" + at(0));
  } else if (pointing_ == Pointing::distance && points_.size() == 2) {
    session.run(
        fmt::format("{} = distance from={} to={}", document.unused_name("length"), at(0), at(1)));
  } else if (points_.size() == 3) {
    session.run(fmt::format("{} = angle from={} at={} to={}", document.unused_name("angle"), at(0),
                            at(1), at(2)));
  } else {
    return;
  }
  points_.clear();
  pointing_ = Pointing::crosshair;
}

}  // namespace octavo::ui
