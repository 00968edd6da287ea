// What is left of the old edges, once the blends have cut them.
#include "polygons/brep/queries.h"
#include "polygons/modeling/rounding/blend.h"

namespace octavo::rounding {

void Blend::cut(Index side, Index point, bool starts) {
  // Where two blends just meet, nothing is left between a start and an end.
  const double place = glm::dot(rebuild.point(point), surface.direction(side)) -
                       (starts ? surface.body().tolerance() : 0);
  std::vector<Cut>& all = cuts_[side];
  all.insert(std::ranges::upper_bound(all, place, {}, &Cut::place), {place, point, starts});
}

void Blend::cut_start(Index side, Index point) {
  cut(side, point, true);
  if (surface.has_twin(side)) cut(surface.twin(side), point, false);
}

void Blend::cut_end(Index side, Index point) {
  cut(side, point, false);
  if (surface.has_twin(side)) cut(surface.twin(side), point, true);
}

bool Blend::loses_start(Index side) const {
  return !cuts_[side].empty() && cuts_[side].front().starts;
}

bool Blend::loses_end(Index side) const {
  return !cuts_[side].empty() && !cuts_[side].back().starts;
}

/// Those that can be reached from a blended edge, or from behind a cut, without passing a cut.
std::vector<bool> Blend::covered_vertices() const {
  std::vector<bool> covered(pinned_.size());
  // Each vertex, and the one from which its spreading began.
  std::vector<std::pair<Index, Index>> reached;
  const auto cover = [&](Index vertex, Index root) {
    if (covered[vertex] || pinned_[vertex]) return;
    covered[vertex] = true;
    reached.emplace_back(vertex, root);
  };
  for (Index side = 0; side < surface.side_count(); ++side) {
    if (blended_[side] || loses_start(side)) cover(surface.from(side), surface.from(side));
    if (loses_end(side)) cover(surface.to(side), surface.to(side));
  }
  Misfits misfits;
  std::set<Index> leaking;
  for (std::size_t done = 0; done < reached.size();) {
    const auto [vertex, root] = reached[done++];
    const auto is_open = [&](Index side) { return !loses_start(side) && !blended_[side]; };
    const auto leaks = [&](Index side) {
      return is_open(side) && (!cuts_[side].empty() || !surface.has_twin(side));
    };
    if (is_non_manifold(surface.body(), VertexId{vertex}) ||
        std::ranges::any_of(surface.leaving(vertex), leaks)) {
      if (leaking.insert(root).second) misfits.add(surface.point(root));
    }
    for (const Index side : surface.leaving(vertex)) {
      if (is_open(side) && !leaking.contains(root)) cover(surface.to(side), root);
    }
  }
  misfits.throw_any();
  return covered;
}

void Blend::keep_remainder(Index side, const std::vector<bool>& covered) {
  if (cuts_[side].empty() && (covered[surface.from(side)] || covered[surface.to(side)])) return;
  if (covered[surface.to(side)] && !loses_end(side)) throw Misfit{surface.point(surface.to(side))};
  Index start = loses_start(side) ? no_index : surface.from(side);
  const auto add = [&](Index end) {
    const double length =
        glm::dot(rebuild.point(end) - rebuild.point(start), surface.direction(side));
    if (length < -surface.body().tolerance()) throw Misfit{rebuild.point(start)};
    add_outline_side(surface.face(side), start, end);
  };
  for (const auto& [place, point, starts] : cuts_[side]) {
    if (starts != (start == no_index)) throw Misfit{rebuild.point(point)};
    if (!starts) add(point);
    start = starts ? point : no_index;
  }
  if (start != no_index) add(surface.to(side));
}

void Blend::trim_faces() {
  const Body& body = surface.body();
  const std::vector<bool> covered = covered_vertices();
  Misfits misfits;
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
      if (!blended_[side]) misfits.attempt([&] { keep_remainder(side, covered); });
    }
  }
  misfits.throw_any();
  const auto is_covered = [&](Index point) { return point < covered.size() && covered[point]; };
  std::erase_if(rebuild.complex().vertices, is_covered);
  std::erase_if(rebuild.complex().edges,
                [&](const glm::uvec2& ends) { return is_covered(ends[0]) || is_covered(ends[1]); });
}

}  // namespace octavo::rounding
