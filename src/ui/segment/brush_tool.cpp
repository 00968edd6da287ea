#include "ui/segment/brush_tool.h"

#include "document/run_command.h"
#include "scene/drawables.h"
#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void BrushTool::show(Session& session) {
  show_shape(session);
  limits_.show(session);
}

void BrushTool::show_shape(const Session& session) {
  const Grid& grid = session.chosen().octree->grid();
  const double least = smallest(grid.spacing());
  const double most = std::max(largest(grid.extent()) / 3, 4 * least);
  if (diameter == 0) diameter = round_length(std::max(most / 12, 3 * least));
  if (Window::current().pressed('[')) diameter = std::max(diameter / 1.25, least);
  if (Window::current().pressed(']')) diameter = std::min(diameter * 1.25, most);
  size_slider("Diameter", diameter, least, most, length_format(most).c_str(), "Or press [ and ]");
  label_for_next("Shape");
  choose(is_ball_, {{"Disc", "On a slice, paint only that slice. In 3D the brush is always a ball"},
                    {"Ball", "Paint the slices before and behind too"}});
}

const char* BrushTool::hint() const {
  return tr(
      "Drag on a slice or on the surface · Right drag, or drag beside the model, to orbit · "
      "Ctrl+click moves the crosshair");
}

std::string BrushTool::change_along(std::span<const glm::dvec3> points) const {
  const std::string keys = fmt::format(
      "along={} radius={}{}{}", spelled(points, 7), spelled(diameter / 2, 4),
      drag_->normal ? " normal=" + spelled(*drag_->normal, 7) : "", erases ? " erase=yes" : "");
  return is_limited ? limits_.applied_to("paint", keys) : "paint " + keys;
}

bool BrushTool::paint(const Session& session, std::span<const glm::dvec3> points) {
  Statement statement = parse_statement(line_of_change(painted_->name, change_along(points)));
  std::vector<NamedObject> operands{{painted_->name, painted_->voxels}};
  if (statement.operands.size() > 1)
    operands.push_back(session.document().at(statement.operands[1]));
  try {
    Job job;
    std::set<Path> inputs;
    VoxelObject made =
        *voxels_in(run_command(std::move(statement), std::move(operands), {}, inputs, job).object);
    if (made.octree->blocks() == painted_->voxels.octree->blocks()) return false;
    painted_->drawable = drawable_of(made, painted_->drawable.get());
    painted_->voxels = std::move(made);
    return true;
  } catch (const Error&) {
    return false;  // this piece lies off the grid
  }
}

void BrushTool::extend(const Session& session, const Sight& sight, const glm::vec2& place,
                       bool is_last) {
  const Camera& camera = sight.shot.camera;
  const double travel = glm::distance(place, drag_->place) * camera.pixel_size;
  if (!drag_->pieces.empty() && (travel == 0 || (!is_last && travel < diameter / 8))) return;
  const std::optional<glm::dvec3> point =
      sight.is_slice() ? sight.point_at(place)
                       : sight_of_model(drag_->stage, sight.shot, sight.rect).point_at(place);
  if (!point) return;
  const double widest_jump = sight.is_slice() ? camera.pixel_size / 100 : diameter + 2 * travel;
  if (drag_->pieces.empty() ||
      std::abs(glm::dot(*point - drag_->pieces.back().back(), camera.axes[2])) > widest_jump) {
    drag_->pieces.emplace_back();
    drag_->changed.push_back(false);
  }
  std::vector<glm::dvec3>& points = drag_->pieces.back();
  points.push_back(*point);
  drag_->place = place;
  if (paint(session, std::span(points).last(std::min<std::size_t>(points.size(), 2))))
    drag_->changed.back() = true;
}

void BrushTool::finish(Session& session) {
  std::vector<std::string> changes;
  for (std::size_t i = 0; i < drag_->pieces.size(); ++i) {
    if (drag_->changed[i]) changes.push_back(change_along(drag_->pieces[i]));
  }
  drag_.reset();
  if (!changes.empty()) return change_segment(session, changes);
  session.status =
      erases
          ? tr("That stroke erased nothing: the chosen segment is not there, or the limits bar it.")
          : tr("That stroke added nothing: it is painted already, off the scan, or barred by the "
               "limits.");
}

void BrushTool::respond(Session& session, const Sight& sight, Gesture& gesture) {
  if (!drag_ && gesture.pressed && sight.point_at(*gesture.hover)) {
    const bool is_disc = sight.is_slice() && !is_ball_;
    drag_ = {sight.name, stage_, is_disc ? std::optional(sight.shot.camera.axes[2]) : std::nullopt};
    if (!painted_ || painted_->name != session.chosen_name())
      painted_ = {session.chosen_name(), session.chosen(), session.prepared().drawable};
  }
  if (!drag_ || drag_->view != sight.name) return;
  const bool is_down = ImGui::IsMouseDown(0);
  extend(session, sight, vec(ImGui::GetIO().MousePos) - sight.rect.corner, !is_down);
  if (!is_down) finish(session);
  take_left_button(gesture);
}

void BrushTool::preview(const Session& session, Stage& stage) {
  if (!drag_ && !session.busy()) painted_.reset();
  if (painted_) {
    const auto own = std::ranges::find(stage.voxels, painted_->name, &VoxelInstance::owner);
    if (own != stage.voxels.end()) own->model = painted_->drawable->model;
  }
  stage_ = stage;
}

void BrushTool::draw(const Sight& sight) const {
  if (drag_ ? drag_->view != sight.name : !ImGui::IsWindowHovered()) return;
  const auto radius = static_cast<float>(diameter / 2 / sight.shot.camera.pixel_size);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.PushClipRect(im(sight.rect.corner), im(sight.rect.end()), true);
  canvas.AddCircle(ImGui::GetIO().MousePos, radius, ink::view, 0, px(3));
  canvas.AddCircle(ImGui::GetIO().MousePos, radius, erases ? ink::error : ink::marker, 0, px(1.5F));
  canvas.PopClipRect();
}

void BrushTool::forget() {
  drag_.reset();
  painted_.reset();
  stage_ = {};
}

}  // namespace octavo::ui
