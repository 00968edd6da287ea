// Welding gives each vertex the number of one that stands for it; renumbering then applies that.
#pragma once

#include <span>

#include "core/job.h"
#include "core/mixed_mesh.h"

namespace octavo {

using Renumbering = Buffer<std::uint32_t>;

/// Each vertex goes to the first in the very same place.
Renumbering welded_exactly(std::span<const glm::dvec3> vertices);

/// Each of the loose vertices goes to the first of them within the tolerance that has not moved, so
/// none moves further than that. They may be listed more than once.
Renumbering welded_within(std::span<const glm::dvec3> vertices, std::vector<std::uint32_t> loose,
                          double tolerance);

void renumber(MixedMesh& shape, const Renumbering& numbers);

/// The others keep their order.
void drop_unused_vertices(MixedMesh& shape);

}  // namespace octavo
