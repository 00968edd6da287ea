#include "formats/meshes/save_mesh.h"

#include "core/names.h"
#include "formats/meshes/mesh_formats.h"
#include "polygons/mesh/holes.h"

namespace octavo {
namespace {

struct Writer {
  void (*write)(OutputFile&, const MixedMesh&, Job&);
  bool holds_wires;
  bool holds_doubles;
};

constexpr Names<Writer, 7> writers{{
    {".stl", {write_stl, false, false}},
    {".obj", {write_obj, true, true}},
    {".ply", {write_ply, true, true}},
    {".off", {write_off, true, true}},
    {".3mf", {write_3mf, false, true}},
    {".gltf", {write_gltf, true, false}},
    {".glb", {write_glb, true, false}},
}};

void warn_of_rounding(const Mesh& mesh, Job& job) {
  double furthest = 0;
  for (const glm::dvec3& vertex : mesh.vertices)
    furthest = std::max(furthest, largest(glm::abs(vertex - glm::dvec3(glm::vec3(vertex)))));
  const MeshMeasures box = measure(mesh);
  if (furthest <= 1e-5 * glm::distance(box.least, box.greatest)) return;
  job.warn(fmt::format(
      "so far from the origin, this format moves vertices by up to {:.2g} mm; OBJ and 3MF do not",
      furthest));
}

}  // namespace

bool is_mesh_output(const Path& path) {
  return std::ranges::find(writers, extension_of(path), &Named<Writer>::name) != writers.end();
}

void save_mesh(const Path& path, const Mesh& mesh, Job& job) {
  save_mesh(path, MixedMesh{mesh, is_closed(mesh.triangles) ? mesh.triangles.size() : 0}, job);
}

void save_mesh(const Path& path, const MixedMesh& shape, Job& job) {
  const Writer writer = value_named(writers, extension_of(path));
  if (!writer.holds_wires && !(shape.segments.empty() && shape.points.empty())) {
    if (shape.mesh.triangles.empty())
      throw Error("{}: this format holds only faces, and there are none; use OBJ", path.string());
    job.warn("this format holds only faces, so wires and points are left out; OBJ keeps them");
  }
  if (!writer.holds_doubles) warn_of_rounding(shape.mesh, job);
  job.begin("Writing the surface");
  OutputFile file(path);
  writer.write(file, shape, job);
  file.commit();
}

bool holds_parts(const Path& path) {
  return extension_of(path) == ".3mf" || extension_of(path) == ".gltf" ||
         extension_of(path) == ".glb";
}

void save_parts(const Path& path, std::span<const AssemblyPart> parts, Job& job) {
  job.begin("Writing the surface");
  OutputFile file(path);
  if (extension_of(path) == ".3mf") {
    write_3mf_parts(file, parts, job);
  } else {
    write_gltf_parts(file, parts, extension_of(path) == ".glb");
  }
  file.commit();
}

}  // namespace octavo
