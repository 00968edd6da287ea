// What the library gives C++ alone. tests/python covers the rest through the package.
#include <gtest/gtest.h>

#include "octavo/octavo.h"

namespace octavo::v1 {
namespace {

using Codes = std::vector<std::uint64_t>;

TEST(LibraryArrays, ABorrowedScanIsTheCallersOwnMemory) {
  const std::vector<float> values{0.5, 2.5, 4.5, 6.5};
  Samples samples{{{2, 2, 1}}, SampleType::f32, std::as_bytes(std::span(values)), nullptr, 2, 1};
  const Object scan = borrow_scan(samples, Range{6, 10});
  EXPECT_EQ(scan_of(scan).bytes.data(), samples.bytes.data());
  EXPECT_EQ(statistics_of(scan).mean, 8);
  const Samples mask = mask_of(scan);
  EXPECT_TRUE(std::ranges::equal(mask.bytes, std::as_bytes(std::span("\0\1\1", 4))));
  samples.grid.size = {2, 1, 1};
  EXPECT_THROW(borrow_scan(samples), Error);
  samples.bytes = samples.bytes.subspan(1, 8);
  EXPECT_THROW(borrow_scan(samples), UsageError);
}

TEST(LibraryArrays, CodesAreMergedAcrossListsAndChecked) {
  const auto joined = [](const Codes& one, const Codes& other) {
    return location_codes(join_codes({{4, 2, 2}}, {one, other}));
  };
  EXPECT_EQ(joined({4 << 5, 5 << 5, 6 << 5, 7 << 5}, {0, 1 << 5, 2 << 5, 3 << 5}), Codes{1});
  EXPECT_THROW(joined({1}, {3 << 5}), Error) << "they overlap";
  EXPECT_THROW(joined({2 << 5, 1 << 5}, {}), Error) << "they fall";
  EXPECT_THROW(joined({2}, {}), Error) << "it is larger than the grid";
  EXPECT_THROW(joined({1 << 5 | 1}, {}), Error) << "it begins where no such node does";
  EXPECT_THROW(joined({~std::uint64_t{0}}, {}), Error);
  const Object cube = join_codes({{2, 2, 2}}, {Codes{1}});
  EXPECT_EQ(location_codes(cube, {2, 0, 0}), Codes{040 << 5 | 1});
  EXPECT_THROW(location_codes(cube, {1, 0, 0}), UsageError);
}

TEST(LibraryArrays, PackedVoxelsComeBackAndCutBytesDoNot) {
  const Object head = run("dilate by=9", {make("phantom size=16")});
  const std::string packed = pack(head);
  EXPECT_EQ(draw({unpack(packed)}, {{"size", 32.0}}).rgba, draw({head}, {{"size", 32.0}}).rgba);
  for (const std::size_t size : {std::size_t{0}, std::size_t{18}, packed.size() - 1})
    EXPECT_THROW(unpack(packed.substr(0, size)), Error);
  EXPECT_THROW(pack(make("box size=1")), Error);
}

TEST(LibraryDocument, ACopyChangesByItself) {
  Document first;
  first.run("a = box", {{"size", 2.0}});
  Document second = first;
  second.run("tolerance 0.5");
  second.run("a = scale a by=2");
  EXPECT_DOUBLE_EQ(first.object().volume(), 8);
  EXPECT_DOUBLE_EQ(second.object("a").volume(), 64);
  EXPECT_THROW(std::ignore = second.object("b"), Error);
}

}  // namespace
}  // namespace octavo::v1
