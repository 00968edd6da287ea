#include <numbers>
#include <random>

#include "bridge/body_mesh.h"
#include "document/lines.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/id_list.h"
#include "polygons/brep/references.h"
#include "polygons/modeling/rounding/rounding.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

const std::string box_to_round = "a = box size=30,20,10";
const std::string ell = "a = polygon points=0,0; 30,0; 30,10; 10,10; 10,30; 0,30";
const std::string raised = "a = extrude a by=0,0,12";

/// Between a square corner and a fillet of radius 1 with so many facets.
double corner_area(int segments) {
  return 1 - segments * std::sin(pi / 2 / segments) / 2;
}

/// From the corner's sides to the centroid of what a true fillet of radius 1 takes from it.
constexpr double corner_centroid = (10 - 3 * pi) / (12 - 3 * pi);

TEST(Rounding, OneEdgeLosesOrGainsExactlyItsCorner) {
  for (const int segments : {1, 2, 7}) {
    const std::string keys = fmt::format("radius=3 segments={}", segments);
    EXPECT_NEAR(measured({box_to_round, "a = round a edges=a.front|a.top " + keys}).volume,
                6000 - 30 * 9 * corner_area(segments), 1e-8);
    EXPECT_NEAR(measured({ell, raised, "a = round a edges=@10,10,6 " + keys}).volume,
                6000 + 12 * 9 * corner_area(segments), 1e-8);
  }
  EXPECT_NEAR(measured({box_to_round, "a = chamfer a distance=2 edges=a.front|a.top"}).volume, 5940,
              1e-8);
}

TEST(Rounding, ABoxNearsTheSumOfABoxAndABall) {
  const double volume = 26 * 16 * 6 + 4 * (26 * 16 + 16 * 6 + 26 * 6) + 4 * pi * 48 + 32 * pi / 3;
  const double coarse = volume - measured({box_to_round, "a = round a radius=2 segments=8"}).volume;
  const double fine = volume - measured({box_to_round, "a = round a radius=2 segments=16"}).volume;
  EXPECT_NEAR(coarse / fine, 4, 0.2);
  EXPECT_LT(fine, 3e-4 * volume);
}

TEST(Rounding, CornersAreSphericalAndAFullRadiusLeavesABall) {
  const Body ball = result_of({"a = box size=4 at=-2,-2,-2", "a = round a radius=2 segments=6"});
  expect_sound(ball);
  for (const VertexId vertex : ball.vertices())
    EXPECT_NEAR(glm::length(ball.point(vertex)), 2, 1e-9);
}

TEST(Rounding, AChamferedBoxHasTrianglesAtItsCorners) {
  const Body body = result_of({box_to_round, "a = chamfer a distance=1"});
  EXPECT_EQ(body.face_count(), 26);
  EXPECT_NEAR(volume_of(body), 6000 - 2 * (28 + 18 + 8) - 8 * 5.0 / 6, 1e-8);
}

TEST(Rounding, RimsFollowPappus) {
  const Lines plate{"a = box size=30,30,10 at=-15,-15,0",
                    "b = cylinder radius=6 height=20 segments=128"};
  const auto change = [&](const char* operation, const char* edit) {
    Lines lines = plate;
    lines.push_back(fmt::format("a = {} a b", operation));
    const double before = measured(lines).volume;
    lines.push_back(fmt::format("a = {} edges=a.top|b.side128:5", edit));
    return measured(lines).volume - before;
  };
  const double ring = 4 * (1 - pi / 4) * 2 * pi * (6 + 2 * corner_centroid);
  EXPECT_NEAR(change("difference", "round a radius=2 segments=32"), -ring, 3e-3 * ring);
  EXPECT_NEAR(change("union", "round a radius=2 segments=32"), ring, 3e-3 * ring);
  EXPECT_NEAR(change("difference", "chamfer a distance=2"), -4 * pi * (6 + 2.0 / 3), 0.1);
}

TEST(Rounding, TwoBallsGetTheSameFilletHoweverTheirFacetsMeet) {
  const auto gain = [](const char* place) {
    Lines lines{"a = sphere radius=15 segments=96",
                fmt::format("b = sphere radius=12 segments=96 at={}", place), "a = union a b"};
    const double before = measured(lines).volume;
    lines.emplace_back("a = round a radius=4 segments=12");
    return measured(lines).volume - before;
  };
  // The fillet's middle is 13 along the axis, and its contacts are on the lines to the centres.
  const double first = 13.0 * 15 / 19;
  const double step = (15 - first) / 1000;
  double wanted = 0;
  for (int i = 0; i < 1000; ++i) {
    const double z = first + (i + 0.5) * step;
    const double radius = std::sqrt(192.0) - std::sqrt(16 - (z - 13) * (z - 13));
    wanted += step * pi * (radius * radius - std::max(225 - z * z, 144 - (z - 21) * (z - 21)));
  }
  EXPECT_NEAR(gain("0,0,21"), wanted, 0.02 * wanted);
  EXPECT_NEAR(gain("6,9,18"), wanted, 0.02 * wanted);
}

