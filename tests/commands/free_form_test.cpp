#include <nlohmann/json.hpp>
#include <numbers>

#include "commands/free_form_object.h"
#include "document/lines.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/counts.h"
#include "polygons/nurbs/evaluate.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

const std::string wave = "a = spline points=0,0,0; 10,25,0; 35,25,0; 40,0,0; 60,0,20";
const std::string saddle =
    "a = patch columns=3 points=0,0,9; 20,0,0; 40,0,-9; 0,20,0; 20,20,25; "
    "40,20,0; 0,40,-9; 20,40,0; 40,40,9";

const Body& body_in(const Document& document) {
  return *std::get<BodyObject>(document.result()->object).body;
}

TEST(FreeForm, EveryShapeIsSoundWithTheValuesThatItsFormOffers) {
  for (const Command& command : free_form_commands()) {
    if (command.operands != Operands::none) continue;
    std::string required = fmt::format("a = {}", command.name);
    Lines options{""};
    for (const Parameter& parameter : command.parameters) {
      if (parameter.example.empty()) continue;
      (parameter.need == Need::required ? required : options.emplace_back()) +=
          fmt::format(" {}={}", parameter.key, parameter.example);
    }
    for (const std::string& option : options) {
      const MassProperties mass = measured({required + option});
      EXPECT_GT(mass.area + mass.wire_length, 20);
    }
  }
}

TEST(FreeForm, FacetsKeepWithinTheDocumentsTolerance) {
  Document document = document_of({saddle});
  Job job;
  std::size_t faces = 0;
  for (const double tolerance : {0.1, 0.01}) {
    document.set_tolerance(tolerance, job);
    EXPECT_GT(body_in(document).face_count(), std::exchange(faces, body_in(document).face_count()));
    const Classifier classifier(body_in(document));
    const auto at = nurbs::point_finder(*surface_of(document.result()->object));
    for (int i = 0; i < 41 * 41; ++i) {
      const Entity found =
          classifier.locate(at(glm::dvec2(glm::ivec2(i % 41, i / 41)) / 40.0), tolerance);
      ASSERT_FALSE(std::holds_alternative<RegionId>(found));
    }
  }
}

TEST(FreeForm, TheToleranceIsSavedAndAnOptionOutranksIt) {
  const Scratch scratch;
  Job job;
  Document document = document_of(
      {"a = arc radius=20", "a = fill a", "a = extrude a by=0,0,10", "a = round a radius=2"});
  document.set_tolerance(0.05, job);
  save_document(document, scratch / "a.octavo");
  EXPECT_TRUE(contents_of(scratch / "a.octavo").starts_with("octavo 1\ntolerance 0.05\n"));
  ReadOptions options;
  const Document same = open_document(scratch / "a.octavo", options, KeepScan::no, job);
  EXPECT_EQ(same.lines(), document.lines());
  EXPECT_EQ(same.tolerance(), document.tolerance());
  options.tolerance = 0.005;
  const Document finer = open_document(scratch / "a.octavo", options, KeepScan::no, job);
  EXPECT_GT(body_in(finer).face_count(), 5 * body_in(same).face_count());
  EXPECT_TRUE(job.warnings().empty());
  const Path late = scratch.write("late.octavo", "a = point\ntolerance 0.1\n");
  EXPECT_TRUE(contains(error_of([&] { open_document(late, {}, KeepScan::no, job); }), "line 2"));
}

TEST(FreeForm, LoftsAndSweepsMatchClosedForms) {
  EXPECT_NEAR(measured({"a = rectangle size=20 at=-10,-10,0", "b = rectangle size=10 at=-5,-5,9",
                        "c = loft a b"})
                  .volume,
              3 * (400 + 200 + 100), 1e-8);
  EXPECT_NEAR(measured({"a = rectangle size=20", "b = point at=3,4,9", "c = loft a b"}).volume,
              1200, 1e-8);
  const double frustum = 3 * pi * (100 + 50 + 25);
  EXPECT_NEAR(
      measured({"a = arc radius=10", "b = arc radius=5 at=0,0,9", "c = loft a b ends=closed"})
          .volume,
      frustum, 3e-3 * frustum);
  const double length = measured({wave}).wire_length;
  const double pipe = measured({wave, "b = rectangle size=2 at=-1,-1,0",
                                "b = rotate b axis=-25,10,0 angle=90", "b = sweep b a"})
                          .volume;
  EXPECT_NEAR(pipe, 4 * length, 4e-3 * length);
}

