// How the surface passes a point where eight voxels meet, for each way of colouring them.
//
// The voxels are numbered as a node's children are. Twelve faces lie between them; those between
// black and white form closed rings round the point. A ring is one polygon of the smooth surface
// (Lorensen and Cline's marching cubes, 1987) and one vertex of the blocky surface.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// One of the twelve faces: that on the lower side of voxel `upper`, along `axis`.
struct CornerFace {
  int axis = 0;
  int upper = 0;

  [[nodiscard]] int lower() const { return upper ^ 4 >> axis; }
  [[nodiscard]] int number() const { return 8 * axis + upper; }
};

struct Ring {
  /// Anticlockwise, seen from the white side.
  std::vector<CornerFace> faces;
  /// Whether a fan from the first face is safe: none of its diagonals could be a neighbour's too.
  bool fans = false;
  /// The way to move the ring's vertex clear of the other rings'; zero if there are none.
  glm::dvec3 away{0};
};

struct CornerCase {
  std::vector<Ring> rings;
  std::array<std::uint8_t, 24> ring_of_face{};  ///< by CornerFace::number
};

/// Indexed by the black voxels' bits. Black voxels that share no face are kept apart.
const std::array<CornerCase, 256>& corner_cases();

}  // namespace octavo
