// From any object to a file, in the format that the extension names.
#pragma once

#include "commands/command.h"
#include "commands/counterpart.h"

namespace octavo {

/// Of the surface of voxels in STEP or IGES, if no number is given. Few CAD systems cope with more.
inline constexpr std::size_t default_cad_faces = 10'000;

/// What STEP and IGES are given for an object. Layers lie within each other, so they go out as
/// their union, and a pattern goes out as it lies flat. Throws Error.
BodyObject part_for_cad(const NamedObject& named, const SurfaceChoice& surface, Job& job);

/// Whether the extension is that of a mesh, STEP or IGES.
bool is_body_output(const Path& path);

/// A body becomes voxels, voxels a surface, and a drawing a sheet or a flat body a drawing, if the
/// format needs that. The file appears whole or not at all. Throws Error if the format cannot hold
/// the object, and UsageError if there is no such format.
void save_object(const Path& path, const NamedObject& named, Job& job,
                 const SurfaceChoice& surface = {});

/// The voxels of one or more objects in one file. Label maps, 3MF and the formats for segments keep
/// the segments apart; other meshes get their union.
void save_segments(const Path& path, std::span<const NamedObject> objects, Job& job,
                   const SurfaceChoice& surface = {});

}  // namespace octavo
