#include "bridge/body_mesh.h"

#include "core/error.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/queries.h"
#include "polygons/brep/unstitch.h"
#include "polygons/brep/validate.h"
#include "polygons/mesh/weld.h"

namespace octavo {
namespace {

Complex complex_of(const MixedMesh& shape, std::string_view name) {
  const Buffer<glm::uvec3>& triangles = shape.mesh.triangles;
  std::uint64_t mark = 0;
  for (const glm::uvec3& at : triangles) {
    mark = stable_hash(mark, (std::uint64_t{at[0]} << 40) + (std::uint64_t{at[1]} << 20) + at[2]);
  }
  const FaceName stem = FaceName::of_mesh(name, static_cast<std::uint32_t>(mark));
  Complex complex{.points = {shape.mesh.vertices.begin(), shape.mesh.vertices.end()},
                  .edges = {shape.segments.begin(), shape.segments.end()},
                  .vertices = {shape.points.begin(), shape.points.end()}};
  std::vector<WholeLink> wholes;
  wholes.reserve(shape.true_surfaces.size());
  for (const TrueSurface& surface : shape.true_surfaces)
    wholes.push_back(whole_face(
        fmt::format("{}.face{}:{}", name, shape.true_surfaces.size(), wholes.size()), surface));
  complex.triangles.reserve(triangles.size());
  complex.faces.reserve(triangles.size());
  for (Index i = 0; i < triangles.size(); ++i) {
    const SurfaceTag surface =
        shape.surfaces.empty() ? flat_surface : stable_hash(stem.hash(), shape.surfaces[i]);
    const bool has_whole = !shape.surfaces.empty() && shape.surfaces[i] < wholes.size();
    complex.faces.push_back(
        {{stem.numbered(i), surface, has_whole ? wholes[shape.surfaces[i]] : nullptr},
         false,
         i < shape.solid_triangles});
    complex.triangles.push_back({triangles[i], i});
  }
  return complex;
}

/// A surface that has become one face is a plane.
void untag_planes(Complex& complex) {
  std::unordered_map<SurfaceTag, Index> only_faces;
  for (const auto& [corners, face] : complex.triangles) {
    Index& only = only_faces.try_emplace(complex.faces[face].label.surface, face).first->second;
    if (only != face) only = no_index;
  }
  for (const auto& [surface, face] : only_faces) {
    if (face != no_index) complex.faces[face].label.surface = flat_surface;
  }
}

/// Only where it is not a manifold can crossing parts have misled `assemble`.
bool is_faithful(const Body& body, const MixedMesh& shape) {
  if (body.topology().radial_cycles.empty() && body.topology().disc_cycles.empty()) return true;
  const std::span<const glm::uvec3> solids = shape.solids();
  const double volume = measure({shape.mesh.vertices, {solids.begin(), solids.end()}}).volume;
  const MassProperties mass = mass_properties(body);
  return std::abs(mass.volume - volume) <= mass.area * body.tolerance() && is_valid(body);
}

/// Calls back with the shape and each face, once that face's triangles are in it.
template <class Added>
MixedMesh mesh_of_faces(const Body& body, Added added) {
  MixedMesh shape;
  shape.mesh.vertices = body.geometry().points;
  shape.mesh.triangles.reserve(body.geometry().triangles.size());
  const auto add = [&](FaceId face, bool reversed) {
    for (const glm::uvec3& at : body.triangles(face)) {
      shape.mesh.triangles.push_back(reversed ? glm::uvec3(at[0], at[2], at[1]) : at);
    }
    added(shape, face);
  };
  for (const FaceId face : body.faces()) {
    const bool front = body.is_filled({face, true});
    if (front != body.is_filled({face, false})) add(face, front);
  }
  shape.solid_triangles = shape.mesh.triangles.size();
  for (const FaceId face : body.faces()) {
    if (is_sheet(body, face)) add(face, false);
  }
  for (const EdgeId edge : body.edges()) {
    const auto [from, to] = body.ends(edge);
    if (is_wire(body, edge)) shape.segments.emplace_back(from.index, to.index);
  }
  for (const VertexId vertex : body.vertices()) {
    if (body.topology().point_shells.contains(vertex.index)) shape.points.push_back(vertex.index);
  }
  drop_unused_vertices(shape);
  return shape;
}

}  // namespace

Body body_of(const MixedMesh& shape, double precision, std::string_view name) {
  const auto attempt = [&](bool stitched, bool joined) {
    Complex complex = complex_of(shape, name);
    complex.tolerance = 2 * precision;
    if (!stitched) complex = unstitched(std::move(complex));
    if (joined) complex = tidied(std::move(complex));
    if (!shape.surfaces.empty()) untag_planes(complex);
    return assemble(complex, Overlaps::allow);
  };
  // A file's parts may cross where they share edges, and triangles that overlap in one plane
  // cannot be one face. Such a file gives up as little of its structure as will do.
  for (const auto& [stitched, joined] : {std::pair(true, true), {true, false}, {false, true}}) {
    try {
      Body body = attempt(stitched, joined);
      if (is_faithful(body, shape)) return body;
    } catch (const Error&) {
      continue;
    }
  }
  return attempt(false, false);
}

MixedMesh mesh_of(const Body& body) {
  return mesh_of_faces(body, [](MixedMesh&, FaceId) {});
}

MixedMesh mesh_with_surfaces(const Body& body) {
  std::map<std::tuple<WholeLink, SurfaceTag, FaceId>, std::uint32_t> numbers;
  return mesh_of_faces(body, [&](MixedMesh& shape, FaceId face) {
    const FaceLabel& label = body.label(face);
    const TrueSurface* surface = label.true_surface();
    const auto [number, is_new] =
        numbers.try_emplace({label.whole, surface != nullptr ? flat_surface : label.surface,
                             surface == nullptr && label.surface == flat_surface ? face : FaceId()},
                            numbers.size());
    if (is_new) shape.true_surfaces.push_back(surface != nullptr ? *surface : TrueSurface());
    shape.surfaces.resize(shape.mesh.triangles.size(), number->second);
  });
}

}  // namespace octavo
