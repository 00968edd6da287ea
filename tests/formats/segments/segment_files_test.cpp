#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "formats/scans/dicom_files.h"
#include "formats/segments/import.h"
#include "formats/segments/label_table.h"
#include "formats/voxels/save_voxels.h"
#include "io/text_file.h"
#include "voxels/octree/label_tools.h"
#include "voxels/octree/twins.h"

namespace octavo::test {
namespace {

class SegmentFiles : public testing::Test {
 protected:
  /// Three that overlap, with names that every format must take care over.
  static std::vector<Segment> awkward_segments(const Grid& grid) {
    return {{{3, "left \"lung\" <&> ]]>", rgb(0x102030)}, noise(grid, 40, 1)},
            {{300, "간 := =1+1", rgb(0xFF8000)}, noise(grid, 40, 2)},
            {{1, "Tumour", rgb(0x20C0FF)}, noise(grid, 40, 3)}};
  }

  Path save(const std::string& name, std::span<const Segment> segments,
            const Provenance* source = nullptr) {
    const Labels labels = labels_of(segments);
    save_voxels(scratch / name, labelled_voxels(labels, segments[0].octree.grid()), &labels, job,
                source);
    return scratch / name;
  }

  static std::vector<Segment> segments_from(const Path& path) {
    const Voxels voxels = read_voxels(path);
    return segments_of(voxels.octree, *voxels.labels);
  }

  /// The sample CT, of 6 x 4 x 3 voxels.
  ScanHeader ct() {
    for (int z = 0; z < 3; ++z) scratch.write(fmt::format("ct/{}.dcm", z), dicom_file(ct_slice(z)));
    return read_voxels(scratch / "ct", {}, KeepScan::yes).scan->header();
  }

  /// Each contour is a rectangle from its first corner to its second, in the scan's indices.
  Path structure_set(const Grid& grid, const std::vector<std::array<glm::dvec3, 2>>& rectangles,
                     const std::string& frame) {
    DataSet drawn{{{Tag::referenced_region, "9"}, {Tag::region_colour, "255\\128\\0"}}};
    for (const auto& [a, b] : rectangles) {
      std::vector<double> numbers;
      for (const glm::dvec3& corner :
           {a, glm::dvec3(b.x, a.y, a.z), b, glm::dvec3(a.x, b.y, b.z)}) {
        const glm::dvec3 point = map_point(grid.index_to_patient, corner);
        numbers.insert(numbers.end(), {point.x, point.y, point.z});
      }
      drawn.sequences[Tag::contours].push_back(
          {{{Tag::contour_type, "CLOSED_PLANAR"},
            {Tag::contour_points, fmt::format("{}", fmt::join(numbers, "\\"))}}});
    }
    drawn.sequences[Tag::contours].push_back(
        {{{Tag::contour_type, "POINT"}, {Tag::contour_points, "0\\0\\0"}}});
    DataSet file{{{Tag::modality, "RTSTRUCT"}}};
    file.sequences[Tag::regions] = {
        {{{Tag::region_number, "4"}, {Tag::region_name, "Isocentre"}}},
        {{{Tag::region_number, "9"}, {Tag::region_name, "Ring"}, {Tag::region_frame, frame}}}};
    file.sequences[Tag::region_contours] = {drawn};
    return scratch.write("rt.dcm", dicom_file(file, {implicit_little}));
  }

  [[nodiscard]] std::string warnings() const {
    return fmt::format("{}", fmt::join(job.warnings(), "\n"));
  }

