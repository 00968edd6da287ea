#pragma once

#include "core/parallel.h"
#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// Pieces that need not be held against each other, besides those of one group.
struct KnownApart {
  /// The groups below this count as one.
  Index unchanged = 0;
  /// By point, or empty: whether the triangles round it are apart. See fans.h.
  std::span<const std::uint8_t> spread_fans{};
};

/// Every two pieces of different groups that cross, or that come within `reach` anywhere but at
/// the corners they share; and a few more. The order does not depend on the threads.
std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach,
                                   const KnownApart& known = {});

/// The corners of the pairs that cross, with repeats.
std::vector<Index> corners_of_crossings(std::span<const glm::dvec3> points,
                                        std::span<const Piece> pieces,
                                        std::span<const PiecePair> pairs);

/// Calls visit(piece, piece) on any thread: for the soup's pairs, and for each fresh piece with
/// itself.
template <class Visit>
void each_close_pair(const Soup& soup, const Visit& visit) {
  parallel_chunks(soup.pairs.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (const PiecePair& pair : std::span(soup.pairs).subspan(begin, end - begin))
      visit(soup.pieces[pair[0]], soup.pieces[pair[1]]);
  });
  parallel_chunks(soup.pieces.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (const Piece& piece : std::span(soup.pieces).subspan(begin, end - begin)) {
      if (soup.is_fresh(piece)) visit(piece, piece);
    }
  });
}

}  // namespace octavo::booleans
