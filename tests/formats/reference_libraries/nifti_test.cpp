#include <nifti2_io.h>

#include <cmath>

#include "formats/reading.h"

namespace octavo::test {
namespace {

template <class Header = nifti_1_header>
Header plain_header() {
  Header header{};
  header.sizeof_hdr = sizeof header;
  std::ranges::copy(std::array{3, 6, 4, 3, 1, 1, 1, 1}, header.dim);
  std::ranges::copy(std::array{1, 2, 3, 4}, header.pixdim);
  header.datatype = DT_INT16;
  header.vox_offset = sizeof header + 4;
  std::ranges::copy(std::string_view(sizeof header == 348 ? "n+1" : "n+2"), header.magic);
  return header;
}

std::string nifti_samples(std::endian order = std::endian::little) {
  return stored_as(SampleType::i16, sample_values(), order);
}

template <class Header>
std::string file_of(const Header& header, const std::string& data = nifti_samples()) {
  return bytes_of(std::vector{header}) + std::string(4, '\0') + data;
}

class Nifti : public testing::Test {
 protected:
  Scan read(const std::string& data = nifti_samples(), const ReadOptions& options = {}) {
    return read_scan(scratch.write("a.nii", file_of(header, data)), options);
  }

  Scratch scratch;
  nifti_1_header header = plain_header();
};

TEST_F(Nifti, BothVersionsInBothByteOrders) {
  const auto check = [&](auto any, int version) {
    EXPECT_EQ(read_scan(scratch.write("a", file_of(any))).values, sample_values());
    swap_nifti_header(&any, version);
    const Scan scan = read_scan(
        scratch.write("A.Nii.GZ", gzipped(file_of(any, nifti_samples(std::endian::big)))));
    EXPECT_EQ(scan.values, sample_values());
    EXPECT_TRUE(same_place(scan.grid, diagonal({2, 3, 4})));
  };
  check(header, 1);
  check(plain_header<nifti_2_header>(), 2);
}

TEST_F(Nifti, TheMatrixFormWinsOverTheQuaternion) {
  header.qform_code = 1;
  header.quatern_d = 1;  // half a turn about z
  header.pixdim[0] = -1;
  header.qoffset_x = 7;
  EXPECT_TRUE(same_place(read().grid, affine(diagonal({2, 3, -4}), {-7, 0, 0})));
  header.sform_code = 2;
  std::ranges::copy(std::array{1, 0, 1, 5}, header.srow_x);
  header.srow_y[1] = header.srow_z[2] = 1;
  EXPECT_TRUE(same_place(read().grid, affine({{-1, 0, 0}, {0, -1, 0}, {-1, 0, 1}}, {-5, 0, 0})));
}

TEST_F(Nifti, UnitsBecomeMillimetres) {
  header.xyzt_units = NIFTI_UNITS_METER | NIFTI_UNITS_SEC;
  EXPECT_DOUBLE_EQ(read().grid.spacing().x, 2000);
  header.xyzt_units = NIFTI_UNITS_MICRON;
  EXPECT_DOUBLE_EQ(read().grid.spacing().x, 0.002);
}

TEST_F(Nifti, ASlopeOfZeroMeansNoRescale) {
  header.scl_inter = -10;
  EXPECT_EQ(read().values, sample_values());
  header.scl_slope = 0.5;
  EXPECT_EQ(read().values, sample_values(0.5, -10));
}

TEST_F(Nifti, NanStaysNan) {
  header.datatype = DT_FLOAT32;
  EXPECT_TRUE(std::isnan(read(stored_as(SampleType::f32, sample_values(NAN))).values[5]));
}

TEST_F(Nifti, AFrameIsChosenFromFourDimensions) {
  header.dim[0] = 4;
  header.dim[4] = 2;
  const std::string both = nifti_samples() + stored_as(SampleType::i16, sample_values(2));
  EXPECT_EQ(read(both, at_frame(1)).values, sample_values(2));
  EXPECT_TRUE(refused(scratch / "a.nii", "frames 0 to 1", at_frame(2)));
}

TEST_F(Nifti, APairOpensByEitherNameInAnyCase) {
  header.vox_offset = 0;
  for (const char second : {'i', '\0'}) {  // NIfTI, then Analyze
    header.magic[1] = second;
    const Path path = scratch.write("a.hdr", bytes_of(std::vector{header}));
    EXPECT_EQ(read_scan(scratch.write("A.IMG", nifti_samples())).values, sample_values());
    EXPECT_EQ(read_scan(path).values, sample_values());
  }
  std::filesystem::remove(scratch / "A.IMG");
  EXPECT_TRUE(refused(scratch / "a.hdr", "missing"));
}

TEST_F(Nifti, ANamesakeIsNotRead) {
  scratch.write("a.nii", file_of(header, stored_as(SampleType::i16, sample_values(2))));
  EXPECT_EQ(read_scan(scratch.write("a.nii.gz", gzipped(file_of(header)))).values, sample_values());
}

TEST_F(Nifti, LyingSizesAreNoticed) {
  header.dim[3] = 2;
  EXPECT_TRUE(contains(read().warnings, "more data"));
  header.dim[1] = header.dim[2] = header.dim[3] = 30000;
  EXPECT_TRUE(refused(scratch.write("a.nii.gz", gzipped(file_of(header))), "too few"));
  header.dim[1] = -1;
  EXPECT_TRUE(refused(scratch.write("a.nii", file_of(header)), "corrupt"));
}

TEST_F(Nifti, DamageIsRefused) {
  expect_every_truncation_refused("a.nii", file_of(header));
  expect_every_truncation_refused("a.nii.gz", gzipped(file_of(plain_header<nifti_2_header>())));
  expect_corruption_survived("a.nii", file_of(header));
}

}  // namespace
}  // namespace octavo::test
