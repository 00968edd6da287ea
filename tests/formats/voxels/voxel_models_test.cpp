#include "formats/reading.h"
#include "voxels/octree/measures.h"

namespace octavo::test {
namespace {

using namespace std::string_literals;

std::string ints(const std::vector<int>& numbers) {
  return bytes_of(numbers);
}

std::string chunk(const char* name, const std::string& content) {
  return name + ints({static_cast<int>(content.size()), 0}) + content;
}

std::string dictionary(const std::vector<std::string>& words) {
  std::string bytes = ints({static_cast<int>(words.size() / 2)});
  for (const std::string& word : words) bytes += ints({static_cast<int>(word.size())}) + word;
  return bytes;
}

std::string vox(const std::string& chunks) {
  return "VOX " + ints({200}) + "MAIN" + ints({0, static_cast<int>(chunks.size())}) + chunks;
}

/// Three cells along x, of this colour.
std::string bar(char colour) {
  return chunk("SIZE", ints({3, 1, 1})) +
         chunk("XYZI", ints({3}) + std::string{0, 0, 0, colour, 1, 0, 0, colour, 2, 0, 0, colour});
}

/// Two bars in a group that is moved 100 up. The second has this transform and is on layer 1.
std::string scene(const std::vector<std::string>& transform, const std::string& more = "") {
  return vox(bar(1) + bar(2) +
             chunk("nTRN", ints({0, 0, 1, -1, -1, 1}) + dictionary({"_t", "0 0 100"})) +
             chunk("nGRP", ints({1, 0, 2, 2, 4})) + chunk("nTRN", ints({2, 0, 3, -1, 0, 1, 0})) +
             chunk("nSHP", ints({3, 0, 1, 0, 0})) +
             chunk("nTRN", ints({4, 0, 5, -1, 1, 1}) + dictionary(transform)) +
             chunk("nSHP", ints({5, 0, 1, 1, 0})) + chunk("MATL", "ignored") + more);
}

Voxels read_bytes(const std::string& bytes, const ReadOptions& options = {}) {
  const Scratch scratch;
  return read_voxels(scratch.write("a", bytes), options);
}

TEST(Vox, AnOldFileHasTheDefaultPaletteAndModelsForFrames) {
  const std::string far =
      chunk("SIZE", ints({1, 256, 1})) + chunk("XYZI", ints({1}) + "\0\xC8\0\xFF"s);
  const Voxels voxels = read_bytes(vox(bar(1) + far), at_frame(1));
  EXPECT_EQ(measure(voxels.octree).centroid_mm, glm::dvec3(0, 200, 0));
  EXPECT_FALSE(voxels.threshold);
  EXPECT_EQ(voxels.labels->value_at(encode({0, 200, 0})), 255U);
  EXPECT_EQ(voxels.labels->colour_of(2), rgb(0xFFFFCC));
  EXPECT_EQ(voxels.labels->colour_of(216), rgb(0xEE0000));
  EXPECT_EQ(voxels.labels->colour_of(255), rgb(0x111111));
}

TEST(Vox, ThePaletteBeginsAtColourOne) {
  const std::string palette = chunk("RGBA", "\x12\x34\x56\xFF" + std::string(1020, '\0'));
  EXPECT_EQ(read_bytes(vox(bar(1) + palette)).labels->colour_of(1), rgb(0x123456));
}

TEST(Vox, TransformsNestAndOverlapsCountOnce) {
  EXPECT_EQ(measure(read_bytes(scene({"_t", "300 0 0"})).octree).centroid_mm,
            glm::dvec3(150, 0, 100));
  // A quarter turn about z, about the corner of the middle cell, puts the bar across x = -1.
  const Voxels crossed = read_bytes(scene({"_r", "17"}));
  EXPECT_EQ(measure(crossed.octree).voxels, 5U);
  EXPECT_EQ(crossed.labels->value_at(encode({0, 1, 0})), 2U);
}

TEST(Vox, AHiddenLayerIsLeftOut) {
  const std::string layer = chunk("LAYR", ints({1}) + dictionary({"_hidden", "1"}));
  EXPECT_EQ(measure(read_bytes(scene({"_t", "9 9 9"}, layer)).octree).voxels, 3U);
}

TEST(Vox, DamageIsRefused) {
  const Scratch scratch;
  EXPECT_TRUE(
      refused(scratch.write("a", vox(bar(1) + chunk("nGRP", ints({0, 0, 1, 0})))), "itself"));
  expect_every_truncation_refused("a.vox", scene({"_r", "17"}));
  expect_corruption_survived("a.vox", scene({"_r", "17"}));
}

/// Of 2 x 3 x 100 cells along x, z and y, only that at x = 1, z = 1, y = 6 is full.
const std::string binvox_header = "#binvox 1\ndim 2 3 100\ntranslate 10 20 30\nscale 200\ndata\n";
const std::string binvox_runs = "\0\xFF\0\x97\1\1\0\xC1"s;

TEST(Binvox, CellsRunAlongYThenZThenX) {
  const std::string untidy =
      "#binvox 1\r\n# note\r\n scale 200 # mm\r\ntranslate 10 20 30\r\ndim 2 3 100\t\r\ndata\r\n";
  for (const std::string& header : {binvox_header, untidy}) {
    const Voxels voxels = read_bytes(header + binvox_runs);
    EXPECT_EQ(measure(voxels.octree).centroid_mm, glm::dvec3(13, 33, 33));
    EXPECT_EQ(measure(voxels.octree).volume_mm3, 8);
    EXPECT_FALSE(voxels.labels);
  }
}

TEST(Binvox, DamageIsRefused) {
  const Scratch scratch;
  EXPECT_TRUE(refused(scratch.write("a", binvox_header + binvox_runs + "\1\1"), "more cells"));
  EXPECT_TRUE(
      refused(scratch.write("a", "#binvox 1\ndim 60000 60000 60000\ndata\n\1\1"), "truncated"));
  expect_every_truncation_refused("a.binvox", binvox_header + binvox_runs);
  expect_corruption_survived("a.binvox", binvox_header + binvox_runs);
}

}  // namespace
}  // namespace octavo::test
