#include "ui/inspect/measure_tools.h"

#include <SDL_keycode.h>

#include "commands/measuring_commands.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

using Shape = Measurement::Shape;

/// In the order of Shape. A tip serves as the hint too.
constexpr std::array<Choice, 5> shape_choices{{
    {"Distance", "Click both ends, in any views"},
    {"Angle", "Click one end, the vertex, and the other end"},
    {"Circle", "On a slice, click the centre and then the rim"},
    {"Polygon", "On a slice, click each corner, and then the first again"},
    {"Sphere", "Click the centre and then the rim"},
}};

bool is_flat(Shape shape) {
  return shape == Shape::circle || shape == Shape::polygon;
}

/// What it would be with one more point.
Measurement with_point(Measurement measurement, const glm::dvec3& point) {
  if (measurement.is_round() && !measurement.points.empty()) {
    measurement.radius = glm::distance(point, measurement.points[0]);
  } else {
    measurement.points.push_back(point);
  }
  return measurement;
}

bool is_complete(const Measurement& measurement) {
  if (measurement.is_round()) return measurement.radius > 0;
  return measurement.points.size() >= (measurement.shape == Shape::distance ? 2 : 3);
}

void draw_marks(const MeasurementMarks& marks, const Overlay& overlay, bool with_handles) {
  for (const std::vector<glm::dvec3>& line : marks.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) overlay.line(line[i - 1], line[i], ink::marker);
  }
  for (const auto& [number, point] : marks.handles) {
    if (with_handles) overlay.dot(point, ink::marker);
  }
}

/// Changes the step that made it, so that dragging does not lengthen the document.
void store(Session& session, const std::string& name, const Measurement& measurement) {
  const std::vector<Document::Entry>& entries = session.document().entries();
  const std::optional<std::size_t> origin = origin_of(
      session.document(), name, [](const Step& step) { return !step.statement.is_renaming(); });
  const Step& step = *entries[*origin].step;
  const bool measures = step.recipe.operands.empty()
                            ? !step.statement.path
                            : step.recipe.operands[0]->kind != Measurement::kind;
  if (!measures) return session.run(measuring_line(name, measurement));
  revise_step(session, *origin, measuring_line(step.statement.name, measurement));
}

}  // namespace

void MeasureTools::show(const Session& session) {
  heading("New measurement");
  const std::array widths{share_of_line(2), share_of_line(3)};
  for (int i = 0; const Choice& choice : shape_choices) {
    const auto shape = static_cast<Shape>(i);
    const bool is_region = i++ >= 2;
    if (shape != Shape::distance && shape != Shape::circle) ImGui::SameLine();
    const DisabledIf no_values(is_region && !session.stage().backdrop.scan);
    const bool is_chosen = making_ && making_->shape == shape;
    if (!button(choice.label, choice.tip, widths[is_region ? 1 : 0], is_chosen)) continue;
    give_up();
    if (!is_chosen) making_ = {shape};
  }
  if (const Stage& stage = session.stage(); stage.backdrop.scan && stage.fusion.scan) {
    source_ = name_list("Values of", source_in(stage).owner,
                        std::array{stage.backdrop.owner, stage.fusion.owner},
                        "The scan that new regions and the profile measure")
                  .value_or(source_);
  }
  paragraph(making_ ? hint()
                    : tr("Circles, polygons and spheres measure a scan's values. Drag any yellow "
                         "point to change its measurement."));
}

std::string MeasureTools::hint() const {
  return tr("{}. Esc gives up.", tr(shape_choices[static_cast<int>(making_->shape)].tip));
}

void MeasureTools::give_up() {
  making_.reset();
  hovered_.reset();
  drag_.reset();
}

void MeasureTools::respond(Session& session, const Sight& sight, Gesture& gesture) {
  if (making_) return make(session, sight, gesture);
  if (gesture.pressed) grab(session, sight, gesture);
  if (!drag_ || !drag_->is_held || drag_->view != sight.name) return;
  follow_drag(session, sight, gesture);
  gesture = {};
}

void MeasureTools::make(Session& session, const Sight& sight, Gesture& gesture) {
  if (!gesture.hover) return;
  if (is_flat(making_->shape)) {
    // All its points must lie on the slice where it began.
    const Camera& camera = sight.shot.camera;
    const bool is_elsewhere =
        !making_->points.empty() && (std::abs(glm::dot(making_->points[0] - camera.centre,
                                                       camera.axes[2])) > 1e-3 * sight.reach ||
                                     std::abs(glm::dot(making_->normal, camera.axes[2])) < 0.9999);
    if (!sight.is_slice() || is_elsewhere) {
      gesture.clicked = false;
      return hovered_.reset();
    }
    making_->normal = camera.axes[2];
  }
  hovered_ = sight.point_at(*gesture.hover);
  // On a slice, a drag gives the first two points. In 3D it turns the view.
  const bool drags = sight.is_slice() && gesture.held && gesture.drag != glm::vec2(0) &&
                     ImGui::IsMouseDragging(0, px(4));
  if (drags && making_->points.empty())
    add_point(session, sight, vec(ImGui::GetIO().MouseClickedPos[0]) - sight.rect.corner);
  if (gesture.clicked || (gesture.released && sight.is_slice()))
    add_point(session, sight, *gesture.hover);
  if (making_ && making_->shape == Shape::polygon && is_complete(*making_) &&
      Window::current().pressed(SDLK_RETURN))
    finish(session);
  gesture.clicked = gesture.double_clicked = gesture.held = false;
}

