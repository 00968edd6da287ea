// What a reader takes from a file, before any repair.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/assembly.h"
#include "core/job.h"

namespace octavo {

/// The most triangles, or vertices, that a file may give.
inline constexpr std::size_t max_mesh_elements = 100'000'000;

/// Throws Error if there are more than that, or than memory allows.
void check_mesh_size(double elements);

/// Throws Error if parts lie this deep within parts, as they do if one holds itself.
void check_nesting(int depth);

/// The relative error of a 32-bit number.
inline constexpr double float_precision = 0x1p-24;

/// An object of a slicer's project, and the negative volumes that are to be cut out of it.
struct Carving {
  MixedMesh material;
  MixedMesh negative;
};

/// A placed copy of a part that a STEP file only names, for Open CASCADE to leave out.
struct PartReference {
  std::string name;
  glm::dmat4 placement;
  /// Whether the product that it belongs to has exact faces too.
  bool beside_faces;
};

struct RawMesh {
  /// One corner makes a point and two a segment. The vertices may come later.
  void add_polygon(std::span<const std::uint32_t> corners);
  /// Cuts the polygons into triangles. Throws Error if a vertex is missing or at no usable place.
  void finish();

  MixedMesh shape;
  std::vector<Carving> carvings;
  std::vector<PartReference> references;
  /// The same material again, part by part. If there is just one, it may have no shape.
  std::vector<AssemblyPart> parts;
  /// Millimetres in the file's unit. Absent if the reader has already heeded that and the options.
  std::optional<double> unit = 1;
  /// Its axes lead right, forward and up, as 3D Slicer may say in a header. Ours are LPS.
  bool is_ras = false;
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
  /// To be cut out of its shape and copies.
  std::vector<Copy> negatives{};
  /// These two pass to those of its copies that have none.
  std::string name{};
  std::optional<Colour> colour{};
  /// What its own shape consists of, if that is known.
  std::vector<AssemblyPart> members{};
};

/// Everything in one part, as a shape and carvings. Throws Error, before taking the memory, if
/// there would be too much, or if parts are missing, hold themselves or nest too deeply.
RawMesh flattened(std::span<const MeshPart> parts, const MeshPart::Copy& root, Job& job);

/// Whether a header has 3D Slicer's remark for RawMesh::is_ras.
inline bool says_ras(std::string_view header) {
  return header.find("SPACE=RAS") != std::string_view::npos;
}

}  // namespace octavo
