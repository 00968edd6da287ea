#include "polygons/planar/curve.h"

#include "polygons/planar/carrier.h"

namespace octavo::planar {

Point Curve::centre() const {
  return (from + to) / 2.0 + left_of(to - from) * (1 - bulge * bulge) / (4 * bulge);
}

Point Curve::start_direction() const {
  const Point way = glm::normalize(to - from);
  return ((1 - bulge * bulge) * way - 2 * bulge * left_of(way)) / (1 + bulge * bulge);
}

Point Curve::point_at(double share) const {
  if (straight()) return glm::mix(from, to, share);
  const Carrier carrier(*this);
  return carrier.point_at(carrier.reach() * std::tan((share - 0.5) * sweep() / 2) / bulge);
}

Point Curve::nearest(const Point& point) const {
  const Carrier carrier(*this);
  if (const double u = carrier.parameter_of(point); carrier.within(u)) return carrier.point_at(u);
  return glm::distance(point, from) <= glm::distance(point, to) ? from : to;
}

Point Curve::farthest(const Point& direction) const {
  if (!straight()) {
    const Point way = glm::normalize(to - from);
    const double outward = cross(direction, way) * (bulge > 0 ? 1 : -1);
    const double u = 2 * radius() * glm::dot(direction, way) / (1 + outward);
    if (const Carrier carrier(*this); outward > -1 + 1e-9 && carrier.within(u))
      return carrier.point_at(u);
  }
  return glm::dot(to - from, direction) > 0 ? to : from;
}

Box Curve::box() const {
  Box box{glm::min(from, to), glm::max(from, to)};
  if (straight()) return box;
  for (const Point& direction : {Point(1, 0), Point(0, 1), Point(-1, 0), Point(0, -1)})
    box.add(farthest(direction));
  return box;
}

std::pair<Curve, Curve> Curve::halves() const {
  const double half = bulge / (1 + std::hypot(1, bulge));
  return {{from, middle(), half, source}, {middle(), to, half, source}};
}

double Curve::area_beyond_chord() const {
  if (straight()) return 0;
  const double angle = sweep();
  const double square = angle * angle;
  const double excess = square < 1e-3 ? angle * square / 6 * (1 - square / 20 * (1 - square / 42))
                                      : angle - std::sin(angle);
  return radius() * radius() * excess / 2;
}

void append_arc(Chain& chain, const Point& centre, double radius, double start, double sweep,
                Index source) {
  const int pieces = std::abs(sweep) > pi * (1 + 1e-9) ? 2 : 1;
  const auto point = [&](int i) {
    return centre + turned({radius, 0}, start + sweep * i / pieces);
  };
  for (int i = 0; i < pieces; ++i)
    chain.push_back({point(i), point(i + 1), std::tan(sweep / pieces / 4), source});
}

Ring circle(const Point& centre, double radius) {
  const Point reach(radius, 0);
  return {{centre + reach, centre - reach, 1}, {centre - reach, centre + reach, 1}};
}

Ring polygon(const std::vector<Point>& corners) {
  Ring ring;
  for (std::size_t i = 0; i < corners.size(); ++i)
    ring.push_back({corners[i], corners[(i + 1) % corners.size()]});
  return ring;
}

Chain reversed(const Chain& chain) {
  Chain result(chain.rbegin(), chain.rend());
  for (Curve& curve : result) curve = curve.reversed();
  return result;
}

Box box_of(const Chain& chain) {
  Box box;
  for (const Curve& curve : chain) box.add(curve.box());
  return box;
}

double length_of(const Chain& chain) {
  double length = 0;
  for (const Curve& curve : chain) length += curve.length();
  return length;
}

double area_of(const Ring& ring) {
  double area = 0;
  for (const Curve& curve : ring)
    area += cross(curve.from - ring[0].from, curve.to - curve.from) / 2 + curve.area_beyond_chord();
  return area;
}

bool is_circle(const Ring& ring, double tolerance) {
  return !ring.empty() && std::ranges::all_of(ring, [&](const Curve& curve) {
    return curve.bulge * ring[0].bulge > 0 &&
           glm::distance(curve.centre(), ring[0].centre()) <= tolerance;
  });
}

std::vector<Point> flattened(const Chain& chain, double deviation) {
  constexpr double most_steps = 4096;
  std::vector<Point> points;
  for (const Curve& curve : chain) {
    points.push_back(curve.from);
    if (curve.straight()) continue;
    const double steps_per_radian = std::max(std::sqrt(curve.radius() / (8 * deviation)), 16 / pi);
    const double needed = std::abs(curve.sweep()) * steps_per_radian - 1e-9;
    const int steps = static_cast<int>(std::ceil(std::min(needed, most_steps)));
    for (int i = 1; i < steps; ++i) points.push_back(curve.point_at(1.0 * i / steps));
  }
  if (!chain.empty()) points.push_back(chain.back().to);
  return points;
}

}  // namespace octavo::planar
