// Regions from winding numbers: the one step behind Booleans, offsets and moving parts.
#pragma once

#include "polygons/planar/drawing.h"
#include "polygons/planar/graph.h"

namespace octavo::planar {

/// Closed chains laid over one another. They may cross themselves and each other.
class Overlay {
 public:
  /// The curves' sources are numbered from `first_source` on.
  void add(const Chain& chain, Role role, Index first_source = 0);
  void add(std::span<const Face> faces, Role role, Index first_source = 0);

  /// The material is where `holds` is true of the winding number; that must be false of zero.
  /// Pieces of one line or arc come back joined, unless their roles say to keep them.
  [[nodiscard]] Drawing fill(
      double tolerance, Job& job,
      bool (*holds)(int) = [](int winding) { return winding > 0; }) const;

 private:
  std::vector<Curve> curves_;
  std::vector<Role> roles_;
};

/// A drawing of these faces as parts, with the sources and tolerance of another. Parts that touch
/// stay apart.
Drawing drawing_of(std::span<const Face> parts, const Drawing& like, Job& job);

enum class Combination { either, both, first_only, one_only };

inline constexpr Names<Combination, 4> combination_names{{{"union", Combination::either},
                                                          {"intersection", Combination::both},
                                                          {"difference", Combination::first_only},
                                                          {"xor", Combination::one_only}}};

/// Of their parts; dangling lines are left out. Only a union joins parts of `first` that touch.
Drawing combine(Combination combination, const Drawing& first, const Drawing& second, Job& job);

}  // namespace octavo::planar
