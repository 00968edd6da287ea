// Fillets and chamfers. A ball is rolled along each chain of edges, over as many facets as it
// meets, and the faces are cut back to where it touched them.
#pragma once

#include <string_view>

#include "core/job.h"
#include "polygons/modeling/sweep.h"

namespace octavo {

inline constexpr int max_fillet_segments = 256;

/// Replaces edges by fillets of `segments` facets across, and the corners of wires and sheets by
/// arcs. An edge brings the smooth chain that it is part of, and a face its sharp edges and
/// corners. With no parts, it takes all that turn by more than 30 degrees, and leaves a few of a
/// file's sharp, with a warning, if they have no room. New faces are named NAME.PART. Throws
/// LocatedError, with the radii that would fit, if this one does not.
Body rounded(const Body& body, const BodyParts& parts, double radius, int segments,
             std::string_view name, Job& job);

/// The same with flat bevels, which begin `distance` from the edge on both of its faces.
Body chamfered(const Body& body, const BodyParts& parts, double distance, std::string_view name,
               Job& job);

/// As many as keep a quarter circle within the chord tolerance.
int fillet_segments(double radius, double chord);

}  // namespace octavo
