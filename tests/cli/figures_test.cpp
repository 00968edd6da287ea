// What `render` makes of a scan's values, and what measurements give, as a user runs them.
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include <cstring>

#include "core/text.h"
#include "support/files.h"
#include "support/pictures.h"
#include "support/scenes.h"

namespace octavo::test {
namespace {

class Figures : public testing::Test {
 protected:
  /// 21 voxels a side, whose values are 10 x + y + 100 z for indices; `directions` are NRRD's.
  Path ramp(const std::string& name = "ramp.nrrd",
            const std::string& directions = "(1,0,0) (0,1,0) (0,0,1)") const {
    std::vector<std::int16_t> values;
    for_each_voxel(glm::ivec3(21), [&](const glm::ivec3& voxel) {
      values.push_back(static_cast<std::int16_t>(10 * voxel.x + voxel.y + 100 * voxel.z));
    });
    return scratch.write(name,
                         "NRRD0004\ntype: short\ndimension: 3\nsizes: 21 21 21\nspace: "
                         "left-posterior-superior\nspace directions: " +
                             directions +
                             "\nspace origin: (0,0,0)\nendian: little\nencoding: raw\n\n" +
                             bytes_of(values));
  }

  /// A word that begins with @ names a file of the scratch folder.
  Outcome run(const std::string& line, std::vector<std::string> environment = {}) const {
    std::vector<std::string> arguments;
    for (const std::string_view word : words(line))
      arguments.push_back(word[0] == '@' ? (scratch / std::string(word.substr(1))).string()
                                         : std::string(word));
    environment.push_back("XDG_CONFIG_HOME=" + scratch.folder().string());
    return run_octavo(arguments, Display::none, environment);
  }

  Image picture(const std::string& options) const {
    const Outcome outcome = run("render " + options + " -o @a.png");
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return read_png(scratch / "a.png");
  }

  /// Of a 3x3 picture with pixels of 5 mm, bottom row first.
  std::array<float, 9> values(const std::string& options) const {
    const Outcome outcome = run("render " + options + " --size 3x3 --pixel-size 5 --values @v.pfm");
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    const std::string bytes = contents_of(scratch / "v.pfm");
    std::array<float, 9> read{};
    std::memcpy(read.data(), &bytes[bytes.size() - sizeof read], sizeof read);
    return read;
  }

