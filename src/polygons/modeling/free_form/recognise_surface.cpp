#include <map>
#include <set>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/queries.h"
#include "polygons/modeling/edge_chains.h"
#include "polygons/modeling/free_form/chart.h"
#include "polygons/modeling/free_form/recognise.h"

namespace octavo {
namespace {

using Sides = std::set<std::pair<Index, Index>>;
using Polygon = std::vector<glm::dvec2>;

glm::dvec3 middle_of(const Body& body, const glm::uvec3& corners) {
  return (body.point({corners[0]}) + body.point({corners[1]}) + body.point({corners[2]})) / 3.0;
}

bool lies_on(const Body& body, FaceId face, const SurfaceChart& chart) {
  return std::ranges::all_of(body.triangles(face), [&](const glm::uvec3& at) {
    return std::ranges::none_of(
        std::array{middle_of(body, at), body.point({at[0]}), body.point({at[1]}),
                   body.point({at[2]})},
        [&](const glm::dvec3& point) { return chart.places_of(point).empty(); });
  });
}

/// Whether the faces end only where the surface does.
bool cover_it(const Body& body, const std::set<FaceId>& faces, const SurfaceChart& chart) {
  const auto is_on_border = [](const glm::dvec2& place) {
    return std::min({place.x, place.y, 1 - place.x, 1 - place.y}) < 1e-7;
  };
  bool covered = true;
  for (const FaceId face : faces) {
    body.each_use(face, [&](PartialEdgeId use) {
      const auto inside = std::ranges::count_if(
          body.radial_cycle(body.edge(use)),
          [&](PartialEdgeId other) { return faces.contains(body.face(other)); });
      if (inside != 1) return;
      const glm::dvec3 middle = (body.point(body.start(use)) + body.point(body.end(use))) / 2.0;
      covered = covered && std::ranges::any_of(chart.places_of(middle), is_on_border);
    });
  }
  return covered;
}

double area_of(const Polygon& polygon) {
  double twice = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const glm::dvec2& next = polygon[(i + 1) % polygon.size()];
    twice += polygon[i].x * next.y - polygon[i].y * next.x;
  }
  return twice / 2;
}

/// Faces laid out on the chart. A vertex on the seam becomes two nodes.
class Layout {
 public:
  Layout(const Body& body, const SurfaceChart& chart) : body_(body), chart_(chart) {}

  /// Returns false if the face reaches a pole.
  bool add(FaceId face) {
    std::vector<glm::uvec3> triangles;
    double area = 0;
    for (const glm::uvec3& corners : body_.triangles(face)) {
      const glm::dvec2 middle = chart_.places_of(middle_of(body_, corners))[0];
      glm::uvec3& at = triangles.emplace_back();
      for (int k = 0; k < 3; ++k) {
        if (chart_.places_of(body_.point({corners[k]})).size() > 2) return false;
        at[k] = node_for(body_.point({corners[k]}), middle);
      }
      area += area_of({nodes_[at[0]].place, nodes_[at[1]].place, nodes_[at[2]].place});
    }
    for (glm::uvec3 at : triangles) {
      if (area < 0) std::swap(at[1], at[2]);
      for (int k = 0; k < 3; ++k) {
        links_.emplace_back(at[k], at[(k + 1) % 3]);
        if (rim_.erase({at[(k + 1) % 3], at[k]}) == 0) rim_.insert(links_.back());
      }
    }
    return true;
  }

  /// The loops of each connected piece, its outline first.
  std::map<Index, std::vector<Polygon>> pieces() && {
    Partition connected(nodes_.size());
    for (const auto& [from, to] : links_) connected.join(from, to);
    std::map<Index, std::vector<Polygon>> pieces;
    while (!rim_.empty()) {
      heed_stop();
      const std::vector<Index> walk = take_walk();
      std::vector<Polygon>& loops = pieces[connected.find(walk[0])];
      for (const std::vector<Index>& steps : simple_loops(walk)) {
        Polygon& loop = loops.emplace_back();
        for (std::size_t i = 0; i < steps.size(); ++i)
          trace(nodes_[walk[steps[i]]], nodes_[walk[steps[(i + 1) % steps.size()]]], 6, loop);
        if (area_of(loop) > 0) std::swap(loop, loops.front());
      }
    }
    return pieces;
  }

 private:
  struct Node {
    glm::dvec3 point;
    glm::dvec2 place;
  };

  Index node_for(const glm::dvec3& point, const glm::dvec2& guess) {
    const glm::dvec2 place = chart_.place_near(point, guess);
    const auto [entry, is_new] = numbers_.try_emplace({place.x, place.y}, nodes_.size());
    if (is_new) nodes_.push_back({point, place});
    return entry->second;
  }

  std::vector<Index> take_walk() {
    std::vector<Index> walk;
    for (auto side = rim_.begin(); side != rim_.end();) {
      const auto [from, to] = rim_.extract(side).value();
      walk.push_back(from);
      side = to == walk[0] ? rim_.end() : rim_.lower_bound({to, 0});
    }
    return walk;
  }

  /// A straight edge over many cells need not be straight on the chart.
  void trace(const Node& from, const Node& to, int depth, Polygon& loop) const {
    const glm::dvec3 middle = (from.point + to.point) / 2.0;
    const glm::dvec2 place = chart_.place_near(middle, (from.place + to.place) / 2.0);
    if (depth == 0 || distance_to_segment({place, 0}, {from.place, 0}, {to.place, 0}) < 1e-3)
      return loop.push_back(from.place);
    trace(from, {middle, place}, depth - 1, loop);
    trace({middle, place}, to, depth - 1, loop);
  }

  const Body& body_;
  const SurfaceChart& chart_;
  std::vector<Node> nodes_;
  std::map<std::pair<double, double>, Index> numbers_;
  std::vector<std::pair<Index, Index>> links_;
  Sides rim_;
};

/// None if the faces cannot be laid out.
std::vector<nurbs::TrimmedSurface> trimmed_to(const Body& body, const std::set<FaceId>& faces,
                                              const nurbs::Surface& surface,
                                              const SurfaceChart& chart) {
  Layout layout(body, chart);
  if (!std::ranges::all_of(faces, [&](FaceId face) { return layout.add(face); })) return {};
  std::vector<nurbs::TrimmedSurface> parts;
  for (auto& [number, loops] : std::move(layout).pieces()) {
    if (std::ranges::count_if(loops, [](const Polygon& loop) { return area_of(loop) > 0; }) != 1)
      return {};
    for (Polygon& loop : loops) {
      for (glm::dvec2& place : loop)
        place = {surface.bases[0].at_share(place.x), surface.bases[1].at_share(place.y)};
    }
    parts.push_back({surface, std::move(loops)});
  }
  return parts;
}

}  // namespace

void recognise(const Body& body, const FacetedSurface& surface, TrueForms& found) {
  const SurfaceChart chart(surface, drift_of(body));
  std::set<FaceId> faces;
  for (const FaceId face : body.faces()) {
    heed_stop();
    if (!found.faces[face.index] && is_sheet(body, face) && lies_on(body, face, chart))
      faces.insert(face);
  }
  if (faces.empty()) return;
  const std::vector parts = cover_it(body, faces, chart)
                                ? std::vector(1, nurbs::TrimmedSurface{surface.surface})
                                : trimmed_to(body, faces, surface.surface, chart);
  if (parts.empty()) return;
  found.surfaces.insert(found.surfaces.end(), parts.begin(), parts.end());
  for (const FaceId face : faces) found.faces[face.index] = true;
}

}  // namespace octavo
