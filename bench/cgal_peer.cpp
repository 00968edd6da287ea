#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Polygon_mesh_processing/measure.h>
#include <CGAL/Surface_mesh.h>

#include "boolean_peers.h"

namespace octavo::bench {
namespace {

using Surface = CGAL::Surface_mesh<CGAL::Epick::Point_3>;

Surface surface_of(const Mesh& mesh) {
  Surface surface;
  for (const glm::dvec3& point : mesh.vertices) surface.add_vertex({point.x, point.y, point.z});
  using Vertex = Surface::Vertex_index;
  for (const glm::uvec3& at : mesh.triangles)
    surface.add_face(Vertex(at[0]), Vertex(at[1]), Vertex(at[2]));
  return surface;
}

}  // namespace

PeerBoolean cgal_difference(const Mesh& one, const Mesh& other) {
  return [operands = std::pair(surface_of(one), surface_of(other))](bool measure) {
    auto [first, second] = operands;
    Surface result;
    CGAL::Polygon_mesh_processing::corefine_and_compute_difference(first, second, result);
    return measure ? CGAL::Polygon_mesh_processing::volume(result) : 0.0;
  };
}

}  // namespace octavo::bench
