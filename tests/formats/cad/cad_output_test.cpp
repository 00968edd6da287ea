#include <numbers>

#include "document/lines.h"
#include "document/open_document.h"
#include "document/save_object.h"
#include "formats/cad/inspection.h"
#include "polygons/brep/counts.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

Body read_back(const Path& path) {
  Job job;
  const Document document = open_document(path, {}, KeepScan::no, job);
  for (const std::string& warning : job.warnings()) EXPECT_FALSE(contains(warning, "cracks"));
  return *std::get<BodyObject>(document.result()->object).body;
}

void expect_same_measures(const MassProperties& found, const MassProperties& wanted, double share) {
  EXPECT_NEAR(found.volume, wanted.volume, 1e-7 * wanted.volume);
  EXPECT_NEAR(found.area, wanted.area, share * wanted.area);
  EXPECT_NEAR(found.wire_length, wanted.wire_length, share * wanted.wire_length);
}

class CadOutput : public testing::TestWithParam<std::string> {
 protected:
  /// `share` is how far the area and the length may change on the way back.
  Inspection written(const Lines& lines, double share = 1e-9) {
    const Document document = document_of(lines);
    save_object(path, *document.result(), job);
    expect_same_measures(mass_properties(read_back(path)), measured(lines), share);
    return Inspection(path);
  }

  Scratch scratch;
  Path path = scratch / ("part." + GetParam());
  Job job;
};

INSTANTIATE_TEST_SUITE_P(As, CadOutput, testing::Values("step", "iges"),
                         [](const auto& format) { return format.param; });

TEST_P(CadOutput, FacesKeepTheirHolesAndSolidsTheirCavities) {
  const Inspection found =
      written({"a = box size=30,20,10", "b = box size=4,4,10 at=3,3,0", "c = box size=2 at=20,9,4",
               "a = difference a b c", "a = rotate a axis=1,2,3 angle=40"});
  EXPECT_EQ(found["solids"], 1);
  EXPECT_EQ(found["planes"], 16);
  EXPECT_NEAR(found["volume"], 6000 - 160 - 8, 1e-7);
  EXPECT_TRUE(contains(contents_of(path), GetParam() == "step" ? ".MILLI.,.METRE." : "2HMM"));
}

TEST_P(CadOutput, NonManifoldBodiesComeApartIntoValidOnes) {
  const std::string cube = "a = box size=10";
  EXPECT_EQ(written({cube, "b = box size=10 at=10,10,0", "a = union a b"})["solids"], 2);
  const double walls_twice = 0.13;
  EXPECT_EQ(written({cube, "b = box size=10 at=5,5,5", "a = merge a b"}, walls_twice)["solids"], 3);
  const Inspection pinched = written({"a = box size=30", "b = box size=10,10,20 at=5,5,10",
                                      "c = box size=10,10,20 at=15,15,10", "a = difference a b c"});
  EXPECT_NEAR(pinched["volume"], 23'000, 1e-7);
  const Inspection mixed =
      written({cube, "b = rectangle size=20,4 at=5,3,5", "c = wire points=5,5,10; 5,5,20; 9,5,20",
               "d = point at=30,0,0", "a = union a b c d"});
  EXPECT_NEAR(mixed["wire_length"], 14, 1e-9);
  EXPECT_EQ(irregularities_of(read_back(path)).lone_vertices, 1);
}

TEST_P(CadOutput, CurvesAndSheetsAreTrueNurbs) {
  const Inspection circle = written({"a = arc radius=10", "a = scale a by=2"}, 2e-3);
  EXPECT_EQ(circle["lines"], 0);
  EXPECT_NEAR(circle["wire_length"], 40 * pi, 1e-3);
  const Inspection tubes = written(
      {"a = arc radius=10", "a = extrude a by=0,0,5", "a = array a by=30,0,0 count=2"}, 2e-3);
  EXPECT_EQ(tubes["planes"], 0);
  EXPECT_NEAR(tubes["area"], 200 * pi, 1e-4);
}

TEST_P(CadOutput, WhatABooleanLeavesOfThemIsTrimmed) {
  const Inspection arc =
      written({"a = arc radius=10", "b = box size=30 at=0,0,-1", "a = difference a b"}, 2e-3);
  EXPECT_EQ(arc["lines"], 0);
  EXPECT_NEAR(arc["wire_length"], 15 * pi, 1e-3);
  const Inspection pierced =
      written({"a = arc radius=10", "a = extrude a by=0,0,20",
               "b = cylinder radius=4 height=40 at=-20,0,10 axis=1,0,0", "a = difference a b"},
              2e-3);
  EXPECT_EQ(pierced["planes"], 0);
  EXPECT_NEAR(pierced["area"], 400 * pi - 2 * 16 * pi * 1.014, 1);
}

TEST_P(CadOutput, EveryDatasetReadsBackTheSame) {
  int count = 0;
  for (const Path& source :
       std::filesystem::directory_iterator(Path(OCTAVO_PROGRAM).replace_filename("datasets"))) {
    if (source.extension() != ".octavo") continue;
    SCOPED_TRACE(source.filename());
    ++count;
    const Document document = open_document(source, {}, KeepScan::yes, job);
    const SurfaceChoice coarse{.triangles = 1000, .curves = Curves::as_facets};
    const BodyObject part = part_for_cad(*document.result(), coarse, job);
    save_object(path, *document.result(), job, coarse);
    const MassProperties wanted = mass_properties(*part.body);
    // A wall between two solids is written with each, and may be dropped again.
    double walls = 0;
    for (const FaceId face : part.body->faces())
      walls += part.body->is_filled({face, true}) && part.body->is_filled({face, false})
                   ? area_of(*part.body, face)
                   : 0;
    expect_same_measures(mass_properties(read_back(path)), wanted,
                         (part.forms ? 2e-3 : 1e-7) + walls / wanted.area);
    EXPECT_NEAR(Inspection(path)["volume"], wanted.volume, 1e-7 * wanted.volume);
  }
  EXPECT_GE(count, 20);
}

}  // namespace
}  // namespace octavo::test
