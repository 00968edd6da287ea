// How each mesh format is told, read and written.
#pragma once

#include "formats/meshes/open_mesh.h"
#include "formats/meshes/raw_mesh.h"
#include "formats/meshes/save_mesh.h"
#include "io/output_file.h"

namespace octavo {

struct MeshFile {
  const Path& path;
  std::string_view bytes;
  const MeshOptions& options;
};

/// Enough of a file to tell its format.
struct MeshFileStart {
  std::string_view bytes;
  /// The same, decoded and without leading space.
  std::string_view text;
  std::uint64_t file_size;
};

bool looks_like_3mf(const MeshFileStart& start);
bool looks_like_gltf(const MeshFileStart& start);
bool looks_like_iges(const MeshFileStart& start);
bool looks_like_obj(const MeshFileStart& start);
bool looks_like_off(const MeshFileStart& start);
bool looks_like_ply(const MeshFileStart& start);
bool looks_like_step(const MeshFileStart& start);
bool looks_like_stl(const MeshFileStart& start);

RawMesh read_3mf(const MeshFile& file, Job& job);
RawMesh read_gltf(const MeshFile& file, Job& job);
RawMesh read_iges(const MeshFile& file, Job& job);
RawMesh read_obj(const MeshFile& file, Job& job);
RawMesh read_off(const MeshFile& file, Job& job);
RawMesh read_ply(const MeshFile& file, Job& job);
RawMesh read_step(const MeshFile& file, Job& job);
RawMesh read_stl(const MeshFile& file, Job& job);

/// What octavo-cad replies; see cad_report.h. It is not trusted, since a file may have derailed it.
/// `part` names the file in warnings, if it is one of an assembly's.
RawMesh read_cad_report(std::string_view bytes, Job& job, std::string_view part = "");

/// The other files that one needs.
std::vector<Path> gltf_data_files(const MeshFile& file, Job& job);
std::vector<Path> step_part_files(const MeshFile& file, Job& job);

/// These throw Error past the limit on a file's size. The first unpacks gzip, and refuses a file
/// that is empty or only stands for another.
std::string bytes_of_mesh_file(const Path& path);
std::string bytes_of_mesh_file(ByteSource& source);

void write_3mf(OutputFile& file, const MixedMesh& shape, Job& job);
void write_3mf_parts(OutputFile& file, std::span<const AssemblyPart> parts, Job& job);
void write_gltf_parts(OutputFile& file, std::span<const AssemblyPart> parts, bool as_binary);
void write_glb(OutputFile& file, const MixedMesh& shape, Job& job);
void write_gltf(OutputFile& file, const MixedMesh& shape, Job& job);
void write_obj(OutputFile& file, const MixedMesh& shape, Job& job);
void write_off(OutputFile& file, const MixedMesh& shape, Job& job);
void write_ply(OutputFile& file, const MixedMesh& shape, Job& job);
void write_stl(OutputFile& file, const MixedMesh& shape, Job& job);

}  // namespace octavo
