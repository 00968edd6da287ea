// The Inspect workspace's four views.
#include "ui/inspect/inspect_workspace.h"

#include <cmath>
#include <utility>

#include "ui/shell/object_list.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void InspectWorkspace::start_afresh(const Session& session) {
  const Prepared& prepared = session.prepared();
  const Grid& grid = prepared.model->grid();
  const glm::ivec3 middle = voxel_at(grid, prepared.measures.centroid_mm).value_or(grid.size / 2);
  crosshair_ = map_point(grid.index_to_patient, middle);
  fitted_radius_ = prepared.ball.radius;
  shot_.camera = {.centre = prepared.ball.centre, .perspective = shot_.camera.perspective};
  shot_.camera.fit(fitted_radius_, shot_.size);
  shot_.camera.orbit({30, 0});
  shot_.camera.orbit({0, 10});
  for (SliceView& slice : slices_) slice.fit_again();
  points_.clear();
}

void InspectWorkspace::show_views(Session& session, Rect area) {
  if (std::exchange(opening_, session.opening()) != session.opening()) start_afresh(session);
  if (layout_ == Layout::model) return show_model(session, area);
  const float gap = px(2);
  Rect top = area.cut_top((area.size.y - gap) / 2);
  area.cut_top(gap);
  const float width = (area.size.x - gap) / 2;
  const Rect axial = top.cut_left(width);
  const Rect coronal = area.cut_left(width);
  top.cut_left(gap);
  area.cut_left(gap);
  show_slice(session, slices_[2], axial);
  show_slice(session, slices_[1], coronal);
  show_slice(session, slices_[0], area);
  show_model(session, top);
}

void InspectWorkspace::show_slice(Session& session, SliceView& slice, const Rect& rect) {
  const Pane pane(slice.name(), rect, Pane::Kind::bare);
  const Gesture gesture = slice.show(session, rect, crosshair_, slice_style_);
  const bool dragging_crosshair = gesture.held && pointing_ == Pointing::crosshair;
  if (gesture.hover && (gesture.clicked || dragging_crosshair))
    take_click(session, slice.point_at(*gesture.hover));
  const View view = slice.view();
  show_measurements(session, Overlay(view, rect), &slice);
}

void InspectWorkspace::show_model(Session& session, const Rect& rect) {
  const Pane pane("3D view", rect, Pane::Kind::bare);
  resize_view(shot_.camera, shot_.size, glm::max(glm::ivec2(rect.size), 1));
  const Gesture gesture = sense("3D view", rect);
  navigate(shot_.camera, gesture, rect.size, fitted_pixel_size(fitted_radius_, shot_.size));

  const std::vector<Layer> layers = session.visible_layers();
  try {
    picture_.show(layers, shot_, rect.corner);
    if (const std::optional hit =
            gesture.clicked ? pick(layers, shot_, *gesture.hover) : std::nullopt) {
      const bool measuring = pointing_ == Pointing::distance || pointing_ == Pointing::angle;
      if (!measuring) session.choose(session.visible_layer_names()[hit->layer]);
      take_click(session, measuring ? hit->surface : hit->centre);
    }
  } catch (const Error& error) {
    session.report(error);
  }

  const View view(patient_space(), shot_.motion, shot_.camera, shot_.size);
  const Overlay overlay(view, rect);
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec3 arm = shot_.camera.pixel_size * px(12) * glm::dmat3(1)[axis];
    overlay.line(crosshair_ - arm, crosshair_ + arm, ink::axes[axis], 2);
  }
  if (page_ == Page::cut) cut_tools_.outline(overlay);
  show_measurements(session, overlay, nullptr);
  side_letters(rect, shot_.camera.axes);
  if (view.parallel()) scale_bar(rect, shot_.camera.pixel_size);
}

void InspectWorkspace::show_measurements(const Session& session, const Overlay& overlay,
                                         const SliceView* slice) const {
  const auto in_view = [&](const glm::dvec3& point) {
    return slice == nullptr || slice->passes_near(point);
  };
  const auto show = [&](const std::vector<glm::dvec3>& points) {
    const bool whole = std::ranges::all_of(points, in_view);
    for (std::size_t i = 1; whole && i < points.size(); ++i)
      overlay.line(points[i - 1], points[i], ink::marker);
    for (const glm::dvec3& point : points) {
      if (in_view(point)) overlay.dot(point, ink::marker);
    }
    return whole;
  };
  std::vector<Measurement> whole;
  for (const NamedObject& named : session.document().objects()) {
    const auto* measurement = std::get_if<Measurement>(&named.object);
    if (measurement != nullptr && !session.hidden.contains(named.name) && show(measurement->points))
      whole.push_back(*measurement);
  }
  show(points_);
  // Last, so that no line runs through a reading.
  for (const Measurement& measurement : whole) {
    const std::vector<glm::dvec3>& points = measurement.points;
    overlay.label(measurement.is_angle() ? points[1] : (points[0] + points[1]) / 2.0,
                  reading_of(measurement), ink::marker);
  }
}

void InspectWorkspace::take_click(Session& session, const glm::dvec3& point) {
  if (pointing_ == Pointing::crosshair) {
    crosshair_ = point;
    return;
  }
  points_.push_back(point);
  const auto at = [&](int i) { return spelled(points_[i], 7); };
  const Document& document = session.document();
  if (pointing_ == Pointing::keep || pointing_ == Pointing::remove) {
    session.apply(pointing_ == Pointing::keep ? "keep" : "remove", "at=" + at(0));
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
