#include "polygons/planar/extract.h"

#include <map>

#include "core/job.h"
#include "core/partition.h"
#include "polygons/planar/assemble.h"
#include "polygons/planar/open_ends.h"

namespace octavo::planar {
namespace {

/// Where two curves end in a cusp, their last stretches lie within the tolerance and become one
/// edge. That is no dangling line of the drafter's, so the cusp is made to end at the fork.
void trim_cusps(Graph& graph) {
  if (std::ranges::none_of(graph.edges, &Edge::pinched)) return;
  const Buckets ends(2 * graph.edges.size(), graph.points.size(), [&](std::size_t end) {
    return end % 2 == 0 ? graph.edges[end / 2].from : graph.edges[end / 2].to;
  });
  std::vector<Index> whiskers;
  for (Index tip = 0; tip < ends.size(); ++tip) {
    if (ends[tip].size() != 1) continue;
    for (Index end = ends[tip][0]; graph.edges[end / 2].pinched;) {
      whiskers.push_back(end / 2);
      const Edge& edge = graph.edges[end / 2];
      const std::span beyond = ends[end % 2 == 0 ? edge.to : edge.from];
      if (beyond.size() != 2) break;
      end = beyond[0] / 2 == end / 2 ? beyond[1] : beyond[0];
    }
  }
  for (const Index edge : whiskers) graph.edges[edge].origin = none;
  std::erase_if(graph.edges, [](const Edge& edge) { return edge.origin == none; });
}

/// One for each pair of entities.
std::vector<Fault> duplicates(const Graph& graph, std::span<const Curve> curves) {
  std::map<std::pair<Index, Index>, std::size_t> places;
  std::vector<Fault> faults;
  for (const Overlap& overlap : graph.overlaps) {
    heed_stop();
    const std::pair sources(curves[overlap.dropped].source, curves[overlap.kept].source);
    const auto [place, added] = places.try_emplace(sources, faults.size());
    if (added) {
      faults.push_back({Fault::Kind::duplicate, overlap.middle, overlap.middle, 0, sources.first,
                        sources.second});
    }
    faults[place->second].size += overlap.length;
  }
  return faults;
}

Drawing loops_of(std::span<const Curve> curves, double tolerance, Job& job) {
  job.begin("Finding loops");
  Graph graph = make_graph(curves, {}, tolerance, job);
  trim_cusps(graph);
  Drawing drawing = assemble(graph, curves, Material::by_nesting, tolerance);
  drawing.faults = duplicates(graph, curves);
  note_open_ends(drawing);
  return drawing;
}

}  // namespace

Drawing extract(LooseCurves loose, const Joining& joining, Job& job) {
  Drawing drawing = loops_of(loose.curves, joining.tolerance, job);
  drawing.sources = std::move(loose.sources);
  if (joining.close_gaps > 0) return with_gaps_closed(drawing, joining.close_gaps, job);
  return drawing;
}

Drawing with_gaps_closed(const Drawing& drawing, double width, Job& job) {
  std::vector<Curve> bridges;
  // A gap that was reported as 0.05 mm closes with 0.05, whatever its last digits.
  for (const Fault& fault : find_open_ends(drawing, width + drawing.tolerance / 2).faults) {
    if (fault.kind == Fault::Kind::gap) bridges.push_back({fault.place, fault.other_place});
  }
  if (bridges.empty()) return drawing;
  std::vector<Curve> curves = drawing.curves();
  curves.insert(curves.end(), bridges.begin(), bridges.end());
  Drawing closed = loops_of(curves, drawing.tolerance, job);
  closed.sources = drawing.sources;
  const auto duplicate = [](const Fault& fault) { return fault.kind == Fault::Kind::duplicate; };
  std::erase_if(closed.faults, duplicate);
  std::ranges::copy_if(drawing.faults, std::back_inserter(closed.faults), duplicate);
  return closed;
}

}  // namespace octavo::planar
