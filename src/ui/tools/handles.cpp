#include "ui/tools/handles.h"

#include <cmath>

#include <glm/mat2x2.hpp>

#include "core/motion.h"
#include "core/quantities.h"
#include "polygons/brep/flat.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

glm::dvec3 unit(int axis) {
  return glm::dmat3(1)[axis % 3];
}

glm::vec2 seen_at(const Overlay& overlay, const glm::dvec3& point) {
  return overlay.place(point).value_or(glm::vec2(-1e6F));
}

}  // namespace

glm::dmat4 Handles::motion() const {
  if (amount_ == 0) return glm::dmat4(1);
  return mode == Mode::move ? translation(amount_ * unit(axis_))
                            : rotation(unit(axis_), amount_, centre_);
}

std::vector<glm::dvec3> Handles::shape(int axis, const Camera& camera) const {
  const double size = px(90) * camera.pixel_size;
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
  // The pointer is taken into the ring's own plane, so that it stays on a ring that is seen aslant.
  const auto seen = [&](int axis) {
    return glm::dvec2(camera.axes[0][axis % 3], -camera.axes[1][axis % 3]);
  };
  const glm::dmat2 to_ring = glm::inverse(glm::dmat2(seen(axis_ + 1), seen(axis_ + 2)));
  const glm::dvec2 to = to_ring * glm::dvec2(vec(io.MousePos) - centre);
  const glm::dvec2 from = to - to_ring * step;
  dragged_ += glm::degrees(std::atan2(from.x * to.y - from.y * to.x, glm::dot(from, to)));
  // Parts are turned by round angles, and anatomy by whatever makes it fit.
  const double grain = on_body_ ? 5 : 1;
  amount_ = std::round(dragged_ / grain) * grain;
}

void Handles::finish(Session& session) const {
  if (amount_ == 0) return;
  const std::string keys = mode == Mode::move
                               ? "by=" + spelled(amount_ * unit(axis_), 12)
                               : fmt::format("axis={} angle={} about={}", spelled(unit(axis_)),
                                             spelled(amount_), spelled(centre_, 12));
  on_body_ ? apply(session, mode == Mode::move ? "move" : "rotate", keys)
           : pose_voxels(session, keys);
}

void Handles::pose(const Session& session, Stage& stage) const {
  if (amount_ == 0 || (!dragging_ && edition_ != session.edition())) return;
  stage.pose(session.chosen_name(), motion());
  if (stage.backdrop.owner == session.chosen_name() &&
      (session.chosen().labels || std::holds_alternative<ScanObject>(session.chosen_object())))
    stage.backdrop.pose = motion();
}

bool Handles::is_usable(int axis, const Camera& camera) const {
  const double away = std::abs(camera.axes[2][axis]);
  return mode == Mode::move ? away < 0.995 : away > 0.05;
}

int Handles::handle_near_pointer(const Shot& shot, const Overlay& overlay) const {
  const glm::dvec3 pointer(vec(ImGui::GetIO().MousePos), 0);
  int near = -1;
  double nearest = px(9);
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<glm::dvec3> line = shape(axis, shot.camera);
    for (std::size_t i = 1; i < line.size() && is_usable(axis, shot.camera); ++i) {
      const double distance = distance_to_segment(pointer, {seen_at(overlay, line[i - 1]), 0},
                                                  {seen_at(overlay, line[i]), 0});
      if (distance < std::exchange(nearest, std::min(nearest, distance))) near = axis;
    }
  }
  return near;
}

void Handles::show_modes(const char* tip_for_none) {
  const std::array<Choice, 3> choices{{{"Pick", tip_for_none},
                                       {"Slide", "Drag an arrow to move the chosen object"},
                                       {"Turn", "Drag a ring to rotate the chosen object"}}};
  for (int i = 0; i < 3; ++i) {
    if (i > 0) ImGui::SameLine(0, px(2));
    if (button(choices[i].label, choices[i].tip, 0, mode == static_cast<Mode>(i)))
      mode = static_cast<Mode>(i);
  }
}

void Handles::show(Session& session, const Shot& shot, const Rect& rect, Gesture& gesture,
                   const std::string& name) {
  if (!dragging_ && (!session.busy() || edition_ != session.edition())) amount_ = 0;
  if (mode == Mode::none || !session.has_voxels() || session.chosen_is_empty())
    return dragging_.reset();
  if (amount_ == 0) {
    const auto body = session.chosen_body();
    on_body_ = body != nullptr;
    centre_ = body ? (body->mass.least + body->mass.greatest) / 2.0
                   : session.prepared().measures.centroid_mm;
    edition_ = session.edition();
  }
  if (steer(shot, rect, gesture, name, !session.busy())) finish(session);
}

std::optional<Handles::Drag> Handles::show_at(const glm::dvec3& centre, const Shot& shot,
                                              const Rect& rect, Gesture& gesture) {
  if (mode == Mode::none) dragging_.reset();
  if (mode == Mode::none) return std::nullopt;
  if (!dragging_) std::tie(centre_, amount_) = std::pair(centre, 0.0);
  const bool has_ended = steer(shot, rect, gesture, "", true);
  if (!dragging_ && !has_ended) return std::nullopt;
  return Drag{unit(axis_), amount_, has_ended};
}

bool Handles::steer(const Shot& shot, const Rect& rect, Gesture& gesture, const std::string& name,
                    bool may_start) {
  const View view = shot.patient_view();
  const Overlay overlay(view, rect);
  const bool has_ended = dragging_ == name && !gesture.held;
  int near = gesture.hover && may_start ? handle_near_pointer(shot, overlay) : -1;
  if (dragging_) near = axis_;
  if (dragging_ == name) {
    gesture.held ? follow_pointer(shot.camera, seen_at(overlay, centre_)) : dragging_.reset();
  } else if (near >= 0 && gesture.held && ImGui::IsMouseClicked(0)) {
    dragging_ = name;
    axis_ = near;
    dragged_ = 0;
  }
  if (dragging_ || (near >= 0 && !gesture.held))
    gesture = {.hover = std::nullopt, .pan = gesture.pan};
  draw(shot, overlay, near, name);
  return has_ended;
}

void Handles::draw(const Shot& shot, const Overlay& overlay, int near,
                   const std::string& name) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (!is_usable(axis, shot.camera)) continue;
    const std::vector<glm::dvec3> line = shape(axis, shot.camera);
    const Colour colour = near == axis ? ink::marker : ink::axes[axis];
    const std::string letter(1, "xyz"[axis]);
    Window::current().widgets[name + letter + " handle"] = {seen_at(overlay, line.back()), {}};
    if (mode == Mode::move) overlay.arrow(line[0], line[1], letter, colour);
    for (std::size_t i = 1; i < line.size() && mode == Mode::turn; ++i)
      overlay.line(line[i - 1], line[i], colour, 2.5F);
  }
  if (dragging_ != name) return;
  overlay.label(map_point(motion(), centre_),
                mode == Mode::move ? length_text(amount_, 6) : plain_number(amount_) + "°",
                ink::marker, true);
}

}  // namespace octavo::ui
