// With a tiny budget any scan is too large for memory, and must give what it gives with a large
// one.
#include <nlohmann/json.hpp>

#include "core/memory.h"
#include "document/open_document.h"
#include "document/save_object.h"
#include "formats/reading.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/scan_writers.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "render/slice/slice.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "scene/pick.h"
#include "support/pictures.h"
#include "voxels/octree/measures.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/segment/pores.h"

namespace octavo::test {
namespace {

class LargeScan : public testing::Test {
 protected:
  static constexpr std::size_t tiny = 200'000;

  /// A ball of ripples, which is several pieces wide.
  LargeScan()
      : scan(scan_of({{141, 110, 75}, affine(diagonal({1, -1, 1.25}), {-70, 55, -46})},
                     [](const glm::dvec3& voxel) {
                       const glm::dvec3 wave = glm::sin(voxel / glm::dvec3(7, 5, 6));
                       return static_cast<int>(500 * wave.x * wave.y * wave.z + 1500 -
                                               25 * glm::distance(voxel, {70, 55, 37}));
                     })) {
    write_pyramid(
        store, [&] { return stream_of(scan); }, job);
  }

  /// Of a file as `a`, and then these lines.
  Document run(const Path& file, std::size_t budget, const std::vector<std::string>& lines = {}) {
    const BudgetScope scope(budget);
    Document document({.keep = KeepScan::or_paged});
    document.run(fmt::format("a = open {} threshold=400", quoted_text(file.native())), job);
    for (const std::string& line : lines) document.run(line, job);
    return document;
  }

  Stage stage_with(std::size_t budget, const Scene& scene,
                   const std::vector<std::string>& lines = {}) {
    return Drawables().stage(run(store, budget, lines).objects(), scene, job);
  }

  static Shot close_up(bool perspective) {
    Shot shot{.camera = {.centre = {5, 0, 3}, .pixel_size = 0.6, .perspective = perspective},
              .size = {220, 180},
              .quality = Quality::still};
    shot.camera.orbit({35, 20});
    return shot;
  }

