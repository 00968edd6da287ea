// The named, coloured parts that a body was put together from.
#pragma once

#include <memory>

#include "core/image.h"
#include "core/mixed_mesh.h"

namespace octavo {

/// A file that places more is read as one plain body.
inline constexpr std::size_t max_assembly_parts = 10'000;

struct AssemblyPart {
  std::string name;
  std::optional<Colour> colour;
  /// Copies of a part share it.
  std::shared_ptr<const MixedMesh> shape;
  glm::dmat4 placement{1};
  bool hidden = false;
};

struct Assembly {
  /// Their shapes are as a file gave them, before any repair.
  std::vector<AssemblyPart> parts;
  /// How far, in millimetres, storing may have moved a vertex.
  double precision = 0;
};

/// Adds a placed copy of a shape, whose surfaces get new numbers. Neither is sorted into solids and
/// sheets.
void append(MixedMesh& whole, const MixedMesh& shape, const glm::dmat4& placement);

/// For each part, the place of the first that has its shape, its name and its colour.
std::vector<std::size_t> originals_of(std::span<const AssemblyPart> parts);

}  // namespace octavo
