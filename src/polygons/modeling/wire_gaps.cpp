#include "polygons/modeling/wire_gaps.h"

#include <map>

#include "core/extent_tree.h"
#include "core/job.h"
#include "core/located_error.h"
#include "core/partition.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/id_list.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

constexpr double widest_closed_gap = 1e-5;

/// By vertex: how many ends of open chains lie there.
std::map<Index, int> ends_by_vertex(std::span<const EdgeChain> chains) {
  std::map<Index, int> ends;
  for (const EdgeChain& chain : chains) {
    if (chain.is_closed()) continue;
    ++ends[chain.vertices.front().index];
    ++ends[chain.vertices.back().index];
  }
  return ends;
}

}  // namespace

Body with_gaps_closed(const Body& body) {
  std::vector<Index> ends;
  for (const auto& [vertex, count] : ends_by_vertex(chains_of(body, id_list(body.edges()))))
    ends.push_back(vertex);
  const double reach = widest_closed_gap * extent_of(body).diagonal();
  const ExtentTree tree = tree_of_points(body.points(), ends);
  Partition same(body.points().size());
  bool joined = false;
  for (const Index end : ends) {
    const glm::dvec3& point = body.points()[end];
    tree.for_each_meeting({point - reach, point + reach},
                          [&](Index other) { joined |= same.join(end, ends[other]); });
  }
  if (!joined) return body;
  Complex wires{.points = {body.points().begin(), body.points().end()},
                .tolerance = body.tolerance()};
  for (const EdgeId edge : body.edges()) {
    const glm::uvec2 at(same.find(body.ends(edge)[0].index), same.find(body.ends(edge)[1].index));
    if (at[0] != at[1]) wires.edges.push_back(at);
  }
  return assemble(wires);
}

void refuse_gap(const Body& body, std::span<const EdgeChain> chains, std::string_view what) {
  std::vector<glm::dvec3> free_ends;
  for (const auto& [vertex, count] : ends_by_vertex(chains)) {
    if (count == 1) free_ends.push_back(body.points()[vertex]);
  }
  if (free_ends.size() < 2) return;
  Spot gap{free_ends[0], free_ends[1]};
  std::ranges::sort(free_ends, {}, [](const glm::dvec3& point) { return point.x; });
  double width = glm::distance(gap.from, gap.to);
  for (auto one = free_ends.begin(); one != free_ends.end(); ++one) {
    heed_stop();
    for (auto other = one + 1; other != free_ends.end() && other->x - one->x < width; ++other) {
      if (glm::distance(*one, *other) >= width) continue;
      gap = {*one, *other};
      width = glm::distance(*one, *other);
    }
  }
  throw LocatedError(
      gap, fmt::format("{} has a gap of {:.3g} mm, from {} to {}; move an end, or add a wire there",
                       what, width, place_text(gap.from), place_text(gap.to)));
}

}  // namespace octavo