  Scratch scratch;
  Path store = scratch / "a.ome.zarr";
  Job job;
  Volume scan;
};

TEST_F(LargeScan, EveryLevelOfAFileInPlaceHoldsTheScansOwnValues) {
  write_nifti(scratch / "a.nii", stream_of(scan), job);
  for (int z = 0; z < 75; ++z) {
    const std::string slice(
        reinterpret_cast<const char*>(scan.bytes().data()) + z * scan.header().slice_bytes(),
        scan.header().slice_bytes());
    scratch.write(fmt::format("slices/{}.raw", z), slice);
  }
  const Path list = scratch.write("slices/a.nhdr",
                                  "NRRD0004\ntype: short\ndimension: 3\nsizes: 141 110 75\nendian: "
                                  "little\nencoding: raw\ndata file: %d.raw 0 74 1\n");
  for (const Path& file : {scratch / "a.nii", list}) {
    const ScanStream stream = open_scan(file, {}, job);
    const PagedScan paged{stream.header, std::make_shared<const ScanPages>(stream, nullptr)};
    ASSERT_EQ(stream.levels.size(), 3U);
    for (int level = 0; level < 3; ++level) {
      const Volume values =
          *read_box(paged, level, VoxelBox::of(level_grid(paged, level)), Fetch::once);
      for_each_voxel(values.grid().size, [&](const glm::ivec3& voxel) {
        ASSERT_EQ(values.value(voxel),
                  scan.value(map_point(stream.levels[level].to_finest, voxel)));
      });
    }
  }
}

TEST_F(LargeScan, CommandsGiveTheSameVoxels) {
  write_nifti(scratch / "a.nii", stream_of(scan), job);
  write_nrrd(scratch / "a.nrrd", stream_of(scan), job);
  const std::vector<std::string> lines{"b = crop a min=-50,-30,-20 max=40,33,25",
                                       "c = largest b",
                                       "d = threshold c range=700:1200",
                                       "e = dilate d by=2",
                                       "f = blank a",
                                       "g = paint f along=0,0,0;30,5,5 radius=12 range=800",
                                       "h = flood f at=0,0,0 range=900 reach=30",
                                       "i = move b by=1,2,3",
                                       "j = difference a g",
                                       "k = resample a min=-20,-20,-20 max=10,10,10",
                                       "l = pose b axis=0,0,1 angle=30",
                                       "m = clip l normal=1,2,3 through=1,0,0",
                                       "n = attach g a"};
  for (const Path& file : {store, scratch / "a.nii", scratch / "a.nrrd"}) {
    const Document whole = run(file, 0, lines);
    const Document paged = run(file, tiny, lines);
    ASSERT_TRUE(is_overview(*voxels_in(paged.at("b").object)));
    for (const auto& [name, object] : whole.objects())
      EXPECT_TRUE(at_full_resolution(*voxels_in(paged.at(name).object), job).octree->blocks() ==
                  voxels_in(object)->octree->blocks())
          << file << name;
  }
}

TEST_F(LargeScan, VerbsGiveTheSameAnswersAndFiles) {
  const auto output_with = [&](std::vector<std::string> words, const char* megabytes) {
    const bool converts = words[0] == "convert";
    words.insert(words.begin() + 1, store);
    words.insert(words.end(), {"--threshold", "400", "--memory", megabytes});
    const Outcome done = run_octavo(words);
    EXPECT_EQ(done.status, 0) << done.errors;
    if (words[0] != "info") return converts ? contents_of(words[2]) : done.output;
    nlohmann::json report = nlohmann::json::parse(done.output);
    for (const char* key : {"mean", "deviation"})
      report[key] = std::round(1e6 * report.value(key, 0.0));
    report.erase("timing_ms");
    return report.dump();
  };
  for (const std::vector<std::string>& words : std::vector<std::vector<std::string>>{
           {"info", "--json", "--largest", "--statistics", "--probe", "3,4,5"},
           {"pores", "--csv", "--crop", "-40,-30,-20,30,30,30"},
           {"segments", "--csv"},
           {"convert", scratch / "a.loct"},
           {"convert", scratch / "mask.nii"},
           {"convert", scratch / "a.stl", "--surface", "blocky", "--crop", "0,0,0,40,30,20"}})
    EXPECT_TRUE(output_with(words, "0.2") == output_with(words, "1000"))
        << words[0] << ' ' << words[1];
}

TEST_F(LargeScan, RegionsAndProfilesUseTheFinestLevel) {
  const std::vector<std::string> lines{"b = roi_sphere a centre=10,5,0 radius=9",
                                       "c = roi_circle a centre=-66,5,0 radius=20 normal=1,0,1"};
  for (const char* name : {"b", "c"}) {
    const RegionValues whole = *std::get<Measurement>(run(store, 0, lines).at(name).object).values;
    const RegionValues paged =
        *std::get<Measurement>(run(store, tiny, lines).at(name).object).values;
    EXPECT_EQ(paged.count, whole.count);
    EXPECT_NEAR(paged.mean, whole.mean, 1e-9);
  }
  const PagedScan original = *scan_behind(run(store, tiny).at("a").object)->original();
  EXPECT_FALSE(profile_along(original, {-60, 0, 0}, {50, 9, 20}, Fetch::resident));
  EXPECT_TRUE(std::ranges::equal(
      *profile_along(original, {-60, 0, 0}, {50, 9, 20}, Fetch::and_keep),
      profile_along(scan, {-60, 0, 0}, {50, 9, 20}),
      [](double one, double other) { return std::abs(one - other) < 1e-6; }, &ProfilePoint::value,
      &ProfilePoint::value));
}

TEST_F(LargeScan, ACropReadsOnlyItsOwnChunks) {
  const Document document =
      run(store, tiny, {"a = crop a min=-60,10,-40 max=-20,50,0", "a = refine a"});
  EXPECT_EQ(scan_behind(document.at("a").object)->original()->pages->chunks_read(), 1U);
}

TEST_F(LargeScan, CloseUpsAreTheSamePictures) {
  for (const auto& [name, mode] : mode_names) {
    Scene scene;
    scene.volume = {.mode = mode,
                    .transfer = parse_transfer("0:8C4026:0,400:E6D2AA:0.1,1200:FFFFFF:0.9"),
                    .window = Contrast{400, 2000}};
    scene.contrasts["a"] = {400, 2000};
    const std::vector<std::string> lines{"a = clip a normal=1,-1,1 through=20,-20,20"};
    for (const bool perspective : {false, true}) {
      std::array<Frame, 2> frames;
      for (const std::size_t budget : {std::size_t{0}, tiny}) {
        const Stage stage = stage_with(budget, scene, lines);
        const BudgetScope scope(budget);
        StageRenderer().draw(stage, close_up(perspective), frames[budget / tiny]);
        EXPECT_LE(cached_bytes(), tiny);
      }
      EXPECT_EQ(frames[1].reduction, 1);
      // Surfaces' edges are smoothed in another way.
      EXPECT_LT(
          differing_share(frames[0].colours, frames[1].colours, mode == Mode::surface ? 24 : 6),
          0.01)
          << name;
    }
  }
}

TEST_F(LargeScan, SlicesSharpenAtRestAndNeverReadWhileMoving) {
  Scene scene;
  scene.contrasts["a"] = {400, 2000};
  const Stage paged = stage_with(tiny, scene);
  const ScanPages& pages = *paged.backdrop.scan->original()->pages;
  Shot shot = close_up(false);
  Frame whole;
  StageRenderer renderer;
  renderer.draw_slice(stage_with(0, scene), shot, {}, whole);
  Frame frame;
  for (const auto& [quality, reduction] :
       {std::pair(Quality::moving, 2), {Quality::still, 1}, {Quality::moving, 1}}) {
    const std::uint64_t before = pages.chunks_read();
    shot.quality = quality;
    renderer.draw_slice(paged, shot, {}, frame);
    EXPECT_EQ(frame.reduction, reduction);
    EXPECT_EQ(pages.chunks_read() > before, quality == Quality::still);
    EXPECT_EQ(differing_share(frame.colours, whole.colours, 1) == 0, reduction == 1);
  }
}

TEST_F(LargeScan, AClickFindsTheSurfaceThatIsShown) {
  const Stage paged = stage_with(tiny, {});
  Frame frame;
  StageRenderer().draw(paged, close_up(true), frame);
  const glm::dvec3 point = pick(paged, close_up(true), {100, 95})->surface;
  EXPECT_NEAR(scan.value_between(map_point(glm::inverse(scan.grid().index_to_patient), point)), 400,
              2);
}

TEST_F(LargeScan, ACoarsePictureOrThresholdSaysSo) {
  const Outcome done =
      run_octavo({"render", store, "--memory", "0.2", "--size", "60x60", "-o", scratch / "a.png"});
  EXPECT_TRUE(contains(done.errors, "1/2 of its resolution") &&
              contains(done.errors, "chosen from a coarse copy"))
      << done.errors;
  EXPECT_EQ(
      run_octavo({"render", store, "--memory", "0.2", "--threshold", "400", "--size", "400x400"})
          .errors,
      "");
  EXPECT_TRUE(contains(error_of([&] { run(store, tiny, {"b = gaussian a by=1"}); }), "'resample'"));
}

TEST_F(LargeScan, AStoreThatVanishesLosesNoEdit) {
  Document document = run(store, tiny, {"b = blank a", "b = paint b along=0,0,0 radius=9"});
  std::filesystem::rename(store, scratch / "elsewhere");
  EXPECT_TRUE(
      contains(error_of([&] { document.run("c = largest a", job); }), "the store has gone"));
  document.run("b = paint b along=20,0,0 radius=9", job);
  save_object(scratch / "b.loct", document.at("b"), job);
  EXPECT_EQ(read_voxels(scratch / "b.loct").octree, *voxels_in(document.at("b").object)->octree);
  std::filesystem::rename(scratch / "elsewhere", store);
  EXPECT_EQ(error_of([&] { document.run("c = largest a", job); }), "");
}

TEST(Spilling, AnOctreePastTheBudgetLiesOnDiskAndIsTheSame) {
  std::mt19937 random(1);
  const Volume noise = scan_of({glm::ivec3(64)}, [&](auto) { return random() % 1000; });
  const Octree listed = octree_of(noise);
  const BudgetScope scope(20'000);
  const std::size_t before = spilled_bytes();
  const Octree spilled = octree_of(noise);
  EXPECT_GT(spilled_bytes(), before);
  EXPECT_TRUE(spilled.is_of_blocks());
  EXPECT_TRUE(std::ranges::equal(spilled.nodes(), listed.nodes()));
}

TEST(Memory, TheLeastLimitOfAnyParentGroupCounts) {
  const Scratch root;
  EXPECT_EQ(control_group_limit(root.folder()), ~std::size_t{0});
  root.write("proc/self/cgroup", "0::/jobs/mine\n");
  root.write("sys/fs/cgroup/jobs/mine/memory.max", "max\n");
  root.write("sys/fs/cgroup/jobs/memory.max", "5000\n");
  EXPECT_EQ(control_group_limit(root.folder()), 5000U);
  root.write("proc/self/cgroup", "4:cpu:/jobs\n3:memory:/old\n");
  root.write("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "7000\n");
  EXPECT_EQ(control_group_limit(root.folder()), 7000U);
}

TEST(Pores, AreOpenOnlyIfTheyReachTheRegionsBorder) {
  // A block with a channel through it, a hollow of 4 voxels a side, and one empty voxel.
  const Octree block = octree_of(scan_of(
      {glm::ivec3(40), affine(glm::dmat3(0.5), glm::dvec3(0))}, [](const glm::ivec3& voxel) {
        return (voxel.x == 5 && voxel.y == 5) || (voxel - 2) / 4 == glm::ivec3(3) ||
                       voxel == glm::ivec3(30)
                   ? 0
                   : 1000;
      }));
  Job job;
  const Porosity whole = porosity_of(block, {}, job);
  EXPECT_EQ(whole.parts.size(), 1U);
  EXPECT_DOUBLE_EQ(whole.total(), 105.0 / 64000);
  EXPECT_DOUBLE_EQ(whole.closed(), 65.0 / 64000);
  EXPECT_NEAR(whole.diameter_of(whole.pores.at(0)), 2.4814, 1e-4);
  for (const int size_class : {0, 2, 3}) EXPECT_EQ(whole.histogram().at(size_class).pores, 1U);
  const Porosity half = porosity_of(block, std::array{half_space({0, 0, 1}, {0, 0, 7.6})}, job);
  EXPECT_DOUBLE_EQ(half.total(), (16.0 + 32) / (16 * 1600));
  EXPECT_EQ(half.closed(), 0);
}

}  // namespace
}  // namespace octavo::test
