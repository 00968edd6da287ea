#include <zlib.h>

#include <set>

#include "formats/reading.h"
#include "formats/scans/scan_writers.h"
#include "formats/voxels/save_voxels.h"
#include "io/binary.h"
#include "voxels/octree/build.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/measures.h"
#include "voxels/volume/resample.h"

namespace octavo::test {
namespace {

/// Bands of the labels 0, 1, 2 and `last`.
Volume label_map(const Grid& grid, int last = 3) {
  return scan_of(grid, [&](const glm::ivec3& voxel) {
    const int band = (voxel.x / 9 + voxel.z / 5) % 4;
    return band == 3 ? last : band;
  });
}

class Saving : public testing::Test {
 protected:
  Path save(const std::string& name, const Octree& octree, const Labels* labels = nullptr) {
    save_voxels(scratch / name, octree, labels, job);
    return scratch / name;
  }

  /// The contents of tests/samples/version-1.loct.
  Voxels labelled(int last = 3) {
    const Volume scan = label_map(
        {{21, 18, 17}, affine({{0, 0.5, 0}, {0.75, 0, 0}, {0, 0.25, 2}}, {-8, 16, 100})}, last);
    Voxels voxels;
    voxels.octree = build_octree(scan, not_zero, job);
    const std::shared_ptr<const Labels> found = find_labels(scan, job);
    voxels.labels =
        std::make_shared<const Labels>(std::vector(found->runs().begin(), found->runs().end()),
                                       std::vector{rgb(0), rgb(0x123456)});
    return voxels;
  }

