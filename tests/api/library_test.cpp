// The library, through its public headers.
#include <gtest/gtest.h>

#include <cmath>
#include <future>
#include <numbers>

#include "octavo/octavo.h"
#include "support/files.h"

namespace octavo::v1 {
namespace {

template <class Thrown = Error>
std::string message_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Thrown& error) {
    return error.what();
  }
  return "nothing was thrown";
}

#define EXPECT_SAYS(work, words) EXPECT_PRED2(test::contains, message_of([&] { work; }), words)

/// A cube of 2 x 2 x 2 voxels of value 9, and one voxel of value 5.
Object small_scan(const Range& range = {1}) {
  std::vector<std::int16_t> samples(64);
  for (const int place : {0, 1, 4, 5, 16, 17, 20, 21}) samples[place] = 9;
  samples[3 + 4 * 2 + 16 * 1] = 5;
  return build_voxels({{4, 4, 4}, {10, 0, 0}, {{{2, 0, 0}, {0, 1, 0}, {0, 0, 1}}}}, samples, range);
}

TEST(Library, BuildsVoxelsFromSamples) {
  const Object scan = small_scan();
  EXPECT_EQ(scan.kind(), "voxels");
  EXPECT_EQ(scan.volume(), 18);
  EXPECT_EQ(scan.grid().origin, (Vector{10, 0, 0}));
  EXPECT_EQ(scan.grid().steps[0], (Vector{2, 0, 0}));
  const std::vector<Node> nodes = scan.nodes();
  ASSERT_EQ(nodes.size(), 2);
  EXPECT_EQ(nodes[0].side, 2);
  EXPECT_EQ(nodes[1].least_voxel, (std::array{3, 2, 1}));
  EXPECT_EQ(small_scan({4, 6}).centroid(), (Vector{16, 2, 1}));
  EXPECT_EQ(run("threshold range=6", {scan}).volume(), 16);
  EXPECT_GT(build_body(scan.mesh()).volume(), 0);
  EXPECT_SAYS(build_voxels({{2, 2, 2}}, std::vector<float>(7), {}), "8 voxels, but there are 7");
  EXPECT_SAYS(small_scan({2, 1}), "holds nothing");
}

TEST(Library, RunsCommandsWithKeysOfEveryType) {
  const double third = 1.0 / 3;
  const Object box = make("base = box", {{"size", Vector{third, 2, 3}}});
  EXPECT_EQ(box.bounds().greatest, (Vector{third, 2, 3}));
  EXPECT_NEAR(run("lift faces=base.top", {box}, {{"height", 1}}).volume(), 8 * third, 1e-12);
  const Object flat = make("polygon", {{"points", std::vector<Vector>{{0, 0}, {4, 0}, {0, 3}}}});
  EXPECT_DOUBLE_EQ(flat.area(), 6);
  EXPECT_EQ(make("box size=1", {{"ends", "open"}}).volume(), 0);

  const Object cube = make("box size=2");
  const Object other = make("box size=2 at=1,1,1");
  EXPECT_DOUBLE_EQ(run("union", {cube, other}).volume(), 15);
  const Object rest = run("difference", {cube, other}, {{"reverse", true}});
  EXPECT_DOUBLE_EQ(rest.volume(), 7);
  EXPECT_GT(rest.centroid().x, 2);
  EXPECT_DOUBLE_EQ(cube.volume(), 8);
}

TEST(Library, FacetsToATolerance) {
  const Object cube = make("box size=20");
  const auto volume = [&](double tolerance) {
    return run("round radius=5", {cube}, {{"tolerance", tolerance}}).volume();
  };
  EXPECT_GT(volume(0.01), volume(0.5) + 10);
  EXPECT_THROW(volume(-1), UsageError);
}

TEST(Library, SaysWhatIsWrongInItsOwnErrors) {
  const Object cube = make("box size=2");
  EXPECT_PRED2(test::contains, message_of<UsageError>([] { make("boxx"); }), "'box'");
  EXPECT_SAYS(make("box size=1", {{"size", 2}}), "twice");
  EXPECT_SAYS(make("box", {{"size", std::nan("")}}), "size");
  EXPECT_SAYS(run("union a b", {cube, cube}), "list of operands");
  EXPECT_SAYS(run("union", {cube}), "operands do not suit");
  EXPECT_SAYS((void)cube.nodes(), "'body', which has no nodes");
  EXPECT_SAYS(load("missing.nii"), "missing.nii");
  EXPECT_SAYS(save(cube, "cube.txt"), "no format");
  EXPECT_SAYS(render(cube, {.width = 0}), "16");
  EXPECT_SAYS(render(run("unfold", {cube})), "cannot be drawn");
  EXPECT_SAYS(save(Picture{2, 2, {}, {}}, "short.png"), "four bytes");
  EXPECT_SAYS(build_body({{{}}, {{0, 0, 1}}}), "vertex 1");
  EXPECT_SAYS(build_body({}), "no triangle");
  EXPECT_SAYS(extract_loops({{{0, 0}, {std::nan(""), 0}}}), "a curve reaches");
}

