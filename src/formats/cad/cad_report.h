// STEP and IGES are read and written by a program of their own, octavo-cad. That part of Open
// CASCADE then costs nothing at start-up, can be stopped at any time, and takes nothing with it if
// it crashes. Its standard output is a CadReport.
//
//   octavo-cad read step|iges TOLERANCE UNIT   The file is its input; 0 stands for "not given".
//   octavo-cad list step                       Only the files that it names, as references.
//   octavo-cad write step|iges                 A CadModel is its input.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/image.h"
#include "core/true_surface.h"

namespace octavo {

/// If it failed, only the error follows. After reading, the arrays of a MixedMesh do, in
/// millimetres, then its true surfaces, its parts, the references, their names, and any warning.
/// After writing, the file does.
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
  std::uint64_t references = 0;
  /// Each name ends in a zero.
  std::uint64_t name_bytes = 0;
  std::uint64_t true_surfaces = 0;
  std::uint64_t parts = 0;
  /// After writing: the curved faces that had to stay facets.
  std::uint64_t faceted_faces = 0;
};

/// A TrueSurface. All their records follow the last of them.
struct CadSurface {
  Analytic shape;
  glm::dmat4 placement;
  double precision;
  std::uint64_t record_bytes;
};

/// A solid, or all the faces that are in none. All their names follow the last of them.
struct CadPart {
  glm::dmat4 placement{1};
  /// Its run of the faces, which ends where the next one's begins.
  std::uint64_t end_face = 0;
  /// The place of the first that is a copy of the same shape.
  std::uint64_t original = 0;
  /// Zero if it has none.
  Colour colour = 0;
  std::uint32_t name_bytes = 0;
};

/// A marker is a GEOMETRIC_SET of the point 1, 0, 0, whose name is this and then one of our own.
/// It stands for a shape that Open CASCADE cannot read, and shows that shape's place and unit.
inline constexpr std::string_view marker_name = "Octavo marker ";

/// A placed copy of a part in another file, or of what a marker stands for.
struct CadReference {
  glm::dmat4 placement{1};
  /// Its place among the names.
  std::uint64_t name = 0;
  /// Whether its product has faces too.
  std::uint64_t beside_faces = 0;
};

}  // namespace octavo
