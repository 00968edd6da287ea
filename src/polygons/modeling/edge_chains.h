// Edges, in the order in which they follow each other.
#pragma once

#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

struct EdgeChain {
  /// A ring's first comes again at its end.
  std::vector<VertexId> vertices;

  [[nodiscard]] bool is_closed() const { return vertices.front() == vertices.back(); }
};

/// Each runs on until it ends or the edges branch.
std::vector<EdgeChain> chains_of(const Body& body, std::span<const EdgeId> edges);

/// All the body's edges. Throws Error, beginning with `what`, unless they make one chain.
EdgeChain only_chain(const Body& body, std::string_view what);

std::vector<glm::dvec3> points_of(const Body& body, const EdgeChain& chain);

/// A closed walk, as loops that pass no place twice. Where it only goes there and back, it leaves
/// none. Each step is known by its index, and `places` says where it starts.
std::vector<std::vector<Index>> simple_loops(std::span<const Index> places);

}  // namespace octavo
