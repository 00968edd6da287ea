#pragma once

#include "polygons/planar/drawing.h"
#include "polygons/planar/graph.h"

namespace octavo::planar {

enum class Material {
  /// The outermost faces are parts, those inside them holes, those inside holes parts again.
  by_nesting,
  /// Where the winding number is positive.
  by_winding,
};

/// The faces, outlines and strays of a graph that was made from these curves. Their order, and
/// where each ring starts, depend on the geometry alone.
Drawing assemble(const Graph& graph, std::span<const Curve> curves, Material material,
                 double tolerance);

}  // namespace octavo::planar