TEST(Rounding, AFilletKeepsItsWidthUntilNearARibThatMeetsItsEdge) {
  const Body body =
      result_of({"a = box size=40,40,10", "w = box size=40,10,30",
                 "r = polygon points=18,10,10; 18,40,10; 18,10,30", "r = extrude r by=4,0,0",
                 "a = union a w r", "a = round a radius=1.5"});
  EXPECT_TRUE(std::holds_alternative<EdgeId>(Classifier(body).locate({12, 40, 8.5})));
}

TEST(Rounding, SheetsAndWiresGetArcs) {
  const double arc = 2 * 8 * std::sin(pi / 32);
  EXPECT_NEAR(measured({"a = rectangle size=30,20", "a = round a radius=3"}).area,
              600 - 4 * 9 * corner_area(8), 1e-9);
  EXPECT_NEAR(measured({"a = wire points=0,0,0; 10,0,0; 10,10,0; 10,10,10", "a = round a radius=3"})
                  .wire_length,
              30 - 2 * (6 - 3 * arc), 1e-9);
  EXPECT_NEAR(measured({"a = wire points=0,0; 10,0; 10,10", "a = extrude a by=0,0,5",
                        "a = round a radius=3 edges=@10,0,2"})
                  .area,
              5 * (14 + 3 * arc), 1e-9);
}

TEST(Rounding, AnyChoiceOfEdgesClosesItsCorners) {
  const Body part = result_of({ell, raised});
  const std::vector<EdgeId> edges = id_list(part.edges());
  std::mt19937 random(1997);
  for (int trial = 0; trial < 60; ++trial) {
    std::string picks = reference_to(part, edges[trial % edges.size()]);
    for (const EdgeId edge : edges) {
      if (random() % 3 <= trial % 2U) picks += ";" + reference_to(part, edge);
    }
    const char* edit = trial % 3 == 0 ? "chamfer a distance=2" : "round a radius=2 segments=4";
    const double volume =
        measured({ell, raised, fmt::format("a = {} edges={}", edit, picks)}).volume;
    EXPECT_GT(volume, 5300);
    EXPECT_LT(volume, 6025);
  }
}

TEST(Rounding, CurvedSlantedAndPointedPartsAreSound) {
  const std::vector<Lines> parts{
      {"a = pyramid radius=20 height=25 sides=5"},
      {"a = cone radius=20 top=8 height=25"},
      {"a = hemisphere radius=20"},
      {"a = prism radius=20 height=25 sides=3 shift=8,3"},
      {"a = cylinder radius=20 height=25 bore=10"},
      {"a = cylinder radius=20 height=40", "a = slice a normal=1,0,2 through=0,0,25 side=back"},
      {"a = cylinder radius=20 height=20", "a = slice a normal=1,0,0 through=11,0,0 side=back"},
      {"a = cylinder radius=12 height=60 at=-30,0,0 axis=1,0,0", "b = cylinder radius=7 height=30",
       "a = union a b"},
      {"a = cylinder radius=12 height=60 at=-30,0,0 axis=1,0,0 segments=24",
       "b = cylinder radius=6 height=60 at=0,0.5,-30 axis=0.1,0,1 segments=20",
       "a = difference a b"},
      {"a = sphere radius=15", "b = sphere radius=12 at=15,-2,-4 segments=24", "a = union a b"},
      {"a = cylinder radius=15 height=40 segments=100", "b = box size=10,8,20 at=9,-4,10",
       "a = difference a b"},
      {"a = cylinder radius=15 height=40 segments=48", "b = box size=12,8,20 at=9,-4,10",
       "a = union a b"},
      {"a = box size=40,40,10", "b = box size=40,10,60",
       "c = polygon points=15,10,10; 15,28,10; 15,10,50", "c = extrude c by=8,0,0",
       "a = union a b c"},
      {ell, raised, "a = round a radius=6 edges=@10,10,6"},
      {box_to_round, "b = box size=12,8,9 at=9,6,4", "a = difference a b"},
      {box_to_round, "b = box size=8,30,9 at=11,-5,5", "a = difference a b"},
  };
  for (Lines lines : parts) {
    SCOPED_TRACE(lines[0]);
    const double before = measured(lines).volume;
    lines.emplace_back();
    for (const char* edit : {"a = round a radius=1.5 segments=5", "a = chamfer a distance=1"}) {
      lines.back() = edit;
      const double after = measured(lines).volume;
      EXPECT_NE(after, before);
      EXPECT_NEAR(after, before, 0.06 * before);
    }
  }
}

