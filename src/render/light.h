#pragma once

#include "core/geometry.h"

/// The lamps, which move with the viewer. Directions are right, up and away.
namespace octavo::light {

inline constexpr float ambient = 0.10F;
/// A lamp at the eye, so that no visible face is black.
inline constexpr float headlight = 0.28F;
inline constexpr float key = 0.66F;
inline constexpr glm::vec3 to_key{-0.44F, 0.56F, -0.702F};
/// A white highlight round the direction halfway between the key light and the eye.
inline constexpr float gloss = 0.16F;
inline constexpr glm::vec3 halfway{-0.2385F, 0.3035F, -0.9225F};
/// The highlight falls off with the cosine to the power of 2^gloss_squarings.
inline constexpr int gloss_squarings = 5;

/// What a surface with this unit normal reflects: a share of its own colour, and a share of white.
inline glm::vec2 reflected(const glm::vec3& normal) {
  float highlight = std::max(glm::dot(normal, halfway), 0.F);
  for (int i = 0; i < gloss_squarings; ++i) highlight *= highlight;
  return {ambient + headlight * std::abs(normal.z) + key * std::max(glm::dot(normal, to_key), 0.F),
          gloss * highlight};
}

}  // namespace octavo::light
