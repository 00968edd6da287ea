#include <benchmark/benchmark.h>
#include <unistd.h>

#include <cmath>

#include "bridge/body_mesh.h"
#include "core/text.h"
#include "formats/meshes/open_mesh.h"
#include "formats/meshes/save_mesh.h"
#include "peers.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/validate.h"
#include "polygons/modeling/primitives.h"
#include "polygons/modeling/sweep.h"
#include "studies.h"

namespace octavo::bench {
namespace {

/// A ring with a wavy skin, so that hardly any triangles lie in one plane, as on a scan.
Mesh wavy_ring(Index rounds, Index sides) {
  Mesh mesh;
  for (Index i = 0; i < rounds; ++i) {
    for (Index j = 0; j < sides; ++j) {
      const double u = glm::radians(360.0 * i / rounds);
      const double v = glm::radians(360.0 * j / sides);
      const double tube = 30 + 3 * std::sin(17 * u + 3 * v) * std::cos(11 * v - 5 * u);
      const double radius = 80 + tube * std::cos(v);
      mesh.vertices.emplace_back(radius * std::cos(u), radius * std::sin(u), tube * std::sin(v));
      const auto at = [&](Index a, Index b) { return (i + a) % rounds * sides + (j + b) % sides; };
      mesh.triangles.emplace_back(at(0, 0), at(1, 0), at(1, 1));
      mesh.triangles.emplace_back(at(0, 0), at(1, 1), at(0, 1));
    }
  }
  return mesh;
}

/// A binary STL file that lasts as long as any copy of the pointer.
std::shared_ptr<const Path> stl_file(const Mesh& mesh) {
  const Path path = std::filesystem::temp_directory_path() /
                    fmt::format("octavo-{}-{}.stl", getpid(), mesh.triangles.size());
  Job job;
  save_mesh(path, mesh, job);
  return {new Path(path), [](const Path* file) {
            std::filesystem::remove(*file);
            delete file;
          }};
}

Body body_from(const Path& path) {
  Job job;
  const OpenedMesh opened = open_mesh(path, {}, job);
  return body_of(opened.shape, opened.precision, "part");
}

/// A block of cubic cells with all their walls, so that nearly every edge is non-manifold.
Complex cells(Index side) {
  Complex complex;
  const glm::uvec3 stride(1, side + 1, (side + 1) * (side + 1));
  for (Index first = 0; first < stride.z * (side + 1); ++first) {
    const glm::uvec3 at = glm::uvec3(first) / stride % (side + 1);
    complex.add_point(at);
    for (int axis = 0; axis < 3; ++axis) {
      if (at[(axis + 1) % 3] == side || at[(axis + 2) % 3] == side) continue;
      const Index u = stride[(axis + 1) % 3];
      const Index v = stride[(axis + 2) % 3];
      const FaceLabel label{FaceName().numbered(3 * first + axis)};
      const Index face = complex.add_face({label, at[axis]<side, at[axis]> 0});
      complex.triangles.push_back({{first, first + u, first + u + v}, face});
      complex.triangles.push_back({{first, first + u + v, first + v}, face});
    }
  }
  return complex;
}

/// The same body, with a radial record at every edge and a disc record at every vertex.
Body with_every_record(const Body& body) {
  Body full = body;
  Topology& topology = BodyEditor(full).topology();
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    topology.radial_cycles[edge.index].assign(cycle.begin(), cycle.end());
  }
  for (const VertexId vertex : body.vertices()) {
    topology.disc_cycles[vertex.index] = body.partial_vertices(vertex);
  }
  return full;
}

std::string storage_row(std::string_view name, const Body& body) {
  double uses = 0;
  double fans = 0;
  for (const EdgeId edge : body.edges())
    uses += static_cast<double>(body.radial_cycle(edge).size());
  for (const VertexId vertex : body.vertices())
    fans += static_cast<double>(body.partial_vertices(vertex).size());
  const auto faces = static_cast<double>(body.face_count());
  // A half-edge has a vertex, a face and two neighbours; its twin needs no link.
  const double half_edge =
      sizeof(Index) * (static_cast<double>(body.vertex_count()) + 4 * uses + faces);
  // Add an edge and a radial neighbour to each use; two fans and a use to each edge; a vertex, an
  // edge and a neighbour to each fan; and a shell to each side of a face.
  const double packed =
      half_edge + sizeof(Index) * (2 * uses + 3 * static_cast<double>(body.edge_count()) +
                                   3 * fans + 2 * faces);
  const auto ours = static_cast<double>(body.topology().bytes());
  const auto tables = static_cast<double>(with_every_record(body).topology().bytes());
  const bool is_manifold = body.topology().radial_cycles.empty();
  return fmt::format("| {} | {} | {:.1f} | {} | {:.2f} | {:.2f} |\n", name,
                     with_commas(body.face_count()), ours / faces,
                     is_manifold ? fmt::format("{:.2f}", ours / half_edge) : "-", ours / tables,
                     ours / packed);
}

/// Returns the body.
Body add_import(const std::string& size, const Mesh& mesh) {
  const std::shared_ptr<const Path> file = stl_file(mesh);
  Body body = body_from(*file);
  if (!is_valid(body)) throw Error("the ring's body is not valid");
  add_case("kernel/import/" + size, [file] { benchmark::DoNotOptimize(body_from(*file)); });
  add_case("kernel/validate/" + size, [body] { benchmark::DoNotOptimize(is_valid(body)); });
#ifdef OCTAVO_WITH_ASSIMP
  if (assimp_triangles(*file) != mesh.triangles.size()) throw Error("Assimp reads other triangles");
  add_case("kernel/Assimp/" + size, [file] { benchmark::DoNotOptimize(assimp_triangles(*file)); });
#endif
  return body;
}

void add_spring(const std::string& size, int turns) {
  const Sweep spiral = spiral_sweep({{0, 1, 0}, {}, 360.0 * turns, 64 * turns}, 8, 0, {});
  add_case("kernel/spring/" + size, [spiral, wire = make_ellipse({3, 3}, 16, {20, 0, 0})] {
    benchmark::DoNotOptimize(swept(wire, spiral));
  });
}

}  // namespace

