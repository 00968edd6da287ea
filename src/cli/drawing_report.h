// What the verbs say about drawings.
#pragma once

#include "cli/description.h"
#include "polygons/planar/parts.h"

namespace octavo::cli {

/// Its counts, areas and faults.
Description describe_drawing(const planar::Drawing& drawing);
/// The properties of each face, and of all the parts together.
Description describe_measures(const planar::Drawing& drawing);
/// Which face each lies in.
Description describe_nesting(const planar::Drawing& drawing);
/// A bill of parts.
Description describe_shapes(const planar::Drawing& drawing, std::span<const planar::Shape> shapes);

/// Such as "part 3".
std::string name_of_face(const planar::Drawing& drawing, planar::Index face);

/// One for each of the first few faults, and one for the rest.
void warn_of_faults(const planar::Drawing& drawing, Job& job);

}  // namespace octavo::cli
