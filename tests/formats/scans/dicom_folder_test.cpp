#include "formats/scans/dicom_files.h"
#include "formats/scans/several_series.h"

namespace octavo::test {
namespace {

class DicomFolder : public testing::Test {
 protected:
  using Change = std::function<void(std::map<Tag, std::string>&, int z)>;

  /// File names and instance numbers both run against the positions.
  void add(const std::string& prefix, const std::vector<int>& slices, const Change& change = {},
           const DicomStyle& style = {}) {
    for (const int z : slices) {
      DataSet data = ct_slice(z);
      data.values[Tag::instance_uid] += prefix;
      if (change) change(data.values, z);
      scratch.write(prefix + std::to_string(50 - z), dicom_file(data, style));
    }
  }

  static Change set(const std::map<Tag, std::string>& changes) {
    return [changes](auto& values, int) {
      for (const auto& [tag, value] : changes) values[tag] = value;
    };
  }

  [[nodiscard]] Scan read(const ReadOptions& options = {}) const {
    return read_scan(scratch.folder(), options);
  }

  Scratch scratch;
};

TEST_F(DicomFolder, PositionsGiveTheOrderAndTheSpacing) {
  add("머리 CT/a", {0, 2});
  add("머리 CT/b", {1}, {}, {jpeg_ls});
  const Scan scan = read();
  EXPECT_EQ(scan.values, sample_values());
  EXPECT_TRUE(same_place(scan.grid, affine(diagonal({2, 3, 4}), {10, 20, 30})));
  EXPECT_EQ(scan.warnings, "");
}

TEST_F(DicomFolder, ATiltedGantryKeepsItsShear) {
  add("a", {0, 1, 2}, set({{Tag::orientation, R"(1\0\0\0\0.8\-0.6)"}}));
  EXPECT_TRUE(
      same_place(read().grid, affine({{2, 0, 0}, {0, 2.4, -1.8}, {0, 0, 4}}, {10, 20, 30})));
}

TEST_F(DicomFolder, SagittalSlicesAreSortedAlongTheirNormal) {
  add("a", {0, 1, 2}, [](auto& values, int z) {
    values[Tag::orientation] = R"(0\1\0\0\0\-1)";
    values[Tag::position] = fmt::format(R"({},5\0\0)", 9 - z);  // with a decimal comma
  });
  EXPECT_EQ(read().values, sample_values());
  EXPECT_TRUE(same_place(read().grid, affine({{0, 2, 0}, {0, 0, -3}, {-1, 0, 0}}, {9.5, 0, 0})));
}

TEST_F(DicomFolder, EachSliceHasItsOwnRescale) {
  add("a", {0, 1, 2}, set({{Tag::rescale_intercept, "-1024"}}));
  EXPECT_EQ(read().values, sample_values(1, -1024));
  add("a", {2}, set({{Tag::rescale_slope, "0.25"}}));
  EXPECT_EQ(read().values.front(), -1023);
  EXPECT_EQ(read().values.back(), 18);
}

TEST_F(DicomFolder, GapsAreFilledWithAWarning) {
  add("a", {0, 1, 3, 4});
  const Scan scan = read();
  EXPECT_EQ(scan.grid.size.z, 5);
  EXPECT_EQ(scan.values[2 * 24], sample_value({0, 0, 2}));
  EXPECT_TRUE(contains(scan.warnings, "missing"));
}

TEST_F(DicomFolder, RoundedPositionsAreStillEven) {
  add("a", {0, 1, 2, 3, 4},
      [](auto& values, int z) { values[Tag::position] = fmt::format(R"(0\0\{:.1f})", 0.625 * z); });
  EXPECT_EQ(read().warnings, "");
}

TEST_F(DicomFolder, SlicesWithoutPositionsGoByNumber) {
  add("a", {0, 1, 2}, set({{Tag::position, ""}}));
  EXPECT_EQ(read().values.front(), sample_value({0, 0, 2}));
  EXPECT_TRUE(contains(read().warnings, "no positions"));
}

TEST_F(DicomFolder, ScoutsStraysAndRepeatsArePassedOver) {
  add("ct/a", {0, 1, 2});
  add("ct/scout", {7}, set({{Tag::image_type, R"(ORIGINAL\PRIMARY\LOCALIZER)"}}));
  add("plan/a", {0, 1, 2, 3}, set({{Tag::series_uid, "4"}, {Tag::series_description, "Scout"}}));
  add("dose/a", {0, 1, 2, 3}, set({{Tag::series_uid, "5"}, {Tag::position, ""}}));
  add(".trash/a", {5});
  scratch.write("ct/copy", contents_of(scratch / "ct/a50"));
  scratch.write("ct/notes.dcm", "no picture");
  scratch.write("report", dicom_file({{{Tag::modality, "SR"}, {Tag::series_uid, "6"}}}));
  const Path index = scratch.write(
      "DICOMDIR", dicom_file({{{Tag::media_class, "1.2.840.10008.1.3.10"}, {Tag::modality, "-"}}}));
  EXPECT_EQ(read().values, sample_values());
  EXPECT_EQ(read().warnings, "");
  EXPECT_EQ(read_scan(index).values, sample_values());
}

TEST_F(DicomFolder, ImagesAtOnePositionAreFrames) {
  add("a", {0, 1, 2}, set({{Tag::temporal_position, "2"}, {Tag::rescale_slope, "2"}}));
  add("b", {0, 1, 2}, set({{Tag::temporal_position, "1"}}));
  EXPECT_EQ(read().values, sample_values());
  EXPECT_EQ(read(at_frame(1)).values, sample_values(2));
  EXPECT_TRUE(refused(scratch.folder(), "frames 0 to 1", at_frame(2)));
}

TEST_F(DicomFolder, SeveralSeriesAreListedWithoutThePatient) {
  add("a", {0, 1, 2},
      set({{Tag::series_description,
            "Sch\xE4"
            "del"}}));
  add("b", {0, 1, 2, 3}, set({{Tag::series_number, "12"}, {Tag::series_description, "ROE head"}}));
  add("c", {0, 1, 2},
      set({{Tag::series_uid, "another study"}, {Tag::series_description, "id4711"}}));
  try {
    read_voxels(scratch.folder());
    FAIL();
  } catch (const SeveralSeries& choice) {
    EXPECT_EQ(choice.what(),
              scratch.folder().string() +
                  ": it holds 3 series; choose one with --series NUMBER: 1 (CT 6x4x3), "
                  "3 (CT 6x4x3, Schädel), 12 (CT 6x4x4)");
    EXPECT_EQ(choice.series().at(2).spacing, glm::dvec3(2, 3, 4));
  }
  ReadOptions options;
  options.series = 12;
  EXPECT_EQ(read(options).grid.size.z, 4);
  options.series = 5;
  EXPECT_TRUE(refused(scratch.folder(), "no series 5", options));
}

TEST_F(DicomFolder, AnInterruptedCopyBesideAWholeSeriesIsPassedOver) {
  add("a", {0, 1, 2});
  const std::string whole = contents_of(scratch / "a49");
  for (std::size_t length = 0; length < whole.size(); ++length) {
    scratch.write("part", whole.substr(0, length));
    ASSERT_EQ(read().values, sample_values()) << length;
  }
}

TEST_F(DicomFolder, ACutSliceIsNamedUnlessItsNameIsThePatients) {
  add("a", {0, 1, 2});
  const std::string cut = dicom_file(ct_slice(3)).substr(0, dicom_file(ct_slice(3)).size() - 9);
  scratch.write("IM4", cut);
  EXPECT_TRUE(refused(scratch.folder(), "IM4: the file is truncated"));
  std::filesystem::rename(scratch / "IM4", scratch / "ROE_JANE.4");
  EXPECT_TRUE(refused(scratch.folder(), "image 97: the file is truncated"));
}

TEST_F(DicomFolder, StepsMayBeUnderAMicrometre) {
  add("a", {0, 1, 2}, [](auto& values, int z) {
    values[Tag::pixel_spacing] = R"(0.0007\0.0007)";
    values[Tag::position] = fmt::format(R"(0\0\{:.6f})", 0.0007 * z);
  });
  EXPECT_EQ(read().values, sample_values());
  EXPECT_NEAR(read().grid.spacing().z, 0.0007, 1e-12);
}

TEST_F(DicomFolder, LocationsStandInForPositionsThatAreMissingOrAllOne) {
  for (const char* position : {"", R"(0\0\0)"}) {
    add("a", {0, 1, 2}, [&](auto& values, int z) {
      values[Tag::position] = position;
      values[Tag::slice_location] = std::to_string(5 + 4 * z);
    });
    EXPECT_EQ(read().values, sample_values());
    EXPECT_TRUE(same_place(read().grid, affine(diagonal({2, 3, 4}), {0, 0, 5})));
    EXPECT_TRUE(contains(read().warnings, "slice locations"));
  }
}

TEST_F(DicomFolder, SlicesWithASeriesEachAreRejoinedWithinTheirFrameOfReference) {
  const auto in_frame = [](const std::string& frame) {
    return [frame](auto& values, int z) {
      values[Tag::series_uid] = frame + std::to_string(z);
      values[Tag::frame_of_reference] = frame;
    };
  };
  add("a", {0, 1, 2}, in_frame("7.1"));
  EXPECT_EQ(read().values, sample_values());
  add("b", {3, 4, 5}, in_frame("7.2"));
  EXPECT_TRUE(refused(scratch.folder(), "it holds 2 series"));
}

TEST_F(DicomFolder, EachMosaicIsATimePoint) {
  DataSet data = mosaic(Maker::siemens);
  scratch.write("first", dicom_file(data));
  data.values[Tag::instance_number] = "101";
  data.values[Tag::rescale_slope] = "2";
  scratch.write("second", dicom_file(data));
  EXPECT_EQ(read().values.back(), 24);
  EXPECT_EQ(read(at_frame(1)).values.back(), 48);
}

}  // namespace
}  // namespace octavo::test