TEST(Rounding, WhatDoesNotFitNamesTheValueAndTheEdge) {
  expect_refusal({box_to_round, "a = round a radius=5.5"}, {"5.5 mm does not fit", "edge a."});
  expect_refusal({box_to_round, "a = chamfer a distance=11 edges=a.front|a.top"},
                 {"11 mm", "a.front", "a.top"});
  expect_refusal({"a = rectangle size=4,20", "a = round a radius=3"}, {"3 mm", "corner at"});
  expect_refusal({box_to_round, "b = cylinder radius=2 height=10 at=15,3,0", "a = difference a b",
                  "a = round a radius=2 edges=a.front|a.top"},
                 {"2 mm does not fit"});
  expect_refusal({"a = box size=40,30,20", "b = box size=1 at=1,1,10", "a = difference a b",
                  "a = round a radius=12 edges=a.front|a.left"},
                 {"12 mm does not fit"});
  expect_refusal({box_to_round, "a = round a radius=1 segments=1000"}, {"from 1 to 256"});
}

TEST(Rounding, ARefusalGivesRadiiThatFitAndSaysWhere) {
  expect_refusal({box_to_round, "a = round a radius=5.5"}, {"to 5 mm"});
  expect_refusal({box_to_round, "a = round a radius=0.000001"},
                 {"too small", "from 2e-06 to 5 mm"});
  EXPECT_LT(measured({box_to_round, "a = round a radius=2e-06"}).volume, 6000);
  Job job;
  try {
    document_of({box_to_round}).run("a = round a radius=11 edges=a.front|a.top", job);
    ADD_FAILURE() << "it was not refused";
  } catch (const LocatedError& error) {
    EXPECT_EQ((error.spot->from + error.spot->to) / 2.0, glm::dvec3(15, 0, 10));
  }
}

/// As a file would give it, whose coordinates are good to this precision.
Body as_from_a_file(const Lines& lines, double precision) {
  MixedMesh shape = mesh_of(result_of(lines));
  for (glm::dvec3& at : shape.mesh.vertices)
    at = glm::round(at / precision / 2.0) * precision * 2.0;
  return body_of(shape, precision, "a");
}

TEST(Rounding, AFilesPrecisionLeavesRoomForUsualRadii) {
  Job job;
  const Body cube = as_from_a_file({"a = box size=100"}, 6e-6);
  EXPECT_NEAR(volume_of(cube) - volume_of(rounded(cube, {}, 0.05, 8, "a", job)),
              1200 * 0.05 * 0.05 * corner_area(8), 1e-3);
  const Body prism = as_from_a_file({"a = cylinder radius=10 height=20 segments=22"}, 5e-4);
  const double rims = 4 * 22 * std::sin(pi / 22) * (10 - 0.5 * corner_centroid);
  EXPECT_NEAR(volume_of(prism) - volume_of(rounded(prism, {}, 0.5, 8, "a", job)),
              rims * 0.25 * corner_area(8), 0.01);
  EXPECT_TRUE(job.warnings().empty());
}

TEST(Rounding, FineFacetsGiveWhatCoarseOnesDo) {
  const std::vector<Lines> parts{
      {"a = sphere radius=20 segments=#", "a = slice a normal=1,2,3 through=0,0,5 side=back"},
      {"a = sphere radius=20 segments=#", "b = box size=30 at=-15,-15,-15", "a = intersection a b"},
      {"a = sphere radius=20 segments=#", "b = box size=30 at=1,2,3", "a = intersection a b"},
      {"a = cylinder radius=15 height=40 segments=#0", "b = box size=10,8,20 at=9,-4,10",
       "a = difference a b"},
  };
  for (const Lines& part : parts) {
    const auto loss = [&](const char* segments) {
      Lines lines = part;
      lines[0].replace(lines[0].find('#'), 1, segments);
      const double before = measured(lines).volume;
      lines.emplace_back("a = round a radius=1");
      return before - measured(lines).volume;
    };
    const double fine = loss("96");
    EXPECT_NEAR(loss("48"), fine, 0.12 * std::abs(fine)) << part.back();
  }
}

