#include "brep/editor.h"
#include "brep/flat.h"
#include "core/error.h"

namespace octavo {
namespace {

/// Whether each point is used. Throws Error if a simplex is not one.
std::vector<bool> used_points(const Complex& complex) {
  std::vector<bool> used(complex.points.size());
  const auto use = [&](Index point, Index neighbour) {
    if (point >= used.size()) throw Error("there is no point {}", point);
    if (point == neighbour) {
      throw Error("an edge has no length at {}", place_text(complex.points[point]));
    }
    used[point] = true;
  };
  for (const auto& [corners, face] : complex.triangles) {
    if (face >= complex.faces.size()) throw Error("there is no face {}", face);
    for (int k = 0; k < 3; ++k) use(corners[k], corners[(k + 1) % 3]);
  }
  for (const glm::uvec2& ends : complex.edges) {
    use(ends[0], ends[1]);
    use(ends[1], ends[0]);
  }
  for (const Index point : complex.vertices) use(point, no_index);
  return used;
}

/// Returns each point's vertex.
std::vector<Index> add_vertices(const Complex& complex, BodyEditor& editor) {
  const std::vector<bool> used = used_points(complex);
  const auto count = static_cast<std::size_t>(std::count(used.begin(), used.end(), true));
  editor.topology().vertices.reserve(count);
  editor.geometry().points.reserve(count);
  std::vector<Index> vertices(used.size(), no_index);
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (!used[i]) continue;
    if (!glm::all(glm::lessThan(glm::abs(complex.points[i]), glm::dvec3(max_coordinate)))) {
      throw Error("the point {} is beyond the limit of {:g} mm", place_text(complex.points[i]),
                  max_coordinate);
    }
    vertices[i] = editor.add_vertex(complex.points[i]).index;
  }
  return vertices;
}

/// Returns each side's edge.
std::vector<EdgeId> add_edges(const Patches& patches, BodyEditor& editor) {
  std::size_t count = patches.wires().size();
  patches.each_edge([&](Index) { ++count; });
  editor.topology().edges.reserve(count);
  std::vector<EdgeId> edges(patches.side_count());
  patches.each_edge([&](Index side) {
    const Index from = patches.from(side);
    const Index to = patches.to(side);
    const EdgeId edge = editor.add_edge({std::min(from, to)}, {std::max(from, to)});
    for (; !edges[side]; side = patches.along(side)) edges[side] = edge;
  });
  for (const glm::uvec2& ends : patches.wires()) editor.add_edge({ends[0]}, {ends[1]});
  return edges;
}

void add_edges_and_faces(const Complex& complex, std::span<const Index> vertices,
                         BodyEditor& editor) {
  std::vector<glm::uvec2> listed = complex.edges;
  for (glm::uvec2& ends : listed) ends = {vertices[ends[0]], vertices[ends[1]]};
  const std::size_t count = editor.body().vertex_count();
  const auto faces_inward = [](const Complex::Face& face) {
    return face.front_filled && !face.back_filled;
  };
  const bool as_given =
      count == vertices.size() && std::ranges::none_of(complex.faces, faces_inward);
  Complex changed;
  if (!as_given) changed = {.triangles = complex.triangles, .faces = complex.faces};
  for (auto& [at, face] : changed.triangles) {
    at = {vertices[at[0]], vertices[at[1]], vertices[at[2]]};
    if (faces_inward(complex.faces[face])) std::swap(at[1], at[2]);
  }
  for (Complex::Face& face : changed.faces) {
    if (faces_inward(face)) std::swap(face.front_filled, face.back_filled);
  }

  const Complex& source = as_given ? complex : changed;
  const Patches patches(source.triangles, count, listed);
  editor.topology().faces.reserve(patches.size());
  editor.geometry().faces.reserve(patches.size());
  editor.geometry().triangles.reserve(complex.triangles.size());
  editor.add_faces(patches, source.faces, add_edges(patches, editor));
}

}  // namespace

Body assemble(const Complex& complex, Overlaps overlaps) {
  Body body;
  BodyEditor editor(body);
  const std::vector<Index> vertices = add_vertices(complex, editor);
  editor.geometry().tolerance = tolerance_of(complex);
  add_edges_and_faces(complex, vertices, editor);
  editor.finish(overlaps);
  return body;
}

}  // namespace octavo
