#include <optional>

#include "core/error.h"
#include "core/job.h"
#include "core/side_by_side.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/skins.h"

namespace octavo {
namespace {

/// Whether each point is used. Throws Error if a simplex is not one.
std::vector<std::uint8_t> used_points(const Complex& complex) {
  std::vector<std::uint8_t> used(complex.points.size());
  const auto use = [&](Index point, Index neighbour) {
    if (point >= used.size()) throw Error("there is no point {}", point);
    if (point == neighbour) {
      throw Error("an edge has no length at {}", place_text(complex.points[point]));
    }
    used[point] = 1;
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
  const std::vector<std::uint8_t> used = used_points(complex);
  const auto count = static_cast<std::size_t>(std::count(used.begin(), used.end(), 1));
  editor.topology().vertices.reserve(count);
  editor.geometry().points.reserve(count);
  std::vector<Index> vertices(used.size(), no_index);
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (used[i] == 0) continue;
    if (!glm::all(glm::lessThan(magnitudes(complex.points[i]), glm::dvec3(max_coordinate)))) {
      throw Error("the point {} is beyond the limit of {:g} mm", place_text(complex.points[i]),
                  max_coordinate);
    }
    vertices[i] = editor.add_vertex(complex.points[i]).index;
  }
  return vertices;
}

/// Returns each side's edge.
std::vector<EdgeId> add_edges(const Patches& patches, std::span<const Index> vertices,
                              BodyEditor& editor) {
  editor.topology().edges.reserve(patches.edges().size() + patches.wires().size());
  std::vector<EdgeId> edges(patches.side_count());
  for (std::size_t i = 0; i < patches.edges().size(); ++i) {
    heed_stop();
    const auto& [from, to, first] = patches.edges()[i];
    const EdgeId edge = editor.add_edge({vertices[from]}, {vertices[to]});
    Index side = patches.side_of_edge(i);
    do {
      edges[side] = edge;
    } while ((side = patches.along(side)) != first);
  }
  for (const glm::uvec2& ends : patches.wires()) {
    editor.add_edge({vertices[ends[0]]}, {vertices[ends[1]]});
  }
  return edges;
}

bool faces_inward(const Complex::Face& face) {
  return face.front_filled && !face.back_filled;
}

/// Turns over the faces that have only their fronts filled.
Complex facing_outward(Complex complex) {
  for (auto& [at, face] : complex.triangles) {
    if (faces_inward(complex.faces[face])) std::swap(at[1], at[2]);
  }
  for (Complex::Face& face : complex.faces) {
    if (faces_inward(face)) std::swap(face.front_filled, face.back_filled);
  }
  return complex;
}

void add_all(const Complex& complex, std::span<const Index> vertices, const Patches& patches,
             BodyEditor& editor) {
  editor.geometry().tolerance = tolerance_of(complex);
  editor.topology().faces.reserve(patches.size());
  editor.geometry().faces.reserve(patches.size());
  editor.geometry().triangles.reserve(complex.triangles.size());
  editor.add_faces(patches, complex.faces, vertices, add_edges(patches, vertices, editor));
}

}  // namespace

Body assemble(const Complex& complex, Overlaps overlaps) {
  Body body;
  BodyEditor editor(body);
  const std::vector<Index> vertices = add_vertices(complex, editor);
  const auto add = [&](const Complex& outward) {
    add_all(outward, vertices, {outward.triangles, vertices.size(), outward.edges}, editor);
  };
  if (std::ranges::any_of(complex.faces, faces_inward)) {
    add(facing_outward(complex));
  } else {
    add(complex);
  }
  editor.finish(overlaps);
  return body;
}

Body assemble(const Complex& complex, const Patches& patches) {
  Body body;
  BodyEditor editor(body);
  std::optional<Skins> skins;
  side_by_side(
      patches.size(), [&] { add_all(complex, add_vertices(complex, editor), patches, editor); },
      [&] { skins.emplace(walls_of(complex.points, patches)); });
  editor.finish(Overlaps::refuse, &*skins);
  return body;
}

}  // namespace octavo
