#include "ui/model/sketch_draft.h"

#include <fmt/format.h>

#include "bridge/sketch.h"
#include "commands/statement.h"
#include "core/quantities.h"
#include "core/text.h"

namespace octavo::ui {
namespace {

constexpr double snapping_pixels = 7;

Written shifted_by(const Written& from, const Written& length, double sense) {
  const double value = from.value + sense * length.value;
  if (parse_number(from.text) && parse_number(length.text)) return Written::plain(value);
  if (from.text == "0" && sense > 0) return length;
  return {value, fmt::format("({} {} {})", from.text, sense > 0 ? '+' : '-', length.text)};
}

}  // namespace

double grid_step(double pixel_size) {
  const double power = std::pow(10, std::floor(std::log10(4 * pixel_size)));
  return power * (4 * pixel_size <= 2 * power ? 2 : 4 * pixel_size <= 5 * power ? 5 : 10);
}

Written Written::plain(double number) {
  const double tidy = std::abs(number) < 1e-9 ? 0 : number;
  return {*parse_number(spelled(tidy, 12)), spelled(tidy, 12)};
}

std::vector<SketchPoint> SketchDraft::points() const {
  std::vector<SketchPoint> all;
  all.reserve(corners_.size() + circles_.size() + 1);
  for (const Corner& corner : corners_) all.push_back(corner.point);
  for (const auto& circle : circles_) all.push_back(circle.first);
  for (const std::optional<SketchPoint>& pending : {centre_, arc_end_}) {
    if (pending) all.push_back(*pending);
  }
  return all;
}

// To a point that is near; or else each coordinate to that of a point in line, or to the grid.
SketchPoint SketchDraft::snapped(const Pointer& pointer) const {
  std::vector<SketchPoint> known = points();
  known.insert(known.end(), anchors_.begin(), anchors_.end());
  known.emplace_back();
  const double reach = snapping_pixels * pointer.pixel_size;
  const auto away = [&](const SketchPoint& point) {
    return glm::distance(point.place(), pointer.place);
  };
  if (SketchPoint nearest = std::ranges::min(known, {}, away); away(nearest) <= 1.5 * reach)
    return nearest;
  const auto in_line = [&](Written SketchPoint::*axis, double value) {
    const auto off = [&](const SketchPoint& point) {
      return std::abs((point.*axis).value - value);
    };
    const SketchPoint nearest = std::ranges::min(known, {}, off);
    return off(nearest) <= reach ? nearest.*axis
                                 : Written::plain(on_grid(value, grid_step(pointer.pixel_size)));
  };
  return {in_line(&SketchPoint::x, pointer.place.x), in_line(&SketchPoint::y, pointer.place.y)};
}

// With a typed length the pointer gives only the direction, in steps of 15 degrees.
SketchPoint SketchDraft::end_of_line(const Pointer& pointer) const {
  if (!pointer.typed || loop_start_ == corners_.size()) return snapped(pointer);
  const SketchPoint& last = corners_.back().point;
  const glm::dvec2 way = planar::turned(
      {1, 0},
      on_grid(planar::angle_between({1, 0}, pointer.place - last.place()), glm::radians(15.0)));
  if (std::abs(way.y) < 1e-9)
    return {shifted_by(last.x, *pointer.typed, std::round(way.x)), last.y};
  if (std::abs(way.x) < 1e-9)
    return {last.x, shifted_by(last.y, *pointer.typed, std::round(way.y))};
  const glm::dvec2 end = last.place() + pointer.typed->value * way;
  return {Written::plain(end.x), Written::plain(end.y)};
}

// It snaps to running on smoothly from the curve before, or else to a multiple of 15 degrees.
double SketchDraft::turn_through(const glm::dvec2& point) const {
  const glm::dvec2 from = corners_.back().point.place();
  const double degrees =
      2 * glm::degrees(planar::angle_between(point - from, arc_end_->place() - point));
  if (corners_.size() > loop_start_ + 1) {
    const Corner& before = corners_[corners_.size() - 2];
    const glm::dvec2 heading =
        sketch_curve({before.point.place(), before.degrees}, from).end_direction();
    const double smooth =
        2 * glm::degrees(planar::angle_between(heading, arc_end_->place() - from));
    if (std::abs(smooth - degrees) < 12 && std::abs(smooth) < 359) return smooth;
  }
  return std::clamp(on_grid(degrees, 15), -345.0, 345.0);
}

void SketchDraft::add_corner(const SketchPoint& point) {
  const auto is_at = [&](const Corner& corner) {
    return glm::distance(corner.point.place(), point.place()) < 1e-6;
  };
  const bool is_open = loop_start_ < corners_.size();
  if (is_open && is_at(corners_.back())) return;
  const bool closes = is_open && is_at(corners_[loop_start_]);
  corners_.push_back({closes ? corners_[loop_start_].point : point, 0, closes});
  if (closes) loop_start_ = corners_.size();
}

std::pair<glm::dvec2, std::string> SketchDraft::click(Stroke stroke, const Pointer& pointer) {
  if (centre_) {
    const double step = grid_step(pointer.pixel_size);
    const Written diameter = pointer.typed.value_or(Written::plain(
        std::max(on_grid(2 * glm::distance(pointer.place, centre_->place()), step), step)));
    circles_.emplace_back(*std::exchange(centre_, {}), diameter);
    return {pointer.place, "Ø " + length_text(diameter.value, 5)};
  }
  if (arc_end_) {
    const double degrees = corners_.back().degrees = turn_through(pointer.place);
    const planar::Curve arc =
        sketch_curve({corners_.back().point.place(), degrees}, arc_end_->place());
    add_corner(*std::exchange(arc_end_, {}));
    return {pointer.place, arc.straight()
                               ? ""
                               : fmt::format("{}°, R {}", plain_number(std::abs(degrees), 4),
                                             length_text(arc.radius(), 5))};
  }
  const bool begins = stroke == Stroke::circle || loop_start_ == corners_.size();
  const SketchPoint point = begins ? snapped(pointer) : end_of_line(pointer);
  const double length = begins ? 0 : glm::distance(point.place(), corners_.back().point.place());
  if (stroke == Stroke::circle) centre_ = point;
  if (stroke == Stroke::arc && length > 0) arc_end_ = point;
  if (!is_mid_stroke()) add_corner(point);
  return {point.place(), begins ? fmt::format("{}, {}", plain_number(point.x.value, 6),
                                              plain_number(point.y.value, 6))
                                : length_text(length, 5)};
}

std::vector<planar::Curve> SketchDraft::curves() const {
  std::vector<planar::Curve> all;
  for (std::size_t i = 0; i + 1 < corners_.size(); ++i) {
    if (!corners_[i].ends_loop)
      all.push_back(sketch_curve({corners_[i].point.place(), corners_[i].degrees},
                                 corners_[i + 1].point.place()));
  }
  if (arc_end_) all.push_back({corners_.back().point.place(), arc_end_->place()});
  for (const auto& [centre, diameter] : circles_)
    std::ranges::copy(planar::circle(centre.place(), diameter.value / 2), std::back_inserter(all));
  return all;
}

std::string SketchDraft::keys() const {
  std::string lines;
  for (const auto& [point, degrees, ends_loop] : corners_)
    lines += fmt::format("{}{},{}{}", lines.empty() ? " lines=" : ";", point.x.text, point.y.text,
                         degrees != 0 ? "," + spelled(degrees, 12) : "");
  std::string circles;
  for (const auto& [centre, diameter] : circles_)
    circles += fmt::format("{}{},{},{}", circles.empty() ? " circles=" : ";", centre.x.text,
                           centre.y.text, diameter.text);
  return lines + circles;
}

}  // namespace octavo::ui
