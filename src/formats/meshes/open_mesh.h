// From a mesh or CAD file to clean triangles.
#pragma once

#include <optional>

#include "core/job.h"
#include "core/mixed_mesh.h"
#include "formats/meshes/raw_mesh.h"
#include "io/byte_source.h"

namespace octavo {

struct MeshOptions {
  /// Millimetres in the file's unit of length, in place of what the file says.
  std::optional<double> unit{};
  /// In millimetres: the widest crack to stitch in a mesh, or how far facets may stray from the
  /// surfaces of a STEP or IGES part. It follows the model's size if absent.
  std::optional<double> tolerance{};
};

struct OpenedMesh {
  /// In millimetres. No two vertices coincide, no triangle is repeated or has zero area, and
  /// neighbours within a sheet face the same way. Solids may meet at edges and vertices, and
  /// overlap if they do in the file. Only STEP and IGES give `surfaces`: one for each CAD face.
  MixedMesh shape;
  /// How far, in millimetres, the file's way of storing numbers may have moved a coordinate.
  double precision = 0;
  /// Such as "STL" or "STEP".
  std::string_view format;
  /// The rest of the file's material, each shape as clean as that above.
  std::vector<Carving> carvings{};
  /// See RawMesh::parts. Their placements lead to millimetres.
  std::vector<AssemblyPart> parts{};
};

/// Whether the file is STL, OBJ, PLY, OFF, 3MF, glTF, STEP or IGES by its content, or failing that
/// by its extension, so that a damaged one gets the right error. It is quick, and never throws.
bool is_mesh_file(const Path& path);

/// The files that hold the data of a glTF file, or the parts of a STEP assembly. Throws Error.
std::vector<Path> mesh_data_files(const Path& path);

/// Reads and repairs; see polygons/mesh/repair.h. Throws Error, beginning with the path, if the
/// file cannot be read or holds no geometry.
OpenedMesh open_mesh(const Path& path, const MeshOptions& options, Job& job);

}  // namespace octavo
