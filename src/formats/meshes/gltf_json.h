// tinygltf passes over a malformed member in silence, refuses a file for a fault in a texture, and
// recurses as deep as the JSON goes. So it is given only what bears on the shape, once checked.
#pragma once

#include <string>
#include <vector>

#include "core/job.h"

namespace octavo {

struct ScreenedGltf {
  /// Without buffers. Every index in it is that of an entry of its list.
  std::string json;
  /// Of each buffer; empty for the one within a .glb file.
  std::vector<std::string> uris;
  /// Octavo wrote it, and turned its own +z to glTF's +y.
  bool stood_upright = false;
};

/// Throws Error if it is corrupt, is not glTF 2.0, or needs an extension that changes its shape.
ScreenedGltf screened_gltf(std::string_view json);

[[noreturn]] void refuse_gltf_version();

}  // namespace octavo
