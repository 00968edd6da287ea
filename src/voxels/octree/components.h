// Connected components. Two voxels are joined if they share a face.
#pragma once

#include <cstdint>
#include <vector>

#include "core/job.h"
#include "core/memory.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// Numbered from 0, in the order of their first voxels. It takes 4 bytes for each part of each
/// block, and never lists the octree's nodes.
class Components {
 public:
  Components(Octree octree, Job& job);

  /// How many each component has.
  [[nodiscard]] std::span<const std::uint64_t> voxels() const { return voxels_; }
  /// The components for whose numbers `kept` is true, as one octree or each by itself.
  [[nodiscard]] Octree chosen(const std::vector<bool>& kept) const;
  [[nodiscard]] std::vector<Octree> each_chosen(const std::vector<bool>& kept) const;
  /// For each component, whether it has one of these voxels.
  [[nodiscard]] std::vector<bool> meeting(const BlockTree& voxels) const;
  /// True for just the largest; of equals, the first.
  [[nodiscard]] std::vector<bool> only_largest() const;

 private:
  /// Those of the parts of one piece.
  [[nodiscard]] std::span<const std::uint32_t> numbers_in(std::size_t piece) const {
    return std::span(numbers_).subspan(first_parts_[piece],
                                       first_parts_[piece + 1] - first_parts_[piece]);
  }
  /// Adds the voxels of a piece's parts whose components `keeps` accepts.
  void add_parts(std::size_t piece, const std::function<bool(std::uint32_t)>& keeps,
                 BlockTree::Builder& builder) const;

  Octree octree_;
  std::vector<BlockTree::Piece> pieces_;
  /// Where each piece's parts begin among the numbers, and then where the last one's end.
  std::vector<std::uint32_t> first_parts_;
  SpillVector<std::uint32_t> numbers_;
  SpillVector<std::uint64_t> voxels_;
};

/// Of equals, the first.
Octree largest_component(const Octree& octree, Job& job);

/// The component at a point of patient space, or all the others. A point picked on a surface may
/// just miss, so the nearest black voxel within two of it counts. Throws Error if there is none.
Octree component_at(const Octree& octree, const glm::dvec3& point, Job& job);
Octree without_component_at(const Octree& octree, const glm::dvec3& point, Job& job);

}  // namespace octavo
