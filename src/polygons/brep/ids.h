// The numbers by which a body's entities are known. They are stable while the entity lives.
#pragma once

#include <compare>

#include "core/index.h"

namespace octavo {

/// False if it names nothing.
template <class Kind>
struct Id {
  Index index = no_index;

  explicit operator bool() const { return index != no_index; }
  auto operator<=>(const Id&) const = default;
};

using VertexId = Id<struct VertexKind>;
using EdgeId = Id<struct EdgeKind>;
using FaceId = Id<struct FaceKind>;
using ShellId = Id<struct ShellKind>;
using RegionId = Id<struct RegionKind>;

/// One use of an edge by a face. Seen from the front, the face lies on its left.
using PartialEdgeId = Id<struct PartialEdgeKind>;

/// One side of a face. The front is where its triangles are seen to run anticlockwise.
struct PartialFace {
  FaceId face;
  bool front = true;

  [[nodiscard]] PartialFace other_side() const { return {face, !front}; }
  [[nodiscard]] Index index() const { return 2 * face.index + (front ? 0 : 1); }
  auto operator<=>(const PartialFace&) const = default;
};

/// One connected part of a face's boundary: a cycle of partial edges, or else a lone vertex.
struct FaceLoop {
  FaceId face;
  PartialEdgeId first{};
  VertexId lone_vertex{};

  auto operator<=>(const FaceLoop&) const = default;
};

/// One of the fans of faces and edges that meet only at a vertex. It is known by one of its
/// edges, or else by the face in which the vertex is a loop.
struct PartialVertex {
  EdgeId edge{};
  FaceId face{};

  auto operator<=>(const PartialVertex&) const = default;
};

/// All the space that no face encloses. Every body has it, and it is never filled.
inline constexpr RegionId infinite_region{0};

}  // namespace octavo
