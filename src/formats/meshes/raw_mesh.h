// What a reader takes from a file, before any repair.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mixed_mesh.h"

namespace octavo {

/// The most triangles, or vertices, that a file may give.
inline constexpr std::size_t max_mesh_elements = 100'000'000;

/// Throws Error if there are more than that, or than memory allows.
void check_mesh_size(double elements);

/// The relative error of a 32-bit number.
inline constexpr double float_precision = 0x1p-24;

struct RawMesh {
  /// One corner makes a point and two a segment. The vertices may come later.
  void add_polygon(std::span<const std::uint32_t> corners);
  /// Cuts the polygons into triangles. Throws Error if a vertex is missing or at no usable place.
  void finish();

  MixedMesh shape;
  /// Millimetres in the file's unit. Absent if the reader has already heeded that and the options.
  std::optional<double> unit = 1;
  /// How far storing may have moved a coordinate, as a share of the largest.
  double precision = 0;
  /// The file does not end as it should, which matters only if its surface is open.
  bool ends_early = false;
  /// Whether its open surfaces are known to be no faults.
  bool means_its_sheets = false;

  /// Those of more than three corners, each after its count.
  std::vector<std::uint32_t> polygons;
};

/// A part of an assembly, which may hold placed copies of others.
struct MeshPart {
  struct Copy {
    std::size_t part;
    glm::dmat4 placement{1};
  };

  MixedMesh shape{};
  std::vector<Copy> copies{};
};

/// Everything in one part. Throws Error, before taking the memory, if there would be too much, or
/// if parts are missing, hold themselves or nest too deeply.
MixedMesh flattened(std::span<const MeshPart> parts, const MeshPart::Copy& root);

}  // namespace octavo
