#include "ui/tools/slice_view.h"

#include <SDL_keycode.h>

#include <cmath>
#include <utility>

#include "core/quantities.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// The slices that the keys have just asked to move by.
int slices_by_keys() {
  constexpr std::array<std::pair<int, int>, 6> keys{{{SDLK_UP, 1},
                                                     {SDLK_RIGHT, 1},
                                                     {SDLK_DOWN, -1},
                                                     {SDLK_LEFT, -1},
                                                     {SDLK_PAGEUP, 10},
                                                     {SDLK_PAGEDOWN, -10}}};
  int slices = 0;
  for (const auto& [key, count] : keys) slices += Window::current().pressed(key) ? count : 0;
  return slices;
}

/// The direction of the line along which another plane cuts this one.
glm::dvec3 line_of(const SlicePlanes& planes, int axis, int other) {
  const glm::dvec3 along = glm::cross(planes[axis][2], planes[other][2]);
  return glm::length(along) > 1e-9 ? glm::normalize(along) : planes[axis][0];
}

/// Such as " · 52/108", in the order of storage; nothing unless the plane is a layer of the grid.
std::string layer_text(const Grid& grid, const glm::dvec3& normal, const glm::dvec3& point) {
  const std::optional<int> axis = axis_across(grid, normal);
  if (!axis) return "";
  const double layer = std::round(map_point(glm::inverse(grid.index_to_patient), point)[*axis]);
  return layer >= 0 && layer < grid.size[*axis]
             ? fmt::format(" · {}/{}", layer + 1, grid.size[*axis])
             : "";
}

}  // namespace

void SliceView::Travel::go(glm::dvec3& crosshair, double place, double slices) const {
  const double wanted = anchor + step * std::round((place - anchor) / step + slices);
  crosshair += normal * (std::clamp(wanted, ends[0], ends[1]) - glm::dot(crosshair, normal));
}

SliceView::Travel SliceView::travel_in(const Session& session) const {
  const Stage& stage = session.stage();
  const Grid grid = stage.slice_grid();
  const glm::dvec3 facing = session.scene().planes[axis_][2];
  const glm::dvec3 normal = facing[longest_axis(facing)] < 0 ? -facing : facing;
  Travel travel{normal,
                slice_step(grid, normal),
                {infinity, -infinity},
                glm::dot(glm::dvec3(grid.index_to_patient[3]), normal)};
  // As far as the scan goes, or anything else that is shown.
  const auto add = [&](const glm::dvec3& centre, const glm::dvec3& reaches) {
    const double reach = glm::dot(glm::abs(reaches), glm::dvec3(0.5));
    const double middle = glm::dot(centre, normal);
    travel.ends = {std::min(travel.ends[0], middle - reach),
                   std::max(travel.ends[1], middle + reach)};
  };
  const auto add_grid = [&](const Grid& own) {
    add(own.centre(), glm::dvec3(own.size - 1) * (normal * glm::dmat3(own.index_to_patient)));
  };
  add_grid(grid);
  for (const VoxelInstance& voxels : stage.voxels) add_grid(voxels.model->grid());
  for (const MeshInstance& mesh : stage.meshes) {
    if (const Extent* extent = mesh.body ? &mesh.body->extent : nullptr; extent && !extent->empty())
      add(extent->centre(), (extent->greatest - extent->least) * normal);
  }
  return travel;
}

Gesture SliceView::show(Session& session, const Stage& stage, Rect rect) {
  Scene& scene = session.scene();
  const Travel travel = travel_in(session);
  show_bar(session, travel, rect.cut_top(std::round(px(24))));
  rect_ = rect;
  const Grid grid = session.stage().slice_grid();
  const glm::ivec2 size = glm::max(glm::ivec2(rect.size), 1);
  Framing& framing = scene.slices[axis_];
  if (framing.aim != Framing::Aim::fixed)
    framing = {fitted_slice_camera(grid, scene.planes[axis_], size), size};
  framing.camera.axes = scene.planes[axis_];

  const Gesture gesture = sense(name(), rect);
  respond(gesture, travel, session);
  shot_ = scene.slice_shot(axis_, grid, size);
  picture_.show_slice(stage, shot_, scene.slice_style, rect.corner);
  show_marks(scene);
  return gesture;
}

void SliceView::show_bar(Session& session, const Travel& travel, const Rect& bar) const {
  glm::dvec3& crosshair = *session.scene().crosshair;
  double place = glm::dot(crosshair, travel.normal);
  const bool is_square = std::abs(travel.normal[axis_]) > 1 - 1e-9;
  const std::string where = (is_square ? fmt::format("{} = ", "xyz"[axis_]) : "") +
                            place_text(place, std::min(travel.step, 0.1)) +
                            layer_text(session.stage().slice_grid(), travel.normal, crosshair);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const float top = std::round(bar.middle().y - ImGui::GetFontSize() / 2);
  canvas.AddText({bar.corner.x + px(6), top}, ink::axes[axis_], tr(name()));
  canvas.AddText({bar.end().x - px(6) - text_width(where.c_str()), top}, ink::faint, where.c_str());

  Rect track = bar;
  track.cut_left(px(72));
  track.cut_right(px(172));
  if (track.size.x < px(30) || travel.ends[0] == travel.ends[1]) return;
  if (track_slider(fmt::format("{} slider", name()).c_str(), track, place, travel.ends,
                   ink::axes[axis_]))
    travel.go(crosshair, place, 0);
}

