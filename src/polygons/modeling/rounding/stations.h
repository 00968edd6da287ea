#pragma once

#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {

/// A place at which a blend's rails bend or end.
struct Station {
  Section section;
  /// The faces that the contacts are on from here to the next station.
  FacePair faces{};
  /// The edges that the contacts cross here, pointing away from the blend; else no_index.
  std::array<Index, 2> sides{no_index, no_index};
  /// Whether each contact was given by an edge or a corner, and not worked out from the centre.
  std::array<bool, 2> fixed{};
  /// See End::run_in.
  double run_in = 0;
  /// Whether the blend turns sharply here.
  bool is_mitre = false;
};

/// In order. Those of an open chain include its two ends.
std::vector<Station> stations_of(const Blend& blend, const Chain& chain, const Ends& ends);

}  // namespace octavo::rounding