  Scratch scratch;
  Path scan = ramp();
};

TEST_F(Figures, SlicesSlabsAndProjectionsHaveTheScansValues) {
  EXPECT_NEAR(values("@ramp.nrrd --slice axial --at 3")[4], 410, 0.1);
  EXPECT_NEAR(values("@ramp.nrrd --slice axial --at 3 --slab 4")[4], 610, 0.2);
  EXPECT_NEAR(values("@ramp.nrrd --slice axial --at 3 --slab 4 --mode minip")[4], 210, 0.2);
  EXPECT_NEAR(values("@ramp.nrrd --slice view --at 4")[4], 1114, 0.1);
  EXPECT_NEAR(values("@ramp.nrrd --slice view --rotate 1,0,0,90 --at 4")[4], 710, 0.1);
  EXPECT_NEAR(values("@ramp.nrrd --mode mip --view left")[4], 1210, 0.2);
  EXPECT_NEAR(values("@ramp.nrrd --mode xray")[4], 20 * 2.11, 0.01);
  EXPECT_NEAR(values("@ramp.nrrd --mode mean --clip 0,1,0,0,4,0")[4], 1102, 0.2);
}

TEST_F(Figures, ATiltedScansOwnImagesAreSeenWhole) {
  ramp("tilted.nrrd", "(1,0,0) (0,0.8,0.6) (0,0,1)");
  const std::array image = values("@tilted.nrrd --slice axial --planes scan");
  for_each_voxel({3, 3, 1}, [&](const glm::ivec2& pixel) {
    EXPECT_NEAR(image[3 * pixel.y + pixel.x], 1110 + 50 * (pixel.x - 1) - 5 * (pixel.y - 1), 0.01);
  });
}

TEST_F(Figures, ASliceCanBePlainOrLieUnderASecondScan) {
  const auto is_grey = [](Colour colour) { return channel(colour, 0) == channel(colour, 2); };
  const std::string slice = "@ramp.nrrd --slice coronal --size 40x40 ";
  EXPECT_FALSE(std::ranges::all_of(picture(slice).values(), is_grey));
  const Image plain = picture(slice + "--marks none");
  EXPECT_TRUE(std::ranges::all_of(plain.values(), is_grey));
  ramp("pet.nrrd", "(0.5,0,0) (0,1,0) (0,0,1)");
  const Image fused =
      picture(slice + "--marks none --over @pet.nrrd --over-map cool --over-opacity 1");
  EXPECT_GT(channel(fused.at(10, 15), 2), channel(fused.at(10, 15), 0) + 50);
  EXPECT_EQ(fused.at(30, 15), plain.at(30, 15));
}

TEST_F(Figures, TakeAnyBackgroundAndEachAnnotation) {
  const std::string view = "phantom:32 --mode volume --size 200x200 ";
  EXPECT_EQ(picture(view + "--background 3060a0").at(0, 0), rgb(0x3060A0));
  const Image clear = picture(view + "--background none");
  EXPECT_EQ(channel(clear.at(0, 0), 3), 0);
  EXPECT_EQ(channel(clear.at(100, 80), 3), 255);
  const Image plain = picture(view);
  for (const char* mark : {"scale", "colours", "letters"})
    EXPECT_GT(differing_share(picture(view + "--annotate " + mark), plain), 0.001) << mark;
  const Image layout = picture(view + "--layout");
  EXPECT_EQ(reduced_part(layout, {200, 0}, {200, 200}, 1), plain);
  EXPECT_EQ(reduced_part(layout, {0, 200}, {200, 200}, 1),
            picture("phantom:32 --slice coronal --size 200x200"));
}

TEST_F(Figures, AConstantScanIsSeenAndAHiddenOneIsWarnedOf) {
  scratch.write("flat.nrrd",
                "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 4 4 4\nencoding: raw\n\n" +
                    std::string(64, 'a'));
  EXPECT_GT(channel(picture("@flat.nrrd --mode volume --size 9x9").at(4, 4), 0), 80);
  EXPECT_TRUE(contains(run("render @flat.nrrd --transfer bone").errors, "run from 97 to 97"));
}

TEST_F(Figures, ASavedTransferFunctionGoesByItsName) {
  std::filesystem::create_directory(scratch / "octavo");
  scratch.write("octavo/transfers", "\xEF\xBB\xBF# Mine\r\nblue = 0:0000FF:0, 2000:0000FF:1\r\n");
  EXPECT_EQ(picture("@ramp.nrrd --size 9x9 --transfer blue"),
            picture("@ramp.nrrd --size 9x9 --transfer 0:0000FF:0,2000:0000FF:1"));
  EXPECT_TRUE(contains(run("render @ramp.nrrd --transfer red").errors, "bright, blue"));
  scratch.write("octavo/transfers", "\nblue = 0:0000FF\n");
  EXPECT_TRUE(contains(run("render @ramp.nrrd --transfer blue").errors, "line 2"));
}

TEST_F(Figures, AnMp4IsMadeByFfmpegOrRefusedAtOnce) {
  const std::string film = "render @ramp.nrrd --size 33x31 --turntable 7 -o @-turn.mp4";
  const Outcome without = run(film, {"PATH=" + scratch.folder().string()});
  EXPECT_TRUE(contains(without.errors, "needs the program ffmpeg"));
  std::filesystem::permissions(
      scratch.write("ffmpeg", "#!/bin/sh\necho no such codec >&2\nexit 1\n"),
      std::filesystem::perms::owner_all);
  EXPECT_TRUE(contains(run(film, {"PATH=" + scratch.folder().string()}).errors, "no such codec"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "-turn.mp4"));

  ASSERT_EQ(run(film).status, 0);
  const Outcome probed =
      run_program({"ffprobe", "-v", "error", "-show_entries", "stream=width,height,nb_frames",
                   "-of", "csv=p=0", scratch / "-turn.mp4"});
  EXPECT_EQ(trimmed(probed.output), "34,32,7");
}

TEST_F(Figures, OptionsThatCannotWorkAreRefusedWithACure) {
  scratch.write("box.octavo", "a = box size=1");
  for (const auto& [line, cure] : std::vector<std::pair<std::string, std::string>>{
           {"@ramp.nrrd --values @v.pfm", "--mode mip"},
           {"@ramp.nrrd --slab 3", "give --slice"},
           {"@ramp.nrrd --mode mip --transfer bone", "only to --mode volume"},
           {"@ramp.nrrd --transfer 1:FFFFFF:2", "from 0 to 1"},
           {"@ramp.nrrd --mode volume --pipeline published", "leave out"},
           {"@ramp.nrrd --background none --turntable 2 -o @a.gif", "give a colour"},
           {"@ramp.nrrd --slice axial --over @box.octavo -o @a.png", "give a scan"},
           {"@box.octavo --mode mip", "give a scan"}}) {
    const Outcome outcome = run("render " + line);
    EXPECT_NE(outcome.status, 0);
    EXPECT_TRUE(contains(outcome.errors, cure)) << line;
  }
}

TEST_F(Figures, RegionsAreMeasuredAndTabled) {
  const std::string steps =
      "ct = open \"ramp.nrrd\"\ngap = distance from=0,0,0 to=3,4,0\n"
      "square = roi_polygon ct points=0.5,0.5,2;2.5,0.5,2;2.5,2.5,2;0.5,2.5,2\n";
  scratch.write("a.octavo", steps + "ball = roi_sphere ct centre=10,10,10 radius=1\n");
  const auto report = nlohmann::json::parse(run("info @a.octavo --json").output);
  EXPECT_EQ(report["voxels"], 7);
  EXPECT_EQ(report["greatest"], 1210);
  ASSERT_EQ(run("convert @a.octavo @a.csv").status, 0);
  EXPECT_TRUE(contains(contents_of(scratch / "a.csv"),
                       "\ngap,distance,distance,5,mm,,,,,,\nsquare,polygon,area,4,mm2,ct,4,216.5,5."
                       "02493781,211,222\nball,sphere,volume,4.1887902,mm3,ct,7,1110,"));
  for (const auto& [points, cause] : {std::pair("0,0,0;4,3,0;4,0,0;0,4,0", "crosses itself"),
                                      {"0,0,0;4,0,0;4,4,2;0,4,0", "not flat"}}) {
    scratch.write("a.octavo", steps + "bad = roi_polygon ct points=" + points);
    EXPECT_TRUE(contains(run("info @a.octavo").errors, cause));
  }
}

}  // namespace
}  // namespace octavo::test
