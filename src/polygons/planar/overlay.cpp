#include "polygons/planar/overlay.h"

#include "core/job.h"
#include "polygons/planar/assemble.h"
#include "polygons/planar/half_edges.h"
#include "polygons/planar/open_ends.h"

namespace octavo::planar {
namespace {

/// Leaves the edges that bound the material, with it on their left, and those to be kept anyway.
void select_edges(Graph& graph, bool (*holds)(int)) {
  const HalfEdges halves(graph);
  const std::vector<int> windings = halves.windings();
  std::vector<Edge> selected;
  for (Index half = 0; half < halves.size(); half += 2) {
    const bool left = holds(windings[halves.face(half)]);
    const bool right = holds(windings[halves.face(half + 1)]);
    Edge edge = halves.edge(half);
    edge.winding = static_cast<int>(left) - static_cast<int>(right);
    if (left != right || edge.keep == Keep::always || (left && edge.keep == Keep::inside_material))
      selected.push_back(edge.winding < 0 ? edge.reversed() : edge);
  }
  graph.edges = std::move(selected);
}

void join_pieces(Graph& graph, double slack) {
  std::vector<Index> arriving(graph.points.size(), none);
  std::vector<Index> leaving(graph.points.size(), none);
  std::vector<int> degrees(graph.points.size(), 0);
  for (Index i = 0; i < graph.edges.size(); ++i) {
    const Edge& edge = graph.edges[i];
    ++degrees[edge.from];
    ++degrees[edge.to];
    if (edge.winding != 0 && edge.keep != Keep::always) leaving[edge.from] = arriving[edge.to] = i;
  }
  for (Index vertex = 0; vertex < degrees.size(); ++vertex) {
    heed_stop();
    if (degrees[vertex] != 2 || arriving[vertex] == none || leaving[vertex] == none) continue;
    Edge& first = graph.edges[arriving[vertex]];
    Edge& second = graph.edges[leaving[vertex]];
    const double quarter_sweep = std::atan(first.bulge) + std::atan(second.bulge);
    if (first.from == second.to || std::abs(quarter_sweep) > pi / 4 + 1e-10) continue;
    const Curve whole{graph.points[first.from], graph.points[second.to], std::tan(quarter_sweep)};
    if (whole.distance(graph.points[vertex]) > slack ||
        whole.distance(graph.curve(first).middle()) > slack ||
        whole.distance(graph.curve(second).middle()) > slack)
      continue;
    first.to = second.to;
    first.bulge = whole.bulge;
    arriving[first.to] = arriving[vertex];
    second.origin = none;
  }
  std::erase_if(graph.edges, [](const Edge& edge) { return edge.origin == none; });
}

}  // namespace

void Overlay::add(const Chain& chain, Role role, Index first_source) {
  for (Curve curve : chain) {
    if (curve.source != none) curve.source += first_source;
    curves_.push_back(curve);
    roles_.push_back(role);
  }
}

void Overlay::add(std::span<const Face> faces, Role role, Index first_source) {
  for (const Face& face : faces)
    face.for_each_ring([&](const Ring& ring) { add(ring, role, first_source); });
}

Drawing Overlay::fill(double tolerance, Job& job, bool (*holds)(int)) const {
  Graph graph = make_graph(curves_, roles_, tolerance, job);
  select_edges(graph, holds);
  join_pieces(graph, tolerance / 1000);
  Drawing drawing = assemble(graph, curves_, Material::by_winding, tolerance);
  note_open_ends(drawing);
  return drawing;
}

Drawing drawing_of(std::span<const Face> parts, const Drawing& like, Job& job) {
  Overlay overlay;
  overlay.add(parts, {1, Keep::inside_material});
  Drawing drawing = overlay.fill(like.tolerance, job);
  drawing.sources = like.sources;
  return drawing;
}

Drawing combine(Combination combination, const Drawing& first, const Drawing& second, Job& job) {
  job.begin("Combining");
  const bool keeps_seams =
      combination == Combination::both || combination == Combination::first_only;
  Overlay overlay;
  overlay.add(first.parts(), {1, keeps_seams ? Keep::inside_material : Keep::no});
  overlay.add(second.parts(), {2, Keep::no}, static_cast<Index>(first.sources.size()));
  // Parts do not overlap, so the winding number has a bit for each drawing.
  constexpr std::array<bool (*)(int), 4> rules{
      [](int bits) { return bits > 0; }, [](int bits) { return bits == 3; },
      [](int bits) { return bits == 1; }, [](int bits) { return bits == 1 || bits == 2; }};
  Drawing result = overlay.fill(std::max(first.tolerance, second.tolerance), job,
                                rules[static_cast<int>(combination)]);
  result.sources = first.sources;
  result.sources.insert(result.sources.end(), second.sources.begin(), second.sources.end());
  return result;
}

}  // namespace octavo::planar
