// Between the parts of an assembly and the one body that stands for them.
#pragma once

#include "core/assembly.h"
#include "core/job.h"
#include "polygons/brep/body.h"

namespace octavo {

/// Those of its parts that are not hidden, in their places, repaired as a file's would be.
MixedMesh mesh_of(const Assembly& assembly, Job& job);

/// The shown parts, each with a clean shape and a placement that neither scales nor mirrors it.
std::vector<AssemblyPart> rigid_parts(const Assembly& assembly, Job& job);

/// Gives each triangle of the assembly's own mesh the colour of the part that it lies on, if that
/// has one.
void paint_parts(const Assembly& assembly, const Mesh& mesh, std::span<Colour> colours);

}  // namespace octavo
