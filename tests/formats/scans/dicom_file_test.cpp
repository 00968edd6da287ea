#include "formats/scans/dicom_files.h"

namespace octavo::test {
namespace {

const glm::dmat4 axial = affine(diagonal({2, 3, 4}), {10, 20, 30});

Scan read_one(const DataSet& data, const DicomStyle& style = {}) {
  const Scratch scratch;
  return read_scan(scratch.write("a", dicom_file(data, style)));
}

class DicomSyntax : public testing::TestWithParam<const char*> {};

TEST_P(DicomSyntax, InterleavedEnhancedFramesComeOutInOrder) {
  for (const bool defined_lengths : {false, true}) {
    const Scan scan = read_one(enhanced_ct({2, 0, 1}), {GetParam(), true, defined_lengths});
    EXPECT_EQ(scan.values, sample_values());
    EXPECT_TRUE(same_place(scan.grid, axial));
    EXPECT_EQ(scan.warnings, "");
  }
}

TEST_P(DicomSyntax, EveryTruncationIsRefused) {
  // The last bytes of a deflated file may hold only the mark of its end.
  expect_every_truncation_refused("a.dcm", dicom_file(enhanced_ct({0, 1}), {GetParam()}),
                                  std::string(GetParam()) == deflated_little ? 2 : 0);
}

TEST_P(DicomSyntax, NoCorruptionEndsTheProcess) {
  expect_corruption_survived("a.dcm", dicom_file(ct_slice(0), {GetParam()}));
}

INSTANTIATE_TEST_SUITE_P(All, DicomSyntax,
                         testing::Values(explicit_little, implicit_little, explicit_big,
                                         deflated_little, jpeg_lossless, jpeg_ls, run_lengths));

TEST(DicomFile, FramesMaySpanFragments) {
  for (const char* syntax : {jpeg_lossless, jpeg_ls}) {
    EXPECT_EQ(read_one(enhanced_ct({0, 1, 2}), {syntax, true, false, 20}).values, sample_values());
  }
}

// GDCM cannot write this syntax for frames as small as the sample's.
TEST(DicomFile, Jpeg2000) {
  DataSet data = enhanced_ct({0, 1});
  data.values[Tag::rows] = data.values[Tag::columns] = "32";
  data.pixels.assign(2048, 1000);
  data.pixels[1500] = 7;
  const DicomStyle style{jpeg_2000, true, false, 100, {32, 32}};
  EXPECT_EQ(read_one(data, style).values, data.pixels);
  expect_every_truncation_refused("a.dcm", dicom_file(data, style));
  data.values[Tag::rows] = "16";
  EXPECT_TRUE(contains(error_of([&] { read_one(data, style); }), "corrupt"));
}

TEST(DicomFile, ThePreambleMayBeMissingAndTheSyntaxMisstated) {
  EXPECT_EQ(read_one(enhanced_ct({0, 1, 2}), {implicit_little, false}).values, sample_values());
  const Scratch scratch;
  const std::string file = replaced(dicom_file(enhanced_ct({0, 1, 2})), explicit_little,
                                    implicit_little + std::string("  "));
  EXPECT_EQ(read_scan(scratch.write("a", file)).values, sample_values());
}

TEST(DicomFile, ALoneSliceIsAsDeepAsItIsThick) {
  EXPECT_EQ(read_one(ct_slice(0)).grid.spacing(), glm::dvec3(2, 3, 9));
}

TEST(DicomFile, UnusedBitsAreDroppedAndTheSignExtended) {
  DataSet data = ct_slice(0);
  data.values[Tag::bits_stored] = "12";
  data.values[Tag::photometric] = "MONOCHROME1";
  data.pixels[0] = 0x8FFE;
  EXPECT_EQ(read_one(data).values[0], 4094);
  data.values[Tag::pixel_representation] = "1";
  EXPECT_EQ(read_one(data).values[0], -2);
  data.values[Tag::high_bit] = "15";
  EXPECT_EQ(read_one(data).values[0], 0x8FF - 4096);
}

TEST(DicomFile, ColoursAndSingleBits) {
  DataSet data = ct_slice(0);
  data.values[Tag::bits_allocated] = "1";
  data.pixels = {2, 0, 0x80};
  EXPECT_EQ(read_one(data).values[1] + read_one(data).values[23], 2);
  data.values[Tag::bits_allocated] = "8";
  data.values[Tag::samples_per_pixel] = "3";
  data.pixels.assign(72, 0);
  data.pixels[1] = 100;
  EXPECT_EQ(read_one(data).values[0], 59);
  data.values[Tag::planar_configuration] = "1";
  EXPECT_EQ(read_one(data).values[1], 30);
}

TEST(DicomFile, RunsOfWideColoursHaveEachChannelsHighByteFirst) {
  DataSet data = ct_slice(0);
  data.values[Tag::samples_per_pixel] = "3";
  data.values[Tag::pixel_representation] = "0";
  std::string picture =
      stored_as(SampleType::u32, {6, 64, 66, 68, 70, 72, 74}) + std::string(36, '\0');
  // Each is one run of 24: red is 1000, green 0 and blue 256.
  for (const int byte : {3, 232, 0, 0, 1, 0}) picture += {'\xE9', static_cast<char>(byte)};
  data.fragments = {picture};
  EXPECT_EQ(read_one(data, {run_lengths}).values, std::vector<double>(24, 328));
}

TEST(DicomFile, OlderFramesFollowTheirOffsets) {
  DataSet data = ct_slice(0);
  data.pixels = sample_values();
  data.values[Tag::number_of_frames] = "3";
  data.values[Tag::frame_offsets] = R"(0\4\8)";
  EXPECT_TRUE(same_place(read_one(data).grid, axial));
}

TEST(DicomFile, LyingSizesAreRefused) {
  const Scratch scratch;
  DataSet data = ct_slice(0);
  data.values[Tag::rows] = data.values[Tag::columns] = "60000";
  for (const char* syntax : {explicit_little, jpeg_lossless, jpeg_ls, run_lengths}) {
    const Path path = scratch.write("a", dicom_file(data, {syntax}));
    EXPECT_TRUE(refused(path, "too few") || refused(path, "not of the size")) << syntax;
  }
}

TEST(DicomFile, APictureThatEndsEarlyIsNotFilledOut) {
  const Scratch scratch;
  const std::string file = dicom_file(ct_slice(0), {jpeg_lossless});
  EXPECT_TRUE(refused(scratch.write("a", replaced(file, "\xFF\xD9", "..")), "truncated"));
}

TEST(DicomFile, AnUnknownCompressionIsNamed) {
  const Scratch scratch;
  const std::string file = replaced(dicom_file(ct_slice(0), {jpeg_ls}), "4.80", "4.99");
  EXPECT_TRUE(refused(scratch.write("a", file), "1.2.840.10008.1.2.4.99"));
}

TEST(DicomFile, ACodecMayUseFewerBitsThanAreAllotted) {
  DataSet data = ct_slice(0);
  data.values[Tag::rows] = data.values[Tag::columns] = "32";
  data.pixels.assign(1024, 200);
  data.pixels[700] = 7;
  for (const char* syntax : {jpeg_2000, jpeg_ls, jpeg_lossless}) {
    for (const char* stored : {"8", "16"}) {
      data.values[Tag::bits_stored] = stored;
      EXPECT_EQ(read_one(data, {syntax, true, false, 1 << 20, {32, 32}, SampleType::u8}).values,
                data.pixels)
          << syntax;
    }
  }
}

TEST(DicomFile, FramesMayBeEncapsulatedPlainOrDeflated) {
  DataSet plain = enhanced_ct({0, 1, 2});
  DataSet deflated = plain;
  for (int z = 0; z < 3; ++z) {
    plain.fragments.push_back(stored_as(SampleType::u16, ct_slice(z).pixels));
    const std::string packed = gzipped(plain.fragments.back());
    deflated.fragments.push_back(packed.substr(10, packed.size() - 18));
  }
  EXPECT_EQ(read_one(plain, {"1.2.840.10008.1.2.1.98"}).values, sample_values());
  EXPECT_EQ(read_one(deflated, {"1.2.840.10008.1.2.8.1"}).values, sample_values());
  plain.fragments[1].resize(40);
  EXPECT_TRUE(contains(error_of([&] { read_one(plain, {"1.2.840.10008.1.2.1.98"}); }), "corrupt"));
}

TEST(DicomFile, PaddingIsDarkButAnOrdinaryValueIsNotPadding) {
  DataSet data = ct_slice(0);
  data.pixels[5] = 63536;
  data.pixels[6] = 63540;
  data.values[Tag::padding] = "63536";
  data.values[Tag::padding_limit] = "63540";
  for (const char* stored : {"12", "16"}) {
    data.values[Tag::bits_stored] = stored;
    EXPECT_EQ(read_one(data).values[5] + read_one(data).values[6], 0);
  }
  data.values[Tag::pixel_representation] = "1";
  EXPECT_EQ(read_one(data).values[5], -2000);
  data.values[Tag::padding] = data.values[Tag::padding_limit] = "3";
  EXPECT_EQ(read_one(data).values[2], 3);
  data.pixels[0] = 3;
  EXPECT_EQ(read_one(data).values[2], -2000);
}

TEST(DicomFile, DoseScalingComesBeforeASlope) {
  DataSet data = enhanced_ct({0, 1, 2});
  data.values[Tag::rescale_slope] = "1";
  data.values[Tag::dose_scaling] = "0.25";
  EXPECT_EQ(read_one(data).values, sample_values(0.25));
}

TEST(DicomFile, OlderFramesFollowTheirLocationsOrSliceNumbers) {
  DataSet data = ct_slice(0);
  data.pixels = sample_values();
  data.values[Tag::number_of_frames] = "3";
  data.values[Tag::slice_locations] = R"(7\11\15)";
  EXPECT_TRUE(same_place(read_one(data).grid, axial));

  data.values.erase(Tag::slice_locations);
  for (const double value : sample_values(2)) data.pixels.push_back(value);
  data.values[Tag::number_of_frames] = "6";
  data.values[Tag::spacing_between_slices] = "4";
  data.values[Tag::slice_vector] = R"(1\2\3\1\2\3)";
  const Scratch scratch;
  const Scan later = read_scan(scratch.write("a", dicom_file(data)), at_frame(1));
  EXPECT_EQ(later.values, sample_values(2));
  EXPECT_TRUE(same_place(later.grid, axial));
}

TEST(DicomFile, WhatIsNotAppliedGetsAWarning) {
  DataSet data = ct_slice(0);
  data.pixels = sample_values();
  data.values[Tag::number_of_frames] = "3";
  data.values[Tag::frame_time] = "40";
  data.values[Tag::photometric] = "PALETTE COLOR";
  data.values.erase(Tag::slice_thickness);
  data.sequences[Tag::modality_table] = {{{{Tag::table_descriptor, R"(4\0\16)"}}}};
  data.sequences[Tag::real_world_mapping] = {{{{Tag::real_world_slope, "0.5"}}}};
  const std::string warnings = read_one(data).warnings;
  for (const char* subject : {"times", "palette", "lacks a spacing", "look-up table", "real-world"})
    EXPECT_TRUE(contains(warnings, subject)) << subject;
}

TEST(DicomMosaic, TilesBecomeSlicesWhereTheirMakerPutsThem) {
  for (const Maker maker : {Maker::siemens, Maker::united_imaging}) {
    for (const char* syntax : {explicit_little, implicit_little, jpeg_ls}) {
      const Scan scan = read_one(mosaic(maker), {syntax, true, true, 1 << 20, {12, 8}});
      EXPECT_TRUE(same_place(scan.grid, affine(diagonal({2, 3, 4}), {10, 20, 22})));
      for_each_voxel(sample_size_xyz, [&](const glm::ivec3& voxel) {
        ASSERT_EQ(scan.values.at(sample_value(voxel) - 1),
                  sample_value({voxel.x, voxel.y, 2 - voxel.z}));
      });
      EXPECT_EQ(scan.warnings, "");
    }
  }
  expect_corruption_survived("a.dcm", dicom_file(mosaic(Maker::siemens)));
}

TEST(DicomMosaic, WithoutItsPrivateHeaderItIsDoubtedOrRefused) {
  DataSet data = mosaic(Maker::siemens);
  data.bytes.clear();
  EXPECT_TRUE(contains(error_of([&] { read_one(data); }), "mosaic"));
  data.values[Tag::siemens_tile_count] = "3";
  EXPECT_EQ(read_one(data).values, sample_values());
  EXPECT_TRUE(contains(read_one(data).warnings, "mirrored"));
}

TEST(DicomSegmentation, SegmentsAreLabelsAndOmittedPlanesAreEmpty) {
  std::vector<double> expected(4 * 24);
  expected[1] = expected[73] = expected[74] = 1;
  expected[2] = expected[3] = expected[4] = 2;
  DataSet data = segmentation("FRACTIONAL", {{3, 1}, {0, 2}, {0, 1}});
  data.pixels[20] = 127;
  const Scan scan = read_one(data);
  EXPECT_EQ(scan.values, expected);
  EXPECT_TRUE(same_place(scan.grid, axial));
  EXPECT_EQ(scan.warnings, "");  // Each segment keeps the voxels that they share.
  data.values[Tag::greatest_fraction] = "250";
  EXPECT_EQ(read_one(data).values[72 + 20], 1);
  const Scratch scratch;
  const Path file = scratch.write("a", dicom_file(data, {}));
  ReadOptions options;
  options.threshold = Threshold{100};
  EXPECT_EQ(read_scan(file, options).values[72 + 20], 127);
}

TEST(DicomSegmentation, ALabelMapKeepsItsNumbers) {
  DataSet data = segmentation("LABELMAP", {{0, 1}, {2, 1}});
  data.pixels[9] = 5;
  data.values[Tag::padding] = "5";
  const Scan scan = read_one(data);
  EXPECT_EQ(scan.grid.size.z, 3);
  EXPECT_EQ(scan.values[49], 200);
  EXPECT_EQ(scan.values[9] + scan.values[25], 0);
  EXPECT_EQ(scan.warnings, "");
}

TEST(DicomSegmentation, RunsOfSingleBitsMayBePackedOrNot) {
  using namespace std::string_literals;
  std::vector<double> expected(24);
  expected[1] = expected[2] = 3;
  DataSet data = segmentation("BINARY", {{0, 3}});
  data.values[Tag::bits_allocated] = "1";
  for (const std::string& runs : {"\0\6\xFF\0"s, "\2\0\1\1\xEC\0"s}) {
    data.fragments = {stored_as(SampleType::u32, {1, 64}) + std::string(56, '\0') + runs};
    EXPECT_EQ(read_one(data, {run_lengths}).values, expected);
  }
}

}  // namespace
}  // namespace octavo::test
