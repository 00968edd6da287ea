#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "document/cube_scan.h"
#include "support/files.h"

namespace octavo::test {
namespace {

nlohmann::json info(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"info", "--json"});
  const Outcome outcome = run_octavo(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  return nlohmann::json::parse(outcome.output);
}

TEST(InfoVerb, AppliesToolsAndProbes) {
  const Scratch scratch;
  const Path scan = scratch.write("a.nrrd", cube_scan());
  auto report =
      info({scan, "--threshold=0", "--clip", "0,0,1,0,0,1", "--largest", "--probe=1,2,1"});
  EXPECT_EQ(report["voxels"], 32);
  EXPECT_EQ(report["mean"], 15.5);
  EXPECT_EQ(report["probe"]["value"], 25);
  EXPECT_EQ(report["probe"]["node"]["code"], "2");
  EXPECT_EQ(info({scan, "--threshold=0", "--crop=-1,-1,-1,0,1,2"})["voxels"], 6);
  EXPECT_EQ(info({scan, "--threshold=0", "--remove=0,0,0"})["voxels"], 0);
  EXPECT_FALSE(info({scan, "--threshold=0"}).contains("mean"));  // it was streamed
  EXPECT_EQ(run_octavo({"info", scan, "--clip=0,0,0,1,1,1"}).status, 2);
  EXPECT_EQ(run_octavo({"info", scan, "--keep=99,0,0"}).status, 1);
}

TEST(InfoVerb, DescribesEveryKindOfObject) {
  const Path sample = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-1.octavo";
  EXPECT_EQ(info({sample})["kind"], "voxels");
  EXPECT_GT(info({sample, "--object=mesh"})["volume"], 0);
  EXPECT_EQ(info({sample, "--object=gap"})["value"], 13);
  EXPECT_EQ(info({sample, "--object=group"})["layers"][0]["colour"], "e0a084");
  EXPECT_TRUE(contains(run_octavo({"info", sample, "--object=grop"}).errors, "'group'"));
  EXPECT_EQ(info({Path(OCTAVO_SOURCE_DIR) / "datasets/head-phantom.octavo"})["layers"].size(), 2);
}

TEST(ConvertVerb, WritesByTheExtension) {
  const Scratch scratch;
  const Path scan = scratch.write("a.nrrd", cube_scan());
  for (const char* name : {"b.loct", "b.nii.gz", "b.octavo"}) {
    EXPECT_EQ(run_octavo({"convert", scan, scratch / name, "--threshold=16", "--clip=1,0,0,1,0,0"})
                  .status,
              0);
    EXPECT_EQ(info({scratch / name})["voxels"], 24) << name;
  }
  EXPECT_EQ(
      run_octavo({"convert", scan, scratch / "b.stl", "--threshold=0", "--surface=blocky"}).status,
      0);
  EXPECT_EQ(size_of_file(scratch / "b.stl"), 84 + 50 * 6 * 16 * 2);
}

TEST(ConvertVerb, WritesWhatIsShownThoughAMeasurementCameLast) {
  const Scratch scratch;
  const std::string steps = "a = box size=2\nb = box size=3\ngap = distance from=0,0,0 to=1,0,0\n";
  const auto volume_from = [&](const std::string& text) {
    const Outcome outcome =
        run_octavo({"convert", scratch.write("a.octavo", text), scratch / "a.stl"});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return std::pair(info({scratch / "a.stl"})["volume"].get<double>(),
                     contains(outcome.errors, "several"));
  };
  EXPECT_EQ(volume_from(steps), std::pair(27.0, false));
  EXPECT_EQ(info({scratch / "a.octavo"})["kind"], "measurement");
  EXPECT_EQ(volume_from(steps + "hide b"), std::pair(8.0, false));
  EXPECT_EQ(volume_from(steps + "view object=a"), std::pair(8.0, true));
}

TEST(ConvertVerb, RefusesWhatMakesNoSenseAndSparesItsInputs) {
  const Scratch scratch;
  const Path scan = scratch.write("a.nrrd", cube_scan());
  const Path document = scratch.write("a.octavo", "a = open \"a.nrrd\"\nb = surface a\n");
  EXPECT_EQ(run_octavo({"convert", scan, scan}).status, 2);
  EXPECT_EQ(run_octavo({"convert", document, scan, "--object=a"}).status, 2);
  const Path outer = scratch.write("outer.octavo", "a = open \"a.octavo\" object=a\n");
  EXPECT_TRUE(contains(run_octavo({"convert", outer, scan}).errors, "overwrite"));
  EXPECT_EQ(contents_of(scan), cube_scan());
  EXPECT_EQ(run_octavo({"convert", scan, scratch / "b.xyz"}).status, 2);
  const Path gap = scratch.write("gap.octavo", "a = distance from=0,0,0 to=1,0,0\n");
  EXPECT_EQ(run_octavo({"convert", gap, scratch / "b.loct"}).status, 1);
  EXPECT_EQ(run_octavo({"convert", scan, scratch / "b.stl", "--crop=8,8,8,9,9,9"}).status, 1);
  EXPECT_FALSE(std::filesystem::exists(scratch / "b.stl"));
}

}  // namespace
}  // namespace octavo::test
