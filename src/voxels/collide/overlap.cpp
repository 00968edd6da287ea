// Each node of one tree is boxed in the other's voxel space. It is dropped or kept whole if the
// other is of one colour there, and is otherwise split, down to bricks whose voxels are looked up.
#include "voxels/collide/overlap.h"

#include "core/job.h"
#include "voxels/octree/voxel_box.h"

namespace octavo {
namespace {

class OverlapFinder {
 public:
  OverlapFinder(const PosedTree& own, const PosedTree& other)
      : own_(*own.tree), other_(*other.tree), map_(glm::inverse(other.map) * own.map) {
    for (int i = 0; i < 3; ++i) reach_ += glm::abs(glm::dvec3(map_[i])) / 2.0;
    for (int cell = 0; cell < 64; ++cell)
      to_cell_[cell] = glm::dmat3(map_) * (glm::dvec3(cell_place(cell)) + 0.5);
  }

  void visit(const TreeNode& node) {
    const LocationCode code = node.code();
    if (code.level() == 4) heed_stop();
    const Colours met = colours_under(code);
    if (!met.black) return;
    if (!met.white && node.is_black()) return found.append(code);
    if (code.level() == 2) return visit_voxels(code.first());
    for_each_bit(node.children(), [&](int digit) { visit(node.child(own_, digit)); });
  }

  NodeList found;

 private:
  /// Those that may lie somewhere.
  struct Colours {
    bool black = false;
    bool white = false;
  };

  [[nodiscard]] Colours colours_under(LocationCode code) const {
    const double side = code.side();
    const glm::dvec3 centre = map_point(map_, glm::dvec3(code.least_corner()) + side / 2);
    const double end = 1 << other_.root().level();
    const VoxelBox box{glm::floor(glm::clamp(centre - side * reach_, -1.0, end)),
                       glm::floor(glm::clamp(centre + side * reach_, -1.0, end))};
    Colours met{.white = smallest(box.least) < 0 || largest(box.greatest) >= end};
    if (smallest(box.greatest) >= 0 && largest(box.least) < end)
      look(TreeNode(other_), glm::ivec3(0), box, met);
    return met;
  }

  void look(const TreeNode& node, const glm::ivec3& least, const VoxelBox& box,
            Colours& met) const {
    if (node.is_black() || 2 * node.code().side() <= largest(box.size())) {
      met = {true, met.white || !node.is_black()};
      return;
    }
    const glm::ivec3 middle = least + node.code().side() / 2;
    constexpr std::array<unsigned, 3> lower{0x0F, 0x33, 0x55};
    unsigned touched = 0xFF;
    for (int i = 0; i < 3; ++i) {
      if (box.greatest[i] < middle[i]) touched &= lower[i];
      if (box.least[i] >= middle[i]) touched &= ~lower[i];
    }
    met.white |= (touched & ~node.children()) != 0;
    for_each_bit(touched & node.children(), [&](int digit) {
      if (met.black && met.white) return;
      look(node.child(other_, digit), least + octant(digit) * (middle - least), box, met);
    });
  }

  void visit_voxels(Morton first) {
    const glm::dvec3 corner = map_point(map_, decode(first));
    for_each_bit(own_.brick_around(first), [&](int cell) {
      const glm::dvec3 centre = corner + to_cell_[cell];
      if (smallest(centre) < 0 || largest(centre) >= max_grid_side) return;
      const Morton voxel = encode(centre);
      if ((other_.brick_around(voxel) >> voxel % 64 & 1) != 0) found.append({first + cell, 0});
    });
  }

  const MaskTree& own_;
  const MaskTree& other_;
  /// From our voxel space to the other's.
  glm::dmat4 map_;
  /// There, how far one of our voxels reaches from its centre.
  glm::dvec3 reach_{0};
  std::array<glm::dvec3, 64> to_cell_{};
};

}  // namespace

NodeList overlap_of(const PosedTree& own, const PosedTree& other) {
  OverlapFinder finder(own, other);
  finder.visit(TreeNode(*own.tree));
  return std::move(finder.found);
}

}  // namespace octavo
