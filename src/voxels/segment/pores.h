// The parts and pores of a sample. Pores are the connected parts of the white voxels, within a
// region that cuts may bound. Both are joined by faces.
#pragma once

#include "core/job.h"
#include "voxels/octree/clip.h"

namespace octavo {

struct SizedPart {
  std::uint64_t voxels = 0;
  /// Whether it reaches the region's border, and so may go on beyond it.
  bool is_open = false;
};

/// Those whose equivalent diameters are from `least` millimetres up to, but not including, `end`.
struct SizeClass {
  double least = 0;
  double end = 0;
  std::uint64_t parts = 0;
  std::uint64_t pores = 0;
};

struct Porosity {
  double voxel_volume = 1;
  std::uint64_t region_voxels = 0;
  /// The largest first.
  std::vector<SizedPart> parts{};
  std::vector<SizedPart> pores{};

  /// The share of the region that pores take; and that which those take that are not open.
  [[nodiscard]] double total() const;
  [[nodiscard]] double closed() const;
  [[nodiscard]] double volume_of(const SizedPart& piece) const {
    return static_cast<double>(piece.voxels) * voxel_volume;
  }
  /// That of a ball of the same volume.
  [[nodiscard]] double diameter_of(const SizedPart& piece) const;
  /// From one voxel up to the largest. Each class spans four times the volume of the one before.
  [[nodiscard]] std::vector<SizeClass> histogram() const;
};

Porosity porosity_of(const Octree& octree, std::span<const HalfSpace> cuts, Job& job);

}  // namespace octavo
