// The verbs render, bench and view, run as a user runs them.
#include <gif_lib.h>
#include <gtest/gtest.h>
#include <png.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <cstring>

#include "core/text.h"
#include "support/files.h"

namespace octavo {
namespace {

using namespace test;
using Words = std::vector<std::string>;

std::pair<unsigned, unsigned> png_size(const Path& path) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  png_image_begin_read_from_file(&image, path.c_str());
  png_image_free(&image);
  return {image.width, image.height};
}

class Program : public testing::Test {
 protected:
  [[nodiscard]] Outcome run(const std::string& verb, const Words& options,
                            Display display = Display::none) const {
    Words all{verb, scan, "--threshold=1"};
    all.insert(all.end(), options.begin(), options.end());
    return run_octavo(all, display);
  }

  /// The depth that each pixel of a 3x3 picture sees, top row first.
  [[nodiscard]] std::vector<float> depths(Words options) const {
    options.insert(options.end(),
                   {"--size", "3x3", "--pixel-size", "10", "--depth-map", scratch / "depth.pfm"});
    EXPECT_EQ(run("render", options).status, 0);
    const std::string bytes = contents_of(scratch / "depth.pfm");
    EXPECT_TRUE(bytes.starts_with("Pf\n3 3\n-1.0\n"));
    std::vector<float> values(9);
    for (std::size_t row = 0; row < 3; ++row)
      std::memcpy(&values[3 * row], &bytes[bytes.size() - 12 * (row + 1)], 12);
    return values;
  }

  void expect_only(const Words& options, int pixel, float depth) const {
    const std::vector<float> seen = depths(options);
    EXPECT_NEAR(seen[pixel], depth, 0.01) << options[1];
    EXPECT_EQ(std::ranges::count_if(seen, [](float value) { return std::isfinite(value); }), 1)
        << options[1];
  }

