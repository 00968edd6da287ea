#include "ui/widgets/viewport.h"

#include <cmath>

#include "core/quantities.h"
#include "ui/widgets/widgets.h"
#include "voxels/octree/location_code.h"

namespace octavo::ui {

Gesture sense(const char* name, const Rect& rect) {
  ImGui::SetCursorScreenPos(im(rect.corner));
  ImGui::InvisibleButton(name, im(glm::max(rect.size, 1.F)), ImGuiButtonFlags_MouseButtonMask_);
  describe(name, "");
  const ImGuiIO& io = ImGui::GetIO();
  Gesture gesture;
  if (ImGui::IsItemHovered()) {
    gesture.hover = vec(io.MousePos) - rect.corner;
    gesture.wheel = io.MouseWheel;
    gesture.pressed = ImGui::IsItemActivated() && ImGui::IsMouseDown(0) && !io.KeyShift;
    gesture.double_clicked = gesture.pressed && ImGui::IsMouseDoubleClicked(0);
    gesture.released = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(0) && !io.KeyShift;
    gesture.clicked = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(0) &&
                      io.MouseDragMaxDistanceSqr[0] < px(4) * px(4);
  }
  if (!ImGui::IsItemActive()) return gesture;
  const glm::vec2 moved = ImGui::IsItemActivated() ? glm::vec2(0) : vec(io.MouseDelta);
  if (ImGui::IsMouseDown(ImGuiMouseButton_Middle) || (ImGui::IsMouseDown(0) && io.KeyShift)) {
    gesture.pan = moved;
  } else if (ImGui::IsMouseDown(ImGuiMouseButton_Right)) {
    gesture.right_drag = moved;
    gesture.right_start = vec(io.MouseClickedPos[ImGuiMouseButton_Right]) - rect.corner;
  } else {
    gesture.held = true;
    gesture.drag = moved;
  }
  return gesture;
}

void navigate(Framing& framing, const Gesture& gesture, const Rect& rect, double radius) {
  framing.resize(glm::max(glm::ivec2(rect.size), 1));
  Camera& camera = framing.camera;
  const Camera before = camera;
  if (gesture.drag != glm::vec2(0)) camera.orbit(gesture.drag * 0.4F / px(1));
  camera.pan(gesture.pan);
  const auto zoom = [&](double doublings, const glm::vec2& place) {
    if (doublings == 0) return;
    const double fitted = fitted_pixel_size(radius, framing.size);
    const double size =
        std::clamp(camera.pixel_size / std::exp2(doublings), fitted / 1e5, fitted * 100);
    camera.zoom(camera.pixel_size / size, place - rect.size / 2.F);
  };
  zoom(gesture.right_drag.y / px(150), gesture.right_start);
  if (gesture.hover) zoom(gesture.wheel / 4, *gesture.hover);
  if (camera.centre != before.centre || camera.pixel_size != before.pixel_size)
    framing.aim = Framing::Aim::fixed;
}

void choose_shading(Shading& shading) {
  choose(
      shading,
      {{"Smooth", "At rest, the surface between the voxels, where the scan crosses the threshold"},
       {"Cubes", "Each voxel's own faces"},
       {"Levels", "Coloured by the node's level, with outlines: the octree itself"}});
}

void aspect_buttons(Camera& camera) {
  constexpr std::array<Choice, 6> choices{{{"A", "Anterior: from the front"},
                                           {"P", "Posterior: from behind"},
                                           {"L", "From the patient's left"},
                                           {"R", "From the patient's right"},
                                           {"S", "Superior: from above"},
                                           {"I", "Inferior: from below"}}};
  label_for_next("Look from");
  const float width = share_of_line(choices.size());
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const glm::dmat3 axes = axes_facing(aspect_names[i].value);
    if (i > 0) ImGui::SameLine();
    if (button(choices[i].label, choices[i].tip, width, camera.axes == axes)) camera.axes = axes;
  }
}

std::optional<glm::vec2> Overlay::place(const glm::dvec3& point) const {
  const std::optional<glm::dvec2> pixel = view_.project(point);
  if (!pixel || glm::length(*pixel) > 1e5) return std::nullopt;
  return rect_.corner + glm::vec2(*pixel) + 0.5F;
}

