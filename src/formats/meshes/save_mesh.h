// Writing meshes. The files hold nothing but geometry, and the names and colours of parts.
#pragma once

#include "core/assembly.h"
#include "core/job.h"
#include "io/byte_source.h"

namespace octavo {

/// Whether the name ends in .stl, .obj, .ply, .off, .3mf, .gltf or .glb.
bool is_mesh_output(const Path& path);

/// Picks the format by the extension. STL and glTF hold 32-bit coordinates, and the others every
/// digit. The file appears whole or not at all. Throws Error.
void save_mesh(const Path& path, const Mesh& mesh, Job& job);

/// The same with wires and points, which OBJ, PLY, OFF and glTF hold. The others warn of the loss.
void save_mesh(const Path& path, const MixedMesh& shape, Job& job);

/// Whether the name ends in .3mf, .gltf or .glb.
bool holds_parts(const Path& path);

/// With their names, colours and placements. Their shapes are clean, and their placements rigid.
void save_parts(const Path& path, std::span<const AssemblyPart> parts, Job& job);

}  // namespace octavo
