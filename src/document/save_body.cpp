#include "document/save_body.h"

#include "bridge/body_mesh.h"
#include "formats/meshes/save_mesh.h"

namespace octavo {

void save_body(const Path& path, const Body& body, Job& job) {
  const MixedMesh shape = mesh_of(body);
  save_mesh(path, shape, job);
  if (shape.mesh.triangles.size() < body.geometry().triangles.size()) {
    job.warn("a mesh cannot hold the walls inside a solid, so they are left out");
  }
}

}  // namespace octavo