  Scratch scratch;
  Job job;
};

TEST_F(SegmentFiles, SlicersFormatKeepsEverything) {
  std::vector<Segment> segments = awkward_segments(awkward_grid({19, 7, 5}));
  segments.push_back({{8, R"(back\slash\n)", rgb(0)}, {segments[0].octree.grid(), {}}});
  for (const std::span<const Segment> some : {std::span(segments), std::span(segments).last(2)}) {
    const std::vector<Segment> found = segments_from(save("a.seg.nrrd", some));
    ASSERT_EQ(found.size(), some.size());
    for (std::size_t i = 0; i < some.size(); ++i) {
      EXPECT_EQ(found[i].name, some[i].name);
      EXPECT_EQ(found[i].label, some[i].label);
      EXPECT_EQ(found[i].colour, some[i].colour);
      EXPECT_TRUE(found[i].octree == some[i].octree);
    }
  }
  EXPECT_EQ(warnings(), "");
}

TEST_F(SegmentFiles, NiftiKeepsNamesColoursAndLabelsAndWarnsOfOverlaps) {
  const std::vector<Segment> segments = awkward_segments({{19, 7, 5}});
  const std::vector<Segment> found = segments_from(save("a.nii.gz", segments));
  ASSERT_EQ(found.size(), 3);
  for (const auto& [place, given] : {std::pair(0, 2), {1, 0}, {2, 1}})
    EXPECT_TRUE(static_cast<const LabelName&>(found[place]) == segments[given])
        << found[place].name;
  EXPECT_TRUE(found[0].octree.blocks() == segments[2].octree.blocks());
  EXPECT_TRUE(contains(warnings(), "some segments overlap"));
}

TEST_F(SegmentFiles, DicomKeepsSegmentsAndAloneNamesThePatient) {
  const ScanHeader scan = ct();
  const std::vector<Segment> segments = awkward_segments(scan.grid);
  const std::vector<Segment> found = segments_from(save("a.dcm", segments, scan.provenance.get()));
  ASSERT_EQ(found.size(), 3);
  for (int i = 0; i < 3; ++i) {
    EXPECT_EQ(found[i].name, segments[i].name);
    EXPECT_EQ(found[i].colour, segments[i].colour);
    EXPECT_TRUE(found[i].octree == segments[i].octree);
  }
  EXPECT_TRUE(contains(warnings(), "names the scan's patient and study"));
  EXPECT_TRUE(contains(contents_of(scratch / "a.dcm"), "Roe"));
  for (const char* name : {"a.seg.nrrd", "a.nii", "a.nrrd", "a.loct"})
    EXPECT_FALSE(contains(contents_of(save(name, segments, scan.provenance.get())), "Roe")) << name;
  save("b.dcm", segments);
  EXPECT_TRUE(contains(warnings(), "names no patient or study"));
}

TEST_F(SegmentFiles, PydicomFindsTheSameVoxelsOnATiltedGrid) {
  if (run_program({OCTAVO_PYTHON, "-c", "import pydicom, numpy"}).status != 0)
    GTEST_SKIP() << "pydicom is missing";
  // Its frames begin in the middle of a byte.
  const Grid grid{{7, 5, 4}, affine({{0, 0.7, 0}, {0.54, 0, -0.72}, {2, 0.3, 1}}, {-20, 31, 5})};
  const std::vector<Segment> segments = awkward_segments(grid);
  const Outcome read =
      run_program({OCTAVO_PYTHON, "-X", "utf8",
                   Path(OCTAVO_SOURCE_DIR) / "tests/formats/segments/read_with_pydicom.py",
                   save("a.dcm", segments, ct().provenance.get())});
  ASSERT_EQ(read.errors, "");
  Lines lines(read.output);
  EXPECT_TRUE(contains(std::string(*lines.next()), "Roe"));
  for (const Segment& segment : segments) {
    EXPECT_EQ(lines.next(), segment.name);
    for_each_place(VoxelBox::of(grid), [&](const glm::ivec3& voxel) {
      if (!is_black(segment.octree, voxel)) return;
      const std::vector<std::string_view> numbers = words(lines.next().value());
      ASSERT_EQ(numbers.size(), 3);
      for (int axis = 0; axis < 3; ++axis)
        EXPECT_NEAR(*parse_number(numbers[axis]), centre_of(grid, voxel)[axis], 1e-5);
    });
  }
  EXPECT_FALSE(lines.next());
}

TEST_F(SegmentFiles, ContoursAreFilledByTheEvenOddRule) {
  const ScanHeader scan = ct();
  const Path path = structure_set(scan.grid,
                                  {{{{0.5, 0.5, 1}, {5.5, 3.5, 1}}},
                                   {{{1.5, 1.5, 1.001}, {3.5, 2.5, 1.001}}},
                                   {{{-9, -9, 2}, {0.2, 0.2, 2}}},
                                   {{{0, 0, 7}, {3, 3, 7}}}},
                                  "1.2.3.999");
  const ImportedSegments read = import_segments(path, scan, job);
  const std::vector<Segment> found = segments_of(read.octree, *read.labels);
  ASSERT_EQ(found.size(), 2);
  EXPECT_TRUE(found[0].name == "Isocentre" && found[0].octree.empty());
  EXPECT_TRUE(found[1].name == "Ring" && found[1].colour == rgb(0xFF8000));
  EXPECT_TRUE(found[1].octree == octree_where(scan.grid, [](const glm::ivec3& voxel) {
                const bool in_hole = voxel.y == 2 && (voxel.x == 2 || voxel.x == 3);
                return voxel == glm::ivec3(0, 0, 2) ||
                       (voxel.z == 1 && voxel.x > 0 && voxel.y > 0 && !in_hole);
              }));
  EXPECT_TRUE(contains(warnings(), "1 contours lie beyond the scan"));
  EXPECT_TRUE(contains(warnings(), "name another scan"));
  EXPECT_TRUE(refused(path, "give --scan"));
}

TEST_F(SegmentFiles, SegmentsOfAnotherScanAreRefused) {
  const ScanHeader scan = ct();
  const auto error_for = [&](const Path& path) {
    return error_of([&] { import_segments(path, scan, job); });
  };
  EXPECT_TRUE(contains(error_for(structure_set(
                           scan.grid, {{{{0, 0, 0}, {3, 3, 2}}}, {{{0, 0, 9}, {3, 3, 9}}}}, "1")),
                       "none of its 2 contours fits a slice"));
  EXPECT_TRUE(contains(
      error_for(save("far.seg.nrrd",
                     awkward_segments({{5, 5, 5}, affine(glm::dmat3(1), glm::dvec3(900))}))),
      "wholly outside the scan"));
  EXPECT_TRUE(contains(error_for(scratch / "ct"), "open it as a scan"));
  const std::string whole =
      contents_of(structure_set(scan.grid, {{{{0.5, 0.5, 1}, {5.5, 3.5, 1}}}}, "1"));
  for (std::size_t size = 0; size < whole.size(); size += 3)
    EXPECT_NE(error_for(scratch.write("cut.dcm", whole.substr(0, size))), "") << size;
}

TEST_F(SegmentFiles, ATableBesideALabelMapNamesIt) {
  std::vector<Segment> segments = awkward_segments({{19, 7, 5}});
  for (Segment& segment : segments) segment.name.clear();
  const Path path = save("atlas.nii.gz", segments);
  scratch.write("atlas.nii.txt", "1 Precentral_L 2001\r\n2 Unused 2002\r\n300 Vermis 9100\r\n\r\n");
  const std::vector<Segment> found = segments_from(path);
  ASSERT_EQ(found.size(), 3);
  EXPECT_EQ(found[0].name + '|' + found[1].name + '|' + found[2].name, "Precentral_L||Vermis");
}

TEST(LabelTable, IsReadAsEachProgramWritesIt) {
  const std::vector<LabelName> coloured{{1, "Left lung", rgb(0xFF0010)},
                                        {20, "Rib 2", rgb(0x008000)}};
  for (const char* text :
       {"# FreeSurfer\n 1  Left lung  255 0 16 0\n20 \"Rib 2\"  0 128 0 0\n",
        "# ITK-SNAP\n1 255 0 16 1 1 1 \"Left lung\"\n20 0 128 0 0.5 1 1 \"Rib 2\"",
        "index\tabbreviation\tname\tcolor\n1\tLL\tLeft lung\t#ff0010\n20\tR2\tRib 2\t#008000\n",
        "\uFEFFLabelValue,Name,Color_R,Color_G,Color_B\r\n1,Left lung,255,0,16\r\n20,Rib 2,0,128,0",
        "sep=,\ncolor,name,index\n#ff0010,Left lung,1\n#008000,Rib 2,20\n,,\n",
        "Name;ID;Red;Green;Blue\nLeft lung;1;255;0;16\nRib 2;20;0;128;0"})
    EXPECT_TRUE(parse_label_table(text) == coloured) << text;
  EXPECT_TRUE(parse_label_table("1 Lung, left\n20 Rib 2\n") ==
              (std::vector<LabelName>{{1, "Lung, left"}, {20, "Rib 2"}}));
  EXPECT_EQ(parse_label_table("1\tH\xE4matom\n")->at(0).name, "Hämatom");
  for (const char* text : {"", "Notes on this scan", "Some notes\non this scan\n", "1\n2\n"})
    EXPECT_FALSE(parse_label_table(text)) << text;
}

}  // namespace
}  // namespace octavo::test
