// No mishap during a save damages a file, and no verb saves over what it reads.
#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "core/text.h"
#include "document/cube_scan.h"
#include "formats/input_files.h"
#include "formats/pictures/pictures.h"
#include "formats/scans/dicom_files.h"
#include "formats/specimens.h"
#include "io/output_file.h"

namespace octavo::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;
using Files = std::map<Path, std::string>;

/// A command line, in which @ stands for the scratch folder.
class SafeSaving : public testing::Test {
 protected:
  [[nodiscard]] Outcome run(std::string_view line, const Words& before = {},
                            Display display = Display::none) const {
    Words arguments;
    for (const std::string_view word : words(line))
      arguments.push_back(replaced(std::string(word), "@", scratch / ""));
    return run_octavo(arguments, display, before);
  }

  [[nodiscard]] Files files() const {
    Files all;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(scratch.folder())) {
      if (entry.is_regular_file()) all[entry.path()] = contents_of(entry.path());
    }
    return all;
  }

  void expect_refused(std::string_view line, const Words& before = {},
                      Display display = Display::none) const {
    const Files old = files();
    const Outcome outcome = run(line, before, display);
    EXPECT_EQ(outcome.status, 2) << line;
    EXPECT_TRUE(contains(outcome.errors, "would overwrite")) << line << ": " << outcome.errors;
    EXPECT_TRUE(files() == old) << line;
  }

  Scratch scratch;
};

/// Each ends in the name of its output.
constexpr std::array writers{
    "convert phantom:24 @old.loct",
    "convert phantom:24 @old.nii",
    "convert phantom:24 @old.nii.gz",
    "convert phantom:24 @old.nrrd",
    "convert phantom:24 @old.vox",
    "convert @ball.octavo @old.stl",
    "convert @ball.octavo @old.obj",
    "convert @ball.octavo @old.ply",
    "convert @ball.octavo @old.off",
    "convert @ball.octavo @old.3mf",
    "convert @ball.octavo @old.gltf",
    "convert @ball.octavo @old.glb",
    "convert @text.stl @old.step",
    "convert @text.stl @old.iges",
    "convert @ball.octavo @old.octavo",
    "convert @text.dxf @old.hl",
    "convert @text.dxf @old.dxf",
    "convert @text.dxf @old.svg",
    "boolean union @text.off @text.stl -o @old.stl",
    "unfold @text.stl -o @old.dxf",
    "unfold @text.stl -o @old.svg",
    "unfold @text.stl -o @old.pdf",
    "unfold @text.stl -o @old.hpgl",
    "loops extract @text.dxf -o @old.hl",
    "loops toolpath @text.dxf -o @old.nc",
    "render phantom:24 --size 64x64 -o @old.png",
    "render phantom:24 --size 64x64 --turntable 2 -o @old.gif",
    "render phantom:24 --size 64x64 --depth-map @old.pfm",
};

class EveryWriter : public SafeSaving, public testing::WithParamInterface<const char*> {};

TEST_P(EveryWriter, LeavesTheOldFileAndNoOtherAfterAMishap) {
  const std::string line = GetParam();
  const Path output = scratch.write(line.substr(line.rfind('@') + 1), "old");
  scratch.write("ball.octavo", "# " + std::string(400, '-') + "\nball = sphere radius=5\n");
  for (const auto& [name, bytes] : text_specimens()) scratch.write(name, bytes);
  const Files old = files();

  // Past this size a write fails as on a full disk, and a signal kills unless it is ignored.
  // It must leave room for what is handed to octavo-cad.
  const bool is_cad = line.ends_with(".step") || line.ends_with(".iges");
  const std::string limit = is_cad ? "--fsize=1500" : "--fsize=200";
  const Outcome full = run(line, {"prlimit", limit, "env", "--ignore-signal=XFSZ"});
  EXPECT_EQ(full.status, 1);
  EXPECT_TRUE(contains(full.errors, output.string() + ": cannot write it")) << full.errors;
  EXPECT_TRUE(files() == old);

  EXPECT_EQ(run(line, {"prlimit", limit, "--core=0"}).status, 128 + SIGXFSZ);
  EXPECT_TRUE(files() == old);

  fs::permissions(scratch.folder(), fs::perms::owner_write, fs::perm_options::remove);
  const Outcome locked =
      run(line, geteuid() == 0 ? Words{"setpriv", "--bounding-set=-dac_override"} : Words{});
  fs::permissions(scratch.folder(), fs::perms::owner_all);
  EXPECT_EQ(locked.status, 1);
  EXPECT_TRUE(contains(locked.errors, "Permission denied")) << locked.errors;
  EXPECT_TRUE(files() == old);

  EXPECT_EQ(run(line).status, 0);
  EXPECT_GT(size_of_file(output), 200U);
}

