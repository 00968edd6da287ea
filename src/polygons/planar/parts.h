// Taking an assembly apart, and telling which of its parts are alike.
#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

/// Parts that one rigid motion takes onto each other, as places in the drawing's faces.
using Shape = std::vector<Index>;

enum class Mirrored { differs, same };

/// In the order of their first parts. Parts are alike if they agree within four tolerances, however
/// their outlines are divided into curves.
std::vector<Shape> equal_shapes(const Drawing& drawing, Mirrored mirrored = Mirrored::differs);

/// A, B, ... Z, AA, AB and so on.
std::string name_of_shape(std::size_t shape);

/// For each part, the shift that lays it in a row with the others, in order and `spacing` apart.
std::vector<Point> exploding_shifts(std::span<const Face> parts, double spacing);

/// A spacing that suits the parts' sizes.
double usual_spacing(std::span<const Face> parts);

/// The parts laid out apart. They keep their numbers. Dangling lines are left out.
Drawing explode(const Drawing& drawing, double spacing, Job& job);

/// A motion that keeps shapes: a mirror in the x axis if wanted, a turn and a scaling, a shift.
struct Similarity {
  /// The image of (1, 0), less the shift.
  Point x_axis{1, 0};
  Point shift{0};
  bool mirror = false;

  Point operator()(const Point& point) const {
    return point.x * x_axis + (mirror ? -point.y : point.y) * left_of(x_axis) + shift;
  }
};

/// A ring keeps its sense of rotation, even in a mirror.
Chain moved(const Chain& chain, const Similarity& motion);
Face moved(const Face& face, const Similarity& motion);
Drawing moved(const Drawing& drawing, const Similarity& motion);

/// A point well inside a face, for its label.
Point label_place(const Face& face);

}  // namespace octavo::planar
