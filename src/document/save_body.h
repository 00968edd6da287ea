#pragma once

#include "commands/counterpart.h"
#include "io/byte_source.h"

namespace octavo {

/// As a mesh or a CAD file, by the extension. STEP, 3MF and glTF keep its colour, and an assembly's
/// parts. Warns of whatever the format cannot hold.
void save_body(const Path& path, const BodyObject& object, Curves curves, Job& job);

}  // namespace octavo
