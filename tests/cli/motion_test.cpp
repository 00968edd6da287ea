// Time, as `info` and `render` take it.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "core/text.h"
#include "support/files.h"
#include "support/pictures.h"

namespace octavo::test {
namespace {

/// A blue cube that slides 4 mm a second into a wall 12 mm away.
class SlidingCube : public testing::Test {
 protected:
  Outcome run(const std::string& verb, const std::string& options,
              const std::string& more_lines = "") const {
    const Path path = scratch.write(
        "slide.octavo",
        "wall = box size=8,32,32 at=20,-16,-16\nwall = voxelise wall depth=5\n"
        "cube = box size=16 at=-8,-8,-8\ncube = voxelise cube depth=4\ncube = colour cube "
        "rgb=0000ff\n"
        "cube = pose cube time=0\ncube = pose cube by=16,0,0 time=4\ngap = clearance cube wall\n" +
            more_lines);
    std::vector<std::string> arguments{verb, path};
    for (const std::string_view word : words(options))
      arguments.push_back(word[0] == '@' ? (scratch / std::string(word.substr(1))).string()
                                         : std::string(word));
    return run_octavo(arguments);
  }
  nlohmann::json json(const std::string& verb, const std::string& options) const {
    return nlohmann::json::parse(run(verb, options + " --json").output);
  }
  Image picture(const std::string& options, const std::string& more_lines = "") const {
    const Outcome outcome = run("render", options + " --size 96x96 -o @a.png", more_lines);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return read_png(scratch / "a.png");
  }
  static auto count_red(const Image& image) {
    return std::ranges::count_if(image.values(), [](Colour colour) {
      return channel(colour, 0) > 100 + channel(colour, 1) &&
             channel(colour, 0) > 2 * channel(colour, 2);
    });
  }

  Scratch scratch;
};

TEST_F(SlidingCube, IsDescribedAtAnyTime) {
  EXPECT_NEAR(json("info", "")["value"], 12, 1e-9);
  EXPECT_NEAR(json("info", "--time 2.5")["value"], 2, 1e-9);
  EXPECT_EQ(json("info", "--time 3.5")["value"], 0);
  EXPECT_NEAR(json("info", "--object cube --time 2")["centroid_mm"][0], 8, 1e-9);
  EXPECT_TRUE(contains(run("convert", "@cube.stl --object cube").errors, "as it lies at rest"));
}

TEST_F(SlidingCube, ShowsItsOverlapInRedThroughTheWall) {
  EXPECT_EQ(count_red(picture("--time 2")), 0);
  // 4 by 16 mm, at two pixels a millimetre.
  EXPECT_NEAR(count_red(picture("--time 4 --pixel-size 0.5")), 256, 40);
}

TEST_F(SlidingCube, IsFilmedFrameByFrameOverItsTimeLine) {
  EXPECT_EQ(json("render", "--size 32x32 -o @a.gif")["frames"], 100);
  EXPECT_EQ(json("render", "--size 96x96 --time 1 --duration 0.24 -o @f%d.png")["frames"], 6);
  EXPECT_EQ(read_png(scratch / "f5.png"), picture("--time 1.2"));
  EXPECT_NE(read_png(scratch / "f0.png"), read_png(scratch / "f5.png"));
}

TEST_F(SlidingCube, KeepsStillForACameraThatRidesIt) {
  const std::string scene =
      "hide wall gap\ncamera_carrier cube\ncamera centre=0,0,0 forward=0,1,0 up=0,0,1 pixel=0.5 "
      "size=96,96\n";
  EXPECT_EQ(differing_share(picture("--time 0", scene), picture("--time 3", scene)), 0);
}

TEST_F(SlidingCube, RefusesAbsurdTimes) {
  EXPECT_TRUE(
      contains(run("render", "--duration 1e9 -o @a.gif").errors, "a film may last 4000 seconds"));
  EXPECT_TRUE(contains(run("render", "-o @a.gif", "timeline end=90000\n").errors,
                       "a film may last 4000 seconds"));
  EXPECT_TRUE(contains(run("render", "--duration 1 -o @a.png").errors, "several frames need"));
  EXPECT_TRUE(contains(run("info", "--time -1").errors, "--time: give from 0"));
  const std::string key = " centre=0,0,0 forward=0,1,0 up=0,0,1 span=9\n";
  EXPECT_TRUE(
      contains(run("info", "", "camera_key time=2" + key + "camera_key time=1" + key).errors,
               "line 10: the key at 1 s follows one at 2 s"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "a.gif"));
}

}  // namespace
}  // namespace octavo::test
