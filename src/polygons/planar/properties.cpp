#include "polygons/planar/properties.h"

#include <glm/mat2x2.hpp>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/carrier.h"
#include "polygons/planar/overlay.h"

namespace octavo::planar {
namespace {

/// The integrals of 1, p and p p^T over an area.
struct Moments {
  double area = 0;
  Point first{0};
  glm::dmat2 second{0};

  void add_triangle(const Point& a, const Point& b) {
    const double size = cross(a, b) / 2;
    area += size;
    first += size / 3 * (a + b);
    second += size / 12 * (square(a) + square(b) + square(a + b));
  }

  /// What lies between an arc and its chord.
  void add_segment(const Curve& arc) {
    const double size = std::abs(arc.area_beyond_chord());
    const double chord = arc.chord();
    const double height = std::abs(arc.bulge) * chord / 2;
    // About the chord's middle. These are a parabola's, for arcs so flat that a circle's cancel.
    double out = size * height * 2 / 5;
    double out_squared = size * height * height * 8 / 35;
    double along_squared = size * chord * chord / 20;
    if (std::abs(arc.bulge) > 0.002) {
      const double radius = arc.radius();
      const double behind = radius - height;
      const double about_centre = chord * chord * chord / 12;
      out = about_centre - behind * size;
      out_squared = (radius * radius / 4 + behind * behind) * size - 1.25 * behind * about_centre;
      along_squared = (radius * radius * size - behind * about_centre) / 4;
    }
    const double sign = std::copysign(1, arc.bulge);
    const Point middle = (arc.from + arc.to) / 2.0;
    const Point along = (arc.to - arc.from) / chord;
    const Point outward = -sign * left_of(along);
    const glm::dmat2 mixed = glm::outerProduct(middle, outward);
    area += sign * size;
    first += sign * (size * middle + out * outward);
    second += sign * (size * square(middle) + out * (mixed + glm::transpose(mixed)) +
                      out_squared * square(outward) + along_squared * square(along));
  }

  static glm::dmat2 square(const Point& point) { return glm::outerProduct(point, point); }
};

int winding_round(const Ring& ring, const Point& point) {
  double angle = 0;
  for (const Curve& curve : ring) {
    const double by_chord = angle_between(curve.from - point, curve.to - point);
    // From inside its circle, an arc is seen to turn its own way, even the long way round.
    const bool long_way = std::signbit(by_chord) != std::signbit(curve.bulge) &&
                          !curve.straight() && Carrier(curve).side_of(point) * curve.bulge > 0;
    angle += long_way ? by_chord + std::copysign(2 * pi, curve.bulge) : by_chord;
  }
  return static_cast<int>(std::lround(angle / (2 * pi)));
}

}  // namespace

std::pair<double, double> Properties::principal_moments() const {
  const double spread = std::hypot((ixx - iyy) / 2, ixy);
  return {(ixx + iyy) / 2 + spread, (ixx + iyy) / 2 - spread};
}

double Properties::principal_angle() const {
  const auto [greatest, least] = principal_moments();
  if (greatest - least <= 1e-9 * greatest) return 0;
  return glm::degrees(std::atan2(ixy == 0 ? 0 : -2 * ixy, ixx - iyy)) / 2;
}

Properties properties_of(std::span<const Face> faces) {
  if (faces.empty()) return {};
  // Sums about a point far away would lose their digits.
  const Point origin = box_of(faces[0].outer).centre();
  Moments moments;
  double perimeter = 0;
  for (const Face& face : faces) {
    for (const Curve& curve : face.curves()) {
      const Curve near{curve.from - origin, curve.to - origin, curve.bulge};
      perimeter += near.length();
      moments.add_triangle(near.from, near.to);
      if (!near.straight()) moments.add_segment(near);
    }
  }
  const Point centroid = moments.first / moments.area;
  const glm::dmat2 central = moments.second - moments.area * Moments::square(centroid);
  const bool symmetric = std::abs(central[0][1]) < 1e-12 * (central[0][0] + central[1][1]);
  return {perimeter,     moments.area,  origin + centroid,
          central[1][1], central[0][0], symmetric ? 0 : central[0][1]};
}

bool contains(const Face& face, const Point& point) {
  const auto holds = [&](const Ring& ring) { return winding_round(ring, point) != 0; };
  return holds(face.outer) && std::ranges::none_of(face.inner, holds);
}

Index face_at(const Drawing& drawing, const Point& point) {
  for (Index i = 0; i < drawing.faces.size(); ++i) {
    const Face& face = drawing.faces[i];
    if (box_of(face.outer).meets(box_round(point, 0)) && contains(face, point)) return i;
  }
  return none;
}

std::vector<Index> enclosing_faces(const Drawing& drawing) {
  const std::vector<Face>& faces = drawing.faces;
  int deepest = 0;
  for (const Face& face : faces) deepest = std::max(deepest, face.depth);
  const Buckets at_depth(faces.size(), deepest + 1,
                         [&](std::size_t face) { return std::max(faces[face].depth, 0); });
  std::vector<Index> parents(faces.size(), none);
  // A depth at a time, since the boxes of all that lie round a face would meet it.
  for (int depth = 1; depth <= deepest; ++depth) {
    std::vector<Box> boxes;
    std::vector<std::pair<Index, const Ring*>> rings;
    for (const Index owner : at_depth[depth - 1]) {
      for (const Ring& ring : faces[owner].inner) {
        boxes.push_back(box_of(ring));
        rings.emplace_back(owner, &ring);
      }
    }
    const BoxTree tree(boxes);
    for (const Index face : at_depth[depth]) {
      heed_stop();
      const Curve longest = std::ranges::max(faces[face].outer, {}, &Curve::chord);
      const Point inward = left_of(longest.to - longest.from) / longest.chord();
      const Point within = longest.middle() + drawing.tolerance / 4 * inward;
      tree.for_each_meeting(box_round(within, 0), [&](Index item) {
        if (winding_round(*rings[item].second, within) != 0) parents[face] = rings[item].first;
      });
    }
  }
  return parents;
}

Relation relation_to(const Drawing& drawing, const Face& face, Job& job) {
  const Box box = box_of(face.outer).widened(drawing.tolerance);
  Overlay overlay;
  overlay.add({&face, 1}, {1, Keep::no});
  for (const Face& part : drawing.parts()) {
    part.for_each_ring([&](const Ring& ring) {
      if (box_of(ring).meets(box)) overlay.add(ring, {2, Keep::no});
    });
  }
  const auto lacks = [&](bool (*rule)(int)) {
    return overlay.fill(drawing.tolerance, job, rule).faces.empty();
  };
  if (lacks([](int bits) { return bits == 3; })) return Relation::outside;
  return lacks([](int bits) { return bits == 1; }) ? Relation::inside : Relation::across;
}

}  // namespace octavo::planar
