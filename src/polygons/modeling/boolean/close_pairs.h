#pragma once

#include "core/parallel.h"
#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// Every two pieces of different groups that cross, or that come within `reach` anywhere but at
/// the corners they share; and a few more. The order does not depend on the threads.
std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach);

/// The corners of the pairs that cross, with repeats.
std::vector<Index> corners_of_crossings(std::span<const glm::dvec3> points,
                                        std::span<const Piece> pieces,
                                        std::span<const PiecePair> pairs);

/// Calls visit(corners, corners) on any thread: for the pairs, and for each fresh piece with
/// itself.
template <class Visit>
void each_close_pair(const Soup& soup, std::span<const PiecePair> pairs, const Visit& visit) {
  parallel_chunks(pairs.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (const PiecePair& pair : pairs.subspan(begin, end - begin)) {
      visit(soup.pieces[pair[0]].corners, soup.pieces[pair[1]].corners);
    }
  });
  parallel_chunks(soup.pieces.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (const Piece& piece : std::span(soup.pieces).subspan(begin, end - begin)) {
      if (soup.is_fresh(piece)) visit(piece.corners, piece.corners);
    }
  });
}

}  // namespace octavo::booleans
