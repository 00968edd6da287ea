// What must hold of every pattern, checked slowly and without the unfolder's own geometry.
#pragma once

#include "polygons/unfold/unfold.h"

namespace octavo::test {

FlatPattern unfolded(const Body& body, const UnfoldOptions& options = {});

/// The area that is covered twice, by faces or tabs, of one piece or of two.
double overlap_area(const FlatPattern& pattern);

/// Nothing overlaps, the outlines enclose just the faces and tabs, and all lies within the margins.
void expect_cuttable(const FlatPattern& pattern);

/// Folds each piece by its drawn lines and angles. Every face must land on the body's own, and the
/// cuts that share a number on each other.
void expect_folds_into(const FlatPattern& pattern, const Body& body);

}  // namespace octavo::test
