// Writing triangles, in millimetres. The files hold nothing but geometry.
#pragma once

#include "core/job.h"
#include "core/mesh.h"
#include "formats/byte_source.h"

namespace octavo {

/// Whether the name ends in .stl, .ply or .obj.
bool is_mesh_output(const Path& path);

/// Binary STL, binary PLY or OBJ, by the extension, with 32-bit coordinates. The file appears
/// whole or not at all. Throws Error.
void save_mesh(const Path& path, const Mesh& mesh, Job& job);

}  // namespace octavo
