#include "ui/inspect/slice_view.h"

#include <cmath>
#include <utility>

#include "core/quantities.h"
#include "render/slice/slice.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

Gesture SliceView::show(Session& session, const Stage& stage, const Rect& rect) {
  Scene& scene = session.scene();
  const Grid grid = session.stage().slice_grid();
  const glm::ivec2 size = glm::max(glm::ivec2(rect.size), 1);
  Framing& framing = scene.slices[axis_];
  if (framing.aim != Framing::Aim::fixed) framing = {fitted_slice_camera(grid, axis_, size), size};
  thickness_ = 1 / largest(glm::abs(glm::inverse(glm::dmat3(grid.index_to_patient))[axis_]));

  const Gesture gesture = sense(name(), rect);
  respond(gesture, grid, rect, session);
  shot_ = {framing.camera, size};
  shot_.camera.centre[axis_] = (*scene.crosshair)[axis_];
  picture_.show_slice(stage, shot_, scene.slice_style, rect.corner);
  show_marks(rect, *scene.crosshair);
  return gesture;
}

void SliceView::respond(const Gesture& gesture, const Grid& grid, const Rect& rect,
                        Session& session) const {
  const bool zooming = ImGui::GetIO().KeyCtrl;
  navigate(session.scene().slices[axis_],
           {.hover = gesture.hover, .pan = gesture.pan, .wheel = zooming ? gesture.wheel : 0}, rect,
           largest(grid.extent()) / 2);
  if (!zooming && gesture.wheel != 0) {
    // As far as the scan goes, or anything else that is shown.
    const double reach = std::abs(grid.extent()[axis_] - thickness_) / 2;
    glm::dvec2 ends = grid.centre()[axis_] + glm::dvec2(-reach, reach);
    for (const MeshInstance& mesh : session.stage().meshes) {
      if (!mesh.body) continue;
      ends = {std::min(ends[0], mesh.body->extent.least[axis_]),
              std::max(ends[1], mesh.body->extent.greatest[axis_])};
    }
    for (const VoxelInstance& voxels : session.stage().voxels) {
      const Grid& own = voxels.model->grid();
      const double half = std::abs(own.extent()[axis_] - thickness_) / 2;
      ends = {std::min(ends[0], own.centre()[axis_] - half),
              std::max(ends[1], own.centre()[axis_] + half)};
    }
    double& place = (*session.scene().crosshair)[axis_];
    place = std::clamp(place + gesture.wheel * thickness_, ends[0], ends[1]);
  }
  if (gesture.right_drag == glm::vec2(0)) return;
  Contrast contrast = session.stage().backdrop.contrast;
  contrast.level += gesture.right_drag.y / px(400) * contrast.window;
  contrast.window =
      std::clamp(contrast.window * std::exp2(gesture.right_drag.x / px(200)), 1e-9, 1e12);
  session.set_contrast(contrast);
}

void SliceView::show_marks(const Rect& rect, const glm::dvec3& crosshair) const {
  const View seen = shot_.patient_view();
  const Overlay overlay(seen, rect);
  const double gap = shot_.camera.pixel_size * px(7);
  const double length = shot_.camera.pixel_size * 2e4;
  for (int along = 0; along < 3; ++along) {
    if (along == axis_) continue;
    // Each line has the colour of the slice that it stands for.
    const Colour colour = ink::axes[3 - axis_ - along] & 0xA0FFFFFF;
    const glm::dvec3 way = glm::dmat3(1)[along];
    for (const double sign : {-1, 1})
      overlay.line(crosshair + sign * gap * way, crosshair + sign * length * way, colour, 1);
  }
  overlay_text(rect.corner + px(8), tr(name()), ink::axes[axis_]);
  overlay_text(
      rect.end() - px(8),
      fmt::format("{} = {}", "xyz"[axis_], place_text(crosshair[axis_], std::min(thickness_, 0.1))),
      ink::faint, {1, 1});
  side_letters(rect, shot_.camera.axes);
  scale_bar(rect, shot_.camera.pixel_size);
}

}  // namespace octavo::ui
