// What is left of the old edges, once the blends have cut them.
#include "brep/queries.h"
#include "modeling/rounding/blend.h"

namespace octavo::rounding {

void Blend::cut_start(Index side, Index point) {
  if (cuts_[side][0] != no_index) throw Misfit{rebuild.point(point)};
  cuts_[side][0] = point;
  if (surface.has_twin(side)) cuts_[surface.twin(side)][1] = point;
}

void Blend::cut_end(Index side, Index point) {
  if (cuts_[side][1] != no_index) throw Misfit{rebuild.point(point)};
  cuts_[side][1] = point;
  if (surface.has_twin(side)) cuts_[surface.twin(side)][0] = point;
}

/// Those that can be reached from a blended edge, or from behind a cut, without passing a cut.
std::vector<bool> Blend::covered_vertices() const {
  std::vector<bool> covered(pinned_.size());
  std::vector<Index> waiting;
  const auto cover = [&](Index vertex) {
    if (covered[vertex] || pinned_[vertex]) return;
    if (is_non_manifold(surface.body(), VertexId{vertex})) throw Misfit{surface.point(vertex)};
    covered[vertex] = true;
    waiting.push_back(vertex);
  };
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (blended_[side] || cuts_[side][0] != no_index) cover(surface.from(side));
    if (cuts_[side][1] != no_index) cover(surface.to(side));
  }
  while (!waiting.empty()) {
    const Index vertex = waiting.back();
    waiting.pop_back();
    for (const Index side : surface.leaving(vertex)) {
      if (cuts_[side][0] != no_index || blended_[side]) continue;
      if (cuts_[side][1] != no_index || !surface.has_twin(side))
        throw Misfit{surface.point(vertex)};
      cover(surface.to(side));
    }
  }
  return covered;
}

void Blend::keep_remainder(Index side, const std::vector<bool>& covered) {
  std::array<Index, 2> ends{surface.from(side), surface.to(side)};
  for (int k = 0; k < 2; ++k) {
    if (cuts_[side][k] == no_index && covered[ends[k]]) return;
    if (cuts_[side][k] != no_index) ends[k] = cuts_[side][k];
  }
  const glm::dvec3 start = rebuild.point(ends[0]);
  const double length = glm::dot(rebuild.point(ends[1]) - start, surface.direction(side));
  if (length < -surface.body().tolerance()) throw Misfit{start};
  add_outline_side(surface.face(side), ends[0], ends[1]);
}

void Blend::trim_faces() {
  const Body& body = surface.body();
  const std::vector<bool> covered = covered_vertices();
  for (const FaceId face : body.faces()) {
    const std::span<const Index> sides = surface.sides_of(face.index);
    const auto is_touched = [&](Index side) { return covered[surface.from(side)]; };
    if (!rebuild.outlines().contains(face.index) && std::ranges::none_of(sides, is_touched))
      continue;
    FaceOutline& outline = rebuild.outline(face.index, surface.normal(face.index));
    for (const FaceLoop& hole : body.hole_loops(face)) {
      if (hole.lone_vertex) outline.lone_points.push_back(hole.lone_vertex.index);
    }
    for (const Index side : sides) {
      if (!blended_[side]) keep_remainder(side, covered);
    }
  }
  const auto is_covered = [&](Index point) { return point < covered.size() && covered[point]; };
  std::erase_if(rebuild.complex().vertices, is_covered);
  std::erase_if(rebuild.complex().edges,
                [&](const glm::uvec2& ends) { return is_covered(ends[0]) || is_covered(ends[1]); });
}

}  // namespace octavo::rounding
