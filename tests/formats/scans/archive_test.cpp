#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "formats/meshes/zip.h"
#include "formats/scans/archive.h"
#include "formats/scans/dicom_files.h"
#include "formats/specimens.h"
#include "io/temporary_folder.h"

namespace octavo::test {
namespace {

using ArchiveFiles = std::vector<std::pair<std::string, std::string>>;

std::string archive_of(const ArchiveFiles& files) {
  std::vector<ZipEntry> entries;
  entries.reserve(files.size());
  for (const auto& [name, bytes] : files) entries.push_back({name.c_str(), bytes});
  return zipped(entries);
}

class ScanArchive : public testing::Test {
 protected:
  Path write(const ArchiveFiles& files) { return scratch.write("scan.zip", archive_of(files)); }

  static ArchiveFiles series_in(const std::string& folder) {
    ArchiveFiles files;
    files.reserve(3);
    for (int z = 0; z < 3; ++z)
      files.emplace_back(folder + std::to_string(z), dicom_file(ct_slice(z)));
    return files;
  }

  Scratch scratch;
  const std::string fields =
      "NDims = 3\nDimSize = 6 4 3\nElementType = MET_UCHAR\nElementDataFile = ";
  const std::string voxels = stored_as(SampleType::u8, sample_values());
};

TEST_F(ScanArchive, ASeriesIsFoundAmongLitterAndInAnInnerArchive) {
  ArchiveFiles files = series_in("Export\\DICOM\\IM");
  files.insert(files.end(), {{"__MACOSX/Export/IM9", dicom_file(ct_slice(9))},
                             {"Export/viewer.exe", "MZ"},
                             {"Export/logo.jpg", jpeg_of(1)}});
  const Scan scan = read_scan(write(files));
  EXPECT_EQ(scan.values, sample_values());
  EXPECT_EQ(scan.warnings, "");
  EXPECT_EQ(read_scan(write({{"logo.jpg", jpeg_of(1)}, {"1.zip", archive_of(files)}})).values,
            sample_values());
}

TEST_F(ScanArchive, AHeaderFindsItsDataButNotOutside) {
  EXPECT_EQ(read_scan(write({{"a/b.mhd", fields + "b.raw\n"}, {"a/b.raw", voxels}})).values,
            sample_values());
  const Path outside = scratch.write("b.raw", voxels);
  EXPECT_TRUE(refused(write({{"b.mhd", fields + outside.string() + '\n'}}), "outside the archive"));
}

TEST_F(ScanArchive, SeveralScansAreChosenAmongAsSeries) {
  const Path path = write(
      {{"a.mha", fields + "LOCAL\n" + std::string(72, 1)}, {"b.mha", fields + "LOCAL\n" + voxels}});
  EXPECT_TRUE(refused(path, "--series NUMBER: 1 (a.mha), 2 (b.mha)"));
  ReadOptions options;
  options.series = 2;
  EXPECT_EQ(read_scan(path, options).values, sample_values());
}

TEST_F(ScanArchive, AViewersPicturesAreNotSlices) {
  ArchiveFiles files{{"viewer/run.exe", "MZ"}, {"s1.jpg", jpeg_of(10)}, {"s2.jpg", jpeg_of(20)}};
  for (int i = 0; i < 5; ++i) files.emplace_back(fmt::format("viewer/icons/{}.jpg", i), jpeg_of(0));
  EXPECT_EQ(read_scan(write(files)).values.back(), 20);
}

TEST_F(ScanArchive, NoEntryEscapesAndNothingIsLeft) {
  std::filesystem::create_directory(scratch / "tmp");
  ArchiveFiles files = series_in("../../");
  files.emplace_back((scratch / "tmp/escaped").string(), "text");
  const Outcome outcome = run_octavo({"info", write(files), "--threshold", "1"}, Display::none,
                                     {"TMPDIR=" + (scratch / "tmp").string()});
  EXPECT_TRUE(contains(outcome.output, " 72 voxels")) << outcome.output << outcome.errors;
  EXPECT_TRUE(std::filesystem::is_empty(scratch / "tmp"));
}

TEST_F(ScanArchive, WhatCannotBeUnpackedIsRefusedWithItsCause) {
  EXPECT_TRUE(refused(write({{"notes.txt", "text"}}), "holds no scan"));
  EXPECT_TRUE(refused(write({{replaced(std::string(40, '/'), "/", "a/") + "b", "text"}}), "nest"));
  const std::string sound = archive_of({{"a", dicom_file(ct_slice(0))}});
  const auto with_directory_byte = [&](std::size_t at, char byte) {
    std::string changed = sound;
    changed[sound.rfind("PK\1\2") + at] = byte;
    return scratch.write("a.zip", changed);
  };
  EXPECT_TRUE(refused(with_directory_byte(8, 1), "password"));
  EXPECT_TRUE(refused(with_directory_byte(10, 9), "compression"));
  EXPECT_TRUE(refused(with_directory_byte(27, 0x7F), "limit"));
  EXPECT_TRUE(refused(with_directory_byte(25, 0), "corrupt"));
  expect_every_truncation_refused("a.zip", sound);
}

TEST_F(ScanArchive, IsToldFromA3mfPackage) {
  EXPECT_TRUE(is_scan_archive(write(series_in("T1_3D/"))));
  EXPECT_FALSE(is_scan_archive(scratch.write("part.zip", packed_as_3mf(model_of_3mf()))));
}

TEST(TemporaryFolder, GoesEvenIfTheProgramIsKilled) {
  const Scratch scratch;
  const pid_t child = fork();
  if (child == 0) {
    const TemporaryFolder folder;
    scratch.write("name", folder.path());
    raise(SIGKILL);
  }
  waitpid(child, nullptr, 0);
  const Path folder = contents_of(scratch / "name");
  ASSERT_FALSE(folder.empty());
  for (int tries = 0; tries < 1000 && std::filesystem::exists(folder); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  EXPECT_FALSE(std::filesystem::exists(folder));
}

}  // namespace
}  // namespace octavo::test
