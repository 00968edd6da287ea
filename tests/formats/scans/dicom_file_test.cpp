#include "formats/scans/dicom_files.h"
#include "io/child_workers.h"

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

TEST(ChildWorkers, ResultsComeInOrderUntilATaskAborts) {
  Job job;
  ChildWorkers workers(9, [](std::size_t i) {
    if (i == 7) std::abort();
    return std::string(1, static_cast<char>(i));
  });
  std::byte result{};
  for (int i = 0; i < 7; ++i) {
    ASSERT_TRUE(workers.read_next({&result, 1}, job));
    EXPECT_EQ(static_cast<int>(result), i);
  }
  EXPECT_FALSE(workers.read_next({&result, 1}, job));
  job.cancel();
  EXPECT_THROW(static_cast<void>(workers.read_next({&result, 1}, job)), Cancelled);
}

}  // namespace
}  // namespace octavo::test
