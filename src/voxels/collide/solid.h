// An octree as a solid in space, walked one level at a time.
#pragma once

#include "voxels/octree/mask_tree.h"

namespace octavo {

/// Voxels, taken as solid cubes, after any affine map.
struct PosedTree {
  const MaskTree* tree;
  /// From voxel space to millimetres.
  glm::dmat4 map;
};

/// A node of a MaskTree that is not white. Those of odd levels are halves of its entries.
class TreeNode {
 public:
  explicit TreeNode(const MaskTree& tree)
      : TreeNode({0, tree.root().level()}, tree.root(), tree.cells(tree.root())) {}

  [[nodiscard]] LocationCode code() const { return code_; }
  /// A bit for each child that is not white.
  [[nodiscard]] unsigned children() const { return children_; }
  /// It may be false of a black node that is half an entry, but never of a voxel.
  [[nodiscard]] bool is_black() const { return is_black_; }

  /// For a child that is not white.
  [[nodiscard]] TreeNode child(const MaskTree& tree, int digit) const {
    TreeNode below = *this;
    below.code_ = code_.child(digit);
    if (is_black_) return below;
    if (code_.level() % 2 == 0) {
      below.children_ = child_cells(tree.cells(entry_), digit);
      below.is_black_ = entry_.tier == 0 && below.children_ == 0xFF;
      return below;
    }
    if (entry_.tier == 0) return {below.code_, {}, full_brick};
    const MaskTree::Entry entry = tree.child(entry_, 8 * code_.digit(code_.level()) + digit);
    return {below.code_, entry, tree.cells(entry)};
  }

 private:
  TreeNode(LocationCode code, MaskTree::Entry entry, Brick cells)
      : code_(code),
        entry_(entry),
        children_(occupied_children(cells)),
        is_black_(entry.black() && cells == full_brick) {}

  LocationCode code_;
  MaskTree::Entry entry_;
  unsigned children_;
  bool is_black_;
};

}  // namespace octavo
