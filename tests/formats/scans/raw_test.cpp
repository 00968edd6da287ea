#include "formats/reading.h"
#include "formats/scans/scan_formats.h"
#include "voxels/volume/resample.h"

namespace octavo::test {
namespace {

ReadOptions as_raw(const RawLayout& layout) {
  ReadOptions options;
  options.raw = layout;
  return options;
}

TEST(Raw, EveryTypeInBothByteOrders) {
  const Scratch scratch;
  for (const auto& [name, type] : sample_types) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
      const std::string bytes = "NRRD0" + stored_as(type, sample_values(), order);
      const ReadOptions options = as_raw({sample_size_xyz, type, order == std::endian::big, 5});
      EXPECT_EQ(read_scan(scratch.write("a", bytes), options).values, sample_values()) << name;
      EXPECT_EQ(read_scan(scratch.write("a", gzipped(bytes)), options).values, sample_values());
    }
  }
}

TEST(Raw, TheSizeIsCheckedAgainstTheFile) {
  const Scratch scratch;
  const ReadOptions options = as_raw({sample_size_xyz});
  for (std::size_t length = 0; length < 72; ++length) {
    EXPECT_TRUE(refused(scratch.write("a", std::string(length, 1)), "--dims", options));
  }
  EXPECT_TRUE(
      contains(read_scan(scratch.write("a", std::string(74, 1)), options).warnings, "2 bytes"));
}

TEST(Raw, TheProgramTakesItsOptions) {
  const Scratch scratch;
  const Path path =
      scratch.write("a", "." + stored_as(SampleType::u16, sample_values(), std::endian::big));
  const Outcome done = run_octavo({"info", path, "--dims", "6,4,3", "--type", "uint16",
                                   "--big-endian", "--skip", "1", "--threshold", "70"});
  EXPECT_TRUE(contains(done.output, " 3 voxels,")) << done.output << done.errors;
  EXPECT_EQ(run_octavo({"info", path, "--dims", "6,4,3"}).status, 2);
  EXPECT_TRUE(contains(run_octavo({"info", path}).errors, "--dims"));
}

TEST(Reducing, GivesMeansInTheSamePlace) {
  const Scratch scratch;
  const Path path = scratch.write("a", stored_as(SampleType::f32, sample_values()));
  Job job;
  const Volume half = read_volume(
      reduced(open_scan(path, as_raw({sample_size_xyz, SampleType::f32}), job), 2), job);
  EXPECT_EQ(half.grid(), Grid{sample_size_xyz}.coarsened(2));
  EXPECT_EQ(half.value({0, 0, 0}), (sample_value({0, 0, 0}) + sample_value({1, 1, 1})) / 2.0);
  EXPECT_EQ(half.value({2, 1, 1}), (sample_value({4, 2, 2}) + sample_value({5, 3, 2})) / 2.0);
}

}  // namespace
}  // namespace octavo::test
