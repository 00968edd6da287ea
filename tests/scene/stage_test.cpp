// Voxels and bodies in one picture.
#include <gtest/gtest.h>
#include <deque>

#include "core/motion.h"
#include "document/lines.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/pick.h"
#include "support/pictures.h"

namespace octavo::test {
namespace {

/// A red cube of voxels from 0 to 16 mm, seen from the front at 4 pixels a millimetre.
class MixedStage : public testing::Test {
 protected:
  static Stage stage_with(Lines lines) {
    lines.insert(lines.begin(), {"cube = box size=16", "cube = voxelise cube depth=4",
                                 "cube = colour cube rgb=ff0000"});
    Job job;
    return Drawables().stage(document_of(lines).objects(), {}, job);
  }
  static Frame picture_of(const Stage& stage) {
    Frame frame;
    StageRenderer().draw(stage, shot, frame);
    return frame;
  }
  static glm::ivec2 pixel_at(double x, double z) { return {80 + 4 * (x - 8), 80 - 4 * (z - 8)}; }
  /// 0, 1 or 2: whether red, green or blue is strongest there.
  static int hue_at(const Frame& frame, double x, double z) {
    const Colour colour = frame.colours.at(pixel_at(x, z).x, pixel_at(x, z).y);
    return std::ranges::max({0, 1, 2}, {}, [&](int k) { return channel(colour, k); });
  }

