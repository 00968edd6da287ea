#include "polygons/planar/half_edges.h"

#include <optional>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/planar/carrier.h"
#include "polygons/planar/curve_set.h"

namespace octavo::planar {
namespace {

/// The bearing of the point where a curve first lies this far from its start. Curves that leave
/// along one tangent are thus ordered by curvature, with no tolerance on angles.
double bearing(const Curve& curve, double distance) {
  const Point way = curve.straight() ? curve.to - curve.from
                                     : turned(curve.start_direction(),
                                              std::asin(curve.curvature() * distance / 2));
  return std::atan2(way.y, way.x);
}

/// No drawing lines its vertices up at this slant, so a ray meets edges only in their interiors.
const Point ray_direction = glm::normalize(Point(-1, -0.001372839504617));

class RayCaster {
 public:
  using Ignored = std::function<bool(Index edge)>;

  RayCaster(const Graph& graph) : curves_(curves_of(graph)) {}

  /// The half-edge that faces the start, on the first edge that is hit and not ignored. The ray
  /// is followed in strides, which grow through empty space and shrink where edges crowd.
  [[nodiscard]] Index cast(const Point& start, double stride, const Ignored& ignored) {
    std::size_t most_edges_tried = 32;
    // It goes well past the leftmost edge, which might lie just where a stride ends.
    for (double near = 0; start.x - near / 2 >= left_;) {
      const std::optional hit = first_hit(start, near, near + stride, most_edges_tried, ignored);
      if (!hit) {
        stride /= 16;
        most_edges_tried *= 2;
      } else if (*hit == none) {
        near += stride;
        stride *= 2;
      } else {
        return *hit;
      }
    }
    return none;
  }

 private:
  /// Between two distances along the ray. It gives up if more edges than `budget` lie near.
  std::optional<Index> first_hit(const Point& start, double near, double far, std::size_t budget,
                                 const Ignored& ignored) {
    const Carrier ray({start - ray_direction, start + ray_direction});
    const Curve stretch{start + near * ray_direction, start + far * ray_direction};
    Index hit = none;
    const bool tried_all = curves_.all_near(stretch, 0, [&](Index edge) {
      heed_stop();
      if (ignored(edge)) return --budget > 0;
      const Carrier carrier(curves_[edge]);
      for (const double u : carrier.meet(ray).crossings) {
        if (!carrier.within(u)) continue;
        const double distance = ray.parameter_of(carrier.point_at(u));
        if (distance <= 0 || distance > far) continue;
        far = distance;
        hit = 2 * edge + (cross(ray_direction, carrier.heading_at(u)) > 0 ? 0 : 1);
      }
      return --budget > 0;
    });
    return tried_all ? std::optional(hit) : std::nullopt;
  }

  std::vector<Curve> curves_of(const Graph& graph) {
    std::vector<Curve> curves;
    curves.reserve(graph.edges.size());
    for (const Edge& edge : graph.edges)
      left_ = std::min(left_, curves.emplace_back(graph.curve(edge)).farthest({-1, 0}).x);
    return curves;
  }

