#include "voxels/octree/location_code.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "voxels/octree/brick.h"

namespace octavo {
namespace {

TEST(LocationCode, DecodingUndoesEncodingToDepth16) {
  EXPECT_TRUE(rc::check([](std::uint16_t x, std::uint16_t y, std::uint16_t z) {
    RC_ASSERT(decode(encode({x, y, z})) == glm::ivec3(x, y, z));
  }));
  EXPECT_EQ(encode(glm::ivec3(65535)), voxels_at_level(max_depth) - 1);
}

TEST(LocationCode, ChildrenTileTheirParentInOrder) {
  EXPECT_TRUE(rc::check([](Morton bits) {
    const LocationCode parent(bits % voxels_at_level(max_depth),
                              *rc::gen::inRange(1, max_depth + 1));
    Morton next = parent.first();
    for (int digit = 0; digit < 8; ++digit) {
      const LocationCode child = parent.child(digit);
      RC_ASSERT(child.first() == next && child.parent() == parent);
      RC_ASSERT(child.least_corner() == parent.least_corner() + child.side() * octant(digit));
      next = child.end();
    }
    RC_ASSERT(next == parent.end());
  }));
}

TEST(LocationCode, SpellsItsDigitsFromTheRoot) {
  EXPECT_EQ(LocationCode(0763, 0).digits(3), "763");
  EXPECT_EQ(LocationCode(0763, 1).digits(4), "076");
  EXPECT_EQ(LocationCode(0, 3).digits(3), "");
}

TEST(Brick, RenumberingsMoveEachCellWhereTheySay) {
  for (int cell = 0; cell < 64; ++cell) {
    const glm::ivec3 place = cell_place(cell);
    const Brick alone = Brick{1} << cell;
    EXPECT_EQ(encode(place), cell);
    EXPECT_EQ(to_row_order(alone), Brick{1} << (place.x + 4 * place.z + 16 * place.y));
    EXPECT_EQ(from_row_order(to_row_order(alone)), alone);
    EXPECT_EQ(occupied_children(alone), 1U << cell / 8);
    for (int flips = 0; flips < 64; ++flips)
      EXPECT_EQ(flip_cells(alone, flips), Brick{1} << (cell ^ flips));
  }
}

}  // namespace
}  // namespace octavo
