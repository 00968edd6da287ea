#include "polygons/unfold/unfold.h"

#include <numeric>
#include <random>

#include "bridge/body_mesh.h"
#include "core/motion.h"
#include "polygons/brep/references.h"
#include "polygons/brep/shapes.h"
#include "polygons/modeling/from_points.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "polygons/modeling/sweep.h"
#include "polygons/unfold/plane.h"
#include "polygons/unfold/soundness.h"
#include "support/files.h"
#include "support/meshes.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

Body rough_ring(unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> jitter(-1, 1);
  Mesh mesh = ring_mesh(30, 12, 7 + seed % 5);
  for (glm::dvec3& at : mesh.vertices)
    at += glm::dvec3{jitter(random), jitter(random), jitter(random)};
  return body_of(as_solid(mesh), 0, "ring");
}

/// With non-manifold edges, holes, hinges on parts of sides, and every kind of tie.
Body random_cubes(unsigned seed) {
  std::mt19937 random(seed);
  std::set<Cell> cells;
  for (int i = 0; i < 64; ++i) {
    if (random() % 5 < 2) cells.insert({i % 4, i / 4 % 4, i / 16});
  }
  const Complex complex = moved(cubes(cells, seed % 3 == 0), scaling(glm::dvec3(10)));
  return assemble(seed % 2 == 0 ? tidied(complex) : complex);
}

/// A strip of sheet, 20 mm wide, through these points of the plane y = 0.
Body strip(const std::vector<glm::dvec3>& points) {
  return swept(make_wire(points), straight_sweep({0, 20, 0}), "strip");
}

glm::dvec2 size_of(const FlatPattern& pattern) {
  const glm::dvec2 size = pattern.sheet_size - 2 * pattern.margin;
  return {std::max(size.x, size.y), std::min(size.x, size.y)};
}

bool is_folded(const FlatPattern& pattern, EdgeId edge) {
  return std::ranges::any_of(pattern.pieces, [&](const FlatPiece& piece) {
    return std::ranges::count(piece.folds, edge, &FlatFold::edge) > 0;
  });
}

TEST(Unfold, FindsTheShortestSeamOfABox) {
  const FlatPattern pattern = unfolded(make_box({.size = {10, 20, 30}}));
  ASSERT_EQ(pattern.pieces.size(), 1);
  EXPECT_NEAR(pattern.figures.seam_length, 110, 1e-9);
  EXPECT_NEAR(pattern.figures.fold_length, 130, 1e-9);
  EXPECT_EQ(pattern.figures.seam_excess, 0);
  for (const FlatFold& fold : pattern.pieces[0].folds) EXPECT_NEAR(fold.degrees, 90, 1e-9);
}

TEST(Unfold, RandomPatternsCanBeCutAndFoldBackIntoTheBody) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    UnfoldOptions options{.scale = 1 + 0.25 * (seed % 3), .tab_height = 3.0 * (seed / 2 % 2)};
    if (seed % 5 < 2) options.sheet = glm::dvec2(110, 140);
    for (const Body& body : {rough_ring(seed), random_cubes(seed)}) {
      const FlatPattern pattern = unfolded(body, options);
      expect_cuttable(pattern);
      expect_folds_into(pattern, body);
      const double area = mass_properties(body).area * options.scale * options.scale;
      EXPECT_NEAR(pattern.figures.area, area, 1e-9 * area);
    }
  }
}

TEST(Unfold, MovingTheBodyDoesNotChangeThePattern) {
  const glm::dmat4 motion = translation({31, -700, 5}) * rotation({1, 2, 3}, 37);
  for (const Body& body :
       {make_box({.size = glm::dvec3(10)}), make_ball({glm::dvec3(20), 16}),
        make_column({{10, 10}, 20, 24, {}, {}, 1, 6}), make_torus({30, 10, 12, 8}), rough_ring(1),
        random_cubes(2), random_cubes(3)}) {
    const FlatPattern before = unfolded(body, {.tab_height = 2});
    const FlatPattern after = unfolded(moved(body, motion), {.tab_height = 2});
    ASSERT_EQ(before.pieces.size(), after.pieces.size());
    for (std::size_t i = 0; i < before.pieces.size(); ++i) {
      ASSERT_EQ(before.pieces[i].cuts.size(), after.pieces[i].cuts.size());
      for (std::size_t k = 0; const FlatCut& cut : before.pieces[i].cuts) {
        const FlatCut& twin = after.pieces[i].cuts[k++];
        ASSERT_LT(glm::distance(cut.from, twin.from), 1e-6) << body.face_count();
        ASSERT_EQ(cut.tab.size(), twin.tab.size());
      }
    }
  }
}