void SliceView::respond(const Gesture& gesture, const Travel& travel, Session& session) const {
  const bool zooming = ImGui::GetIO().KeyCtrl;
  navigate(session.scene().slices[axis_],
           {.hover = gesture.hover, .pan = gesture.pan, .wheel = zooming ? gesture.wheel : 0},
           rect_, largest(session.stage().slice_grid().extent()) / 2);
  const bool has_keys = ImGui::IsWindowHovered() || session.scene().enlarged == axis_;
  // A touch pad turns the wheel by small fractions, each of which should still count.
  const double slices =
      (zooming ? 0 : std::copysign(std::ceil(std::abs(gesture.wheel)), gesture.wheel)) +
      (has_keys ? slices_by_keys() : 0);
  glm::dvec3& crosshair = *session.scene().crosshair;
  if (slices != 0) travel.go(crosshair, glm::dot(crosshair, travel.normal), slices);
  if (gesture.right_drag == glm::vec2(0)) return;
  Contrast contrast = session.stage().backdrop.contrast;
  contrast.level += gesture.right_drag.y / px(400) * contrast.window;
  contrast.window =
      std::clamp(contrast.window * std::exp2(gesture.right_drag.x / px(200)), 1e-9, 1e12);
  session.set_contrast(contrast);
}

void SliceView::show_marks(const Scene& scene) const {
  const View seen = shot_.patient_view();
  const Overlay overlay(seen, rect_);
  const glm::dvec3& crosshair = *scene.crosshair;
  const double gap = shot_.camera.pixel_size * px(7);
  const double length = shot_.camera.pixel_size * 2e4;
  ImGui::PushClipRect(im(rect_.corner), im(rect_.end()), true);
  for (int other = 0; other < 3; ++other) {
    if (other == axis_) continue;
    // Each line has the colour of the slice that it stands for, and a slab's faces are fainter.
    const glm::dvec3 way = line_of(scene.planes, axis_, other);
    for (const double sign : {-1, 1}) {
      overlay.line(crosshair + sign * gap * way, crosshair + sign * length * way,
                   ink::axes[other] & 0xA0FFFFFF, 1);
      const glm::dvec3 face =
          crosshair + sign * scene.slice_style.slab / 2 * scene.planes[other][2];
      if (scene.slice_style.slab > 0)
        overlay.line(face - length * way, face + length * way, ink::axes[other] & 0x38FFFFFF, 1);
    }
  }
  ImGui::PopClipRect();
  side_letters(rect_, shot_.camera.axes);
  scale_bar(rect_, shot_.camera.pixel_size);
}

void SliceView::show_turning(Scene& scene, Gesture& gesture) {
  const View seen = shot_.patient_view();
  const Overlay overlay(seen, rect_);
  const std::optional<glm::vec2> hub = overlay.place(*scene.crosshair);
  if (!hub) return;
  const glm::vec2 pointer = vec(ImGui::GetIO().MousePos);
  const double reach = 0.33 * std::min(rect_.size.x, rect_.size.y) * shot_.camera.pixel_size;
  bool on_handle = false;
  for (int handle = 0; handle < 4; ++handle) {
    const int other = (axis_ + 1 + handle / 2) % 3;
    const glm::dvec3 point =
        *scene.crosshair + (handle % 2 == 0 ? reach : -reach) * line_of(scene.planes, axis_, other);
    const std::optional<glm::vec2> place = overlay.place(point);
    if (!place) continue;
    Window::current().widgets[fmt::format("{} handle {}", name(), handle)] = {*place, {0, 0}};
    if (gesture.hover || is_turning_) overlay.dot(point, ink::axes[other]);
    on_handle |= gesture.hover && glm::distance(*place, pointer) < px(9);
  }
  if (on_handle && !gesture.held)
    overlay_text({rect_.middle().x, rect_.corner.y + px(30)}, tr("Drag to turn the planes"),
                 ink::text, {0.5, 0});
  is_turning_ |= gesture.pressed && on_handle;
  if (!is_turning_) return;
  const glm::vec2 to = pointer - *hub;
  const glm::vec2 from = to - gesture.drag;
  // The normal points away from us, so a clockwise drag is a right-handed turn.
  if (gesture.drag != glm::vec2(0))
    scene.turn_planes(axis_,
                      glm::degrees(std::atan2(from.x * to.y - from.y * to.x, glm::dot(from, to))));
  is_turning_ = gesture.held;
  gesture = {};
}

}  // namespace octavo::ui
