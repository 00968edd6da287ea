// The corners of wires, and of sheets' outlines.
#include <cmath>

#include "polygons/brep/queries.h"
#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {
namespace {

/// From the edge that comes from `before` to the one that goes to `after`.
std::vector<Index> add_arc(Blend& blend, Index before, Index vertex, Index after) {
  const OrientedSurface& surface = blend.surface;
  const glm::dvec3& tip = surface.point(vertex);
  const glm::dvec3 in = glm::normalize(tip - surface.point(before));
  const glm::dvec3 out = glm::normalize(surface.point(after) - tip);
  const double turn = angle_between(in, out);
  const double width = blend.size.width(turn);
  const Section section{tip + glm::normalize(out - in) * (width / std::sin(turn / 2)),
                        {tip - width * in, tip + width * out},
                        turn};
  const Index first = blend.rebuild.add_point(section.contacts[0]);
  return blend.add_rails(section, first, blend.rebuild.add_point(section.contacts[1]));
}

void add_sheet_tip(Blend& blend, Index leaving) {
  const OrientedSurface& surface = blend.surface;
  const Index arriving = surface.previous(leaving);
  const std::vector<Index> arc =
      add_arc(blend, surface.from(arriving), surface.from(leaving), surface.to(leaving));
  blend.cut_end(arriving, arc.front());
  blend.cut_start(leaving, arc.back());
  for (std::size_t k = 1; k < arc.size(); ++k)
    blend.add_outline_side(surface.face(leaving), arc[k - 1], arc[k]);
}

}  // namespace

void add_tips(Blend& blend, std::span<const VertexId> tips) {
  const Body& body = blend.surface.body();
  Rebuild& rebuild = blend.rebuild;
  // By a tip and its neighbour: where the wire between them now begins.
  std::map<std::pair<Index, Index>, Index> starts;
  std::vector<glm::uvec2> arcs;
  for (const VertexId tip : tips) {
    if (const std::span<const Index> sides = blend.surface.leaving(tip.index); !sides.empty()) {
      add_sheet_tip(blend, sides[0]);
      continue;
    }
    const std::vector<VertexId> near = adjacent<VertexId>(body, tip);
    const std::vector<Index> arc = add_arc(blend, near[0].index, tip.index, near[1].index);
    starts[{tip.index, near[0].index}] = arc.front();
    starts[{tip.index, near[1].index}] = arc.back();
    for (std::size_t k = 1; k < arc.size(); ++k) arcs.emplace_back(arc[k - 1], arc[k]);
  }
  for (glm::uvec2& ends : rebuild.complex().edges) {
    const glm::uvec2 old = ends;
    for (int k = 0; k < 2; ++k) {
      if (const auto start = starts.find({old[k], old[1 - k]}); start != starts.end())
        ends[k] = start->second;
    }
    const glm::dvec3 way = glm::normalize(rebuild.point(old[1]) - rebuild.point(old[0]));
    if (glm::dot(way, rebuild.point(ends[1]) - rebuild.point(ends[0])) >= -body.tolerance())
      continue;
    throw Misfit{rebuild.point(old[ends[0] == old[0] ? 1 : 0])};
  }
  std::ranges::copy(arcs, std::back_inserter(rebuild.complex().edges));
}

}  // namespace octavo::rounding