INSTANTIATE_TEST_SUITE_P(All, EveryWriter, testing::ValuesIn(writers));

TEST_F(SafeSaving, CtrlCOrAKillHalfWayLeavesTheOldFile) {
  scratch.write("old.gif", "old");
  const Files old = files();
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    // The shell becomes the program, once it has started a watch for the output's first bytes.
    const std::string script = fmt::format(
        R"(written() {{ find /proc/$$/fd -lname '{}/*' -exec test -s {{}} \; -print | grep -q .; }}
           (until written; do kill -0 $$ || exit; sleep 0.01; done; kill -{} $$) &
           exec env --default-signal "$0" "$@")",
        fs::canonical(scratch.folder()).string(), signal);
    const Outcome outcome =
        run("render phantom:24 --size 64x64 --turntable 100000 -o @old.gif", {"sh", "-c", script});
    EXPECT_EQ(outcome.status, 128 + signal);
    EXPECT_TRUE(files() == old);
  }
}

TEST_F(SafeSaving, ALinkStaysALinkAndAFileKeepsItsMode) {
  const Path file = scratch.write("folder/file", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("folder/file", scratch / "link");
  fs::create_symlink("folder/unborn", scratch / "early");
  fs::create_symlink("circle", scratch / "circle");
  write_file(scratch / "link", "new");
  write_file(scratch / "early", "born");
  EXPECT_EQ(contents_of(file), "new");
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(contents_of(scratch / "folder/unborn"), "born");
  EXPECT_TRUE(contains(error_of([&] { write_file(scratch / "circle", ""); }), "links"));
  EXPECT_TRUE(contains(error_of([&] { write_file(scratch / "folder", ""); }), "directory"));
  EXPECT_TRUE(contains(error_of([&] { write_file("/dev/full", "new"); }), "No space"));
}

/// Each verb that writes, with IN for its input. Raw samples may have any name, so that each of the
/// outputs can be the data file of a header.
constexpr std::array verbs{
    "convert IN @data.stl",
    "convert IN @data.step",
    "convert IN @data.loct",
    "convert IN @data.octavo",
    "boolean union IN IN -o @data.stl",
    "unfold IN -o @data.svg",
    "render IN --size 8x8 -o @data.png",
    "render IN --size 8x8 --depth-map @data.pfm",
    "bench IN --no-gl --rounds 1 --size 8x8 --svg @data.svg",
};

TEST_F(SafeSaving, NoVerbSavesOverItsInputByAnyRoute) {
  const std::string header = cube_scan().substr(0, cube_scan().size() - 65);
  scratch.write("inner.octavo", "a = open \"a.nhdr\" threshold=0\n");
  scratch.write("outer.octavo", "a = open \"inner.octavo\"\n");
  for (const std::string verb : verbs) {
    const std::string name = verb.substr(verb.rfind('@') + 1);
    const Path data = scratch.write(name, cube_scan().substr(header.size() + 1));
    scratch.write("a.nhdr", fmt::format("{}data file: {}\n", header, name));
    fs::create_symlink(data, scratch / "soft");
    fs::create_hard_link(data, scratch / "hard");
    for (const std::string& input : Words{name, "soft", "hard", "a.nhdr", "outer.octavo"})
      expect_refused(replaced(verb, "IN", "@" + input));
    fs::remove(scratch / "soft");
    fs::remove(scratch / "hard");
  }
}

TEST_F(SafeSaving, NoFilterSavesOverItsDrawing) {
  const Path drawing = scratch / "part1.hl";
  fs::copy(OCTAVO_SOURCE_DIR "/tests/samples/version-1.hl", drawing);
  scratch.write("a.octavo", "a = open \"part1.hl\"\n");
  for (const std::string filter : {"extract", "offset --outward 1", "explode", "toolpath"}) {
    expect_refused("loops " + filter + " @part1.hl -o @part1.hl");
    expect_refused("loops " + filter + " @a.octavo -o @part1.hl");
  }
  expect_refused("loops boolean union @a.octavo @part1.hl -o @a.octavo --format hl");
  expect_refused("loops explode @part1.hl -o @part%d.hl");
  expect_refused("loops extract -o @part1.hl",
                 {"sh", "-c", R"(exec "$@" <"$0")", drawing.string()});
}

TEST_F(SafeSaving, SlicesAreSparedButAnEarlierOutputAmongThemIsNot) {
  fs::create_directory(scratch / "stack");
  const Image slice(4, 4, rgb(0xFFFFFF));
  for (const char* name : {"stack/1.png", "stack/2.png"}) write_png(scratch / name, slice);
  const std::string render = "render @stack --threshold 1 --size 8x8 ";
  expect_refused(render + "-o @stack/2.png");
  expect_refused(render + "--turntable 2 -o @stack/%d.png");
  for (int turn = 0; turn < 2; ++turn) EXPECT_EQ(run(render + "-o @stack/shot.png").status, 0);
}

TEST_F(SafeSaving, EveryKindOfDataFileCountsAsInput) {
  const auto spared = [&](const std::string& file, const std::string& input) {
    return !error_of([&] { check_not_input(scratch / file, scratch / input); }).empty();
  };
  scratch.write("other", "");
  scratch.write("data 1.RAW", "x");
  scratch.write("a.mhd", "NDims = 2\nDimSize = 1 1\nElementDataFile = data %d.raw\n");
  scratch.write("a.gltf", R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "data%201.raw"}]})");
  for (const char* input : {"a.mhd", "a.gltf"}) {
    EXPECT_TRUE(spared("data 1.RAW", input)) << input;
    EXPECT_FALSE(spared("other", input)) << input;
  }
  scratch.write("b.hdr", stored_as(SampleType::i32, {348}));
  scratch.write("b.img", "x");
  EXPECT_TRUE(spared("b.img", "b.hdr") && spared("b.hdr", "b.img"));
  scratch.write("disc/images/1", dicom_file(ct_slice(0)));
  scratch.write("disc/DICOMDIR", dicom_file({{{Tag::media_class, "1.2.840.10008.1.3.10"}}}));
  scratch.write("disc/skull.stl", "");
  for (const char* input : {"disc", "disc/DICOMDIR"}) {
    EXPECT_TRUE(spared("disc/images/1", input)) << input;
    EXPECT_FALSE(spared("disc/skull.stl", input)) << input;
  }
}

using DisplaySafeSaving = SafeSaving;

TEST_F(DisplaySafeSaving, AScreenshotSparesWhatADocumentOpens) {
  scratch.write("scan.png", cube_scan());
  scratch.write("a.octavo", "a = open \"scan.png\"\n");
  expect_refused("view @a.octavo --frames 1 --screenshot @scan.png", {}, Display::inherited);
}

TEST_F(SafeSaving, AnOutputThatCannotBeWrittenIsRefusedBeforeTheInputIsRead) {
  for (const char* line :
       {"convert @none.stl @no/a.obj", "boolean union @none.stl @none.stl -o @no/a.stl",
        "unfold @none.stl -o @no/a.dxf", "render @none.nii -o @no/a-%d.png --turntable 3",
        "render @none.nii --depth-map @no/a.pfm", "loops extract @none.dxf -o @no/a.hl",
        "view @none.nii --screenshot @no/a.png"}) {
    const Outcome outcome = run(line);
    EXPECT_EQ(outcome.status, 1) << line;
    EXPECT_TRUE(contains(outcome.errors, "cannot write it")) << line << ": " << outcome.errors;
  }
  EXPECT_TRUE(files().empty());
}

}  // namespace
}  // namespace octavo::test