Summary study_kernel() {
  add_import("small", wavy_ring(400, 125));
  const Body ring = add_import("large", wavy_ring(1250, 400));
  add_case("kernel/validate/every record",
           [full = with_every_record(ring)] { benchmark::DoNotOptimize(is_valid(full)); });
  add_spring("small", 5);
  add_spring("large", 50);
  add_case("kernel/cells/small",
           [complex = cells(14)] { benchmark::DoNotOptimize(assemble(complex)); });
  add_case("kernel/cells/large",
           [complex = cells(31)] { benchmark::DoNotOptimize(assemble(complex)); });
  const std::string storage =
      "| Body | Faces | Bytes of topology a face | Over a half-edge mesh | Over every "
      "record, in the tables | Over every record, packed |\n| --- | ---: | ---: | ---: | ---: | "
      "---: |\n" +
      storage_row("Wavy ring", ring) +
      storage_row("Torus of quadrilaterals", make_torus({2, 1, 400, 200})) +
      storage_row("31x31x31 cells", assemble(cells(31)));
  return [storage](const Results& results) {
    const auto growth = [](const char* work, const std::string& name) {
      return Comparison{fmt::format("Ten times the faces: {}", work), "kernel/" + name + "/large",
                        "kernel/" + name + "/small"};
    };
    return comparison_table({{"A million-triangle STL to a body, over Assimp's reading",
                              "kernel/import/large", "kernel/Assimp/large"},
                             {"Validating with every record stored, over selective storage",
                              "kernel/validate/every record", "kernel/validate/large"},
                             growth("STL to a body", "import"),
                             growth("validating", "validate"),
                             growth("sweeping a spring", "spring"),
                             growth("assembling cells", "cells")},
                            results) +
           "\n" + storage;
  };
}

}  // namespace octavo::bench
