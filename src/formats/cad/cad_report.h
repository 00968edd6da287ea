// STEP and IGES are read and written by a program of their own, octavo-cad. That part of Open
// CASCADE then costs nothing at start-up, can be stopped at any time, and takes nothing with it if
// it crashes. Its standard output is a CadReport.
//
//   octavo-cad read step|iges TOLERANCE UNIT   The file is its input; 0 stands for "not given".
//   octavo-cad write step|iges                 A CadModel is its input.
#pragma once

#include <cstdint>

namespace octavo {

/// If it failed, only the error follows. After reading, the arrays of a MixedMesh do, in
/// millimetres, and then any warning. After writing, the file does.
struct CadReport {
  std::uint64_t vertices = 0;
  /// As many surfaces follow them.
  std::uint64_t triangles = 0;
  std::uint64_t segments = 0;
  std::uint64_t points = 0;
  /// How far a vertex of a flat face may lie from its plane.
  double precision = 0;
  /// Whether Octavo wrote the file.
  std::uint64_t is_ours = 0;
  std::uint64_t file_bytes = 0;
  std::uint64_t failed = 0;
};

}  // namespace octavo