TEST(FreeForm, ASurfacePartsASolid) {
  const Body halves = result_of({saddle, "b = box size=30,30,60 at=5,5,-30", "b = split b a"});
  expect_sound(halves);
  EXPECT_EQ(euler_counts(halves).volumes, 2);
  EXPECT_NEAR(volume_of(halves), 54'000, 1e-6);
}

TEST(FreeForm, ReshapingFollowsAMovedShapeAndKeepsARingClosed) {
  const Document document =
      document_of({"a = arc radius=10", "a = move a by=0,0,5", "a = knot a u=0.1",
                   "a = elevate a u=3", "p = evaluate a u=0.25", "a = pull a point=0 to=15,0,5"});
  EXPECT_LT(
      glm::distance(std::get<BodyObject>(document.at("p").object).body->point({0}), {0, 10, 5}),
      1e-12);
  EXPECT_EQ(body_in(document).vertex_count(), body_in(document).edge_count());
  EXPECT_EQ(mass_properties(body_in(document)).greatest.x, 15);
  EXPECT_NEAR(measured({"a = arc radius=10", "a = segment a u=0.25,0.75"}).wire_length, 10 * pi,
              0.02);
  EXPECT_EQ(
      result_of({"a = arc radius=5", "b = wire points=-9,3; 9,3", "c = meet a b"}).vertex_count(),
      2);
  const double ring =
      measured({"a = arc radius=5", "a = extrude a by=0,0,9",
                "b = patch columns=2 points=-9,-9,4; 9,-9,4; -9,9,4; 9,9,4", "c = meet a b"})
          .wire_length;
  EXPECT_NEAR(ring, 10 * pi, 0.02);
}

TEST(FreeForm, InfoGivesDerivativesAndCurvature) {
  const Scratch scratch;
  const Path path = scratch.write("a.octavo", "a = conic points=-1,1; 0,-1; 1,1\n");
  const auto nurbs =
      nlohmann::json::parse(run_octavo({"info", path, "--at", "0.5", "--json"}).output)["nurbs"];
  EXPECT_EQ(nurbs["degree"], 2);
  EXPECT_EQ(nurbs["at"]["du"], nlohmann::json({2, 0, 0}));
  EXPECT_NEAR(nurbs["at"]["curvature"], 2, 1e-12);
  EXPECT_TRUE(contains(run_octavo({"info", path, "--at", "7"}).errors, "u is 7"));
}

TEST(FreeForm, BadValuesAreNamed) {
  expect_refusal({wave + " knots=0,0,0,0,1,1,1,1"}, {"8 knots", "need 9"});
  expect_refusal({wave + " knots=0,0,0,0,0.7,0.5,1,1,1"}, {"0.5 follows 0.7"});
  expect_refusal({wave + " knots=0,0,0,0,0,1,1,1,1"}, {"knot 0 comes 5 times"});
  expect_refusal({wave + " degree=1 knots=0,0,0.5,0.5,0.7,1,1"}, {"knot 0.5 comes 2 times"});
  expect_refusal({wave + " weights=1,1,-2,1,1"}, {"weight -2"});
  expect_refusal({wave + " weights=1,1"}, {"2 weights for 5"});
  expect_refusal({wave + " degree=5"}, {"degree 5 takes 6 points"});
  expect_refusal({"a = spline through=yes points=0,0; 1,1; 1,1; 2,0"}, {"points 2 and 3"});
  expect_refusal({"a = spline points=0,0; 30,10; -20,10; 10,0"}, {"meets itself near"});
  expect_refusal({"a = spline points=1,1; 1,1"}, {"size"});
  expect_refusal({wave, "a = knot a u=0.5 times=3"}, {"knot 0.5 would come 4 times"});
  expect_refusal({wave, "a = segment a u=0.5,1.5"}, {"u is 1.5"});
  expect_refusal({wave, "a = elevate a u=2"}, {"degree 2"});
  expect_refusal({wave, "a = pull a point=5 weight=2"}, {"no point 5"});
  expect_refusal({"a = box size=1", "a = knot a u=0.5"}, {"whole NURBS"});
  expect_refusal({wave, "b = arc radius=3", "c = loft a b"}, {"section 2 is closed"});
}

}  // namespace
}  // namespace octavo::test
