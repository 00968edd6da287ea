#include "polygons/modeling/sweep.h"

#include <optional>
#include <set>

#include "core/error.h"
#include "core/job.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/facets.h"
#include "polygons/modeling/lift_by_boolean.h"
#include "polygons/modeling/profile.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

/// Adds the swept cells to the body's own, which are at the first station.
class Sweeper {
 public:
  Sweeper(const Body& body, const BodyParts& parts, const Sweep& sweep, std::string_view name)
      : body_(body),
        parts_(parts),
        sweep_(sweep),
        name_(name),
        steps_(static_cast<Index>(sweep.stations.size()) - (sweep.closed ? 0 : 1)),
        complex_(complex_of(body)),
        old_faces_(static_cast<Index>(complex_.faces.size())),
        rails_(complex_.points.size(), no_index),
        leads_with_front_(old_faces_) {}

  Complex run() {
    const std::vector<EdgeId> edges = profile_edges(body_, parts_);
    check_triangle_count(steps_ * static_cast<double>(2 * edges.size() + parts_.vertices.size()));
    for (const VertexId vertex : profile_vertices(body_, parts_)) add_rail(vertex.index);
    complex_.tolerance = tolerance_of(complex_);
    free_profile(body_, parts_, complex_);
    for (const FaceId face : parts_.faces) leads_with_front_[face.index] = leads_with_front(face);
    add_walls(edges);
    if (!sweep_.closed) add_ends();
    change_starts();
    for (const VertexId vertex : parts_.vertices) add_wire(vertex.index);
    return std::move(complex_);
  }

 private:
  /// A point on the axis of a turn stays as one point.
  void add_rail(Index point) {
    const glm::dvec3 start = body_.points()[point];
    const auto place = [&](std::size_t station) {
      return map_point(sweep_.stations[station], start);
    };
    complex_.points[point] = place(0);
    if (glm::distance(place(0), place(1)) <= body_.tolerance()) return;
    rails_[point] = static_cast<Index>(complex_.points.size());
    for (std::size_t i = 1; i < sweep_.stations.size(); ++i) complex_.add_point(place(i));
  }

  [[nodiscard]] Index at(Index point, Index station) const {
    station %= sweep_.stations.size();
    return station == 0 || rails_[point] == no_index ? point : rails_[point] + station - 1;
  }

  [[nodiscard]] bool leads_with_front(FaceId face) const {
    const glm::dvec3 normal = PlaneFit(complex_.points, body_.triangles(face)).normal();
    std::set<bool> ways;
    for (const VertexId vertex : corners_of(body_, body_.outer_loop(face))) {
      const glm::dvec3 step = complex_.points[at(vertex.index, 1)] - complex_.points[vertex.index];
      const double rise = glm::dot(normal, step);
      if (std::abs(rise) > complex_.tolerance) ways.insert(rise > 0);
    }
    if (ways.size() == 1) return *ways.begin();
    throw Error("the face {} {}", body_.label(face).name.text(),
                ways.empty() ? "would slide within its own plane; sweep it another way"
                             : "lies on both sides of the axis; move one of them");
  }

  /// Of the space into which the face moves.
  [[nodiscard]] bool is_filled_ahead(FaceId face) const {
    return body_.is_filled({face, *leads_with_front_[face.index]});
  }

  [[nodiscard]] bool is_filled_round(Index from, Index to) {
    if (body_.topology().regions.size() == 1) return false;
    if (!classifier_) classifier_.emplace(body_);
    const glm::dvec3 start = (complex_.points[from] + complex_.points[to]) / 2.0;
    const glm::dvec3 end = (complex_.points[at(from, 1)] + complex_.points[at(to, 1)]) / 2.0;
    return classifier_->classify((start + end) / 2.0) == Containment::inside;
  }

  /// Nothing if swept faces lie on both sides of it.
  std::optional<Complex::Face> wall_on(EdgeId edge) {
    std::array<FaceId, 2> swept_faces;  // behind the wall, and before it
    for (const PartialEdgeId use : body_.radial_cycle(edge)) {
      const std::optional<bool> leads = leads_with_front_[body_.face(use).index];
      if (!leads) continue;
      if (!std::exchange(swept_faces[*leads != Body::runs_forward(use)], body_.face(use))) continue;
      throw Error("two faces would sweep through the same space at {}",
                  place_text(body_.point(body_.start(use))));
    }
    const auto [behind, before] = swept_faces;
    if (behind && before) return std::nullopt;
    const bool round = behind || before
                           ? is_filled_ahead(behind ? behind : before)
                           : is_filled_round(body_.ends(edge)[0].index, body_.ends(edge)[1].index);
    return Complex::Face{{}, before ? !round : round, behind ? !round : round};
  }

