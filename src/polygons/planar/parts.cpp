#include "polygons/planar/parts.h"

#include <map>
#include <optional>

#include "core/job.h"
#include "polygons/planar/curve_set.h"
#include "polygons/planar/overlay.h"
#include "polygons/planar/properties.h"

namespace octavo::planar {
namespace {

/// A point, seen from the centroid, that any equal shape must have too.
struct Landmark {
  Point place{0};
  double prominence = 0;
};

/// The centres of circles, whose vertices mean nothing, and the vertices of other rings.
std::vector<Landmark> landmarks_of(const Face& face, const Point& centroid, double slack) {
  std::vector<Landmark> landmarks;
  face.for_each_ring([&](const Ring& ring) {
    const auto add = [&](const Point& point, double sharpness) {
      landmarks.push_back({point - centroid, sharpness * glm::distance(point, centroid)});
    };
    if (is_circle(ring, slack)) return add(ring[0].centre(), 1);
    for (const Curve* before = &ring.back(); const Curve& curve : ring) {
      const double turn = angle_between(before->end_direction(), curve.start_direction());
      const double change = std::abs(before->curvature() - curve.curvature()) *
                            std::min(before->chord(), curve.chord());
      add(curve.from, std::min(std::abs(turn) + change, 1.0));
      before = &curve;
    }
  });
  return landmarks;
}

/// The radius of gyration about the centroid, which equal shapes share. It is 0 if rounding spoils
/// it.
double gyration_of(const Properties& properties) {
  const double square = (properties.ixx + properties.iyy) / properties.area;
  return square > 0 ? std::sqrt(square) : 0;
}

/// The first part of a shape, ready to be compared with others.
class Model {
 public:
  Model(const Face& face, const Properties& properties, double slack)
      : face_(face), properties_(properties), slack_(slack) {}

  [[nodiscard]] double area() const { return properties_.area; }

  bool matches(const Face& face, const Properties& properties, Mirrored mirrored) {
    heed_stop();
    const auto curves = static_cast<double>(face.outer.size() + face.inner.size());
    if (face.inner.size() != face_.inner.size() ||
        std::abs(properties.perimeter - properties_.perimeter) > 2 * slack_ * curves)
      return false;
    if (!curves_) {
      curves_.emplace(face_.curves());
      landmarks_ = landmarks_of(face_, properties_.centroid, slack_);
    }
    const Point anchor =
        std::ranges::max(landmarks_of(face, properties.centroid, slack_), {}, &Landmark::prominence)
            .place;
    return fits_turned(face, properties.centroid, anchor, false) ||
           (mirrored == Mirrored::same && fits_turned(face, properties.centroid, anchor, true));
  }

 private:
  /// Tries each turn about the centroids that takes the anchor to one of the landmarks.
  [[nodiscard]] bool fits_turned(const Face& face, const Point& centroid, Point anchor,
                                 bool mirror) const {
    if (mirror) anchor.y = -anchor.y;
    return std::ranges::any_of(landmarks_, [&](const Landmark& landmark) {
      if (std::abs(glm::length(landmark.place) - glm::length(anchor)) > slack_) return false;
      heed_stop();
      Similarity motion{turned({1, 0}, angle_between(anchor, landmark.place)), Point(0), mirror};
      motion.shift = properties_.centroid - motion(centroid);
      const auto ring_fits = [&](const Ring& ring) {
        return std::ranges::all_of(ring, [&](const Curve& curve) {
          return curves_->comes_within(motion(curve.from), slack_) &&
                 curves_->comes_within(motion(curve.middle()), slack_);
        });
      };
      return ring_fits(face.outer) && std::ranges::all_of(face.inner, ring_fits);
    });
  }

