#include "ui/segment/align_tool.h"

#include "core/motion.h"
#include "ui/segment/segment_edits.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"
#include "voxels/segment/registration.h"

namespace octavo::ui {

void AlignTool::find_symmetry(Session& session) {
  session.start([this, voxels = session.chosen(),
                 ball = session.prepared().drawable->ball](Job& job) -> Task::Finish {
    const Mesh mesh = surface_of(voxels, {}, job);
    job.begin("Fitting the surfaces");
    const HalfSpace plane = plane_of_symmetry(mesh);
    return [=, this] {
      mirror_ = {plane.normal, ball.centre - plane.distance(ball.centre) * plane.normal,
                 ball.radius};
    };
  });
}

void AlignTool::show_mirror(Session& session) {
  heading("Mirror");
  if (button("Find the plane of symmetry",
             "That in which the chosen object is most like its own mirror image", share_of_line(1)))
    find_symmetry(session);
  if (!mirror_) return;
  const glm::dvec3 before = mirror_->normal;
  drag("Normal", {&mirror_->normal.x, 3}, 0.001, "%.3f",
       "Towards the patient's left, back and head");
  if (mirror_->normal == glm::dvec3(0)) mirror_->normal = before;
  drag("Through", {&mirror_->through.x, 3}, 0.05, "%.1f mm", "A point of the plane");
  if (!button("Make the mirror image", "As a new segment", share_of_line(1))) return;
  session.edit([name = session.chosen_name(), plane = *mirror_](Document& document, Job& job) {
    const std::string image = document.unused_name("mirrored");
    document.run(fmt::format("{} = mirror {} normal={} through={}", image, name,
                             spelled(plane.normal, 6), spelled(plane.through, 6)),
                 job);
    document.run(line_of_change(image, "colour rgb=" + next_colour(document)), job);
    title_by_name(document, job);
  });
  mirror_.reset();
}

void AlignTool::show_pairs(Session& session) {
  heading("Lay it on another");
  choose_other("On", "The object that stays where it is", session, other_,
               [](const Object& object) {
                 return voxels_in(object) != nullptr || std::holds_alternative<BodyObject>(object);
               });
  const DisabledIf alone(other_.empty());
  paragraph(
      tr("If they lie far apart, first click three landmarks or more: each on the chosen object, "
         "and then on the other."));
  const float width = share_of_line(2);
  if (button("Click pairs", "The 3D view shows the two objects in turn", width, is_picking_)) {
    is_picking_ = !is_picking_;
    session.set_shown(other_, true);
  }
  ImGui::SameLine();
  if (button("Forget them", "", width)) points_ = {};
  const std::size_t pairs = points_[1].size();
  fact("Pairs", std::to_string(pairs));
  const std::string keys =
      pairs < 3 ? ""
                : fmt::format(" from={} to={}", spelled(std::span(points_[0]).first(pairs), 7),
                              spelled(points_[1], 7));
  const auto offer = [&](const char* label, const char* tip, bool is_possible, const char* more) {
    const DisabledIf impossible(!is_possible);
    if (!button(label, tip, width)) return;
    change_segment(session, {"align " + other_ + keys + more});
    forget();
  };
  offer("By the points", "By the pairs alone", pairs >= 3, " surface=no");
  ImGui::SameLine();
  offer("By the surfaces", "By the pairs, if there are any, and then until the surfaces fit best",
        pairs == 0 || pairs >= 3, "");
}

void AlignTool::show(Session& session) {
  if (session.chosen_is_empty() || std::holds_alternative<Layers>(session.chosen_object()))
    return paragraph(tr("Choose an object that has a surface."));
  show_mirror(session);
  const DisabledIf locked(session.scene().locked.contains(session.chosen_name()));
  show_pairs(session);
}

void AlignTool::preview(const Session& session, Stage& stage) {
  if (!is_picking_) return;
  const std::string& wanted =
      points_[0].size() == points_[1].size() ? session.chosen_name() : other_;
  std::erase_if(stage.voxels, [&](const VoxelInstance& shown) { return shown.owner != wanted; });
  std::erase_if(stage.meshes, [&](const MeshInstance& shown) { return shown.owner != wanted; });
}

void AlignTool::respond(Session& /*session*/, const Sight& sight, Gesture& gesture) {
  const std::optional<glm::dvec3> point =
      is_picking_ && gesture.clicked ? sight.point_at(*gesture.hover) : std::nullopt;
  if (point) points_[points_[0].size() - points_[1].size()].push_back(*point);
  if (point || (is_picking_ && sight.is_slice())) take_left_button(gesture);
}

void AlignTool::draw(const Sight& sight) const {
  const View view = sight.shot.patient_view();
  const Overlay overlay(view, sight.rect);
  const Camera& camera = sight.shot.camera;
  ImGui::PushClipRect(im(sight.rect.corner), im(sight.rect.end()), true);
  for (int side = 0; side < 2; ++side) {
    for (int number = 0; const glm::dvec3& point : points_[side]) {
      ++number;
      if (std::abs(glm::dot(point - camera.centre, camera.axes[2])) > sight.reach) continue;
      overlay.dot(point, side == 0 ? ink::marker : ink::accent);
      overlay.label(point, std::to_string(number), side == 0 ? ink::marker : ink::accent);
    }
  }
  if (mirror_) {
    // A ring in the plane; or on a slice, the line in which the two meet.
    const glm::dmat3 axes = axes_about(glm::normalize(mirror_->normal));
    const glm::dvec3 along = glm::cross(axes[2], camera.axes[2]);
    const auto on_ring = [&](int step) {
      return mirror_->through +
             mirror_->radius * (axes * glm::dvec3(cosine_and_sine(5.0 * step), 0));
    };
    for (int step = 0; step < 72 && !sight.is_slice(); ++step)
      overlay.line(on_ring(step), on_ring(step + 1), ink::marker);
    if (sight.is_slice() && glm::length(along) > 0.2) {
      const glm::dvec3 across = glm::cross(camera.axes[2], along);
      const glm::dvec3 middle =
          camera.centre +
          across * glm::dot(mirror_->through - camera.centre, axes[2]) / glm::dot(across, axes[2]);
      overlay.line(middle - 2 * mirror_->radius * along, middle + 2 * mirror_->radius * along,
                   ink::marker);
    }
  }
  ImGui::PopClipRect();
}

void AlignTool::forget() {
  mirror_.reset();
  is_picking_ = false;
  other_.clear();
  points_ = {};
}

const char* AlignTool::hint() const {
  if (!is_picking_) return nullptr;
  return points_[0].size() == points_[1].size()
             ? tr("Click a landmark on the chosen object, in any view.")
             : tr("Now click the same landmark on the other object.");
}

}  // namespace octavo::ui
