#include "ui/segment/outline_tool.h"

#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

void OutlineTool::show(Session& session) {
  if (kind_ == Kind::lasso) {
    paragraph(tr("Draw round a region on a slice."));
    choose(is_reversed_, {{"Fill it", "Add the region to the segment"},
                          {"Clear it", "Take the region away from the segment"}});
  } else {
    paragraph(tr("Draw round a part in any view. The cut goes right through."));
    choose(is_reversed_, {{"Cut it away", "Erase all that is seen inside the outline"},
                          {"Keep only it", "Erase all that is seen outside the outline"}});
  }
  limits_.show(session);
}

const char* OutlineTool::hint() const {
  return tr(
      "Drag round a region; it closes when you let go · Right drag orbits the 3D view · Esc gives "
      "up");
}

void OutlineTool::respond(Session& session, const Sight& sight, Gesture& gesture) {
  if (gesture.pressed && (sight.is_slice() || kind_ == Kind::scissors)) {
    view_ = sight.name;
    places_ = {*gesture.hover};
  }
  if (places_.empty() || view_ != sight.name) return;
  const glm::vec2 place = vec(ImGui::GetIO().MousePos) - sight.rect.corner;
  if (glm::distance(place, places_.back()) >= px(3)) places_.push_back(place);
  if (!ImGui::IsMouseDown(0)) finish(session, sight);
  take_left_button(gesture);
}

void OutlineTool::finish(Session& session, const Sight& sight) {
  const View view = sight.shot.patient_view();
  const Camera& camera = sight.shot.camera;
  std::vector<glm::dvec3> corners;
  for (const glm::vec2& place : std::exchange(places_, {}))
    corners.push_back(view.unproject(place - 0.5F, 0));
  if (corners.size() < 3) {
    session.status = tr("Hold the button down, and draw all the way round.");
    return;
  }
  std::string keys =
      fmt::format("around={} normal={}", spelled(corners, 7), spelled(camera.axes[2], 7));
  if (!view.parallel())
    keys += " eye=" + spelled(camera.centre - view.eye_distance() * camera.axes[2], 7);
  if (is_reversed_) keys += kind_ == Kind::lasso ? " erase=yes" : " keep=yes";
  change_segment(session, {limits_.applied_to(kind_ == Kind::lasso ? "lasso" : "scissors", keys)});
}

void OutlineTool::draw(const Sight& sight) const {
  if (places_.size() < 2 || view_ != sight.name) return;
  std::vector<ImVec2> corners(places_.size());
  std::ranges::transform(places_, corners.begin(),
                         [&](const glm::vec2& place) { return im(sight.rect.corner + place); });
  for (const auto& [colour, width] : {std::pair(ink::view, 3.5F), {ink::marker, 1.5F}})
    ImGui::GetWindowDrawList()->AddPolyline(corners.data(), static_cast<int>(corners.size()),
                                            colour, ImDrawFlags_Closed, px(width));
}

}  // namespace octavo::ui
