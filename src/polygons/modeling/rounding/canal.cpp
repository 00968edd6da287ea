#include "polygons/modeling/rounding/canal.h"

#include "core/error.h"
#include "polygons/nurbs/record.h"
#include "polygons/nurbs/through.h"

namespace octavo::rounding {
namespace {

struct Ball {
  glm::dvec3 centre;
  /// Towards its two contacts.
  std::array<glm::dvec3, 2> arms;

  /// It shortens as the two surfaces come to touch.
  [[nodiscard]] glm::dvec3 heading() const { return glm::cross(arms[0], arms[1]); }
  [[nodiscard]] double turn_to(const Ball& other) const {
    return std::max({glm::distance(arms[0], other.arms[0]), glm::distance(arms[1], other.arms[1]),
                     glm::distance(glm::normalize(heading()), glm::normalize(other.heading()))});
  }
};

class BallRoller {
 public:
  BallRoller(const std::array<Gauge, 2>& parallels, const Extent& box)
      : parallels_(parallels), box_(box) {}

  /// Forwards if `sense` is 1, and backwards if it is -1. A ring ends with its first ball again.
  [[nodiscard]] std::vector<Ball> roll(const glm::dvec3& start, double sense) const {
    constexpr double most_turn = 0.06;
    constexpr std::size_t most_balls = 1000;
    const double size = box_.diagonal();
    std::vector balls{ball_at(start)};
    for (double step = size / 200; step > 1e-6 * size && balls.size() < most_balls;) {
      const Ball last = balls.back();
      if (glm::length(last.heading()) < 0.1 || !box_.holds({last.centre, last.centre})) break;
      const glm::dvec3 way = sense * glm::normalize(last.heading());
      if (balls.size() > 8 && glm::dot(start - last.centre, way) > 0 &&
          glm::distance(start, last.centre) < 1.4 * step) {
        balls.push_back(balls.front());
        break;
      }
      const std::optional<glm::dvec3> next =
          settled(last.centre + step * way, parallels_, 1e-11 * size, step / 2);
      const double turn = next ? last.turn_to(ball_at(*next)) : infinity;
      if (turn <= most_turn) balls.push_back(ball_at(*next));
      step = std::min(step * std::clamp(0.8 * most_turn / turn, 0.5, 1.3), size / 20);
    }
    return balls;
  }

 private:
  [[nodiscard]] Ball ball_at(const glm::dvec3& centre) const {
    return {centre, {-parallels_[0](centre).normal, -parallels_[1](centre).normal}};
  }

  const std::array<Gauge, 2>& parallels_;
  Extent box_;
};

/// It reaches past both contacts, so that a face can be trimmed from it.
nurbs::Curve arc_of(const Ball& ball, double radius) {
  const glm::dvec3 middle = glm::normalize(ball.arms[0] + ball.arms[1]);
  const glm::dvec3 across = glm::normalize(ball.arms[1] - ball.arms[0]);
  const double half = glm::mix(std::acos(glm::dot(middle, ball.arms[0])), 1.5, 0.3);
  const auto end = [&](double side) {
    return ball.centre + radius * (std::cos(half) * middle + side * std::sin(half) * across);
  };
  nurbs::Curve arc =
      nurbs::curve_over({end(-1), ball.centre + radius / std::cos(half) * middle, end(1)}, {}, {2});
  arc.weights = {1, std::cos(half), 1};
  return arc;
}

}  // namespace

std::optional<Canal> canal_along(const std::array<Gauge, 2>& parallels, const glm::dvec3& centre,
                                 double radius, const Extent& box) {
  const BallRoller roller(parallels, box);
  std::vector<Ball> balls = roller.roll(centre, 1);
  const bool is_ring = balls.size() > 1 && balls.back().centre == centre;
  if (!is_ring) {
    const std::vector<Ball> behind = roller.roll(centre, -1);
    balls.insert(balls.begin(), behind.rbegin(), behind.rend() - 1);
  }
  if (balls.size() < 8) return std::nullopt;
  Canal canal;
  for (const Ball& ball : balls) canal.spine.push_back(ball.centre);
  std::vector<nurbs::Curve> arcs;
  for (const Ball& ball : std::span(balls).first(balls.size() - (is_ring ? 1 : 0)))
    arcs.push_back(arc_of(ball, radius));
  try {
    canal.surface =
        nurbs::true_surface_of(nurbs::surface_through(arcs, {.degree = 5, .closed = is_ring}));
  } catch (const Error&) {
    return std::nullopt;  // it stays as facets
  }
  return canal;
}

}  // namespace octavo::rounding