void MeasureTools::add_point(Session& session, const Sight& sight, const glm::vec2& place) {
  const std::optional<glm::dvec3> point = sight.point_at(place);
  if (!point) return;
  const std::vector<glm::dvec3>& points = making_->points;
  const auto is_again = [&](const glm::dvec3& other, float pixels) {
    return glm::distance(other, *point) < px(pixels) * sight.shot.camera.pixel_size;
  };
  const bool is_polygon = making_->shape == Shape::polygon;
  // A double click closes a polygon too.
  if (is_polygon && is_complete(*making_) && (is_again(points[0], 9) || is_again(points.back(), 3)))
    return finish(session);
  if (!points.empty() && is_again(points.back(), 3)) return;
  making_ = with_point(*making_, *point);
  if (!is_polygon && is_complete(*making_)) finish(session);
}

void MeasureTools::finish(Session& session) {
  chosen = session.document().unused_name(
      making_->shape == Shape::distance ? "length" : name_of(shape_names, making_->shape));
  making_->scan = source_in(session.stage()).owner;
  session.run(measuring_line(chosen, *making_));
  give_up();
}

void MeasureTools::grab(const Session& session, const Sight& sight, const Gesture& gesture) {
  const View view = sight.shot.patient_view();
  double nearest = px(9);
  for (const MeshInstance& mesh : session.stage().meshes) {
    if (!mesh.measurement) continue;
    for (const auto& [number, point] :
         marks_of(*mesh.measurement, sight.shot.camera, sight.reach).handles) {
      const std::optional<glm::dvec2> place = view.project(point);
      if (!place || glm::distance(*place, glm::dvec2(*gesture.hover)) >= nearest) continue;
      nearest = glm::distance(*place, glm::dvec2(*gesture.hover));
      drag_ = {sight.name, number, *mesh.measurement};
      chosen = mesh.owner;
    }
  }
}

void MeasureTools::follow_drag(Session& session, const Sight& sight, const Gesture& gesture) {
  Measurement& changed = drag_->changed;
  const glm::vec2 place = vec(ImGui::GetIO().MousePos) - sight.rect.corner;
  if (std::optional point = gesture.drag != glm::vec2(0) ? sight.point_at(place) : std::nullopt) {
    if (is_flat(changed.shape))
      *point -= changed.normal * glm::dot(*point - changed.points[0], changed.normal);
    if (drag_->handle < changed.points.size()) {
      changed.points[drag_->handle] = *point;
    } else {
      changed.radius =
          std::max(glm::distance(*point, changed.points[0]), sight.shot.camera.pixel_size);
    }
    // They come back with the command, which knows whose scan they are from.
    changed.values.reset();
  }
  if (gesture.held) return;
  drag_->is_held = false;
  const auto* old = std::get_if<Measurement>(&session.document().at(chosen).object);
  if (old != nullptr && (old->points != changed.points || old->radius != changed.radius))
    store(session, chosen, changed);
}

void MeasureTools::preview(const Session& session, Stage& stage) {
  if (drag_ && !drag_->is_held && !session.busy()) drag_.reset();
  const auto own = std::ranges::find(stage.meshes, chosen, &MeshInstance::owner);
  if (!drag_ || own == stage.meshes.end()) return;
  *own = instance_of(drag_->changed);
  own->owner = chosen;
}

void MeasureTools::draw(const Stage& stage, const Sight& sight) const {
  const View view = sight.shot.patient_view();
  const Overlay overlay(view, sight.rect);
  std::vector<std::pair<glm::dvec3, std::string>> labels;
  const auto add = [&](const Measurement& measurement, bool with_handles) {
    const MeasurementMarks marks = marks_of(measurement, sight.shot.camera, sight.reach);
    draw_marks(marks, overlay, with_handles);
    if (marks.label) labels.emplace_back(*marks.label, caption_of(measurement));
    return marks;
  };
  ImGui::PushClipRect(im(sight.rect.corner), im(sight.rect.end()), true);
  for (const MeshInstance& mesh : stage.meshes) {
    if (!mesh.measurement) continue;
    for (const auto& [number, point] :
         add(*mesh.measurement, sight.is_slice() || mesh.measurement->is_round()).handles) {
      if (const auto place = overlay.place(point))
        Window::current().widgets[fmt::format("{} {} {}", sight.name, mesh.owner, number)] = {
            *place, {0, 0}};
    }
  }
  if (making_ && !making_->points.empty()) {
    Measurement trial = hovered_ ? with_point(*making_, *hovered_) : *making_;
    const bool is_whole = is_complete(trial);
    if (is_whole) add(trial, true);
    if (!is_whole) trial.shape = Shape::distance;
    if (trial.points.size() == 1) trial.points.push_back(trial.points[0]);
    MeasurementMarks marks = marks_of(trial, sight.shot.camera, sight.reach);
    if (!sight.is_slice()) marks.lines = trial.outlines();
    draw_marks(marks, overlay, true);
  }
  // Last, so that no line runs through a reading.
  for (const auto& [point, words] : labels) overlay.label(point, words, ink::marker);
  ImGui::PopClipRect();
}

}  // namespace octavo::ui
