// Between drawings and flat bodies.
#pragma once

#include <optional>
#include <string_view>

#include <functional>
#include "core/job.h"
#include "polygons/brep/body.h"
#include "polygons/modeling/free_form/free_forms.h"
#include "polygons/planar/drawing.h"

namespace octavo {

/// Into how many chords an arc is cut.
using ChordCount = std::function<int(const planar::Curve&)>;

/// As many as stay within `deviation`, by default a ten-thousandth of the drawing's diagonal.
ChordCount chords_within(const planar::Drawing& drawing, std::optional<double> deviation = {});

/// A drawing's parts as faces in the plane z = 0, facing +z and named NAME.part:NUMBER. Throws
/// Error if there is no part.
Body sheet_of(const planar::Drawing& drawing, const ChordCount& chords, std::string_view name,
              Job& job);

/// The arcs behind that sheet's edges.
std::vector<FacetedArc> arcs_of(const planar::Drawing& drawing, const ChordCount& chords);

/// A flat body's faces as parts, or if it has none, the loops of its wires. A level plane keeps its
/// x and y; any other is seen upright, from +x or -y. Throws Error if the body is not flat.
planar::Drawing drawing_of(const Body& body, Job& job);

}  // namespace octavo
