#include "polygons/planar/graph.h"

#include "core/error.h"
#include "core/job.h"
#include "core/partition.h"
#include "core/text.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/carrier.h"
#include "polygons/planar/cuts.h"

namespace octavo::planar {
namespace {

void check_range(const Curve& curve) {
  for (const Point& point : {curve.from, curve.to, curve.middle()}) {
    if (!(glm::length(point) <= greatest_coordinate)) {
      throw Error("a curve reaches {:g}, {:g}, more than {:g} mm from the origin; check the units",
                  point.x, point.y, greatest_coordinate);
    }
  }
}

/// In spatial order, so that all later steps find their neighbours in the cache.
Graph joined_at_ends(std::span<const Curve> curves, std::span<const Role> roles, double tolerance) {
  std::vector<Point> starts;
  starts.reserve(curves.size());
  for (const Curve& curve : curves) {
    heed_stop();
    check_range(curve);
    starts.push_back(curve.from);
  }
  Graph graph;
  graph.points.reserve(2 * curves.size());
  graph.edges.reserve(curves.size());
  for (const Index origin : spatial_order(starts)) {
    heed_stop();
    const Role role = roles.empty() ? Role() : roles[origin];
    const auto add = [&](const Curve& curve) {
      const auto first = static_cast<Index>(graph.points.size());
      graph.points.push_back(curve.from);
      graph.points.push_back(curve.to);
      const bool flat = std::abs(curve.bulge) < 1e-12;
      graph.edges.push_back(
          {first, first + 1, flat ? 0 : curve.bulge, origin, role.winding, role.keep});
    };
    if (const Curve& curve = curves[origin]; std::abs(curve.bulge) > 1 + 1e-9) {
      add(curve.halves().first);
      add(curve.halves().second);
    } else {
      add(curve);
    }
  }
  const std::vector<Index> places = weld(graph.points, 0, tolerance);
  for (Edge& edge : graph.edges) {
    edge.from = places[edge.from];
    edge.to = places[edge.to];
  }
  std::erase_if(graph.edges, [](const Edge& edge) { return edge.from == edge.to; });
  return graph;
}

bool on_one_carrier(const Curve& one, const Curve& other, double tolerance) {
  if (one.chord() < other.chord()) return on_one_carrier(other, one, tolerance);
  const Carrier carrier(one);
  return std::ranges::all_of(std::array{other.from, other.middle(), other.to}, [&](const Point& p) {
    return std::abs(carrier.side_of(p)) <= 2 * tolerance;
  });
}

void absorb(Edge& kept, Edge other, Graph& graph, std::span<const Curve> curves, double tolerance) {
  if (other.origin < kept.origin) std::swap(kept, other);
  kept.winding += other.winding;
  kept.keep = std::max(kept.keep, other.keep);
  const Curve curve = graph.curve(kept);
  if (on_one_carrier(curves[kept.origin], curves[other.origin], tolerance)) {
    graph.overlaps.push_back({kept.origin, other.origin, curve.middle(), curve.length()});
  } else {
    kept.pinched = true;
  }
}

void merge_duplicates(Graph& graph, std::span<const Curve> curves, double tolerance) {
  for (Edge& edge : graph.edges) {
    if (edge.from > edge.to) edge = edge.reversed();
  }
  const Buckets groups(graph.edges.size(), graph.points.size(),
                       [&](std::size_t i) { return graph.edges[i].from; });
  std::vector<Edge> merged;
  merged.reserve(graph.edges.size());
  std::vector<Edge> leaving;
  for (Index vertex = 0; vertex < groups.size(); ++vertex) {
    leaving.clear();
    for (const Index i : groups[vertex]) leaving.push_back(graph.edges[i]);
    std::ranges::sort(leaving, {}, [](const Edge& e) { return std::tie(e.to, e.bulge, e.origin); });
    for (const Edge& edge : leaving) {
      heed_stop();
      const bool same =
          !merged.empty() && merged.back().from == vertex && merged.back().to == edge.to &&
          (edge.bulge - merged.back().bulge) * graph.curve(edge).chord() / 2 <= tolerance;
      if (same) {
        absorb(merged.back(), edge, graph, curves, tolerance);
      } else {
        merged.push_back(edge);
      }
    }
  }
  graph.edges = std::move(merged);
}

/// Returns whether any edge changed. Only the pieces are fresh afterwards.
bool split_edges(Graph& graph, const std::vector<Cut>& cuts) {
  const Buckets groups(cuts.size(), graph.edges.size(),
                       [&](std::size_t i) { return cuts[i].edge; });
  std::vector<Edge> pieces;
  pieces.reserve(graph.edges.size() + cuts.size());
  std::vector<std::pair<double, Index>> stops;
  for (Index i = 0; i < graph.edges.size(); ++i) {
    heed_stop();
    Edge edge = graph.edges[i];
    edge.fresh = false;
    if (groups[i].empty()) {
      pieces.push_back(edge);
      continue;
    }
    const Carrier carrier(graph.curve(edge));
    stops.clear();
    for (const Index cut : groups[i]) {
      heed_stop();
      const Index vertex = cuts[cut].point;
      if (vertex == edge.from || vertex == edge.to) continue;
      const double u = carrier.parameter_of(graph.points[vertex]);
      stops.emplace_back(carrier.within(u) ? u : std::copysign(carrier.reach(), u), vertex);
    }
    std::ranges::sort(stops);
    stops.emplace_back(carrier.reach(), edge.to);
    edge.fresh = stops.size() > 1;
    for (double start = -carrier.reach(); const auto& [u, vertex] : stops) {
      if (vertex == edge.from) continue;
      edge.to = vertex;
      if (stops.size() > 1) edge.bulge = carrier.bulge_between(start, u);
      pieces.push_back(edge);
      edge.from = vertex;
      start = u;
    }
  }
  const bool changed = pieces.size() > graph.edges.size();
  graph.edges = std::move(pieces);
  return changed;
}

}  // namespace

Graph make_graph(std::span<const Curve> curves, std::span<const Role> roles, double tolerance,
                 Job& job) {
  if (curves.size() > most_edges)
    throw Error("there are more than {} curves; take fewer layers", with_commas(most_edges));
  Graph graph = joined_at_ends(curves, roles, tolerance);
  constexpr int patient_rounds = 10;
  constexpr int most_rounds = 40;
  for (int round = 0; round < most_rounds; ++round) {
    merge_duplicates(graph, curves, tolerance);
    const auto first_new = static_cast<Index>(graph.points.size());
    std::vector<Cut> cuts = find_cuts(graph, tolerance, job);
    if (cuts.empty()) return graph;
    const std::vector<Index> places = weld(graph.points, first_new, tolerance);
    for (Cut& cut : cuts) {
      if (cut.point >= first_new) cut.point = places[cut.point - first_new];
    }
    if (!split_edges(graph, cuts)) return graph;
    // In a dense knot, snapping can go round in circles. Less of it leads towards the exact answer.
    if (round >= patient_rounds) tolerance *= 0.7;
  }
  const Point place = graph.points.back();
  throw Error("the curves near {:g}, {:g} are too tangled to join; try another tolerance", place.x,
              place.y);
}

}  // namespace octavo::planar
