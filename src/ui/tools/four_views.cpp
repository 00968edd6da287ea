#include "ui/tools/four_views.h"

#include <SDL_keycode.h>

#include <cmath>

#include "scene/pick.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

Sight sight_of_model(const Stage& stage, const Shot& shot, const Rect& rect) {
  return {"3D view", shot, rect, infinity, [&stage, &shot, rect](const glm::vec2& place) {
            const std::optional hit =
                pick(stage, shot, glm::clamp(place, glm::vec2(0), rect.size - 1.F));
            return hit ? std::optional(hit->surface) : std::nullopt;
          }};
}

void lay_out_views(const Scene& scene, Rect area,
                   const std::function<void(int, const Rect&)>& show_slice,
                   const std::function<void(const Rect&)>& show_model) {
  if (scene.enlarged) return show_slice(*scene.enlarged, area);
  if (!scene.shows_slices) return show_model(area);
  const float gap = px(2);
  Rect top = area.cut_top((area.size.y - gap) / 2);
  area.cut_top(gap);
  const float width = (area.size.x - gap) / 2;
  const Rect axial = top.cut_left(width);
  const Rect coronal = area.cut_left(width);
  top.cut_left(gap);
  area.cut_left(gap);
  show_slice(2, axial);
  show_slice(1, coronal);
  show_slice(0, area);
  show_model(top);
}

void place_crosshair(Session& session) {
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

void follow_tilt(Session& session) {
  if (session.restored_view() || !session.stage().backdrop.scan) return;
  Scene& scene = session.scene();
  const SlicePlanes scanned = acquisition_planes(session.stage().slice_grid());
  const auto is_near = [](const glm::dmat3& one, const glm::dmat3& other) {
    return glm::dot(one[2], other[2]) > std::cos(glm::radians(2.0));
  };
  if (scene.planes == patient_planes() && !std::ranges::equal(scanned, scene.planes, is_near))
    scene.planes = scanned;
}

void mark_model_view(const Scene& scene, const Shot& shot, const Rect& rect) {
  const View view = shot.patient_view();
  const Overlay overlay(view, rect);
  for (int axis = 0; axis < 3 && scene.shows_slices; ++axis) {
    const glm::dvec3 arm = shot.camera.pixel_size * px(12) * scene.planes[axis][2];
    overlay.line(*scene.crosshair - arm, *scene.crosshair + arm, ink::axes[axis], 2);
  }
  side_letters(rect, shot.camera.axes);
  if (view.parallel()) scale_bar(rect, shot.camera.pixel_size);
}

void show_view_buttons(Session& session, bool offers_3d_only) {
  Scene& scene = session.scene();
  ImGui::Spacing();
  aspect_buttons(scene.framing.camera);
  const float width = share_of_line(offers_3d_only ? 2 : 1);
  const bool is_alone = !scene.shows_slices && !scene.enlarged;
  if (offers_3d_only &&
      button("3D only", "Give the 3D view all the room. A double click does so for any view", width,
             is_alone)) {
    scene.shows_slices = is_alone;
    scene.enlarged.reset();
  }
  if (offers_3d_only) ImGui::SameLine();
  if (button("Reset views", "Fit all that is shown again (Home)", width) ||
      Window::current().pressed(SDLK_HOME)) {
    session.reset_camera();
    scene.slices = {};
    scene.crosshair.reset();
  }
}

}  // namespace octavo::ui