TEST(Unfold, ThePlainMethodMarksTheOverlapsThatOursAvoids) {
  const Body tube = make_column({.radius = {10, 10}, .height = 20, .segments = 24, .bore = 6});
  const FlatPattern plain = unfolded(tube, {.plain = true});
  EXPECT_EQ(plain.pieces.size(), 1);
  EXPECT_EQ(plain.figures.seam_excess, 0);
  EXPECT_GT(plain.figures.overlapping_faces, 0);
  EXPECT_GT(overlap_area(plain), 1);
  const FlatPattern cured = unfolded(tube);
  expect_cuttable(cured);
  EXPECT_GT(cured.figures.seam_excess, 0);
  EXPECT_NEAR(cured.figures.seam_length - cured.figures.seam_excess, plain.figures.seam_length,
              1e-9);
}

TEST(Unfold, AConeIsASectorOfACircle) {
  constexpr int sides = 40;
  const FlatPattern pattern = unfolded(make_column(
      {.radius = {10, 10}, .height = 30, .segments = sides, .taper = 0, .ends = Ends::open}));
  const FlatPiece& piece = pattern.pieces.at(0);
  const double slant = std::hypot(10, 30);
  const FlatFold& fold = piece.folds[0];
  const bool from_apex = glm::distance(fold.from, piece.folds[1].from) < 1e-9 ||
                         glm::distance(fold.from, piece.folds[1].to) < 1e-9;
  const glm::dvec2 apex = from_apex ? fold.from : fold.to;
  double angle = 0;
  for (const FlatCut& cut : piece.cuts) {
    if (cut.number > 0) continue;
    EXPECT_NEAR(glm::distance(cut.from, apex), slant, 1e-9);
    angle += std::acos(glm::dot(cut.from - apex, cut.to - apex) / (slant * slant));
  }
  EXPECT_NEAR(angle, 2 * sides * std::asin(10 * std::sin(pi / sides) / slant), 1e-9);
}

TEST(Unfold, ACutPipeUnrollsIntoACosineFromTheChosenSeam) {
  constexpr int sides = 36;
  Complex complex = complex_of(
      make_column({.radius = {10, 10}, .height = 30, .segments = sides, .ends = Ends::open}));
  for (glm::dvec3& point : complex.points) point.z += point.z > 0 ? point.x / 2 : 0;
  const Body pipe = assemble(complex);
  const EdgeId seam = resolve<EdgeId>(pipe, "@10,0,5");
  const FlatPattern pattern = unfolded(pipe, {.cut = {seam}});
  const FlatPiece& piece = pattern.pieces.at(0);
  const FlatCut& start = *std::ranges::find(piece.cuts, seam, &FlatCut::edge);
  ASSERT_EQ(piece.folds.size(), sides - 1);
  for (const FlatFold& fold : piece.folds) {
    const double along =
        unfolding::cross(glm::normalize(start.to - start.from), fold.from - start.from);
    const double turn = along / (20 * std::sin(pi / sides)) * 2 * pi / sides;
    EXPECT_NEAR(glm::distance(fold.from, fold.to), 30 + 5 * std::cos(turn), 1e-9);
  }
}

TEST(Unfold, StripsKeepAShortPipeWhole) {
  const Body disc = make_column({.radius = {50, 50}, .height = 2, .segments = 16});
  const auto wall_folds = [&](bool strips) {
    const FlatPattern pattern = unfolded(disc, {.strips = strips});
    return std::ranges::count_if(pattern.pieces[0].folds,
                                 [](auto& fold) { return fold.degrees < 30; });
  };
  EXPECT_EQ(wall_folds(false), 0);
  EXPECT_EQ(wall_folds(true), 15);
}

