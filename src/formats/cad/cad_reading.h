// What the readers of STEP and IGES share.
#pragma once

#include "formats/meshes/mesh_formats.h"

namespace octavo {

/// Decoded, with every line ending in LF, which is all that Open CASCADE is sure to follow.
std::string plain_cad_text(std::string_view bytes);

/// Has octavo-cad facet the text, and returns its report.
std::string faceting_report(const char* format, std::string_view text, const MeshOptions& options,
                            Job& job);

}  // namespace octavo
