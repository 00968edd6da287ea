// The last stage of the search for close pairs, in vector code.
#pragma once

#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// Pieces and their boxes, a column to each field.
struct PieceTable {
  /// A vector may be read from any row, so the columns run on by this many.
  static constexpr Index spare_rows = 16;

  explicit PieceTable(std::size_t rows);

  std::array<Buffer<float>, 3> least;
  std::array<Buffer<float>, 3> greatest;
  Buffer<Index> group;
  /// Each corner whose fan is spread, or else no_index.
  std::array<Buffer<Index>, 3> fans;
  Buffer<Index> piece;
  Buffer<glm::uvec3> corners;
};

/// x, y, z and a spare, in one vector register.
using Floats = float __attribute__((vector_size(16)));

struct Box {
  Floats least;
  Floats greatest;
};

/// A stretch of no more than `spare_rows`, and a box round them.
struct Leaf {
  Box box;
  Index begin;
  Index end;
};

/// The two are either the same, or have no row in common.
using LeafPair = std::array<const Leaf*, 2>;

/// The pairs of pieces, one from each leaf, whose groups and fans differ, whose boxes meet, and
/// that no plane is seen to keep well over `reach` apart, except at the corners that they share.
std::vector<PiecePair> sift(const PieceTable& table, std::span<const LeafPair> leaves,
                            std::span<const glm::dvec3> points, double reach);

}  // namespace octavo::booleans