TEST(Unfold, HeedsChosenFacesEdgesAndTheFirstFace) {
  const Body box = make_box({.size = {10, 20, 30}});
  const FaceId top = resolve<FaceId>(box, "box.top");
  for (const EdgeId edge : box.edges()) {
    EXPECT_TRUE(is_folded(unfolded(box, {.joined = {edge}}), edge));
    EXPECT_FALSE(is_folded(unfolded(box, {.cut = {edge}}), edge));
  }
  EXPECT_EQ(unfolded(box, {.first = top}).pieces[0].faces[0].face, top);
  const FlatPattern two = unfolded(box, {.faces = {top, resolve<FaceId>(box, "box.front")}});
  EXPECT_NEAR(two.figures.area, 500, 1e-9);
  EXPECT_NEAR(two.figures.border_length, 120, 1e-9);
  Job job;
  UnfoldOptions all;
  for (const EdgeId edge : box.edges()) all.joined.push_back(edge);
  unfold(box, all, job);
  EXPECT_TRUE(contains(job.warnings().at(0), "stays cut"));
}

TEST(Unfold, TellsMountainsFromValleys) {
  const FlatPattern pattern = unfolded(strip({{0, 0, 0}, {9, 0, 0}, {9, 0, 9}, {19, 0, 9}}));
  const std::vector<FlatFold>& folds = pattern.pieces.at(0).folds;
  ASSERT_EQ(folds.size(), 2);
  EXPECT_NEAR(folds[0].degrees * folds[1].degrees, -90 * 90, 1e-6);
}

TEST(UnfoldMetal, ABracketFollowsTheBendAllowanceFormula) {
  constexpr double thickness = 2, radius = 3, k = 0.4;
  for (const double degrees : {40.0, 90.0, 135.0}) {
    const glm::dvec2 way = cosine_and_sine(degrees);
    const Body bracket = strip({{-50, 0, 0}, {0, 0, 0}, {30 * way.x, 0, 30 * way.y}});
    const bool mountain = unfolded(bracket).pieces[0].folds[0].degrees > 0;
    const auto expect_length = [&](Dimensions dimensions, double depth) {
      const FlatPattern blank =
          unfolded(bracket, {.metal = SheetMetal{thickness, radius, k, dimensions}});
      const double angle = glm::radians(degrees);
      EXPECT_NEAR(
          size_of(blank).x,
          80 - 2 * (radius + depth) * std::tan(angle / 2) + angle * (radius + k * thickness), 1e-9);
      EXPECT_NEAR(size_of(blank).y, 20, 1e-9);
    };
    expect_length(Dimensions::outside, mountain ? thickness : 0);
    expect_length(Dimensions::inside, mountain ? 0 : thickness);
    expect_length(Dimensions::neutral, k * thickness);
  }
}

TEST(UnfoldMetal, BendsThatMeetStopShortOfEachOthersCurvedMetal) {
  const Body box = make_box({.size = {60, 40, 30}});
  UnfoldOptions options{.metal = SheetMetal{2, 6, 0.44, Dimensions::outside}};
  for (const FaceId face : box.faces()) {
    if (normal_of(box, face).z < 0.5) options.faces.push_back(face);
  }
  const FlatPattern tray = unfolded(box, options);
  double length = 0;
  for (const auto& fold : tray.pieces[0].folds) length += glm::distance(fold.from, fold.to);
  const double setback = 6 + 2;
  EXPECT_NEAR(length, 2 * (60 + 40) - 8 * setback, 1e-9);
}

TEST(UnfoldMetal, ARolledPipeHasTheLengthOfItsNeutralLayer) {
  const Body pipe = make_column({.radius = {50, 50}, .height = 80, .segments = 360});
  const FlatPattern blank = unfolded(pipe, {.metal = SheetMetal{2, 2, 0.5}});
  ASSERT_EQ(blank.pieces.size(), 3);
  const FlatPiece& wall = blank.pieces[0];
  const glm::dvec2 size = unfolding::box_of(wall.outlines.at(0)).size();
  EXPECT_NEAR(std::max(size.x, size.y), 2 * pi * 49, 0.01);
  EXPECT_NEAR(std::min(size.x, size.y), 80 - 2 * 2, 1e-9);
}