  const Face& face_;
  Properties properties_;
  double slack_;
  std::optional<CurveSet> curves_;
  std::vector<Landmark> landmarks_;
};

}  // namespace

std::vector<Shape> equal_shapes(const Drawing& drawing, Mirrored mirrored) {
  const double slack = 4 * drawing.tolerance;
  std::vector<Shape> shapes;
  std::vector<Model> models;
  std::multimap<double, std::size_t> by_gyration;
  for (Index i = 0; i < drawing.parts().size(); ++i) {
    heed_stop();
    const Face& part = drawing.faces[i];
    const Properties properties = properties_of(part);
    const double gyration = gyration_of(properties);
    const double greatest_area = properties.area * 1.0002 + slack * properties.perimeter;
    std::size_t shape = models.size();
    const auto last = by_gyration.upper_bound(gyration + 4 * slack);
    for (auto near = by_gyration.lower_bound(gyration - 4 * slack); near != last; ++near) {
      Model& model = models[near->second];
      if (near->second < shape && model.area() <= greatest_area &&
          model.matches(part, properties, mirrored))
        shape = near->second;
    }
    if (shape == models.size()) {
      by_gyration.emplace(gyration, shape);
      models.emplace_back(part, properties, slack);
      shapes.emplace_back();
    }
    shapes[shape].push_back(i);
  }
  return shapes;
}

std::string name_of_shape(std::size_t shape) {
  return (shape < 26 ? "" : name_of_shape(shape / 26 - 1)) + static_cast<char>('A' + shape % 26);
}

std::vector<Point> exploding_shifts(std::span<const Face> parts, double spacing) {
  std::vector<Box> boxes;
  double area = 0;
  for (const Face& part : parts) {
    const Point size = boxes.emplace_back(box_of(part.outer)).size() + spacing;
    area += size.x * size.y;
  }
  const double width = std::sqrt(1.8 * area);
  std::vector<Point> shifts;
  double top = 0;
  for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
    double height = 0;
    for (double x = 0; end < boxes.size() && (x == 0 || x + boxes[end].size().x <= width); ++end) {
      shifts.emplace_back(x - boxes[end].least.x, -boxes[end].centre().y);
      x += boxes[end].size().x + spacing;
      height = std::max(height, boxes[end].size().y);
    }
    for (std::size_t i = first; i < end; ++i) shifts[i].y += top - height / 2;
    top -= height + spacing;
  }
  // The layout's least corner is the origin, where a machine expects it.
  for (Point& shift : shifts) shift.y -= top + spacing;
  return shifts;
}

double usual_spacing(std::span<const Face> parts) {
  double sum = 0;
  for (const Face& part : parts) sum += glm::length(box_of(part.outer).size());
  return parts.empty() ? 1 : std::ceil(sum / static_cast<double>(parts.size()) / 8);
}

Drawing explode(const Drawing& drawing, double spacing, Job& job) {
  job.begin("Exploding");
  const std::vector<Point> shifts = exploding_shifts(drawing.parts(), spacing);
  std::vector<Face> parts;
  parts.reserve(shifts.size());
  for (std::size_t i = 0; i < shifts.size(); ++i)
    parts.push_back(moved(drawing.faces[i], {.shift = shifts[i]}));
  return drawing_of(parts, drawing, job);
}

Chain moved(const Chain& chain, const Similarity& motion) {
  Chain result = chain;
  for (Curve& curve : result)
    curve = {motion(curve.from), motion(curve.to), motion.mirror ? -curve.bulge : curve.bulge,
             curve.source};
  return motion.mirror ? reversed(result) : result;
}

Face moved(const Face& face, const Similarity& motion) {
  Face result{moved(face.outer, motion), {}, face.solid, face.depth};
  for (const Ring& ring : face.inner) result.inner.push_back(moved(ring, motion));
  return result;
}

Drawing moved(const Drawing& drawing, const Similarity& motion) {
  Drawing result = drawing;
  const double scale = glm::length(motion.x_axis);
  for (Face& face : result.faces) face = moved(face, motion);
  for (Ring& ring : result.outlines) ring = moved(ring, motion);
  for (Chain& chain : result.strays) chain = moved(chain, motion);
  for (Fault& fault : result.faults) {
    fault.place = motion(fault.place);
    fault.other_place = motion(fault.other_place);
    fault.size *= scale;
  }
  result.tolerance *= std::min(scale, 1.0);
  return result;
}

Point label_place(const Face& face) {
  const std::vector<Curve> curves = face.curves();
  const auto clearance = [&](const Point& point) {
    double least = infinity;
    for (const Curve& curve : curves) least = std::min(least, curve.distance(point));
    return contains(face, point) ? least : 0;
  };
  const Properties properties = properties_of(face);
  Point best = properties.centroid;
  double room = 1.5 * clearance(best);
  // Half the mean width, inward from the middles of some of the curves.
  const double depth = properties.area / properties.perimeter;
  for (std::size_t i = 0; i < face.outer.size(); i += 1 + face.outer.size() / 12) {
    const Curve& curve = face.outer[i];
    for (const double step : {depth, depth / 4}) {
      const Point point = curve.middle() + step * left_of(curve.to - curve.from) / curve.chord();
      if (const double here = clearance(point); here > room)
        std::tie(best, room) = std::pair(point, here);
    }
  }
  return best;
}

}  // namespace octavo::planar
