// The stations of the four kinds of sweep.
#include <cmath>

#include "core/error.h"
#include "core/extent.h"
#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/edge_chains.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/size_limits.h"
#include "polygons/modeling/sweep.h"
#include "polygons/modeling/wire_gaps.h"

namespace octavo {
namespace {

void check_turn(const Turn& turn) {
  if (turn.degrees == 0) throw UsageError("the angle is zero; give one such as 360");
  check_count(turn.segments, 1, "segments");
  if (std::abs(turn.degrees) / turn.segments >= 180) {
    throw UsageError("each segment must turn by less than 180 degrees; give more of them");
  }
}

struct Chain {
  /// A ring's first point comes again at its end.
  std::vector<glm::dvec3> points;
  bool closed = false;

  [[nodiscard]] std::size_t legs() const { return points.size() - 1; }
  [[nodiscard]] glm::dvec3 direction(std::size_t leg) const {
    return glm::normalize(points[leg % legs() + 1] - points[leg % legs()]);
  }
};

Chain chain_of(const Body& path) {
  const Body wires = with_gaps_closed(path);
  const EdgeChain only = only_chain(wires, "the path");
  return {points_of(wires, only), only.is_closed()};
}

/// Makes the first leg the one on which the profile stands.
void start_at(Chain& chain, const ProfilePlace& profile) {
  std::vector<glm::dvec3>& points = chain.points;
  const auto& [centre, normal] = profile;
  if (!chain.closed) {
    if (glm::distance(centre, points.back()) < glm::distance(centre, points[0])) {
      std::ranges::reverse(points);
    }
    return;
  }
  // At a corner two legs are equally near, and the profile is meant to lie across one of them.
  const double bias = 1e-6 * extent_of(points).diagonal();
  std::vector<double> distances(chain.legs());
  for (std::size_t leg = 0; leg < chain.legs(); ++leg) {
    distances[leg] = distance_to_segment(centre, points[leg], points[leg + 1]) -
                     bias * std::abs(glm::dot(normal, chain.direction(leg)));
  }
  points.pop_back();
  const auto nearest = std::ranges::min_element(distances) - distances.begin();
  std::ranges::rotate(points, points.begin() + nearest);
  points.push_back(points[0]);
}

/// Projects along the leg that leaves a corner, onto the plane that halves the corner.
glm::dmat4 mitre(const glm::dvec3& corner, const glm::dvec3& in, const glm::dvec3& out) {
  const glm::dvec3 normal = in + out;
  if (glm::length(normal) < 1e-3) throw Error("the path turns back at {}", place_text(corner));
  const glm::dmat3 linear = glm::dmat3(1) - glm::outerProduct(out, normal) / glm::dot(out, normal);
  return affine(linear, corner - linear * corner);
}

/// Rigid motions, which take the start of the first leg to the start of each, and to the end.
std::vector<glm::dmat4> frames_along(const Chain& chain) {
  std::vector<glm::dmat4> frames{glm::dmat4(1)};
  for (std::size_t i = 1; i <= chain.legs(); ++i) {
    glm::dmat4 step = translation(chain.points[i] - chain.points[i - 1]);
    if (i < chain.legs() || chain.closed) {
      step = turn_between(chain.direction(i - 1), chain.direction(i), chain.points[i]) * step;
    }
    frames.push_back(step * frames.back());
  }
  return frames;
}

/// A ring that is not flat brings the profile back turned. That is taken out a little at each leg.
void untwist(const Chain& chain, std::vector<glm::dmat4>& frames) {
  const glm::dmat3 lap(frames.back());
  const glm::dvec3 axial(lap[1][2] - lap[2][1], lap[2][0] - lap[0][2], lap[0][1] - lap[1][0]);
  const double degrees = glm::degrees(
      std::atan2(glm::dot(axial, chain.direction(0)), lap[0][0] + lap[1][1] + lap[2][2] - 1));
  frames.pop_back();
  for (std::size_t i = 1; i < frames.size() && std::abs(degrees) > 1e-9; ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(frames.size());
    frames[i] *= rotation(chain.direction(0), -degrees * share, chain.points[0]);
  }
}

}  // namespace

Sweep straight_sweep(const glm::dvec3& by) {
  check_size(glm::length(by), "length of the sweep");
  return {{glm::dmat4(1), translation(by)}};
}

Sweep rotational_sweep(const Turn& turn) {
  if (std::abs(turn.degrees) > 360) throw UsageError("the angle must be from -360 to 360 degrees");
  Sweep sweep = spiral_sweep(turn, 0, 0, turn.pivot);
  sweep.closed = std::abs(turn.degrees) == 360;
  if (sweep.closed) sweep.stations.pop_back();
  return sweep;
}

Sweep spiral_sweep(const Turn& turn, double pitch, double growth, const glm::dvec3& centre) {
  check_turn(turn);
  const glm::dvec3 axis = glm::normalize(turn.axis / largest(glm::abs(turn.axis)));
  const glm::dvec3 arm = centre - turn.pivot - axis * glm::dot(axis, centre - turn.pivot);
  glm::dvec3 gain = pitch * axis;
  if (growth != 0) {
    if (glm::length(arm) < least_size) throw Error("the profile's centre lies on the axis");
    gain += growth * glm::normalize(arm);
  }
  Sweep sweep;
  for (int k = 0; k <= turn.segments; ++k) {
    const double degrees = turn.degrees * k / turn.segments;
    sweep.stations.push_back(rotation(turn.axis, degrees, turn.pivot) *
                             translation(gain * std::abs(degrees / 360)));
  }
  return sweep;
}

Sweep path_sweep(const Body& path, const ProfilePlace& profile) {
  Chain chain = chain_of(path);
  start_at(chain, profile);
  Sweep sweep{frames_along(chain), chain.closed, chain.points};
  if (chain.closed) untwist(chain, sweep.stations);
  for (std::size_t i = chain.closed ? 0 : 1; i < chain.legs(); ++i) {
    const glm::dvec3 in = chain.direction(i + chain.legs() - 1);
    sweep.stations[i] = mitre(chain.points[i], in, chain.direction(i)) * sweep.stations[i];
  }
  return sweep;
}

}  // namespace octavo
