#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/mixed_mesh.h"

namespace octavo::bench {

/// The file of one of CGAL's sample meshes. Absent unless libcgal-demo is installed.
std::optional<std::string> cgal_file(std::string_view name);
/// The same, opened.
std::optional<MixedMesh> cgal_mesh(std::string_view name);

/// Stanford's, at 52,000 triangles.
inline std::optional<MixedMesh> armadillo() {
  return cgal_mesh("armadillo.off");
}

}  // namespace octavo::bench
