// What we write, as the formats' own libraries read it.
#include "formats/scans/scan_writers.h"

#include <nifti2_io.h>
#include <teem/nrrd.h>

#include "formats/reading.h"
#include "voxels/volume/resample.h"

namespace octavo::test {
namespace {

class ScanWriters : public testing::Test {
 protected:
  using NiftiImage = std::unique_ptr<nifti_image, void (*)(nifti_image*)>;

  static ScanStream stream_on(const glm::dmat4& map) {
    return stream_by_slice({{sample_size_xyz, map}, SampleType::u8},
                           [next = 0](std::span<std::byte> slice) mutable {
                             for (std::byte& sample : slice)
                               sample = static_cast<std::byte>(++next);
                           });
  }

  NiftiImage as_nifti(const glm::dmat4& map) {
    write_nifti(scratch / "a.nii.gz", stream_on(map), job);
    return {nifti_image_read((scratch / "a.nii.gz").c_str(), 1), nifti_image_free};
  }

  static void expect_form(const nifti_dmat44& form, const glm::dmat4& map, double slack) {
    for (int row = 0; row < 3; ++row) {
      for (int column = 0; column < 4; ++column)
        EXPECT_NEAR(form.m[row][column], (row < 2 ? -1 : 1) * map[column][row], slack);
    }
  }

  static void expect_samples(const void* data) {
    const auto* first = static_cast<const std::uint8_t*>(data);
    EXPECT_EQ(std::vector<double>(first, first + 72), sample_values());
  }

  const glm::dmat4 tilted = affine({{2, 0, 0}, {0, 2.4, -1.8}, {0, 0, 4}}, {10, 20, 30});
  Scratch scratch;
  Job job;
};

TEST_F(ScanWriters, AGridThatIsSquareWithinRoundingHasBothForms) {
  for (const double hand : {1, -1}) {
    const glm::dmat4 rounded =
        affine({{2 * hand, 0, 0}, {0, 2.4, -1.8}, {0.004, 2.405, 3.195}}, {10, 20, 30});
    const NiftiImage image = as_nifti(rounded);
    ASSERT_TRUE(image && image->qform_code > 0 && image->sform_code > 0);
    expect_form(image->sto_xyz, rounded, 1e-6);
    expect_form(image->qto_xyz, rounded, 0.01);
    expect_samples(image->data);
  }
  EXPECT_TRUE(job.warnings().empty());
}

TEST_F(ScanWriters, AShearedGridHasOneFormAndAWarning) {
  const NiftiImage image = as_nifti(tilted);
  ASSERT_TRUE(image);
  EXPECT_EQ(image->qform_code, 0);
  expect_form(image->sto_xyz, tilted, 1e-6);
  EXPECT_TRUE(contains(job.warnings().at(0), ".nrrd"));
}

TEST_F(ScanWriters, NrrdKeepsAShear) {
  write_nrrd(scratch / "a.nrrd", stream_on(tilted), job);
  const std::unique_ptr<Nrrd, Nrrd* (*)(Nrrd*)> nrrd(nrrdNew(), nrrdNuke);
  ASSERT_EQ(nrrdLoad(nrrd.get(), (scratch / "a.nrrd").c_str(), nullptr), 0);
  EXPECT_EQ(nrrd->space, nrrdSpaceLeftPosteriorSuperior);
  for (int column = 0; column < 4; ++column) {
    const double* vector = column < 3 ? nrrd->axis[column].spaceDirection : nrrd->spaceOrigin;
    EXPECT_EQ(glm::dvec3(vector[0], vector[1], vector[2]), glm::dvec3(tilted[column]));
  }
  expect_samples(nrrd->data);
}

}  // namespace
}  // namespace octavo::test
