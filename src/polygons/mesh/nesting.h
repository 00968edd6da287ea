#pragma once

#include <span>
#include <vector>

#include "core/job.h"
#include "core/mesh.h"

namespace octavo {

/// Each triangle belongs to one of `count` closed surfaces, or to none if its number is greater.
/// Tells which surfaces to turn inside out, so that only cavities face inward. Turning one turns
/// what is inside it too.
std::vector<bool> find_inside_out(const Mesh& mesh, std::span<const std::uint32_t> surface_of,
                                  std::size_t count);

}  // namespace octavo
