#include "ui/model/handles.h"

#include <cmath>

#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr double turn_step_degrees = 5;

glm::dvec3 unit(int axis) {
  return glm::dmat3(1)[axis % 3];
}

}  // namespace

glm::dmat4 Handles::motion() const {
  if (amount_ == 0) return glm::dmat4(1);
  return mode == Mode::move ? translation(amount_ * unit(axis_))
                            : rotation(unit(axis_), amount_, centre_);
}

std::vector<glm::dvec3> Handles::shape(int axis, double size) const {
  const glm::dvec3 centre = map_point(motion(), centre_);
  if (mode == Mode::move) return {centre, centre + size * unit(axis)};
  std::vector<glm::dvec3> ring;
  for (int degrees = 0; degrees <= 360; degrees += 6) {
    const glm::dvec2 at = size * cosine_and_sine(degrees + 45);
    ring.push_back(centre + at.x * unit(axis + 1) + at.y * unit(axis + 2));
  }
  return ring;
}

void Handles::follow_pointer(const Camera& camera, const glm::vec2& centre) {
  const ImGuiIO& io = ImGui::GetIO();
  const glm::dvec2 step = vec(io.MouseDelta);
  if (mode == Mode::move) {
    const glm::dvec2 way(camera.axes[0][axis_], -camera.axes[1][axis_]);
    dragged_ += camera.pixel_size * glm::dot(step, way) / std::max(glm::dot(way, way), 0.01);
    const double grain = std::pow(10, std::round(std::log10(px(4) * camera.pixel_size)));
    amount_ = std::round(dragged_ / grain) * grain;
    return;
  }
  const glm::dvec2 to = vec(io.MousePos) - centre;
  const glm::dvec2 from = to - step;
  const double clockwise =
      glm::degrees(std::atan2(from.x * to.y - from.y * to.x, glm::dot(from, to)));
  dragged_ += camera.axes[2][axis_] > 0 ? clockwise : -clockwise;
  amount_ = std::round(dragged_ / turn_step_degrees) * turn_step_degrees;
}

void Handles::finish(Session& session) {
  dragging_ = false;
  if (amount_ == 0) return;
  if (mode == Mode::move) return session.apply("move", "by=" + spelled(amount_ * unit(axis_), 12));
  session.apply("rotate", fmt::format("axis={} angle={} about={}", spelled(unit(axis_)),
                                      spelled(amount_), spelled(centre_, 12)));
}

void Handles::show(Session& session, const Shot& shot, const Rect& rect, Gesture& gesture) {
  if (!dragging_ && !session.busy()) amount_ = 0;
  const auto body = session.chosen_body();
  if (mode == Mode::none || !body || body->body->empty()) {
    dragging_ = false;
    return;
  }
  if (amount_ == 0) centre_ = (body->mass.least + body->mass.greatest) / 2.0;
  const View view = patient_view(shot);
  const Overlay overlay(view, rect);
  const glm::dvec3 pointer(vec(ImGui::GetIO().MousePos), 0);
  const auto seen = [&](const glm::dvec3& point) {
    return overlay.place(point).value_or(glm::vec2(-1e6F));
  };
  const double size = px(90) * shot.camera.pixel_size;

  std::optional<int> near;
  double nearest = px(9);
  for (int axis = 0; axis < 3 && gesture.hover && !session.busy(); ++axis) {
    const std::vector<glm::dvec3> line = shape(axis, size);
    for (std::size_t i = 1; i < line.size(); ++i) {
      const double distance =
          distance_to_segment(pointer, {seen(line[i - 1]), 0}, {seen(line[i]), 0});
      if (distance < std::exchange(nearest, std::min(nearest, distance))) near = axis;
    }
  }
  if (dragging_) {
    gesture.held ? follow_pointer(shot.camera, seen(centre_)) : finish(session);
    near = axis_;
  } else if (near && gesture.held && ImGui::IsMouseClicked(0)) {
    dragging_ = true;
    axis_ = *near;
    dragged_ = 0;
  }
  if (dragging_ || (near && !gesture.held)) gesture = {.hover = std::nullopt, .pan = gesture.pan};

  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<glm::dvec3> line = shape(axis, size);
    const Colour colour = near == axis ? ink::marker : ink::axes[axis];
    const std::string name(1, "xyz"[axis]);
    Window::current().widgets[name + " handle"] = {seen(line.back()), {}};
    if (mode == Mode::move) overlay.arrow(line[0], line[1], name, colour);
    for (std::size_t i = 1; i < line.size() && mode == Mode::turn; ++i)
      overlay.line(line[i - 1], line[i], colour, 2.5F);
  }
  if (dragging_)
    overlay.label(map_point(motion(), centre_),
                  tr(mode == Mode::move ? "{:g} mm" : "{:g}°", amount_), ink::marker, true);
}

}  // namespace octavo::ui
