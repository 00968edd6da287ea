// Keys, spins, carriers and clearances, as a document's lines give them.
#include "core/motion.h"
#include "commands/motion_commands.h"
#include "document/lines.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "io/installation.h"
#include "scene/drawables.h"
#include "scene/playback.h"

namespace octavo::test {
namespace {

/// Where the point 10,0,0 of a small box has gone.
glm::dvec3 place_at(const Document& document, double time, const glm::dvec3& point = {10, 0, 0}) {
  return map_point(pose_of(movement_of(document.current("a").object), time), point);
}

Document moving_box(Lines lines) {
  lines.insert(lines.begin(), {"a = box size=1", "b = box size=1"});
  return document_of(lines);
}

void expect_at(const glm::dvec3& place, const glm::dvec3& expected) {
  EXPECT_LT(glm::distance(place, expected), 1e-7)
      << spelled(place) << " is not " << spelled(expected);
}

double gap_in(const Document& document, const std::string& name, double time) {
  return std::get<Measurement>(frozen_at(document.current(name), time)).value();
}

TEST(Keys, AreEachFromRestAndAreJoinedEvenly) {
  const Document document =
      moving_box({"a = pose a by=0,0,4 time=1",
                  "a = pose a axis=0,0,2 angle=720 about=5,0,0 by=0,0,8 time=9"});
  expect_at(place_at(document, 0), {10, 0, 4});
  expect_at(place_at(document, 2), {5, 5, 4.5});
  expect_at(place_at(document, 7), {0, 0, 7});
  expect_at(place_at(document, 99), {10, 0, 8});
}

TEST(Keys, AboutDifferentAxesTakeTheShortestTurnAtASteadyRate) {
  const Document document = moving_box({"a = pose a axis=1,0,0 angle=350 about=1,2,3 time=0",
                                        "a = pose a axis=0,1,1 angle=100 by=5,0,0 time=4"});
  const Movement movement = *movement_of(document.at("a").object);
  const auto degrees_between = [&](double from, double to) {
    const glm::dmat3 turn(movement.pose(to) * glm::inverse(movement.pose(from)));
    return glm::degrees(std::acos((turn[0][0] + turn[1][1] + turn[2][2] - 1) / 2));
  };
  for (const double time : {0, 1, 2, 3})
    EXPECT_NEAR(degrees_between(time, time + 1), degrees_between(0, 4) / 4, 1e-7);
  expect_at(place_at(document, 1e-10), map_point(rotation({1, 0, 0}, 350, {1, 2, 3}), {10, 0, 0}));
  expect_at(place_at(document, 4 - 1e-10),
            map_point(rotation({0, 1, 1}, 100), {10, 0, 0}) + glm::dvec3(5, 0, 0));
}

TEST(Movement, SpinsThenFollowsItsKeysAndThenItsCarrier) {
  const Document document =
      moving_box({"b = spin b axis=1,0,0 speed=90", "a = carry a b", "a = pose a by=0,3,0 time=0",
                  "a = spin a axis=0,0,1 speed=90"});
  expect_at(place_at(document, 1), {0, 0, 13});
}

TEST(Movement, GoesWithAnObjectThatIsMovedMirroredOrChanged) {
  const Lines spinning{"a = spin a axis=0,0,1 speed=90", "a = pose a by=1,2,3 time=0"};
  const auto after = [&](const std::string& line) {
    Lines lines = spinning;
    lines.push_back(line);
    return moving_box(lines);
  };
  expect_at(place_at(after("a = move a by=100,0,0"), 1, {110, 0, 0}), {101, 12, 3});
  expect_at(place_at(after("a = mirror a normal=0,1,0"), 1), {1, -12, 3});
  expect_at(place_at(after("a = voxelise a depth=2"), 1), {1, 12, 3});
  expect_at(place_at(after("a = rest a"), 1), {10, 0, 0});
  Document document = moving_box(spinning);
  Job job;
  document.run("c = union a b", job);
  EXPECT_TRUE(contains(job.warnings().at(0), "both taken at rest"));
}

TEST(Carrier, IsFollowedThroughLaterKeysARenamingAndItsDeletion) {
  Document document = moving_box({"a = carry a b", "b = pose b by=0,5,0 time=0"});
  expect_at(place_at(document, 0), {10, 5, 0});
  Job job;
  for (const char* line : {"c = rename b", "c = pose c by=0,9,0 time=2"}) document.run(line, job);
  expect_at(place_at(document, 1), {10, 7, 0});
  document.run("delete c", job);
  expect_at(place_at(document, 1), {10, 0, 0});
}

TEST(Movement, BadInputNamesItsCause) {
  const auto refused = [](Lines lines, const std::string& part) {
    lines.insert(lines.begin(), {"a = box size=1", "b = box size=1", "c = box size=1"});
    expect_refusal(lines, {part});
  };
  refused({"a = pose a time=2", "a = pose a time=1"}, "rising order of time");
  refused({"a = pose a time=2", "a = pose a time=2"}, "rising order of time");
  refused({"a = pose a time=-1"}, "from 0 to 100,000 seconds");
  refused({"a = carry a a"}, "cannot carry itself");
  refused({"a = carry a b", "b = carry b c", "c = carry c a"},
          "'c' would carry itself (c on a on b on c)");
  refused({"a = carry a b", "b = copy a"}, "would carry itself");
  refused({"a = scatter a count=1000000"}, "from 1 to 20,000 copies");
  refused({"a = scatter a count=0"}, "from 1 to 20,000 copies");
  refused({"a = scatter a count=5", "a = move a by=1,0,0"}, "scatter it afterwards");
  refused({"a = scatter a count=9000", "b = scatter b count=9000", "g = clearance a b"},
          "scatter fewer");
  refused({"a = spin a axis=0,0,1 speed=1e300"}, "degrees a second");
  refused({"g = clearance a a"}, "two different ones");
  refused({"d = distance from=0,0,0 to=1,0,0", "d = spin d axis=0,0,1 speed=1"}, "measurement");
}

TEST(Movement, IsSetAnewWithoutPilingUpSteps) {
  Document document =
      moving_box({"a = spin a axis=0,0,1 speed=5", "g = clearance a b",
                  "a = pose a axis=0,1,0 angle=30 by=1,2,3 time=4", "a = carry a b"});
  Movement movement = *movement_of(document.current("a").object);
  movement.keys.insert(movement.keys.begin(), {.time = 1, .by = {0, 0, 7}});
  Job job;
  document.set_movement("a", movement, job);
  EXPECT_EQ(document.lines().size(), 7);
  for (const double time : {0.0, 2.5, 5.0})
    expect_at(place_at(document, time), map_point(movement.pose(time), {10, 0, 0}));

  // A copy keeps the movement that it was made with.
  document.run("c = copy a", job);
  document.set_movement("a", {}, job);
  EXPECT_EQ(document.lines().back(), "a = rest a");
  EXPECT_FALSE(movement_of(document.at("a").object));
  EXPECT_TRUE(movement_of(document.at("c").object));
}

TEST(Scatter, SharesOneModelAndKeepsItsCopiesApart) {
  Job job;
  const Document document =
      document_of({"a = box size=4,6,9", "a = voxelise a depth=3", "a = scatter a count=60"});
  const Stage stage = posed_at(Drawables().stage(document.objects(), {}, job), 7);
  ASSERT_EQ(stage.voxels.size(), 60);
  for (const VoxelInstance& one : stage.voxels) {
    EXPECT_EQ(one.model, stage.voxels[0].model);
    for (const VoxelInstance* other = stage.voxels.data(); other != &one; ++other)
      EXPECT_GE(glm::distance(one.posed_ball().centre, other->posed_ball().centre),
                1.99 * one.posed_ball().radius);
  }
}

TEST(Clearance, FollowsLaterKeysAndNeverOverstatesTheGapToABody) {
  const Document document = document_of(
      {"a = box size=16", "a = voxelise a depth=4", "b = sphere radius=5 at=30,8,8",
       "g = clearance a b depth=6", "b = pose b time=0", "b = pose b by=-10,0,0 time=10"});
  const double doubt = voxelising_doubt(document.at("b").object, 6);
  for (const double time : {0, 3, 8}) {
    EXPECT_LE(gap_in(document, "g", time), 9 - time + 1e-6);
    EXPECT_GE(gap_in(document, "g", time), 9 - time - doubt);
  }
  EXPECT_EQ(gap_in(document, "g", 9.5), 0);
}

TEST(Clearance, OfCrowdsIsThatOfTheirNearestCopies) {
  Job job;
  const Document document = document_of({"a = box size=4,6,9", "a = voxelise a depth=3",
                                         "b = scatter a count=9 spacing=31 at=9,9,109",
                                         "a = scatter a count=20 spacing=40", "g = clearance a b"});
  const Stage stage = posed_at(Drawables().stage(document.objects(), {}, job), 2);
  double least = infinity;
  const auto tree = [](const VoxelInstance& one) {
    return PosedTree{&one.model->index(), one.pose * one.model->grid().voxel_to_patient()};
  };
  for (const VoxelInstance& one : std::span(stage.voxels).first(20)) {
    for (const VoxelInstance& other : std::span(stage.voxels).last(9))
      least = std::min(least, least_gap(tree(one), tree(other)).gap.value().length());
  }
  EXPECT_GT(least, 0);
  EXPECT_NEAR(gap_in(document, "g", 2), least, 1e-3);
}

TEST(CameraPath, PassesThroughItsKeysAndRidesItsCarrier) {
  std::array<Camera, 2> cameras{
      {{.centre = {0, 0, 0}, .pixel_size = 1}, {.centre = {8, 0, 0}, .pixel_size = 4}}};
  Camera halfway = cameras[0];
  cameras[1].orbit({100, 0});
  halfway.orbit({50, 0});
  CameraPath path;
  path.set_key(6, cameras[1], {100, 50});
  path.set_key(2, cameras[0], {100, 50});
  Camera camera;
  path.follow_keys(4, {200, 100}, camera);
  expect_at(camera.centre, {4, 0, 0});
  EXPECT_DOUBLE_EQ(camera.pixel_size, 1);
  for (int i = 0; i < 3; ++i) expect_at(camera.axes[i], halfway.axes[i]);

  const auto carrier = movement_of(moving_box({"a = spin a axis=1,2,3 speed=7"}).at("a").object);
  expect_at(map_point(path.seen_motion(3, camera, carrier) * carrier->pose(3), {1, 2, 9}),
            {1, 2, 9});
}

TEST(MotionFile, TheFrozenSampleStillReadsAndIsWrittenTheSame) {
  const Path path = OCTAVO_SOURCE_DIR "/tests/samples/version-2-motion.octavo";
  Job job;
  const Document document = open_document(path, {}, KeepScan::yes, job);
  EXPECT_NEAR(gap_in(document, "gap", 1), 9, 1e-6);
  EXPECT_EQ(document.scene->camera_path.keys.size(), 2);
  EXPECT_EQ(document.scene->time, 1.5);
  EXPECT_EQ(text_of(document), contents_of(path));
}

TEST(MotionSamples, TheGearsMeshWithoutTouchingThroughAWholeTooth) {
  Job job;
  Document document = open_document(*dataset("gear-train.octavo"), {}, KeepScan::yes, job);
  document.run("second = clearance idler driven", job);
  Drawables drawables;
  for (const char* name : {"play", "second"}) {
    const StagedClearance clearance =
        drawables.of(std::get<Clearance>(document.current(name).object), name);
    for (int step = 0; step < 10; ++step) {
      const double gap = gap_at(clearance, step / 10.0).gap.value().length();
      EXPECT_TRUE(gap > 0 && gap < 0.5) << name << " is " << gap << " mm at step " << step;
    }
  }
}

}  // namespace
}  // namespace octavo::test