  Scratch scratch;
  Job job;
};

TEST_F(Saving, MasksKeepTheVoxelsAndTheirPlace) {
  for (const glm::ivec3 size : {glm::ivec3(37, 20, 41), {1, 1, 1}, {16, 16, 16}, {40000, 1, 2}}) {
    const Octree octree = octree_of(
        size.y > 16 ? random_scan(size, 1) : scan_of(awkward_grid(size), [](auto) { return 999; }));
    for (const char* name : {"a.loct", "a.nii", "A.NII.GZ", "a.nrrd"}) {
      const Voxels back = read_voxels(save(name, octree));
      EXPECT_TRUE(std::ranges::equal(back.octree.nodes(), octree.nodes())) << name;
      EXPECT_TRUE(same_place(back.octree.grid(), octree.grid().index_to_patient)) << name;
      EXPECT_FALSE(back.labels);
    }
  }
}

TEST_F(Saving, LabelsSurviveEveryFormat) {
  for (const int last : {3, 3000}) {
    const Voxels voxels = labelled(last);
    for (const char* name : {"a.loct", "a.nii.gz", "a.nrrd"}) {
      const Voxels back = read_voxels(save(name, voxels.octree, voxels.labels.get()));
      ASSERT_TRUE(back.labels) << name;
      EXPECT_TRUE(std::ranges::equal(back.labels->runs(), voxels.labels->runs())) << name;
    }
    const Voxels back = read_voxels(save("a.vox", voxels.octree, voxels.labels.get()));
    EXPECT_EQ(back.labels->values().size(), 3U);
    EXPECT_EQ(back.labels->colour_of(1), rgb(0x123456));
    EXPECT_EQ(back.labels->colour_of(3), voxels.labels->colour_of(last));
  }
}

TEST_F(Saving, VoxIsSplitIntoModelsAndIsNeverMirrored) {
  const Grid grid{{5, 600, 7}, affine({{0, 0, 1}, {-1, 0, 0}, {0, 1, 0}}, {599, 0, 0})};
  const Octree octree = octree_of(
      scan_of(grid, [](const glm::ivec3& voxel) { return voxel.y + 50 * voxel.x + 9 * voxel.z; }));
  const Measures back = measure(read_voxels(save("a.vox", octree)).octree);
  EXPECT_EQ(back.voxels, measure(octree).voxels);
  EXPECT_LT(glm::distance(back.centroid_mm, measure(octree).centroid_mm), 1e-9);
}

TEST_F(Saving, AFailureLeavesTheOldFile) {
  const Voxels voxels = labelled();
  EXPECT_FALSE(is_voxel_output("a.gz"));
  EXPECT_THROW(save("a.stl", voxels.octree), UsageError);
  const Path path = scratch.write("a.nii", "old");
  const auto failing = [](std::span<std::byte>) { throw Cancelled(); };
  EXPECT_THROW(write_nifti(path, stream_by_slice({}, failing), job), Cancelled);
  EXPECT_EQ(contents_of(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder()), {}), 1);
}

using Loct = Saving;

TEST_F(Loct, TheFrozenSampleStillOpens) {
  const Voxels voxels = labelled();
  const Voxels frozen = read_voxels(OCTAVO_SOURCE_DIR "/tests/samples/version-1.loct");
  EXPECT_TRUE(frozen.octree == voxels.octree);
  EXPECT_TRUE(*frozen.labels == *voxels.labels);
}

TEST_F(Loct, TheFrozenSampleWithTooManyNodesForAListStillOpens) {
  // A chessboard of single voxels, 592 a side.
  const Octree frozen = read_voxels(OCTAVO_SOURCE_DIR "/tests/samples/version-2.loct").octree;
  EXPECT_EQ(frozen.node_count(), 592U * 592 * 592 / 2);
  EXPECT_TRUE(frozen.find({591, 0, 590}) && !frozen.find({591, 1, 590}));
  EXPECT_TRUE(contains(error_of([&] { std::ignore = frozen.nodes(); }), "limit of 100,000,000"));
}

TEST_F(Loct, OnlyTheLabelsOfBlackVoxelsAreKept) {
  const Octree octree = octree_of(random_scan({30, 30, 30}, 2));
  const auto labels = find_labels(label_map(octree.grid()), job);
  const Voxels back = read_voxels(save("a.loct", octree, labels.get()));
  for_each_voxel(octree.grid().size, [&](const glm::ivec3& voxel) {
    ASSERT_EQ(back.labels->value_at(encode(voxel)),
              octree.find(voxel) ? labels->value_at(encode(voxel)) : 0);
  });
}

TEST_F(Loct, EveryTruncationAndEveryChangedByteIsRefused) {
  const Voxels voxels = labelled();
  const std::string file = contents_of(save("a.loct", voxels.octree, voxels.labels.get()));
  expect_every_truncation_refused("a.loct", file);
  for (std::size_t at = 0; at < file.size(); ++at) {
    std::string changed = file;
    changed[at] += 2;
    ASSERT_TRUE(refused(scratch.write("a", changed), at == 8 ? "version 3" : "corrupt")) << at;
  }
}

TEST_F(Loct, NonsenseWithSoundChecksumsIsSurvived) {
  const Voxels voxels = labelled();
  const std::string file = contents_of(save("a.loct", voxels.octree, voxels.labels.get()));
  const std::string plain =
      file.substr(0, 144) + read_all(*inflated(open_bytes(std::string_view(file).substr(144))));
  for (std::size_t at = 0; at < plain.size(); ++at) {
    std::string changed = plain;
    changed[at] = static_cast<char>(changed[at] ^ 1 << at % 8);
    changed = changed.substr(0, 144) + gzipped(changed.substr(144));
    append_number<std::uint32_t>(
        changed, crc32_z(0, reinterpret_cast<const Bytef*>(changed.data()), changed.size()));
    error_of([&] { read_voxels(scratch.write("a", changed)); });
  }
}

TEST(LabelMaps, EveryVoxelHasItsValue) {
  Job job;
  const Volume scan = label_map({{50, 35, 33}}, 2035);
  const auto labels = find_labels(scan, job);
  ASSERT_TRUE(labels);
  for_each_voxel({70, 70, 70}, [&](const glm::ivec3& voxel) {
    ASSERT_EQ(labels->value_at(encode(voxel)), scan.grid().contains(voxel) ? scan.value(voxel) : 0);
  });
}

TEST(LabelMaps, OtherScansAreNotTakenForThem) {
  Job job;
  const auto found = [&](const std::function<int(const glm::ivec3&)>& value) {
    return find_labels(scan_of({{40, 40, 40}}, value), job) != nullptr;
  };
  std::mt19937 random(1);
  EXPECT_FALSE(found([&](auto) { return static_cast<int>(random() % 4); }));
  EXPECT_FALSE(found([](auto voxel) { return voxel.x / 20; }));
  EXPECT_FALSE(found([](auto voxel) { return voxel.x / 10 - 1; }));
  EXPECT_FALSE(found([](auto voxel) { return voxel.x / 10 * 500; }));
}

TEST(LabelMaps, DefaultColoursDiffer) {
  const Labels labels({});
  std::set<Colour> colours;
  for (Label value = 1; value <= 255; ++value) colours.insert(labels.colour_of(value));
  EXPECT_EQ(colours.size(), 255U);
}

TEST_F(Saving, StreamedAndLoadedScansGiveTheSameLabels) {
  const Voxels voxels = labelled();
  const Path path = save("a.nii", voxels.octree, voxels.labels.get());
  const Voxels loaded = read_voxels(path);
  EXPECT_EQ(loaded.threshold, not_zero);
  ReadOptions options;
  options.threshold = Threshold{2};
  EXPECT_TRUE(*read_voxels(path, options).labels == *loaded.labels);
}

}  // namespace
}  // namespace octavo::test
