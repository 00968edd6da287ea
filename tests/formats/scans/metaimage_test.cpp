#include "formats/reading.h"

namespace octavo::test {
namespace {

const std::string samples = stored_as(SampleType::i16, sample_values());

std::string header(const std::string& more, const std::string& data = "LOCAL") {
  return "NDims = 3\nDimSize = 6 4 3\nElementType = MET_SHORT\n" + more +
         "ElementDataFile = " + data + "\n";
}

TEST(MetaImage, EachThreeNumbersOfTheMatrixAreOneAxis) {
  const Scratch scratch;
  const std::string place =
      "TransformMatrix = 0 1 0 -1 0 0 0 0 1\nPosition = 5 6 7\nElementSize = 9 9 9\n"
      "ElementSpacing = 2 3 4\nAnatomicalOrientation = RPI\n";
  EXPECT_TRUE(same_place(read_scan(scratch.write("a", header(place) + samples)).grid,
                         affine({{0, 2, 0}, {-3, 0, 0}, {0, 0, 4}}, {5, 6, 7})));
}

TEST(MetaImage, EveryWayToStoreTheSamples) {
  const Scratch scratch;
  scratch.write("my scan.zraw", gzipped(samples));
  scratch.write("a.raw", "1234" + samples);
  for (int z = 0; z < 3; ++z) scratch.write(fmt::format("s {}", z + 1), samples.substr(48 * z, 48));
  std::string text;
  for (const double value : sample_values()) text += fmt::format("{} ", value);
  for (const std::string& file :
       {header("ElementByteOrderMSB = True\n") +
            stored_as(SampleType::i16, sample_values(), std::endian::big),
        "\xEF\xBB\xBF" + replaced(header(""), "\n", "\r\n") + samples,
        header("BinaryData = False\n") + text, header("CompressedData = True\n", "my scan.zraw"),
        header("HeaderSize = 4\n", "A.RAW"), header("HeaderSize = -1\n", "a.raw"),
        header("", "s %d 1 3 1"), header("", "s %d"), header("", "LIST 2D\ns 1\ns 2\ns 3")}) {
    EXPECT_EQ(read_scan(scratch.write("a.mhd", file)).values, sample_values()) << file;
  }
}

TEST(MetaImage, TwoAndFourDimensions) {
  const Scratch scratch;
  const auto file = [&](const char* sizes) {
    return scratch.write("a", replaced(header(""), "3\nDimSize = 6 4 3", sizes) + samples);
  };
  EXPECT_EQ(read_scan(file("2\nDimSize = 6 12")).grid.size, glm::ivec3(6, 12, 1));
  EXPECT_EQ(read_scan(file("4\nDimSize = 3 4 3 2"), at_frame(1)).values[0], 37);
}

TEST(MetaImage, DamageIsRefused) {
  const Scratch scratch;
  EXPECT_TRUE(refused(scratch.write("a", header("ElementSpacing = 0;5 1 1\n") + samples), "0;5"));
  EXPECT_TRUE(
      refused(scratch.write("a", replaced(header(""), "6 4 3", "9999 9999 9999")), "too few"));
  expect_every_truncation_refused("a.mha", header("") + samples);
  expect_every_truncation_refused("a.mha", header("CompressedData = True\n") + gzipped(samples));
  expect_corruption_survived("a.mha", header("") + samples);
}

TEST(MetaImage, UnitsAndIntensitiesAreAppliedWhicheverMarkPartsAField) {
  const Scratch scratch;
  const std::string fields =
      "DistanceUnits = um\nElementSpacing: 2000 3000 4000\nOffset: 0 0 1000\n"
      "ElementToIntensityFunctionSlope = 0.5\nElementToIntensityFunctionOffset = -1024\n";
  const Scan scan = read_scan(scratch.write("a", header(fields) + samples));
  EXPECT_EQ(scan.values, sample_values(0.5, -1024));
  EXPECT_TRUE(same_place(scan.grid, affine(diagonal({2, 3, 4}), {0, 0, 1})));
  EXPECT_EQ(scan.warnings, "");
  EXPECT_TRUE(contains(
      read_scan(scratch.write("a", header("AnatomicalOrientation = LPI\n") + samples)).warnings,
      "AnatomicalOrientation"));
}

}  // namespace
}  // namespace octavo::test