TEST(Library, JobsWarnAndCancel) {
  const Job job;
  extract_loops({{{0, 0}, {5, 0}}}, 0.001, job);
  EXPECT_EQ(job.warnings().size(), 2);
  job.cancel();
  EXPECT_THROW(make("phantom", {}, job), Cancelled);
}

TEST(Library, SavesAndLoadsButNeverOverItsInput) {
  const test::Scratch scratch;
  const Object box = make("box size=4,2,1");
  for (const char* name : {"a \"box\".obj", "상자.loct"}) {
    save(box, scratch / name);
    const Object moved = run("move by=1,0,0", {load(scratch / name)});
    EXPECT_NEAR(moved.volume(), 8, 1e-9);
    EXPECT_THROW(save(moved, scratch / name), UsageError);
  }
  const Path document = scratch.write("two.octavo", "a = box size=1\nb = box size=2\n");
  EXPECT_DOUBLE_EQ(load(document).volume(), 8);
  EXPECT_DOUBLE_EQ(load(document, {{"object", "a"}}).volume(), 1);
  EXPECT_DOUBLE_EQ(build_body(box.mesh()).area(), 28);
}

TEST(Library, UnfoldsAndExtractsLoops) {
  const test::Scratch scratch;
  const Object pattern = run("unfold", {make("box size=10")});
  EXPECT_NEAR(pattern.area(), 600, 1e-9);
  EXPECT_EQ(pattern.parts().size(), 1);
  ASSERT_EQ(pattern.folds().size(), 5);
  EXPECT_NEAR(pattern.folds()[0].degrees, 90, 1e-9);
  save(pattern, scratch / "box.dxf");
  EXPECT_PRED2(test::contains, test::contents_of(scratch / "box.dxf"), "MOUNTAIN");

  const Object washer = extract_loops(
      {{{5, 0}, {-5, 0}, 1}, {{-2, 0}, {2, 0}, 1}, {{-5, 0}, {5, 0}, 1}, {{2, 0}, {-2, 0}, 1}});
  EXPECT_NEAR(washer.area(), 21 * std::numbers::pi, 1e-9);
  ASSERT_EQ(washer.parts().size(), 1);
  ASSERT_EQ(washer.parts()[0].holes.size(), 1);
  EXPECT_LT(washer.parts()[0].holes[0][0].bulge, 0);
  EXPECT_NEAR(washer.bounds().least.y, -5, 1e-9);
  EXPECT_NEAR(run("extrude by=0,0,2", {washer}).volume(), 2 * washer.area(), 0.5);
}

TEST(Library, RendersBodiesAndVoxelsAlikeFromAnyThread) {
  const Object body = make("box size=8,4,2");
  const View view{.width = 21, .height = 11, .degrees = 90, .pixel_size = 1, .depths = true};
  for (const Object& object : {body, run("voxelise depth=5", {body})}) {
    auto elsewhere = std::async(std::launch::async, [&] { return render(object, view); });
    const Picture picture = render(object, view);
    EXPECT_EQ(elsewhere.get().rgba, picture.rgba);
    ASSERT_EQ(picture.rgba.size(), 4 * 21 * 11);
    EXPECT_NEAR(picture.depths[5 * 21 + 10], -4, 0.26);
    EXPECT_TRUE(std::isinf(picture.depths[5 * 21 + 14]));
    EXPECT_EQ(render(object, {.background = 0x123456}).rgba[2], 0x56);
  }
  EXPECT_EQ(render(small_scan(), {.side = Side::corner}).rgba,
            render(small_scan(), {.side = Side::corner, .method = Method::matrix}).rgba);
  EXPECT_TRUE(std::isinf(render(small_scan({100}), view).depths[5 * 21 + 10]));
}

}  // namespace
}  // namespace octavo::v1