TEST(UnfoldMetal, BlanksStayWholeWhereBendsMeetOrEnd) {
  const Body duct = make_transition({{300, 200}, {80, 80}, 250, 32, {}, {40, 0}, Ends::open});
  const Body cone = make_column({{50, 50}, 90, 24, {}, {70, 0}, 0, 0, true, Ends::open});
  const Body step =
      assemble(tidied(moved(cubes({{0, 0, 0}, {1, 0, 0}, {0, 0, 1}}), scaling(glm::dvec3(60)))));
  for (const Body& body : {make_box({.size = {100, 80, 40}}), duct, cone, step}) {
    for (const auto& [name, dimensions] : dimension_names) {
      for (const double radius : {0.0, 1.5, 8.0}) {
        SCOPED_TRACE(fmt::format("{} faces, {}, radius {}", body.face_count(), name, radius));
        const FlatPattern blank =
            unfolded(body, {.metal = SheetMetal{1.5, radius, 0.44, dimensions}});
        EXPECT_EQ(blank.pieces.size(), unfolded(body).pieces.size());
        EXPECT_LT(overlap_area(blank), 1e-6);
      }
    }
  }
}

TEST(UnfoldLayout, AFaceFitsASheetIfAnyTurnLetsIt) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> unit(0, 1);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<glm::dvec2> points(3 + trial % 6);
    for (glm::dvec2& point : points) point = {14 * unit(random), (1 + trial % 9) * unit(random)};
    const std::vector<glm::dvec2> hull = unfolding::convex_hull(points);
    const auto fits_at = [&](const unfolding::Pose& turn) {
      return unfolding::fits(unfolding::box_of(points, turn).size(), {6, 8});
    };
    if (const auto turn = unfolding::turn_to_fit(hull, {6, 8})) {
      ASSERT_TRUE(fits_at(*turn));
      continue;
    }
    for (int step = 0; step < 900; ++step)
      ASSERT_FALSE(fits_at(unfolding::Pose::turned(step * pi / 900)));
  }
  const FlatPattern full = unfolded(make_rectangle({277, 190}), {.sheet = glm::dvec2(210, 297)});
  EXPECT_NEAR(full.figures.waste, 1 - 277.0 * 190 / (210 * 297), 1e-9);
  expect_cuttable(unfolded(make_rectangle({320, 5}), {.sheet = glm::dvec2(210, 297)}));
}

TEST(UnfoldLayout, APlacedPiecePushesOthersAway) {
  const Body body = rough_ring(3);
  for (const std::optional<glm::dvec2> sheet : {std::optional<glm::dvec2>(), {{120, 120}}}) {
    UnfoldOptions options{.sheet = sheet};
    for (const EdgeId edge : body.edges()) {
      if (edge.index % 2 == 0) options.cut.push_back(edge);
    }
    const FlatPattern before = unfolded(body, options);
    options.places = {{before.pieces[1].faces[0].face, {60, 60}, 10},
                      {before.pieces.back().faces[0].face, {60, 60}, 30}};
    const FlatPattern after = unfolded(body, options);
    EXPECT_LT(glm::distance(after.pieces.back().faces[0].corner, {60, 60}), 1e-9);
    expect_cuttable(after);
    expect_folds_into(after, body);
  }
}

TEST(Unfold, NamesWhatIsWrong) {
  const auto refusal = [](const Body& body, const UnfoldOptions& options) {
    return error_of([&] { unfolded(body, options); });
  };
  const Body box = make_box({.size = {400, 20, 3}});
  EXPECT_TRUE(contains(refusal(make_point({0, 0, 0}), {}), "no faces"));
  EXPECT_TRUE(
      contains(refusal(box, {.sheet = glm::dvec2(210, 297)}), "box.front (400 x 3 mm) is larger"));
  EXPECT_TRUE(contains(refusal(box, {.metal = SheetMetal{}}), "does not fit on the face box."));
  EXPECT_TRUE(contains(refusal(box, {.sheet = glm::dvec2(20, 297)}), "leave nothing"));
  EXPECT_TRUE(contains(refusal(box, {.scale = 0}), "scale"));
}

}  // namespace
}  // namespace octavo::test
