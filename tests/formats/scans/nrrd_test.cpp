#include <bzlib.h>

#include "formats/reading.h"

namespace octavo::test {
namespace {

const std::string nrrd_samples = stored_as(SampleType::i16, sample_values());

std::string nrrd_header(const std::string& encoding,
                        const std::string& more = "spacings: 2 3 4\n") {
  return "NRRD0004\n# a comment\ntype: short\ndimension: 3\nsizes: 6 4 3\nendian: little\n"
         "encoding: " +
         encoding + "\n" + more;
}

std::string bzipped(std::string bytes) {
  std::string packed(1000, '\0');
  auto size = static_cast<unsigned>(packed.size());
  BZ2_bzBuffToBuffCompress(packed.data(), &size, bytes.data(), bytes.size(), 1, 0, 0);
  return packed.substr(0, size);
}

TEST(Nrrd, FieldsMayBeSpelledInAnyWayAndComeInAnyOrder) {
  const Scratch scratch;
  const Scan scan = read_scan(scratch.write(
      "a.nrrd",
      "NRRD0005\nspacedirections: ( 2, 0,0 )(0,3,0)\t(0,0,4)\nSizes: 6 4 3\nspace units: \"cm\" mm "
      "\"\"\n"
      "kinds: ??? Domain none\nthicknesses: nan nan 1\nspaceorigin: (1,2,3)\nencoding: RAW\n"
      "space: Right Anterior Superior\nendian: Little\ndimension: 3\ntype: signed short int\n\n" +
          nrrd_samples));
  EXPECT_EQ(scan.values, sample_values());
  EXPECT_TRUE(same_place(scan.grid, affine(diagonal({-20, -3, 4}), {-10, -2, 3})));
}

TEST(Nrrd, AFaultyFieldIsNamed) {
  const Scratch scratch;
  for (const auto& [fields, message] :
       {std::array{"spacings: 2 3", "has 2 entries, not 3"},
        {"spacings: 2 3 x", "'spacings: x' is not a number"},
        {"spacing: 2 3 4", "'spacing: 2 3 4' is no field"},
        {"sizes: 6 4 3", "repeats"},
        {"space: RPI", "no known space"},
        {"space origin: (1,2,3)", "needs the field 'space'"},
        {"space: LPS\nspace origin: (1,5,2,5,3,5)", "dimensions of its space"},
        {"space: LPS\nspace directions: (1,0,0) (0,1,0) (0,0", "cut short"},
        {"kinds: space space spce", "no known kind"},
        {"line skip: -1", "out of range"}}) {
    const std::string header = nrrd_header("raw", std::string(fields) + "\n\n");
    EXPECT_TRUE(refused(scratch.write("a.nrrd", header + nrrd_samples), message));
  }
  const std::string unordered = replaced(nrrd_header("raw", "\n"), "endian: little\n", "");
  EXPECT_TRUE(refused(scratch.write("a.nrrd", unordered + nrrd_samples), "no 'endian'"));
}

TEST(Nrrd, EveryEncoding) {
  const Scratch scratch;
  std::string text;
  std::string hex;
  for (const double value : sample_values()) text += fmt::format("{}\r\n", value);
  for (const char byte : nrrd_samples) hex += fmt::format("{:02X}", byte);
  for (const std::string& file :
       {nrrd_header("raw") + "\n" + nrrd_samples,
        nrrd_header("gzip") + "\n" + gzipped(nrrd_samples),
        nrrd_header("bzip2") + "\n" + bzipped(nrrd_samples), nrrd_header("hex") + "\n" + hex,
        "\xEF\xBB\xBF" + replaced(nrrd_header("ascii") + "\n", "\n", "\r\n") + text,
        replaced(nrrd_header("raw"), "little", "big") + "\n" +
            stored_as(SampleType::i16, sample_values(), std::endian::big)}) {
    EXPECT_EQ(read_scan(scratch.write("a.nrrd", file)).values, sample_values()) << file;
  }
}

TEST(Nrrd, SpaceAndUnitsBecomeLpsMillimetres) {
  const Scratch scratch;
  const std::string space =
      "space: RAS\nspace directions: (0,1,0) (2,0,0) (0,0,3)\nspace origin: (1,2,3)\n"
      "space units: \"cm\" \"cm\" \"cm\"\n\n";
  EXPECT_TRUE(
      same_place(read_scan(scratch.write("a", nrrd_header("raw", space) + nrrd_samples)).grid,
                 affine({{0, -10, 0}, {-20, 0, 0}, {0, 0, 30}}, {-10, -20, 30})));
}

TEST(Nrrd, DetachedFilesByNameListAndPattern) {
  const Scratch scratch;
  scratch.write("ALL.RAW", "line\n.." + nrrd_samples);
  for (int z = 0; z < 3; ++z)
    scratch.write(fmt::format("s{:02}", z + 1), nrrd_samples.substr(48 * z, 48));
  for (const char* where : {"line skip: 1\nbyte skip: 2\ndata file: all.raw\n",
                            "byte skip: -1\ndata file: C:\\scans\\all.raw",
                            "data file: s%02d 1 3 1\n", "data file: LIST\ns01\ns02\ns03\n"}) {
    EXPECT_EQ(read_scan(scratch.write("a.nhdr", nrrd_header("raw", where))).values, sample_values())
        << where;
  }
  EXPECT_TRUE(
      refused(scratch.write("a.nhdr", nrrd_header("raw", "data file: gone.raw\n")), "gone.raw"));
}

TEST(Nrrd, ChannelsAndTimesAreFrames) {
  const Scratch scratch;
  const auto file = [&](const char* sizes, const char* kinds) {
    return scratch.write(
        "a", replaced(nrrd_header("raw", kinds), "3\nsizes: 6 4 3", sizes) + nrrd_samples);
  };
  EXPECT_EQ(read_scan(file("4\nsizes: 2 3 4 3", "kinds: list space space space\n\n"), at_frame(1))
                .values[1],
            4);
  EXPECT_EQ(read_scan(file("4\nsizes: 3 4 3 2", "kinds: space space space time\n\n"), at_frame(1))
                .values[0],
            37);
}

TEST(Nrrd, DamageIsRefused) {
  const Scratch scratch;
  const std::string file = nrrd_header("raw") + "\n" + nrrd_samples;
  EXPECT_TRUE(refused(scratch.write("a", replaced(file, "6 4 3", "60000 60000 60000")), "too few"));
  expect_every_truncation_refused("a.nrrd", file);
  expect_every_truncation_refused("a.nrrd", nrrd_header("gzip") + "\n" + gzipped(nrrd_samples));
  expect_every_truncation_refused("a.nrrd", nrrd_header("bzip2") + "\n" + bzipped(nrrd_samples));
  expect_corruption_survived("a.nrrd", file);
}

TEST(Nrrd, SamplesMayEndACompressedFileAndKeysMayHoldColons) {
  const Scratch scratch;
  const std::string header = nrrd_header("gzip", "byte skip: -1\ndc:creator:=a scanner\n\n");
  EXPECT_EQ(read_scan(scratch.write("a", header + gzipped("a header" + nrrd_samples))).values,
            sample_values());
}

TEST(Nrrd, AnAxisWithoutASpacingOrWithOnlyTimeIsNotInSpace) {
  const Scratch scratch;
  for (const char* axes :
       {"spacings: nan 2 3 4\n\n",
        "space dimension: 4\nspace directions: (0,0,0,1) (2,0,0,0) (0,3,0,0) (0,0,4,0)\n\n"}) {
    const std::string header = replaced(nrrd_header("raw", axes), "3\nsizes: 6", "4\nsizes: 2 3");
    const Scan scan = read_scan(scratch.write("a", header + nrrd_samples), at_frame(1));
    EXPECT_EQ(scan.values[1], 4);
    EXPECT_TRUE(same_place(scan.grid, diagonal({2, 3, 4})));
  }
}

TEST(Nrrd, WhatIsNotAppliedGetsAWarning) {
  const Scratch scratch;
  const auto warnings = [&](const std::string& fields) {
    return read_scan(scratch.write("a", nrrd_header("raw", fields + "\n\n") + nrrd_samples))
        .warnings;
  };
  EXPECT_TRUE(contains(warnings("spacings: 1 1 nan"), "no spacing"));
  EXPECT_TRUE(contains(warnings("old min: 0\nold max: 1"), "quantised"));
  EXPECT_TRUE(contains(warnings("space: 3D-left-handed"), "mirrored"));
}

TEST(Nrrd, SlicersLayersAreUnitedWithALabelForEachSegment) {
  const Scratch scratch;
  const auto labels = [&](const std::string& segments) {
    const std::string header = replaced(nrrd_header("ascii", "kinds: list domain domain domain\n"),
                                        "3\nsizes: 6 4 3", "4\nsizes: 2 5 1 1");
    return read_scan(scratch.write("a", header + segments + "\n0 0  1 0  2 0  0 1  1 1\n")).values;
  };
  EXPECT_EQ(labels("Segment0_Layer:=0\nSegment0_LabelValue:=2\nSegment1_Layer:=0\n"
                   "Segment1_LabelValue:=1\nSegment10_Layer:=1\nSegment10_LabelValue:=1\n"),
            (std::vector<double>{0, 2, 1, 11, 11}));
  EXPECT_EQ(labels("Segment0_ID:=a\nSegment1_ID:=b\n"), (std::vector<double>{0, 1, 1, 2, 2}));
}

}  // namespace
}  // namespace octavo::test
