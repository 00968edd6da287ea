// The steps between assemblies and their parts.
#pragma once

#include "bridge/voxelise.h"
#include "commands/command.h"
#include "core/assembly.h"

namespace octavo {

/// Gives a file's body its parts, if they differ in name or colour or are copies; or the colour of
/// its only one.
void give_parts(BodyObject& object, Assembly assembly);

/// What `take` and `omit` make of the first operand, which is a body.
Object part_taken(const Call& call);
Object part_omitted(const Call& call);

/// Each shown part as a segment of its name and colour, on the grid of the whole.
Object parts_voxelised(const Call& call, int depth, Fill fill);

}  // namespace octavo
