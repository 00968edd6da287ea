// From a DXF or HL file to its loops.
#pragma once

#include <optional>

#include "core/job.h"
#include "io/byte_source.h"
#include "polygons/planar/drawing.h"

namespace octavo {

struct DrawingOptions {
  /// Millimetres in the file's unit of length, in place of what the file says.
  std::optional<double> unit{};
  /// Ends this near are joined.
  std::optional<double> tolerance{};
  /// Whatever their letter case; none means those that are plotted.
  std::vector<std::string> layers{};
};

/// Whether the file is DXF or HL by its content, or failing that by its extension, so that a
/// damaged one gets the right error. It is quick, and never throws.
bool is_drawing_file(const Path& path);

/// Throws Error, with the line or byte at fault.
planar::Drawing read_drawing(std::string_view bytes, const DrawingOptions& options, Job& job);

/// The path "-" is standard input. Errors begin with the path.
planar::Drawing open_drawing(const Path& path, const DrawingOptions& options, Job& job);

}  // namespace octavo
