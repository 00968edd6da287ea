// A pattern as line art, in the layers CUT, MOUNTAIN, VALLEY, TAB_FOLD, LABELS, ANGLES, OVERLAP
// and SHEET. The first three are always there.
#pragma once

#include "core/artwork.h"
#include "polygons/unfold/pattern.h"

namespace octavo {

/// All the sheets, side by side.
Artwork pattern_artwork(const FlatPattern& pattern);

/// One sheet, with its least corner at the origin and no frame.
Artwork sheet_artwork(const FlatPattern& pattern, Index sheet);

/// A seam's number, a fold's angle, or the piece's own number, placed inside the piece.
struct PatternLabel {
  Artwork::Text text;
  bool is_angle = false;
};
std::vector<PatternLabel> labels_of(const FlatPattern& pattern, Index piece_index);

}  // namespace octavo
