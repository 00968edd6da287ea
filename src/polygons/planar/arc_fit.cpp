#include "polygons/planar/arc_fit.h"

#include "core/job.h"

namespace octavo::planar {
namespace {

void fit_piece(Chain& chain, const std::function<Point(double)>& path, double from, double to,
               double deviation, int halvings_left) {
  const double half = (from + to) / 2;
  const Point middle = path(half);
  const Curve chord{path(from), path(to)};
  const Curve arc{chord.from, chord.to,
                  std::tan(angle_between(middle - chord.from, chord.to - middle) / 2)};
  std::array<Point, 5> samples{};
  for (int i = 0; const double share : {0.08, 0.25, 0.5, 0.75, 0.92})
    samples[i++] = path(from + share * (to - from));
  const auto follows = [&](const Curve& curve, double slack) {
    return std::ranges::all_of(samples, [&](const Point& p) { return curve.distance(p) <= slack; });
  };
  if (follows(chord, deviation / 100) || halvings_left == 0) return chain.push_back(chord);
  if (std::abs(arc.bulge) <= 1 && follows(arc, deviation)) return chain.push_back(arc);
  fit_piece(chain, path, from, half, deviation, halvings_left - 1);
  fit_piece(chain, path, half, to, deviation, halvings_left - 1);
}

}  // namespace

void fit_arcs(Chain& chain, const std::function<Point(double)>& path, double from, double to,
              double deviation) {
  fit_piece(chain, path, from, to, deviation, 12);
}

void fit_ellipse(Chain& chain, const Point& centre, const Point& u, const Point& v, double start,
                 double sweep, double deviation) {
  const double sense = std::copysign(1, cross(u, v));
  if (glm::distance(sense * left_of(u), v) <= deviation / 100) {
    return append_arc(chain, centre, glm::length(u), std::atan2(u.y, u.x) + sense * start,
                      sense * sweep);
  }
  const auto path = [&](double t) { return centre + std::cos(t) * u + std::sin(t) * v; };
  const int pieces = static_cast<int>(std::ceil(std::abs(sweep) / (pi / 2) - 1e-9));
  for (int i = 0; i < pieces; ++i)
    fit_arcs(chain, path, start + sweep * i / pieces, start + sweep * (i + 1) / pieces, deviation);
}

void fit_nurbs(Chain& chain, int degree, std::span<const double> knots,
               std::span<const glm::dvec3> controls, double deviation) {
  std::vector<glm::dvec3> blend;
  for (std::size_t span = degree; span < controls.size(); ++span) {
    heed_stop();
    if (knots[span] == knots[span + 1]) continue;
    const auto de_boor = [&](double t) {
      const std::size_t first = span - degree;
      blend.assign(&controls[first], &controls[span] + 1);
      for (int level = 1; level <= degree; ++level) {
        for (int i = degree; i >= level; --i) {
          const double low = knots[first + i];
          const double share = (t - low) / (knots[span + 1 + i - level] - low);
          blend[i] = glm::mix(blend[i - 1], blend[i], share);
        }
      }
      return Point(blend[degree]) / blend[degree].z;
    };
    const int pieces = (degree + 2) / 3;
    const auto stop = [&](int i) {
      return glm::mix(knots[span], knots[span + 1], 1.0 * i / pieces);
    };
    for (int i = 0; i < pieces; ++i) fit_arcs(chain, de_boor, stop(i), stop(i + 1), deviation);
  }
}

std::vector<glm::dvec3> bezier_controls(FitPoints fit) {
  std::vector<glm::dvec3>& points = fit.points;
  if (fit.closed && !points.empty()) points.push_back(points[0]);
  const auto same = [](const auto& a, const auto& b) { return glm::distance(a, b) < 1e-9; };
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  if (points.size() < 2) return {};
  const std::size_t last = points.size() - 1;
  const auto chord = [&](std::size_t i) { return glm::distance(points[i], points[i + 1]); };
  const auto slope = [&](std::size_t i) { return (points[i + 1] - points[i]) / chord(i); };

  // The equations for a continuous second derivative are diagonally dominant: each sweep at least
  // halves the error, whether the spline is open or closed.
  std::vector<glm::dvec3> tangents(points.size(), glm::dvec3(0));
  const auto smooth = [&](std::size_t before, std::size_t after) {
    return (chord(after) * (3.0 * slope(before) - tangents[before]) +
            chord(before) * (3.0 * slope(after) - tangents[after + 1])) /
           (2 * (chord(before) + chord(after)));
  };
  const auto at_end = [&](const glm::dvec3& given, std::size_t piece, std::size_t neighbour) {
    if (given != glm::dvec3(0)) return glm::normalize(given);
    return fit.closed ? smooth(last - 1, 0) : (3.0 * slope(piece) - tangents[neighbour]) / 2.0;
  };
  for (int sweep = 0; sweep < 50; ++sweep) {
    tangents[0] = at_end(fit.start_direction, 0, 1);
    for (std::size_t i = 1; i < last; ++i) tangents[i] = smooth(i - 1, i);
    tangents[last] = at_end(fit.end_direction, last - 1, last - 1);
  }
  std::vector<glm::dvec3> controls{points[0]};
  for (std::size_t i = 0; i < last; ++i) {
    controls.insert(controls.end(),
                    {points[i] + chord(i) / 3 * tangents[i],
                     points[i + 1] - chord(i) / 3 * tangents[i + 1], points[i + 1]});
  }
  return controls;
}

}  // namespace octavo::planar
