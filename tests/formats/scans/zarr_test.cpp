#include <csignal>

#include "core/memory.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/zarr/codecs.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "formats/zarr_stores.h"

namespace octavo::test {
namespace {

class Zarr : public testing::Test {
 protected:
  /// The plain store, with one change to one file.
  [[nodiscard]] Path changed(const std::string& file, const std::string& part,
                             const std::string& by) const {
    StoreFiles files = plain_store();
    files[file] = replaced(files[file], part, by);
    return write_store(scratch, files);
  }

  /// What it prints, when it is run in the scratch folder.
  [[nodiscard]] std::string python(const std::string& script) const {
    const Outcome done = run_program({"env", "-C", scratch.folder(), OCTAVO_PYTHON, "-c",
                                      "import zarr, numcodecs, numpy as np\n" + script});
    EXPECT_EQ(done.status, 0) << done.errors;
    return done.output;
  }

  void write(const Volume& scan, const std::string& name = "out.ome.zarr") {
    write_pyramid(
        scratch / name, [&] { return stream_of(scan); }, job);
  }

  Scratch scratch;
  Job job;
};

TEST_F(Zarr, TheChecksumIsCastagnolis) {
  EXPECT_EQ(zarr::crc32c(std::as_bytes(std::span(std::string_view("123456789")))), 0xE3069283);
}

TEST_F(Zarr, BothVersionsOpenInTheirPlace) {
  for (const StoreFiles& files :
       {plain_store(), sharded_store(), sharded_store(false), sharded_store(true, false)}) {
    const Path store = write_store(scratch, files);
    for (const Path& path :
         {store, store / "", store / (files.contains(".zattrs") ? ".zattrs" : "zarr.json")}) {
      const Scan scan = read_scan(path);
      EXPECT_EQ(scan.values, sample_values());
      EXPECT_TRUE(same_place(scan.grid, affine(diagonal({2, 3, 4}), {10, 20, 30})));
      EXPECT_EQ(scan.warnings, "");
    }
  }
}

TEST_F(Zarr, ReadsWhatZarrPythonWrites) {
  scratch.write("values", stored_as(SampleType::f64, sample_values()));
  EXPECT_EQ(python(R"(
values = np.fromfile('values').reshape(3, 4, 6)
frames = np.stack([values * 0, values * 0, values, values * 0]).reshape(2, 2, 3, 4, 6)
codecs = [None, numcodecs.Zstd(), numcodecs.Zlib(), numcodecs.BZ2(), numcodecs.Blosc('lz4'),
          numcodecs.Blosc('zstd', shuffle=2)]
for i, (codec, kind) in enumerate(zip(codecs, ['u1', '>u2', '<i4', '>f4', '<f8', '<i8'])):
    format_2 = {'zarr_format': 2} if zarr.__version__ >= '3' else {}
    zarr.array(frames.astype(kind), store=f'{i}.zarr', chunks=(2, 1 + i % 2, 2, 3, 4 + i), **format_2,
               compressor=codec, order='CF'[i // 3], dimension_separator='./'[i % 2]))"),
            "");
  for (int i = 0; i < 6; ++i)
    EXPECT_EQ(read_scan(scratch / fmt::format("{}.zarr", i), at_frame(2)).values, sample_values())
        << i;
  EXPECT_TRUE(refused(scratch / "0.zarr", "frames 0 to 3", at_frame(4)));
}

TEST_F(Zarr, AxesGoByTheirNames) {
  StoreFiles files = plain_store();
  files[".zattrs"] = replaced(replaced(files[".zattrs"], R"("x")", R"("X")"), R"("z")", R"("x")");
  files[".zattrs"] = replaced(files[".zattrs"], R"("X")", R"("z")");
  EXPECT_TRUE(same_place(read_scan(write_store(scratch, files)).grid,
                         affine(glm::dmat3(0, 0, 2, 0, 3, 0, 4, 0, 0), {30, 20, 10})));
}

TEST_F(Zarr, AMisspeltAxisTypeLosesNoSlices) {
  EXPECT_EQ(
      read_scan(changed(".zattrs", R"("z", "type": "space")", R"("z", "type": "spatial")")).values,
      sample_values());
}

TEST_F(Zarr, AMissingChunkIsTheFillValueButACorruptOneIsNamed) {
  StoreFiles files = plain_store();
  files.erase("0/1.1.1");
  EXPECT_EQ(read_scan(write_store(scratch, files)).values.back(), -7);
  const std::string whole = files["0/0.1.0"];
  for (const std::string& bad : {std::string(), whole.substr(0, whole.size() - 3), gzipped("short"),
                                 gzipped(std::string(50, 'x'))}) {
    files["0/0.1.0"] = bad;
    EXPECT_TRUE(refused(write_store(scratch, files), "the chunk 0/0.1.0: it is corrupt"));
  }
  files.erase("0/0.1.0");
  std::filesystem::create_symlink("elsewhere", write_store(scratch, files) / "0/0.1.0");
  EXPECT_TRUE(refused(scratch / "a.zarr", "the chunk 0/0.1.0"));
}

TEST_F(Zarr, NoChangeToAShardGivesOtherValues) {
  const StoreFiles whole = sharded_store();
  for (std::size_t i = 0; i < whole.at("0/c/0/0/0").size(); i += 3) {
    StoreFiles files = whole;
    files["0/c/0/0/0"][i] ^= 0x10;
    const std::string error = error_of(
        [&] { EXPECT_EQ(read_scan(write_store(scratch, files)).values, sample_values()); });
    EXPECT_TRUE(error.empty() || contains(error, "the chunk 0/c/0/0/0")) << error;
  }
}

TEST_F(Zarr, PathsCannotLeaveTheStore) {
  const Path other = write_store(scratch, plain_store(), "other.zarr") / "0";
  for (const std::string& path : {std::string("../other.zarr/0"), other.string()})
    EXPECT_TRUE(refused(changed(".zattrs", R"("0")", '"' + path + '"'), "outside the store"));
  std::filesystem::create_directory_symlink(other,
                                            changed(".zattrs", R"("0")", R"("link")") / "link");
  EXPECT_TRUE(refused(scratch / "a.zarr", "outside the store"));
  EXPECT_TRUE(
      refused(changed("0/.zarray", R"("order")", R"("dimension_separator": "/../", "order")"),
              "separator"));
}

TEST_F(Zarr, WhatIsAbsurdOrUnknownIsRefused) {
  for (const auto& [part, by, cause] : std::vector<std::array<std::string, 3>>{
           {"[3, 4, 6]", "[3, 4, 70000]", "too large"},
           {"[3, 4, 6]", "[60000, 60000, 60000]", "beyond the limit"},
           {"[3, 4, 6]", "[3, 0, 6]", "'shape'"},
           {"[2, 3, 4]", "[9000, 9000, 9000]", "smaller chunks"},
           {"[2, 3, 4]", "[2, 3]", "'chunks'"},
           {">i2", "<c8", "cannot be read"},
           {"gzip", "lzma", "'lzma'"},
           {"null", R"([{"id": "delta"}])", "'delta'"},
           {"-7", std::string(100, '['), "nested"},
           {"{", "", "not valid JSON"}})
    EXPECT_TRUE(refused(changed("0/.zarray", part, by), cause)) << by;
}

TEST_F(Zarr, SeveralImagesAreChosenAmong) {
  write_store(scratch, plain_store(), "plate/A/1/0");
  write_store(scratch, plain_store(), "plate/A/2/0");
  for (const char* group : {"plate", "plate/A", "plate/A/1", "plate/A/2"})
    scratch.write(Path(group) / ".zgroup", "{}");
  EXPECT_TRUE(refused(scratch / "plate", "1 (A/1/0), 2 (A/2/0)"));
  ReadOptions second;
  second.series = 2;
  EXPECT_EQ(read_scan(scratch / "plate", second).values, sample_values());
}

TEST_F(Zarr, APyramidComesBackTheSameWithAnyBudget) {
  const Volume scan = scan_of(awkward_grid({261, 70, 67}), [](const glm::ivec3& voxel) {
    return voxel.x < 64 ? 0 : voxel.x * voxel.y - 7 * voxel.z;
  });
  for (const std::size_t budget : {0, 100'000}) {
    const BudgetScope scope(budget);
    write(scan);
    const ScanStream back = open_scan(scratch / "out.ome.zarr", {}, job);
    EXPECT_TRUE(std::ranges::equal(read_volume(back, job).bytes(), scan.bytes()));
    EXPECT_TRUE(same_place(back.header.grid, scan.grid().index_to_patient));
    ASSERT_EQ(back.levels.size(), 3U);
    EXPECT_TRUE(same_place({.index_to_patient = back.levels[2].to_finest},
                           Grid().coarsened(4).index_to_patient));
    EXPECT_EQ(python(R"(
group = zarr.open_group('out.ome.zarr', mode='r')
z, y, x = np.indices((67, 70, 261))
wanted = np.where(x < 64, 0, x * y - 7 * z)
for dataset in group.attrs['multiscales'][0]['datasets']:
    print(np.array_equal(group[dataset['path']][:], wanted), end=' ')
    even = np.pad(wanted, [(0, side % 2) for side in wanted.shape], 'edge')
    wanted = sum(even[k::2, j::2, i::2] for k, j, i in np.ndindex(2, 2, 2)) + 4 >> 3)"),
              "True True True ");
  }
  EXPECT_TRUE(contains(job.warnings().at(0), "turned or mirrored"));
}

TEST_F(Zarr, ValuesAreRescaledIntoATypeThatHoldsThem) {
  for (const auto& [slope, type] :
       {std::pair(1.0, SampleType::i16), {1000, SampleType::f32}, {0.5, SampleType::f32}}) {
    Volume scan({{sample_size_xyz}, SampleType::u16, {slope, -1024}});
    std::ranges::copy(sample_values(), scan.samples<std::uint16_t>().begin());
    write(scan);
    EXPECT_EQ(open_scan(scratch / "out.ome.zarr", {}, job).header.type, type);
    EXPECT_EQ(read_scan(scratch / "out.ome.zarr").values, sample_values(slope, -1024));
  }
}

TEST_F(Zarr, LabelsAreReducedByMajorityAndKeepTheirNames) {
  ScanStream stream = stream_of(scan_of({{132, 2, 2}}, [](const glm::ivec3& voxel) {
    return voxel.y + voxel.z + voxel.x % 2 <= 1 && voxel.z == 0 ? 90 : 10;
  }));
  stream.header.labelled = true;
  stream.legend =
      std::make_shared<const Legend>(Legend{{{10, "Quartz \"a\"", rgb(0x102030)}, {90, "Clay"}}});
  write_pyramid(
      scratch / "labels.zarr", [&] { return stream; }, job);
  EXPECT_EQ(read_scan(scratch / "labels.zarr/1").values, std::vector<double>(66, 10));
  EXPECT_TRUE(std::ranges::equal(read_voxels(scratch / "labels.zarr").labels->names(),
                                 stream.legend->names));
}

TEST_F(Zarr, AFailedConversionLeavesNothingAndHarmsNothing) {
  const Path store = write_store(scratch, plain_store());
  const auto visible_entries = [&] {
    return std::ranges::count_if(
        std::filesystem::directory_iterator(scratch.folder()),
        [](const auto& entry) { return !entry.path().filename().native().starts_with('.'); });
  };
  for (const Path& output : {store, scratch / "new.zarr"}) {
    const std::vector<std::string> words{"convert", "phantom:70", output};
    const Outcome full = run_octavo(words, Display::none,
                                    {"prlimit", "--fsize=2000", "env", "--ignore-signal=XFSZ"});
    EXPECT_TRUE(contains(full.errors, output.string() + ": cannot write it")) << full.errors;
    EXPECT_EQ(run_octavo(words, Display::none, {"prlimit", "--fsize=2000", "--core=0"}).status,
              128 + SIGXFSZ);
    EXPECT_EQ(visible_entries(), 1);
    EXPECT_EQ(read_scan(store).values, sample_values());
  }
  EXPECT_TRUE(contains(run_octavo({"convert", store / "0", store}).errors, "overwrite the input"));
  EXPECT_TRUE(contains(
      run_octavo({"convert", store, scratch.write("b.zarr/notes", "mine").parent_path()}).errors,
      "no Zarr store"));
  EXPECT_EQ(run_octavo({"convert", "phantom:70", store}).status, 0);
  EXPECT_EQ(read_scan(store).grid.size, glm::ivec3(70));
}

}  // namespace
}  // namespace octavo::test