  Scratch scratch;
  /// 3x3x3 voxels of 10 mm, of which only the one at the patient's left, front and top is set.
  Path scan = scratch.write(
      "corner.nrrd",
      "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 3 3 3\nspacings: 10 10 10\nencoding: raw\n\n" +
          std::string(20, '\0') + '\1' + std::string(6, '\0'));
};

TEST_F(Program, EachViewShowsThePatientTheRightWayRound) {
  expect_only({"--view", "anterior"}, 2, -15);
  expect_only({"--view", "posterior"}, 0, 5);
  expect_only({"--view", "left"}, 0, -15);
  expect_only({"--view", "right"}, 2, 5);
  expect_only({"--view", "superior"}, 0, -15);
  expect_only({"--view", "inferior"}, 2, 5);
}

TEST_F(Program, MotionsMoveTheModel) {
  expect_only({"--rotate", "0,0,1,90"}, 2, 5);
  expect_only({"--rotate", "0,0,1,180", "--pivot", "15,0,0"}, 1, -15);
  expect_only({"--scale", "-1,1,1"}, 0, -15);
  expect_only({"--move", "-10,3,-20"}, 7, -12);
}

TEST_F(Program, BothMethodsAreSavedSideBySideAndReported) {
  const Outcome outcome = run("render", {"--method", "both", "--size=40x30", "--turntable", "3",
                                         "-o", scratch / "turn-%03d.png", "--json"});
  const auto report = nlohmann::json::parse(outcome.output);
  EXPECT_EQ(png_size(scratch / "turn-002.png"), std::pair(80U, 30U));
  EXPECT_GT(report["frame_ms"], 0);
  EXPECT_GT(report["covered_pixels"], 10);
  EXPECT_EQ(report["differing_pixels"], 0);
  EXPECT_EQ(report["methods"]["basis"]["matrix_products"], 4);
}

TEST_F(Program, TurntableBecomesAGif) {
  ASSERT_EQ(
      run("render", {"--size", "48x32", "--turntable", "5", "-o", scratch / "turn.gif"}).status, 0);
  GifFileType* gif = DGifOpenFileName((scratch / "turn.gif").c_str(), nullptr);
  ASSERT_EQ(DGifSlurp(gif), GIF_OK);
  EXPECT_EQ(std::tuple(gif->ImageCount, gif->SWidth, gif->SHeight), std::tuple(5, 48, 32));
  const SavedImage& first = gif->SavedImages[0];
  EXPECT_EQ(first.ImageDesc.ColorMap->Colors[first.RasterBits[0]].Blue, 0x1C);
  DGifCloseFile(gif, nullptr);
}

TEST_F(Program, SliceIsSaved) {
  EXPECT_EQ(run("render",
                {"--slice", "axial", "--at", "20", "--size", "30x20", "-o", scratch / "slice.png"})
                .status,
            0);
  EXPECT_EQ(png_size(scratch / "slice.png"), std::pair(30U, 20U));
}

TEST_F(Program, BadInputGetsOneLineAndTheRightStatus) {
  const std::string whole = contents_of(scan);
  const Path cut = scratch.write("cut.nrrd", whole.substr(0, whole.size() - 1));
  const std::vector<std::tuple<Words, int, std::string>> cases{
      {{"info", scratch / "absent.nii"}, 1, "no such file"},
      {{"render", cut}, 1, "truncated"},
      {{"info", scratch.write("notes.txt", "hello")}, 1, "formats"},
      {{"render", scan, "--threshold", "2"}, 1, "empty"},
      {{"render", scan, "-o", scratch / "absent/picture.png"}, 1, "cannot write"},
      {{"view", scan}, 1, "octavo render"},
      {{"info", scan, "--threshold", "5:1"}, 2, "empty"},
      {{"info", scan, "--threshold="}, 2, "--threshold"},
      {{"render", scan, "--rotate", "0,0,0,30"}, 2, "axis is zero"},
      {{"render", scan, "--size", "100000x100000"}, 2, "16384"},
      {{"render", scan, "--size", "0x10"}, 2, "16384"},
      {{"render", scan, "--pixel-size", "1e-20"}, 2, "pixel size"},
      {{"render", scan, "--turntable", "2", "-o", "one.png"}, 2, "%03d"},
      {{"render", scan, "--colour"}, 2, "--colour"},
      {{"render"}, 2, "FILE"},
  };
  for (const auto& [words, status, cause] : cases) {
    const Outcome outcome = run_octavo(words);
    EXPECT_EQ(outcome.status, status) << outcome.errors;
    EXPECT_TRUE(outcome.errors.starts_with("octavo: error: ") && contains(outcome.errors, cause))
        << outcome.errors;
    EXPECT_EQ(std::ranges::count(outcome.errors, '\n'), 1) << outcome.errors;
    EXPECT_EQ(outcome.output, "");
  }
}

using DisplayProgram = Program;

TEST_F(DisplayProgram, BenchSweepsEverythingAndNeverNamesTheFile) {
  const Outcome outcome =
      run("bench", {"--rounds", "1", "--size", "32x32", "--json", "--svg", scratch / "charts.svg"},
          Display::inherited);
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  const auto report = nlohmann::json::parse(outcome.output);
  EXPECT_EQ(report["sweeps"].size(), 9);
  EXPECT_EQ(report["sweeps"]["frames_by_back_end"]["rows"].back()["setting"], "OpenGL");
  EXPECT_GT(report["sweeps"]["corners_by_faces"]["rows"][2]["times"]["store only"]["median"], 0);
  EXPECT_TRUE(contains(contents_of(scratch / "charts.svg"), report["machine"]["compiler"]));
  EXPECT_FALSE(contains(outcome.output + contents_of(scratch / "charts.svg"), "corner.nrrd"));
}

TEST_F(DisplayProgram, ViewDrawsFramesAndSavesTheLast) {
  const Outcome outcome =
      run("view",
          {"--size", "1280x720", "--frames", "4", "--screenshot", scratch / "window.png", "--json"},
          Display::inherited);
  ASSERT_EQ(outcome.status, 0) << outcome.errors;
  EXPECT_GT(nlohmann::json::parse(outcome.output)["fps"], 0);
  EXPECT_EQ(png_size(scratch / "window.png"), std::pair(1280U, 720U));
  EXPECT_EQ(
      run_octavo({"view", scratch / "absent.nii", "--frames", "1"}, Display::inherited).status, 1);
}

}  // namespace
}  // namespace octavo