TEST(Rounding, AMeshGivesWayWhereItHasNoRoomButAModelDoesNot) {
  const Lines finned{box_to_round, "b = box size=0.5,2,2 at=10,9,10", "a = union a b"};
  Job job;
  const double volume = volume_of(rounded(as_from_a_file(finned, 1e-6), {}, 1, 8, "a", job));
  // The fin keeps its 2 mm3, and may gain the fillet round its foot.
  const double gain = volume - measured({box_to_round, "a = round a radius=1"}).volume;
  EXPECT_GT(gain, 1.9);
  EXPECT_LT(gain, 2 + (5 + 2 * pi * corner_centroid) * corner_area(8) + 0.2);
  ASSERT_EQ(job.warnings().size(), 1);
  EXPECT_TRUE(contains(job.warnings()[0], "stays sharp"));
  EXPECT_TRUE(
      contains(error_of([&] { rounded(result_of(finned), {}, 1, 8, "a", job); }), "to 0.25 mm"));
}

TEST(Rounding, AMeshThatPassesThroughItselfIsResolvedFirst) {
  // A bar is bent into more than a full ring, and rises a little, so that its ends overlap.
  Mesh coil = mesh_of(result_of({"a = polygon points=20,0,0; 30,0,0; 30,0,10; 20,0,10",
                                 "a = revolve a axis=0,0,1 angle=180"}))
                  .mesh;
  for (glm::dvec3& at : coil.vertices) {
    const double angle = 2.2 * std::atan2(std::abs(at.y), at.x);
    const double reach = glm::length(glm::dvec2(at)) + 0.5 * angle;
    at = {reach * std::cos(angle), reach * std::sin(angle), at.z + 0.5 * angle};
  }
  const Body body = body_of(as_solid(coil), 0, "a");
  ASSERT_TRUE(find_crossing(complex_of(body)));
  Job job;
  const Body made = rounded(body, {}, 0.5, 4, "a", job);
  EXPECT_TRUE(is_valid(made));
  EXPECT_FALSE(find_crossing(complex_of(made)));
  ASSERT_FALSE(job.warnings().empty());
  EXPECT_PRED2(contains, job.warnings().back(), "passes through itself");
  // The overlap is 7 mm square and 17 mm long.
  EXPECT_NEAR(mass_properties(body).volume - mass_properties(made).volume, 830, 120);
}

TEST(Rounding, NoiseInOnePlaceLeavesTheRestOfAMeshRounded) {
  const Lines lens{"a = sphere radius=20 segments=96",
                   "a = slice a normal=0,0,1 through=0,0,-8 side=back"};
  const Mesh clean = mesh_of(result_of(lens)).mesh;
  const auto loss = [](const Mesh& mesh) {
    Job job;
    const Body body = body_of(as_solid(mesh), 0, "a");
    const Body made = rounded(body, {}, 0.5, 4, "a", job);
    EXPECT_FALSE(find_crossing(complex_of(made)));
    return volume_of(body) - volume_of(made);
  };
  const double whole = loss(clean);
  for (const unsigned seed : {1, 2, 3}) {
    std::mt19937 random(seed);
    Mesh rough = clean;
    for (glm::dvec3& at : rough.vertices) {
      if (glm::distance(at, {13, 0, -15}) < 3)
        at *= std::uniform_real_distribution(0.98, 1.02)(random);
    }
    EXPECT_NEAR(loss(rough), whole, 0.05 * whole) << seed;
  }
}

TEST(Rounding, AFaceKeepsTheEdgeOfASolidThatStandsOnIt) {
  for (const auto& [edit, gain] :
       {std::pair("a = round a radius=1 segments=4 edges=a.front|a.top", -30 * corner_area(4)),
        {"a = shift a faces=a.front by=0,-2,0", 600}}) {
    const Body body =
        result_of({box_to_round, "b = polygon points=15,8,10; 17,8,12; 15,8,14; 13,8,12",
                   "b = extrude b by=0,4,0", "a = union a b", edit});
    EXPECT_EQ(irregularities_of(body).non_manifold_edges, 1);
    EXPECT_NEAR(mass_properties(body).volume, 6032 + gain, 1e-8);
  }
}

TEST(Rounding, PartsThatTouchAreRoundedEachByItself) {
  MixedMesh stack = mesh_of(result_of({box_to_round}));
  const Mesh upper = mesh_of(result_of({"a = box size=10 at=5,5,10"})).mesh;
  for (const glm::uvec3& at : upper.triangles) stack.mesh.triangles.push_back(at + 8U);
  stack.mesh.vertices.insert(stack.mesh.vertices.end(), upper.vertices.begin(),
                             upper.vertices.end());
  Job job;
  const Body both = rounded(body_of(as_solid(stack.mesh), 0, "a"), {}, 1, 8, "a", job);
  EXPECT_TRUE(is_valid(both));
  EXPECT_NEAR(mass_properties(both).volume,
              measured({box_to_round, "a = round a radius=1"}).volume +
                  measured({"a = box size=10", "a = round a radius=1"}).volume,
              1e-6);
  EXPECT_TRUE(job.warnings().empty());
}

}  // namespace
}  // namespace octavo::test