  void add_walls(std::span<const EdgeId> edges) {
    // The counts are part of the name, so that a reference is lost when they change.
    const FaceName name(steps_ == 1 ? fmt::format("{}.side{}", name_, edges.size())
                                    : fmt::format("{}.side{}x{}", name_, edges.size(), steps_));
    for (Index k = 0; k < edges.size(); ++k) {
      const Index a = body_.ends(edges[k])[0].index;
      const Index b = body_.ends(edges[k])[1].index;
      if (at(a, 1) == a && at(b, 1) == b) {
        if (is_wire(body_, edges[k])) complex_.edges.emplace_back(a, b);
        continue;
      }
      std::optional<Complex::Face> wall = wall_on(edges[k]);
      for (Index step = 0; wall && step < steps_; ++step) {
        wall->label.name = name.numbered(k * steps_ + step);
        if (sweep_.whole_wall)
          wall->label.whole = sweep_.whole_wall(body_.points()[a], body_.points()[b], step);
        add_quadrilateral(complex_, {at(a, step), at(b, step), at(b, step + 1), at(a, step + 1)},
                          *wall, complex_.tolerance);
      }
    }
    tag_smooth_surfaces(complex_, old_faces_, name.hash());
  }

  [[nodiscard]] bool bounds_a_solid(FaceId face) const {
    return body_.is_filled({face, true}) != body_.is_filled({face, false});
  }

  void add_ends() {
    WholeChanger move_surface(sweep_.stations.back());
    WholeChanger rename_whole(
        [&](WholeFace& whole) { whole.name = fmt::format("{}.end.{}", name_, whole.name); });
    for (const FaceId face : parts_.faces) {
      const bool leads = *leads_with_front_[face.index];
      const bool ahead = is_filled_ahead(face);
      FaceName name = body_.label(face).name;
      if (!bounds_a_solid(face)) name = end_name(name_, name, parts_.faces.size());
      FaceLabel label{name, body_.label(face).surface, body_.label(face).whole};
      move_surface(label);
      if (!bounds_a_solid(face)) rename_whole(label);
      const Index end = complex_.add_face({label, ahead == leads, ahead != leads});
      for (const glm::uvec3& from : body_.triangles(face)) {
        complex_.triangles.push_back(
            {{at(from[0], steps_), at(from[1], steps_), at(from[2], steps_)}, end});
      }
    }
  }

  void change_starts() {
    std::erase_if(complex_.triangles, [&](const Complex::Triangle& triangle) {
      return triangle.face < old_faces_ && leads_with_front_[triangle.face] &&
             (sweep_.closed || bounds_a_solid({triangle.face}));
    });
    for (const FaceId face : parts_.faces) {
      Complex::Face& start = complex_.faces[face.index];
      (*leads_with_front_[face.index] ? start.front_filled : start.back_filled) ^= true;
    }
  }

  void add_wire(Index point) {
    if (rails_[point] == no_index) return complex_.vertices.push_back(point);
    for (Index step = 0; step < steps_; ++step) {
      heed_stop();
      complex_.edges.emplace_back(at(point, step), at(point, step + 1));
    }
  }

  const Body& body_;
  const BodyParts& parts_;
  const Sweep& sweep_;
  std::string name_;
  Index steps_;
  Complex complex_;
  Index old_faces_;
  /// By point: its copy at the second station, which those at the later ones follow.
  std::vector<Index> rails_;
  /// By face, for those that are swept.
  std::vector<std::optional<bool>> leads_with_front_;
  std::optional<Classifier> classifier_;
};

std::optional<glm::dvec3> crossing_in(const Complex& complex, Index first_new_face) {
  check_resolution(complex);
  return find_crossing(complex, first_new_face);
}

[[noreturn]] void refuse_crossing(const glm::dvec3& place) {
  throw Error(
      "the sweep would run into itself or the body near {}; change its sizes, or make "
      "the part alone and use union or difference",
      place_text(place));
}

}  // namespace

Body swept(const Body& profile, const Sweep& sweep, std::string_view name) {
  if (profile.empty()) throw Error("the body is empty, so there is nothing to sweep");
  const BodyParts all = all_parts(profile);
  if (!std::ranges::all_of(all.faces, [&](FaceId face) { return is_sheet(profile, face); }))
    throw Error("a solid cannot be swept; lift one of its faces");
  const bool is_prism = all.faces.size() == 1 && all.edges.empty() && all.vertices.empty() &&
                        sweep.stations.size() == 2;
  Complex complex = Sweeper(profile, all, sweep, name).run();
  if (is_prism) {
    check_resolution(complex);
  } else if (const std::optional<glm::dvec3> place = crossing_in(complex, 0)) {
    refuse_crossing(*place);
  }
  return assemble(tidied(std::move(complex)));
}

Body lifted(const Body& body, const BodyParts& parts, const Sweep& sweep, std::string_view name) {
  if (sweep.closed) throw Error("a lift cannot come back to where it began");
  const BodyParts moving = without_repeats(parts);
  Complex complex = Sweeper(body, moving, sweep, name).run();
  const std::optional<glm::dvec3> place = crossing_in(complex, body.faces().extent());
  if (!place) return assemble(tidied(std::move(complex)));
  if (std::optional<Body> result = lifted_by_boolean(body, moving, sweep, name))
    return std::move(*result);
  refuse_crossing(*place);
}

}  // namespace octavo
