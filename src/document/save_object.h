// From any object to a file, in the format that the extension names.
#pragma once

#include "document/command.h"
#include "octree/surface.h"

namespace octavo {

/// How voxels are written to a mesh's format.
struct SurfaceChoice {
  SurfaceStyle style = SurfaceStyle::smooth;
  std::optional<std::size_t> triangles{};
};

/// Whether it is voxels or a body, with nothing in it.
bool is_empty(const Object& object);

/// A body becomes voxels, voxels a surface, and a drawing a sheet or a flat body a drawing, if the
/// format needs that. The file appears whole or not at all. Throws Error if the format cannot hold
/// the object, and UsageError if there is no such format.
void save_object(const Path& path, const NamedObject& named, Job& job,
                 const SurfaceChoice& surface = {});

}  // namespace octavo
