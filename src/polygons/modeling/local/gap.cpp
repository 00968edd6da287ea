// A gap is closed as a polygon is cut into ears: the face whose two rays meet first is finished,
// and its neighbours go on along a new ray.
#include "polygons/modeling/local/gap.h"

#include "core/job.h"
#include "polygons/modeling/local/meeting.h"

namespace octavo {
namespace {

/// The work grows with the cube of their number.
constexpr std::size_t max_rays = 300;
constexpr double least_sine = 1e-7;

/// How far along the ray it meets the plane.
double reach_to(const Ray& ray, const Plane& plane) {
  const double slope = glm::dot(plane.normal, ray.direction);
  return std::abs(slope) < least_sine ? infinity : -plane.height(ray.origin) / slope;
}

class Ears {
 public:
  Ears(std::span<const Ray> rays, std::span<const Plane> planes, double tolerance)
      : planes_(planes), tolerance_(tolerance), closure_{.ends = std::vector<Index>(rays.size())} {
    for (Index i = 0; i < rays.size(); ++i) loose_.push_back({rays[i], i, no_index});
  }

  std::optional<Closure> close() && {
    while (!loose_.empty()) {
      heed_stop();
      if (!end_in_one_point() && !join_a_line() && !cut_an_ear()) return std::nullopt;
    }
    return std::move(closure_);
  }

 private:
  /// One of those that were given, or else one that starts at a point of the closure.
  struct Loose : Ray {
    Index given;
    Index start;
  };

  [[nodiscard]] const Loose& at(std::size_t i) const { return loose_[i % loose_.size()]; }

  Index add_point(const glm::dvec3& point) {
    closure_.points.push_back(point);
    return static_cast<Index>(closure_.points.size() - 1);
  }

  void end(const Loose& ray, Index point) {
    if (ray.given != no_index) closure_.ends[ray.given] = point;
    if (ray.given == no_index) closure_.edges.push_back({ray.left, ray.right, {ray.start, point}});
  }

  /// Ends the ray and the next, and takes them out. Returns where the next one after them now is.
  auto end_pair(std::size_t i, Index point) {
    std::ranges::rotate(loose_, loose_.begin() + static_cast<std::ptrdiff_t>(i));
    end(loose_[0], point);
    end(loose_[1], point);
    return loose_.erase(loose_.begin(), loose_.begin() + 2);
  }

  bool end_in_one_point() {
    std::vector<Plane> planes;
    glm::dvec3 middle(0);
    for (const Loose& ray : loose_) {
      planes.push_back(planes_[ray.left]);
      middle += ray.origin / static_cast<double>(loose_.size());
    }
    const std::optional<glm::dvec3> point = meeting_of(planes, middle, tolerance_);
    if (!point) return false;
    const Index index = add_point(*point);
    for (const Loose& ray : loose_) end(ray, index);
    loose_.clear();
    return true;
  }

  /// Two rays that face each other along one line, as on either side of a slot.
  bool join_a_line() {
    for (std::size_t i = 0; i < loose_.size(); ++i) {
      heed_stop();
      const Loose one = at(i);
      const Loose other = at(i + 1);
      const Plane& plane = planes_[one.right];
      if (glm::distance(plane.normal, planes_[other.left].normal) > least_sine ||
          std::abs(plane.height(other.origin)) > tolerance_ ||
          glm::dot(one.direction, other.direction) > 0) {
        continue;
      }
      closure_.joined_faces.emplace_back(one.right, other.left);
      end_pair(i, add_point((one.origin + other.origin) / 2.0));
      return true;
    }
    return false;
  }

  /// How far the two rays must run past a neighbouring face, and past any, to meet each other.
  [[nodiscard]] std::pair<double, double> overrun(std::size_t i) const {
    const Loose& one = at(i);
    const Loose& other = at(i + 1);
    const glm::dvec2 reach(reach_to(one, planes_[other.left]), reach_to(other, planes_[one.right]));
    if (reach[0] == infinity || reach[1] == infinity) return {infinity, infinity};
    const auto past = [&](int k, Index face) {
      return std::max(0.0, reach[k] - reach_to(at(i + k), planes_[face]) - tolerance_);
    };
    std::pair sums(past(0, at(i + loose_.size() - 1).right) + past(1, at(i + 2).left), 0.0);
    for (const Loose& ray : loose_)
      sums.second = std::max({sums.second, past(0, ray.left), past(1, ray.left)});
    return sums;
  }

  bool cut_an_ear() {
    if (loose_.size() < 4 || loose_.size() > max_rays) return false;
    std::vector<std::pair<double, double>> overruns(loose_.size());
    for (std::size_t i = 0; i < loose_.size(); ++i) overruns[i] = overrun(i);
    const std::size_t i = std::ranges::min_element(overruns) - overruns.begin();
    if (overruns[i].first == infinity) return false;
    const Loose one = at(i);
    const Loose other = at(i + 1);
    const glm::dvec3 point = planes_[other.left].hit(one.origin, one.direction);
    glm::dvec3 onward =
        glm::normalize(glm::cross(planes_[other.left].normal, planes_[one.right].normal));
    if (glm::dot(onward, one.direction + other.direction) < 0) onward = -onward;
    const Index index = add_point(point);
    const auto place = end_pair(i, index);
    loose_.insert(place, {{other.left, one.right, point, onward}, no_index, index});
    return true;
  }

  std::span<const Plane> planes_;
  double tolerance_;
  Closure closure_;
  std::vector<Loose> loose_;
};

}  // namespace

std::optional<Closure> closed_gap(std::span<const Ray> rays, std::span<const Plane> planes,
                                  double tolerance) {
  return Ears(rays, planes, tolerance).close();
}

std::optional<Closure> lidded_gap(std::span<const Ray> rays, Index lid, const Plane& plane) {
  if (rays.size() < 3) return std::nullopt;
  Closure closure;
  for (Index i = 0; i < rays.size(); ++i) {
    if (reach_to(rays[i], plane) == infinity) return std::nullopt;
    closure.points.push_back(plane.hit(rays[i].origin, rays[i].direction));
    closure.ends.push_back(i);
    closure.edges.push_back({rays[i].left, lid, {i, (i + 1) % rays.size()}});
  }
  return closure;
}

}  // namespace octavo
