#include "polygons/modeling/edge_chains.h"

#include <map>
#include <set>
#include <utility>

#include "core/error.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/id_list.h"
#include "polygons/modeling/wire_gaps.h"

namespace octavo {

std::vector<EdgeChain> chains_of(const Body& body, std::span<const EdgeId> edges) {
  std::map<Index, std::set<Index>> onward;
  for (const EdgeId edge : edges) {
    const auto [from, to] = body.ends(edge);
    onward[from.index].insert(to.index);
    onward[to.index].insert(from.index);
  }
  std::set<Index> stops;
  for (const auto& [vertex, others] : onward) {
    if (others.size() != 2) stops.insert(vertex);
  }
  std::vector<EdgeChain> chains;
  const auto follow_from = [&](Index first) {
    while (!onward[first].empty()) {
      EdgeChain& chain = chains.emplace_back(EdgeChain{{{first}}});
      Index at = first;
      do {
        const Index next = onward[at].extract(onward[at].begin()).value();
        onward[next].erase(std::exchange(at, next));
        chain.vertices.push_back({at});
      } while (at != first && !stops.contains(at));
    }
  };
  std::ranges::for_each(stops, follow_from);
  for (const auto& [vertex, others] : onward) follow_from(vertex);
  return chains;
}

EdgeChain only_chain(const Body& body, std::string_view what) {
  const std::vector<EdgeChain> chains = chains_of(body, id_list(body.edges()));
  if (chains.empty()) throw Error("{} has no edges; give a wire", what);
  if (chains.size() == 1) return chains[0];
  std::map<Index, int> ends;
  for (const auto& [vertices] : chains) {
    for (const VertexId end : {vertices.front(), vertices.back()}) {
      if (++ends[end.index] > 2)
        throw Error("{} branches at {}", what, place_text(body.point(end)));
    }
  }
  if (std::ranges::none_of(chains, &EdgeChain::is_closed)) refuse_gap(body, chains, what);
  throw Error("{} is in several pieces; give one", what);
}

std::vector<glm::dvec3> points_of(const Body& body, const EdgeChain& chain) {
  std::vector<glm::dvec3> points(chain.vertices.size());
  std::ranges::transform(chain.vertices, points.begin(),
                         [&](VertexId vertex) { return body.point(vertex); });
  return points;
}

std::vector<std::vector<Index>> simple_loops(std::span<const Index> places) {
  std::vector<std::vector<Index>> loops;
  std::vector<Index> open;
  std::map<Index, std::size_t> depths;
  for (Index step = 0; step < places.size(); ++step) {
    depths[places[step]] = open.size();
    open.push_back(step);
    const auto start = depths.find(places[(step + 1) % places.size()]);
    if (start == depths.end()) continue;
    std::vector<Index> loop(open.begin() + static_cast<std::ptrdiff_t>(start->second), open.end());
    open.resize(start->second);
    for (const Index closed : loop) depths.erase(places[closed]);
    if (loop.size() > 2) loops.push_back(std::move(loop));
  }
  return loops;
}

}  // namespace octavo
