#include "polygons/planar/cuts.h"

#include <atomic>

#include "core/error.h"
#include "core/job.h"
#include "core/parallel.h"
#include "core/text.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/carrier.h"
#include "polygons/planar/curve_set.h"

namespace octavo::planar {
namespace {

struct Crossing {
  Index one;
  Index other;
  Point point;
};

struct Found {
  std::vector<Cut> cuts;
  std::vector<Crossing> crossings;
};

struct Candidate {
  Candidate(const Graph& graph, Index number)
      : index(number), edge(graph.edges[number]), curve(graph.curve(edge)), carrier(curve) {}

  [[nodiscard]] bool ends_at(Index vertex) const {
    return edge.from == vertex || edge.to == vertex;
  }
  [[nodiscard]] bool spans(const Point& point) const {
    return carrier.within(carrier.parameter_of(point));
  }
  [[nodiscard]] bool passes(const Point& point, double tolerance) const {
    return std::abs(carrier.side_of(point)) <= tolerance && spans(point);
  }

  Index index;
  const Edge& edge;
  Curve curve;
  Carrier carrier;
};

/// Cuts one edge at those ends of another that it passes. Returns whether there were any.
bool cut_at_ends(const Candidate& one, const Candidate& other, double tolerance, Found& found) {
  const std::size_t before = found.cuts.size();
  for (const auto& [vertex, point] :
       {std::pair(other.edge.from, other.curve.from), std::pair(other.edge.to, other.curve.to)}) {
    if (one.ends_at(vertex) || !one.passes(point, tolerance)) continue;
    // Both pieces must be shorter than the whole, or three close vertices would take turns forever.
    if (std::max(glm::distance(point, one.curve.from), glm::distance(point, one.curve.to)) <
        one.curve.chord())
      found.cuts.push_back({one.index, vertex});
  }
  return found.cuts.size() > before;
}

void test_pair(const Candidate& one, const Candidate& other, double tolerance, Found& found) {
  const bool from_shared = one.ends_at(other.edge.from);
  const bool to_shared = one.ends_at(other.edge.to);
  if (from_shared && to_shared) return;
  // Curves that overlap have no crossing to compute. Their pieces are tested in the next round.
  const bool cut = cut_at_ends(one, other, tolerance, found);
  if (cut_at_ends(other, one, tolerance, found) || cut) return;
  const bool joined = from_shared || to_shared;
  if (joined && one.curve.straight() && other.curve.straight()) return;

  const auto [crossings, tangency] = one.carrier.meet(other.carrier);
  if (!joined && one.carrier.within(tangency)) {
    const Point point = one.carrier.point_at(tangency);
    if (other.passes(point, tolerance))
      return found.crossings.push_back({one.index, other.index, point});
  }
  const Point& joint = from_shared ? other.curve.from : other.curve.to;
  for (const double u : crossings) {
    if (!one.carrier.within(u)) continue;
    const Point point = one.carrier.point_at(u);
    if (other.spans(point) && !(joined && glm::distance(point, joint) <= tolerance))
      found.crossings.push_back({one.index, other.index, point});
  }
}

std::vector<Found> test_neighbours(const Graph& graph, double tolerance, Job& job) {
  std::vector<Index> fresh;
  for (Index i = 0; i < graph.edges.size(); ++i) {
    if (graph.edges[i].fresh) fresh.push_back(i);
  }
  std::vector<Curve> fresh_curves;
  fresh_curves.reserve(fresh.size());
  for (const Index i : fresh) fresh_curves.push_back(graph.curve(graph.edges[i]));
  const CurveSet curves(std::move(fresh_curves));

  constexpr std::size_t chunk = 256;
  std::vector<Found> found((graph.edges.size() + chunk - 1) / chunk);
  std::atomic<std::size_t> pieces = graph.edges.size();
  parallel_chunks(graph.edges.size(), chunk, [&](std::size_t begin, std::size_t end) {
    job.advance(static_cast<double>(begin) / static_cast<double>(graph.edges.size()));
    Found& mine = found[begin / chunk];
    for (Index i = begin; i < end; ++i) {
      const Candidate one(graph, i);
      curves.for_each_near(one.curve, tolerance, [&](Index item) {
        heed_stop();
        if (!one.edge.fresh || fresh[item] > i)
          test_pair(one, Candidate(graph, fresh[item]), tolerance, mine);
      });
    }
    pieces += mine.cuts.size() + 2 * mine.crossings.size();
    if (pieces > 2 * most_edges) {
      throw Error("the curves cut each other into more than {} pieces; take fewer layers",
                  with_commas(most_edges));
    }
  });
  return found;
}

}  // namespace

std::vector<Cut> find_cuts(Graph& graph, double tolerance, Job& job) {
  std::vector<Cut> cuts;
  for (const Found& found : test_neighbours(graph, tolerance, job)) {
    heed_stop();
    cuts.insert(cuts.end(), found.cuts.begin(), found.cuts.end());
    for (const Crossing& crossing : found.crossings) {
      const auto point = static_cast<Index>(graph.points.size());
      graph.points.push_back(crossing.point);
      cuts.insert(cuts.end(), {{crossing.one, point}, {crossing.other, point}});
    }
  }
  return cuts;
}

std::vector<Index> weld(std::vector<Point>& points, Index first_new, double tolerance) {
  std::vector<Box> boxes(points.size() - first_new);
  for (Index i = 0; i < boxes.size(); ++i) boxes[i] = box_round(points[first_new + i], 0);
  const BoxTree tree(boxes);
  std::vector<Index> places(boxes.size(), none);
  Index kept = 0;
  for (Index i = 0; i < points.size(); ++i) {
    heed_stop();
    if (i >= first_new && places[i - first_new] != none) continue;
    const Point point = points[i];
    tree.for_each_meeting(box_round(point, tolerance), [&](Index item) {
      if (places[item] == none && glm::distance(points[first_new + item], point) <= tolerance)
        places[item] = kept;
    });
    points[kept++] = point;
  }
  points.resize(kept);
  return places;
}

}  // namespace octavo::planar
