// A profile as it is being clicked out. It knows nothing of the window.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "polygons/planar/curve.h"

namespace octavo::ui {

/// A round length that spans several pixels, to which pointed places are rounded.
double grid_step(double pixel_size);

template <class Vector>
Vector on_grid(const Vector& point, double step) {
  return glm::round(point / step) * step;
}

/// A number, and how it is written. That may be an expression, so that the profile follows a name.
struct Written {
  double value = 0;
  std::string text = "0";

  static Written plain(double number);
  bool operator==(const Written&) const = default;
};

struct SketchPoint {
  Written x{};
  Written y{};

  [[nodiscard]] glm::dvec2 place() const { return {x.value, y.value}; }
  bool operator==(const SketchPoint&) const = default;
};

class SketchDraft {
 public:
  enum class Stroke { line, arc, circle };
  struct Pointer {
    glm::dvec2 place;
    double pixel_size;
    /// The length of the next line, or the diameter of the next circle.
    std::optional<Written> typed;
  };

  /// The pointer snaps to the anchors, as it does to what has been drawn.
  explicit SketchDraft(std::vector<SketchPoint> anchors = {}) : anchors_(std::move(anchors)) {}

  /// A line takes its end; an arc its end and then a point of it; a circle its centre and then its
  /// size. Returns the point that the pointer has snapped to, and the size of what is being drawn.
  std::pair<glm::dvec2, std::string> click(Stroke stroke, const Pointer& pointer);

  /// Whether it has a loop, and none is left open.
  [[nodiscard]] bool is_complete() const {
    return loop_start_ == corners_.size() && !centre_ && !arc_end_ &&
           !(corners_.empty() && circles_.empty());
  }
  /// Whether a stroke needs another click.
  [[nodiscard]] bool is_mid_stroke() const { return centre_ || arc_end_; }
  [[nodiscard]] std::vector<planar::Curve> curves() const;
  [[nodiscard]] std::vector<SketchPoint> points() const;
  /// Those of the `sketch` command, each after a blank.
  [[nodiscard]] std::string keys() const;

 private:
  struct Corner {
    SketchPoint point;
    double degrees = 0;
    bool ends_loop = false;
  };

  [[nodiscard]] SketchPoint snapped(const Pointer& pointer) const;
  [[nodiscard]] SketchPoint end_of_line(const Pointer& pointer) const;
  [[nodiscard]] double turn_through(const glm::dvec2& point) const;
  void add_corner(const SketchPoint& point);

  std::vector<SketchPoint> anchors_;
  std::vector<Corner> corners_;
  /// The place among those of the first of the loop that is open.
  std::size_t loop_start_ = 0;
  /// With their diameters.
  std::vector<std::pair<SketchPoint, Written>> circles_;
  std::optional<SketchPoint> centre_;
  std::optional<SketchPoint> arc_end_;
};

}  // namespace octavo::ui