  static inline const Shot shot{
      {.centre = {8, 0, 8}, .pixel_size = 0.25}, {161, 161}, glm::dmat4(1), {.keep_depth = true}};
};

TEST_F(MixedStage, EachHidesWhatLiesBehindIt) {
  const Stage stage =
      stage_with({"near = box size=8,2,4 at=-4,-5,2", "near = colour near rgb=00ff00",
                  "far = box size=30,2,4 at=-7,20,10", "far = colour far rgb=0000ff"});
  const Frame frame = picture_of(stage);
  struct Probe {
    double x, z;
    int hue;
    float depth;
    const char* owner;
  };
  for (const auto& [x, z, hue, depth, owner] : {Probe{2, 4, 1, -5, "near"},
                                                {10, 4, 0, 0, "cube"},
                                                {8, 12, 0, 0, "cube"},
                                                {20, 12, 2, 20, "far"}}) {
    EXPECT_EQ(hue_at(frame, x, z), hue) << x;
    EXPECT_NEAR(frame.depth.at(pixel_at(x, z).x, pixel_at(x, z).y), depth, 1e-3) << x;
    const StageHit hit = pick(stage, shot, pixel_at(x, z)).value();
    EXPECT_EQ(hit.owner, owner);
    EXPECT_LT(glm::distance(hit.surface, {x, depth, z}), 1e-3);
  }
}

TEST_F(MixedStage, ATranslucentBodyBlendsOverVoxels) {
  const Lines veil{"veil = box size=30,2,30 at=-7,-5,-7", "veil = colour veil rgb=0000ff"};
  Lines thin = veil;
  thin.emplace_back("veil = colour veil opacity=0.25");
  const auto middle = [](const Lines& lines) {
    return picture_of(stage_with(lines)).colours.at(70, 70);
  };
  EXPECT_EQ(middle(thin), mix(middle({}), middle(veil), 0.25F));
}

TEST_F(MixedStage, APosedInstanceLooksLikeTheMovedObject) {
  const std::string rod = "rod = cylinder radius=3 height=30 at=8,8,-7";
  Stage posed = stage_with({rod});
  for (const char* name : {"cube", "rod"}) posed.pose(name, rotation({1, 1, 0}, 30, glm::dvec3(8)));
  const Stage moved = stage_with({rod, "cube = pose cube axis=1,1,0 angle=30 about=8,8,8",
                                  "rod = pose rod axis=1,1,0 angle=30 about=8,8,8"});
  EXPECT_LT(differing_share(picture_of(posed).colours, picture_of(moved).colours), 0.002);
  EXPECT_GT(differing_share(picture_of(posed).colours, picture_of(stage_with({rod})).colours), 0.1);
}

TEST_F(MixedStage, ASliceOutlinesABodyWhereItCutsIt) {
  const Stage stage = stage_with(
      {"ball = sphere radius=13 at=8,-5,8 segments=96", "ball = colour ball rgb=0000ff"});
  Camera camera = shot.camera;
  Frame frame;
  StageRenderer().draw_slice(stage, slice_shot(camera, shot.size), {}, frame);
  int outlined = 0;
  for (int i = 0; i < 161 * 161; ++i) {
    if (channel(frame.colours.values()[i], 2) < 128) continue;
    ASSERT_NEAR(0.25 * glm::distance(glm::dvec2(i % 161, i / 161), glm::dvec2(80)), 12, 0.4);
    ++outlined;
  }
  EXPECT_GT(outlined, 2 * 3.14 * 48);
  camera.centre.y = 9;
  StageRenderer().draw_slice(stage, slice_shot(camera, shot.size), {}, frame);
  EXPECT_EQ(std::ranges::count_if(frame.colours.values(),
                                  [](Colour colour) { return channel(colour, 2) > 128; }),
            0);
}

TEST_F(MixedStage, LeavingOutBacksAndUnseenBodiesChangesNoPixel) {
  Lines lines{"cube = box size=1"};
  for (int i = 0; i < 12; ++i)
    lines.push_back(fmt::format("t{0} = torus radius=4 tube=1.5 at={1},0,{2} axis=1,{0},2", i,
                                9 * i - 40, 5 * i - 20));
  const Stage stage = stage_with(lines);
  std::deque<MeshScene> whole;
  std::vector<PosedMesh> parts;
  for (const MeshInstance& instance : stage.meshes) {
    ASSERT_TRUE(instance.mesh->solid);
    whole.emplace_back(*instance.mesh).solid = false;
    parts.push_back({&whole.back(), glm::dmat4(1), {}, !parts.empty()});
  }
  for (const double sign : {1, -1}) {
    Shot seen = shot;
    seen.motion = scaling({sign, 1, 1}, glm::dvec3(8));
    Frame quick;
    Frame slow;
    StageRenderer().draw(stage, seen, quick);
    MeshRenderer().draw(parts, seen, {}, slow);
    EXPECT_LT(differing_share(quick.colours, slow.colours), 0.001) << sign;
  }
}

TEST_F(MixedStage, AMovingCrowdLooksMuchLikeAStillOneAndStaysHidden) {
  Lines lines;
  for (int i = 0; i < 1024; ++i)
    lines.push_back(fmt::format("b{} = box size=0.5 at={},20,{}", i, i % 32 - 8, i / 32 - 8));
  const Stage stage = stage_with(lines);
  Shot moving = shot;
  moving.splats = true;
  Frame quick;
  ASSERT_TRUE(StageRenderer().draw(stage, moving, quick).simplified);
  const auto blurred = [](const Frame& frame) {
    return reduced_part(frame.colours, {0, 0}, {160, 160}, 8);
  };
  EXPECT_EQ(differing_share(blurred(quick), blurred(picture_of(stage)), 16), 0);
  EXPECT_EQ(quick.colours.at(81, 79), picture_of(stage).colours.at(81, 79));
}

TEST(Camera, ASidewaysDragKeepsTheHorizonLevel) {
  Camera camera;
  camera.orbit({0, 40});
  const double tilt = camera.axes[2].z;
  for (int i = 0; i < 7; ++i) {
    camera.orbit({25, 0});
    EXPECT_NEAR(camera.axes[0].z, 0, 1e-12);
    EXPECT_NEAR(camera.axes[2].z, tilt, 1e-12);
  }
}

}  // namespace
}  // namespace octavo::test
