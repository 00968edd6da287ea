#include "polygons/brep/editor.h"

#include "core/side_by_side.h"
#include "polygons/brep/skins.h"

namespace octavo {

BodyEditor::BodyEditor(Body& body) : body_(body), filled_(2 * std::size_t{body.faces().extent()}) {
  for (const FaceId face : body.faces()) {
    for (const PartialFace side : {PartialFace{face, true}, PartialFace{face, false}}) {
      filled_[side.index()] = body.is_filled(side);
    }
  }
}

VertexId BodyEditor::add_vertex(const glm::dvec3& point) {
  const Index place = topology().vertices.add({});
  if (place == geometry().points.size()) geometry().points.emplace_back();
  geometry().points[place] = point;
  return {place};
}

EdgeId BodyEditor::add_edge(VertexId from, VertexId to) {
  return {topology().edges.add({{{.start = from}, {.start = to}}})};
}

PartialEdgeId BodyEditor::add_use(EdgeId edge, VertexId start, FaceId face) {
  const auto [from, to] = body_.ends(edge);
  const auto direction = static_cast<Index>(start != from);
  PartialEdgeId use{2 * edge.index + direction};
  auto& cycles = topology().radial_cycles;
  if (record(use).face) {
    const Body::RadialCycle so_far = body_.radial_cycle(edge);
    cycles.try_emplace(edge.index, so_far.begin(), so_far.end());
    const EdgeId spare = add_edge(from, to);
    topology().borrowed[spare.index] = edge;
    use = {2 * spare.index + direction};
  }
  if (!cycles.empty() && cycles.contains(edge.index)) cycles[edge.index].push_back(use);
  record(use).face = face;
  return use;
}

void BodyEditor::move_use(PartialEdgeId from, PartialEdgeId to) {
  const PartialEdgeRecord moved = record(to) = record(from);
  record(moved.next).previous = to;
  record(moved.previous).next = to;
  PartialEdgeId& outer = topology().faces[moved.face.index].outer_loop;
  if (outer == from) outer = to;
  if (body_.hole_loops(moved.face).empty()) return;
  for (FaceLoop& hole : topology().hole_loops[moved.face.index]) {
    if (hole.first == from) hole.first = to;
  }
}

void BodyEditor::remove_use(PartialEdgeId use) {
  const EdgeId edge = body_.edge(use);
  record(use) = {.start = record(use).start};
  const auto stored = topology().radial_cycles.find(edge.index);
  if (stored == topology().radial_cycles.end()) return;

  // A borrowed record goes back as soon as one of the edge's own can do its work.
  std::vector<PartialEdgeId>& cycle = stored->second;
  const auto is_borrowed = [&](PartialEdgeId other) { return other.index / 2 != edge.index; };
  if (!is_borrowed(use)) {
    const auto heir = std::ranges::find_if(cycle, [&](PartialEdgeId other) {
      return is_borrowed(other) && Body::runs_forward(other) == Body::runs_forward(use);
    });
    if (heir != cycle.end()) {
      move_use(*heir, use);
      use = *heir;
    }
  }
  std::erase(cycle, use);
  if (topology().borrowed.erase(use.index / 2) != 0) remove(EdgeId{use.index / 2});
  if (std::ranges::none_of(cycle, is_borrowed)) topology().radial_cycles.erase(stored);
}

void BodyEditor::remove(FaceId face) {
  std::vector<PartialEdgeId> uses;
  body_.each_use(face, [&](PartialEdgeId use) { uses.push_back(use); });
  for (const PartialEdgeId use : uses) remove_use(use);
  topology().hole_loops.erase(face.index);
  topology().faces.remove(face.index);

  const FaceShape gone = std::exchange(geometry().faces[face.index], {});
  const auto first = geometry().triangles.begin() + gone.first_triangle;
  geometry().triangles.erase(first, first + gone.triangle_count);
  for (FaceShape& shape : geometry().faces) {
    if (shape.first_triangle > gone.first_triangle) shape.first_triangle -= gone.triangle_count;
  }
}

void BodyEditor::set_filled(RegionId region, bool filled) {
  for (const FaceId face : body_.faces()) {
    for (const PartialFace side : {PartialFace{face, true}, PartialFace{face, false}}) {
      if (body_.region(body_.shell(side)) == region) filled_[side.index()] = filled;
    }
  }
}

void BodyEditor::finish(Overlaps overlaps, const Skins* known) {
  order_radial_cycles(*this, overlaps);
  const auto regions = [&] {
    if (known != nullptr) return find_regions(*this, *known, overlaps);
    find_regions(*this, Skins(walls_of(body_)), overlaps);
  };
  side_by_side(
      body_.face_count(), regions, [&] { gather_disc_cycles(*this); },
      [&] { distinguish_names(*this); });
}

}  // namespace octavo