  double left_ = infinity;
  CurveSet curves_;
};

}  // namespace

HalfEdges::HalfEdges(const Graph& graph)
    : graph_(graph), next_(2 * graph.edges.size()), loop_of_(next_.size(), none) {
  link();
  find_outlines(trace());
  nest();
}

void HalfEdges::link() {
  const Buckets leaving(size(), graph_.points.size(), [&](std::size_t half) { return from(half); });
  std::vector<std::pair<double, Index>> fan;
  for (Index vertex = 0; vertex < leaving.size(); ++vertex) {
    heed_stop();
    fan.clear();
    for (const Index half : leaving[vertex]) fan.emplace_back(0, half);
    if (fan.size() > 2) {
      double shortest = infinity;
      for (const Index half : leaving[vertex]) shortest = std::min(shortest, curve(half).chord());
      for (auto& [angle, half] : fan) angle = bearing(curve(half), 0.9 * shortest);
      std::ranges::sort(fan);
    }
    for (std::size_t i = 0; i < fan.size(); ++i)
      next_[twin(fan[i].second)] = fan[(i == 0 ? fan.size() : i) - 1].second;
  }
}

std::vector<double> HalfEdges::trace() {
  std::vector<double> areas;
  for (Index first = 0; first < size(); ++first) {
    if (loop_of_[first] != none) continue;
    const Point origin = curve(first).from;
    double area = 0;
    for (Index half = first; loop_of_[half] == none; half = next(half)) {
      heed_stop();
      loop_of_[half] = static_cast<Index>(loops_.size());
      const Curve side = curve(half);
      area += cross(side.from - origin, side.to - origin) / 2 + side.area_beyond_chord();
    }
    loops_.push_back(first);
    areas.push_back(area);
  }
  return areas;
}

void HalfEdges::find_outlines(const std::vector<double>& areas) {
  // The least area of a group, and not a negative one: a tree's is zero, give or take rounding.
  Partition groups(loops_.size());
  for (Index half = 0; half < size(); half += 2) groups.join(loop_of_[half], loop_of_[half + 1]);
  std::vector<Index> least(loops_.size(), none);
  for (Index loop = 0; loop < loops_.size(); ++loop) {
    Index& best = least[groups.find(loop)];
    if (best == none || areas[loop] < areas[best]) best = loop;
  }
  outline_.resize(loops_.size());
  face_of_loop_.assign(loops_.size(), none);
  for (Index loop = 0; loop < loops_.size(); ++loop) {
    outline_[loop] = least[groups.find(loop)] == loop;
    if (!outline_[loop]) face_of_loop_[loop] = faces_++;
  }
}

void HalfEdges::nest() {
  struct Outline {
    Index loop;
    Point tip;
    double size;
  };
  std::vector<Outline> outlines;
  const auto reach = [](const Point& point) { return glm::dot(point, ray_direction); };
  for (Index loop = 0; loop < loops_.size(); ++loop) {
    if (!outline_[loop]) continue;
    Index half = loops_[loop];
    Outline outline{loop, curve(half).from, curve(half).chord()};
    do {
      heed_stop();
      const Point tip = curve(half).farthest(ray_direction);
      if (reach(tip) > reach(outline.tip)) outline.tip = tip;
    } while ((half = next(half)) != loops_[loop]);
    outlines.push_back(outline);
  }

  // A ray from an outline's tip first meets the face round it, or a neighbour in that face.
  std::vector<Index> met(loops_.size(), none);
  if (outlines.size() > 1) {
    RayCaster caster(graph_);
    for (const Outline& outline : outlines) {
      heed_stop();
      const Index hit = caster.cast(outline.tip, outline.size, [&](Index edge) {
        // At the tip, rounding could let it meet an edge of its own group.
        return graph_.curve(graph_.edges[edge]).from == outline.tip ||
               graph_.curve(graph_.edges[edge]).to == outline.tip ||
               loop_of_[2 * edge] == outline.loop || loop_of_[2 * edge + 1] == outline.loop;
      });
      if (hit != none) met[outline.loop] = loop_of_[hit];
    }
  }
  std::vector<Index> path;
  for (const Outline& outline : outlines) {
    path.clear();
    Index loop = outline.loop;
    for (; loop != none && face_of_loop_[loop] == none; loop = met[loop]) {
      face_of_loop_[loop] = 0;
      path.push_back(loop);
    }
    for (const Index step : path) face_of_loop_[step] = loop == none ? 0 : face_of_loop_[loop];
  }
}

std::vector<int> HalfEdges::levels(const std::function<int(Index half)>& rise) const {
  const Buckets sides(size(), faces_, [&](std::size_t half) { return face(half); });
  std::vector<int> levels(faces_, 0);
  std::vector<bool> reached(faces_, false);
  reached[0] = true;
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index here = pending.back();
    pending.pop_back();
    for (const Index half : sides[here]) {
      heed_stop();
      const Index beyond = face(twin(half));
      if (reached[beyond]) continue;
      reached[beyond] = true;
      levels[beyond] = levels[here] + rise(twin(half));
      pending.push_back(beyond);
    }
  }
  return levels;
}

}  // namespace octavo::planar
