#include "ui/model/control_net.h"

#include <cmath>

#include "commands/command.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// With more, they would hide the shape.
constexpr std::size_t most_points_shown = 1000;
constexpr Colour net_ink = rgb(0x7C8796);

/// Zero unless the points span just one plane.
glm::dvec3 plane_of(std::span<const glm::dvec3> points) {
  const auto furthest = [&](auto measure) {
    return std::ranges::max(
               points, {},
               [&](const glm::dvec3& point) { return glm::length(measure(point - points[0])); }) -
           points[0];
  };
  const glm::dvec3 along = furthest([](const glm::dvec3& offset) { return offset; });
  const auto across = [&](const glm::dvec3& offset) { return glm::cross(along, offset); };
  const glm::dvec3 normal = across(furthest(across));
  if (glm::length(normal) <= 1e-6 * glm::dot(along, along)) return glm::dvec3(0);
  const auto height = [&](const glm::dvec3& offset) {
    return glm::dot(glm::normalize(normal), offset);
  };
  return std::abs(height(furthest(height))) <= 1e-9 * glm::length(along) ? glm::normalize(normal)
                                                                         : glm::dvec3(0);
}

void draw(const ControlNet& net, std::optional<std::size_t> lit, const Overlay& overlay) {
  const auto& [points, columns] = net;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % columns > 0) overlay.line(points[i - 1], points[i], net_ink, 1);
    if (i >= columns) overlay.line(points[i - columns], points[i], net_ink, 1);
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    overlay.dot(points[i], i == lit ? ink::marker : ink::text);
    if (const auto place = overlay.place(points[i]))
      Window::current().widgets[fmt::format("control point {}", i)] = {*place, {}};
  }
  if (lit)
    overlay.label(points[*lit], fmt::format("{}: {}", *lit, spelled(points[*lit], 5)), ink::marker,
                  true);
}

}  // namespace

std::string ControlNet::text() const {
  std::string all;
  for (const glm::dvec3& point : points) all += spelled(point, 14) + ';';
  all.pop_back();
  return all;
}

std::optional<ControlNet> net_in(std::string_view line) {
  try {
    const Statement statement = parse_statement(line);
    const Command& command = command_named(statement.command);
    const auto values = checked_values(command, statement);
    if (command.shelf != Shelf::free_form || !values.contains("points")) return std::nullopt;
    ControlNet net{std::get<std::vector<glm::dvec3>>(values.at("points"))};
    const auto count = static_cast<double>(net.points.size());
    const double columns =
        values.contains("columns") ? std::get<double>(values.at("columns")) : count;
    net.columns = static_cast<std::size_t>(std::clamp(columns, 1.0, count));
    return net;
  } catch (const UsageError&) {
    return std::nullopt;
  }
}

glm::dvec3 NetHandles::place_under_pointer(const Camera& camera) const {
  const glm::dvec2 pixels = vec(ImGui::GetIO().MousePos) - pointer_start_;
  if (glm::length(pixels) < px(3)) return start_;
  glm::dvec3 step = camera.pixel_size * (pixels.x * camera.axes[0] - pixels.y * camera.axes[1]);
  const double slope = glm::dot(plane_, camera.axes[2]);
  const bool keeps_to_plane = std::abs(slope) > 0.1 && !ImGui::GetIO().KeyCtrl;
  if (keeps_to_plane) step -= camera.axes[2] * (glm::dot(plane_, step) / slope);
  const double grain = std::pow(10, std::floor(std::log10(px(4) * camera.pixel_size)));
  step = glm::round(step / grain) * grain;
  return start_ + (keeps_to_plane ? step - plane_ * glm::dot(plane_, step) : step);
}

std::optional<NetHandles::Drag> NetHandles::show(ControlNet net, const Shot& shot, const Rect& rect,
                                                 Gesture& gesture) {
  if (net.points.size() > most_points_shown) return std::nullopt;
  if (held_ >= net.points.size()) held_.reset();
  const View view = shot.patient_view();
  const Overlay overlay(view, rect);
  const glm::vec2 pointer = vec(ImGui::GetIO().MousePos);
  std::optional<std::size_t> near = held_;
  float nearest = px(9);
  for (std::size_t i = 0; i < net.points.size() && gesture.hover && !held_; ++i) {
    const float distance =
        glm::distance(pointer, overlay.place(net.points[i]).value_or(glm::vec2(-1e6F)));
    if (distance < std::exchange(nearest, std::min(nearest, distance))) near = i;
  }
  if (!held_ && near && gesture.held && ImGui::IsMouseClicked(0)) {
    held_ = near;
    start_ = net.points[*near];
    pointer_start_ = pointer;
    plane_ = plane_of(net.points);
  }
  std::optional<Drag> drag;
  if (held_) {
    net.points[*held_] = place_under_pointer(shot.camera);
    if (net.points[*held_] != start_) drag = {*held_, net.points[*held_], !gesture.held};
  }
  const bool takes_gesture = held_ || (near && !gesture.held);
  if (!gesture.held) held_.reset();
  if (takes_gesture) gesture = {.hover = std::nullopt, .pan = gesture.pan, .wheel = gesture.wheel};
  draw(net, near, overlay);
  return drag;
}

}  // namespace octavo::ui
