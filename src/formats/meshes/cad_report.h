// STEP and IGES are read by a program of their own, octavo-cad. Open CASCADE then costs nothing at
// start-up, can be stopped at any time, and takes nothing with it if it crashes.
//
// Usage: octavo-cad step|iges TOLERANCE UNIT, with 0 for either if it is not given. The file is its
// standard input, and its standard output is a CadReport.
#pragma once

#include <cstdint>

namespace octavo {

/// The arrays of a MixedMesh follow, in millimetres, and then a warning, or an error if it failed.
struct CadReport {
  std::uint64_t vertices = 0;
  /// As many surfaces follow them.
  std::uint64_t triangles = 0;
  std::uint64_t segments = 0;
  /// How far a vertex of a flat face may lie from its plane.
  double precision = 0;
  std::uint64_t failed = 0;
};

}  // namespace octavo
