// From a glTF file's JSON to its model. Only what bears on the shape is read, so a fault in a
// texture does no harm.
#pragma once

#include <string_view>

#include "formats/meshes/gltf_model.h"

namespace octavo {

/// Throws Error if it is corrupt, is not glTF 2.0, or needs an extension that changes its shape.
gltf::Model parse_gltf(std::string_view json);

[[noreturn]] void refuse_gltf_version();

}  // namespace octavo