void Overlay::line(const glm::dvec3& from, const glm::dvec3& to, Colour colour, float width) const {
  const std::optional start = place(from);
  const std::optional end = place(to);
  if (start && end) ImGui::GetWindowDrawList()->AddLine(im(*start), im(*end), colour, px(width));
}

void Overlay::arrow(const glm::dvec3& from, const glm::dvec3& to, const std::string& name,
                    Colour colour) const {
  const std::optional start = place(from);
  const std::optional end = place(to);
  if (!start || !end || glm::distance(*start, *end) < px(12)) return;
  const glm::vec2 back = px(11) * glm::normalize(*start - *end);
  const glm::vec2 aside = 0.42F * glm::vec2(-back.y, back.x);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddLine(im(*start - 0.5F), im(*end + back - 0.5F), ink::view, px(4.5F));
  canvas.AddLine(im(*start - 0.5F), im(*end + back - 0.5F), colour, px(2));
  canvas.AddTriangleFilled(im(*end), im(*end + back - aside), im(*end + back + aside), colour);
  overlay_text(*end - back * glm::vec2(2.1F, 1.3F), name, colour, {0.5F, 0.5F});
}

void Overlay::dot(const glm::dvec3& point, Colour colour) const {
  const std::optional centre = place(point);
  if (!centre) return;
  ImGui::GetWindowDrawList()->AddCircleFilled(im(*centre), px(5), ink::view);
  ImGui::GetWindowDrawList()->AddCircleFilled(im(*centre), px(3.5F), colour);
}

void Overlay::label(const glm::dvec3& point, const std::string& words, Colour colour,
                    bool below) const {
  const std::optional at = place(point);
  if (!at) return;
  const glm::vec2 margin(px(3), px(1));
  const glm::vec2 size = vec(ImGui::CalcTextSize(words.c_str())) + 2.F * margin;
  overlay_text(glm::vec2(labels_.place(*at, size, px(below ? -9 : 9))) + margin, words, colour);
}

void Overlay::box(const glm::dvec3& least, const glm::dvec3& size, Colour colour) const {
  for (int corner = 0; corner < 8; ++corner) {
    for (const int step : {1, 2, 4}) {
      if ((corner & step) != 0) continue;
      line(least + size * glm::dvec3(octant(corner)),
           least + size * glm::dvec3(octant(corner | step)), colour);
    }
  }
}

void scale_bar(const Rect& rect, double pixel_size) {
  const double length = round_length(pixel_size * std::min(rect.size.x / 4, px(120)));
  const glm::vec2 start = glm::round(glm::vec2(rect.corner.x + px(12), rect.end().y - px(12)));
  ImGui::GetWindowDrawList()->AddRectFilled(
      im(start), im(start + glm::vec2(length / pixel_size, px(2))), ink::text);
  overlay_text(start - glm::vec2(0, px(3)), length_text(length), ink::text, {0, 1});
}

void side_letters(const Rect& rect, const glm::dmat3& axes) {
  for (const glm::vec2 side : {glm::vec2(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
    const glm::dvec3 direction = axes * glm::dvec3(side.x, -side.y, 0);
    overlay_text(rect.middle() + side * (rect.size / 2.F - px(8)), letters_towards(direction),
                 ink::faint, (side + 1.F) / 2.F);
  }
}

void axis_triad(const Rect& rect, const glm::dmat3& axes) {
  const glm::vec2 origin = rect.end() - px(46);
  for (int k = 0; k < 3; ++k) {
    const glm::vec2 way(axes[0][k], -axes[1][k]);
    if (glm::length(way) < 0.2F) continue;
    ImGui::GetWindowDrawList()->AddLine(im(origin), im(origin + px(22) * way), ink::axes[k],
                                        px(1.5F));
    overlay_text(origin + px(22) * way + px(11) * glm::normalize(way), std::string(1, "xyz"[k]),
                 ink::axes[k], {0.5F, 0.5F});
  }
}

}  // namespace octavo::ui
