#include <gtest/gtest.h>

#include "commands/help.h"
#include "document/completions.h"
#include "document/cube_scan.h"
#include "document/lines.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "formats/voxels/save_voxels.h"
#include "polygons/brep/mass.h"
#include "support/files.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/twins.h"

namespace octavo::test {
namespace {

using Words = std::vector<std::string>;

Document opened(const Path& path, const ReadOptions& options = {}) {
  Job job;
  return open_document(path, options, KeepScan::yes, job);
}

const VoxelObject& voxels_named(const Document& document, const std::string& name) {
  return *voxels_in(document.at(name).object);
}

std::uint64_t count_of(const Document& document) {
  return measure(*voxels_in(document.result()->object)->octree).voxels;
}

TEST(Document, ACopyIsUnchangedByLaterSteps) {
  Job job;
  Document document = document_of({"a = phantom size=16", "b = largest a"});
  const Document before = document;
  document.run("a = clip a normal=1,0,0 through=0,0,0", job);
  const std::uint64_t half = count_of(document);
  document.revise(2, "a = clip a normal=1,0,0 through=40,0,0", job);
  EXPECT_GT(count_of(document), half);
  EXPECT_EQ(document.lines().size(), 3);
  EXPECT_EQ(document.names(), (Words{"a", "b"}));
  EXPECT_EQ(document.unused_name("a"), "a2");
  EXPECT_TRUE(voxels_named(before, "a").cuts.empty());
}

TEST(Document, AWrongLineNamesItsCauseAndChangesNothing) {
  Job job;
  Document document = document_of({"head = phantom size=16", "d = distance from=0,0,0 to=1,1,1",
                                   "m = move head by=1,0,0", "x = largest head"});
  const std::string text = text_of(document);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a = larges head", "did you mean 'largest'"},
      {"a = largest haed", "did you mean 'head'"},
      {"a = keep head ta=1,2,3", "not a key"},
      {"a = keep head", "at= is missing"},
      {"a = keep head at=1,2", "X,Y,Z"},
      {"a = keep head at=1,2,3 at=1,2,3", "twice"},
      {"a = keep head at=900,0,0", "no selected voxel"},
      {"a = colour head rgb=#ff0000", "# begins a comment"},
      {"a = colour head opacity=2", "from 0 to 1"},
      {"a = clip head normal=0,0,0 through=0,0,0", "direction"},
      {"a = crop head min=1,1,1 max=0,2,2", "inside out"},
      {"a = scale head by=0", "scale factor"},
      {"a = rotate head axis=0,0,1 angle=nan", "degrees"},
      {"a = threshold head preset=bones", "did you mean 'bone'"},
      {"a = threshold m range=0", "no scan"},
      {"a = union head", "A B..."},
      {"a = union head d", "'measurement'"},
      {"a = phantom size=99999999", "size"},
      {"a = angle from=0,0,0 at=0,0,0 to=1,0,0", "no length"},
      {"a = open \"x", "not closed"},
      {"largest head", "NAME = COMMAND"},
      {"m = rename head", "already"},
      {"a = rename head d", "NEW = rename OLD"},
      {"delete haed", "did you mean 'head'"},
      {"a = pose head angle=3", "both axis= and angle="},
      {"a = scan m", "no scan"},
      {"a = xor head head", "only drawings"},
      {"1a = largest head", "cannot be a name"},
      {"a = largest head\nb = largest a", "one line"},
  };
  for (const auto& wrong : cases) {
    const std::string message = error_of([&] { document.run(wrong.first, job); });
    EXPECT_TRUE(contains(message, wrong.second)) << wrong.first << ": " << message;
    EXPECT_NE(error_of([&] { document.revise(3, wrong.first, job); }), "");
  }
  job.cancel();
  EXPECT_THROW(document.run("a = largest head", job), Cancelled);
  EXPECT_EQ(text_of(document), text);
}

TEST(Document, ToolsCarryColoursCutsAndScans) {
  const Document document = document_of({
      "a = phantom size=24",
      "a = colour a rgb=102030 opacity=0.5",
      "cut = clip a normal = 2, 0, 0 through=0,0,0",
      "skin = threshold cut preset=skin",
      "whole = union skin a",
      "shifted = move skin by=5,0,0",
      "group = layers a skin",
      "group = crop group min=-50,-50,-50 max=50,50,50",
  });
  const VoxelObject& skin = voxels_named(document, "skin");
  EXPECT_EQ(skin.appearance.colour, rgb(0x102030));
  EXPECT_EQ(skin.scan, voxels_named(document, "a").scan);
  EXPECT_TRUE(*skin.octree == clipped(*skin.octree, skin.cuts));
  EXPECT_TRUE(voxels_named(document, "whole").cuts.empty());
  const VoxelObject& shifted = voxels_named(document, "shifted");
  EXPECT_EQ(shifted.scan, nullptr);
  EXPECT_EQ(shifted.cuts.at(0).offset, 5);
  EXPECT_EQ(shifted.appearance.opacity, 0.5);
  EXPECT_EQ(voxel_layers(document.result()->object)[1].cuts.size(), 7);
}

TEST(Document, AUnionKeepsTheLabelsOfBothOperands) {
  const Scratch scratch;
  Job job;
  const Labels labels({{0, 32, 3}, {32, 64, 7}});  // x below 2, and the rest
  save_voxels(scratch / "a.loct", solid_cube(2), &labels, job);
  const Document document = document_of(
      {"a = " + open_command(scratch / "a.loct", {}), "b = move a by=-3,0,0", "c = union a b"});
  const VoxelObject& both = voxels_named(document, "c");
  ASSERT_EQ(both.octree->grid().size, glm::ivec3(7, 4, 4));
  const std::array<Label, 7> along_x{3, 3, 7, 3, 3, 7, 7};
  for (const glm::ivec3& voxel : voxels_of(*both.octree)) {
    ASSERT_EQ(both.labels->value_at(encode(voxel)), along_x[voxel.x]);
  }
}

TEST(DocumentFile, TheFrozenSampleStillReads) {
  const Path path = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-1.octavo";
  const Document document = opened(path);
  EXPECT_EQ(count_of(document), 2643);
  EXPECT_EQ(std::get<Measurement>(document.at("gap").object).value(), 13);
  EXPECT_NEAR(std::get<Measurement>(document.at("bend").object).value(), 45, 1e-12);
  EXPECT_EQ(text_of(document), contents_of(path));
}

TEST(DocumentFile, TheFrozenSampleOfBodiesStillReads) {
  const Path path = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-1-bodies.octavo";
  const Document document = opened(path);
  // Of the volume, or failing that of the area or the length.
  const std::map<std::string, double> sizes{
      {"eased", 21800},    {"bevel", 23920},   {"taller", 27300}, {"longer", 30000},
      {"draft", 22589.38}, {"tray", 7152},     {"lid", 4000},     {"half", 10920},
      {"common", 3000},    {"cells", 45000},   {"seam", 90},      {"row", 6480},
      {"ring", 8640},      {"image", 21840},   {"boss", 28800},   {"tube", 9184.40},
      {"coil", 13633.10},  {"slab", 120},      {"bar", 540},      {"path", 71.71},
      {"pipe", 4290.42},   {"duct", 15622.35}, {"sail", 409.19},  {"cut", 1092},
      {"blank", 3807.53}};
  for (const auto& [name, size] : sizes) {
    const MassProperties mass =
        mass_properties(*std::get<BodyObject>(document.at(name).object).body);
    const double flat = mass.area > 0 ? mass.area : mass.wire_length;
    EXPECT_NEAR(mass.volume > 0 ? mass.volume : flat, size, 0.005) << name;
  }
  EXPECT_EQ(text_of(document), contents_of(path));
}

TEST(DocumentFile, ReadsTheSameFromAnyEditor) {
  const Scratch scratch;
  const std::string plain = "a = phantom size=16\r\n\r\nb\t=\tlargest a # note\r\n";
  std::string wide = "\xFF\xFE";
  for (const char letter : plain) wide += {letter, '\0'};
  const std::string text = text_of(opened(scratch.write("a.octavo", plain)));
  EXPECT_EQ(text_of(opened(scratch.write("b.octavo", wide))), text);
  EXPECT_EQ(text_of(opened(scratch.write("c.OCTAVO", "\xEF\xBB\xBF" + plain))), text);
  EXPECT_EQ(text_of(opened(scratch.write("d.txt", text))), text);
}

TEST(DocumentFile, BadFilesAreRefusedWithTheirLine) {
  const Scratch scratch;
  const auto refusal = [&](const std::string& text) {
    return error_of([&] { opened(scratch.write("a.octavo", text)); });
  };
  EXPECT_TRUE(contains(refusal("# one\na = phantom size=8\nb = frob a"), "a.octavo: line 3: "));
  EXPECT_TRUE(contains(refusal("octavo 3\na = phantom"), "newer"));
  EXPECT_TRUE(contains(refusal("# nothing\n"), "empty"));
  EXPECT_TRUE(contains(refusal(std::string(max_document_bytes + 1, '#')), "larger"));
  EXPECT_TRUE(contains(refusal("a = open \"./a.octavo\""), "opens itself"));
  scratch.write("b.octavo", "a = open \"a.octavo\"");
  EXPECT_TRUE(contains(refusal("a = open \"b.octavo\""), "opens itself"));
  for (int i = 0; i < 20; ++i) {
    const std::string line = fmt::format("a = open \"{}.octavo\"\n", i + 1);
    scratch.write(fmt::format("{}.octavo", i), line + line);
  }
  scratch.write("20.octavo", "a = distance from=0,0,0 to=1,0,0");
  EXPECT_TRUE(contains(refusal("a = open \"0.octavo\""), "nested"));
  EXPECT_TRUE(contains(refusal("a = open \"8.octavo\""), "nested"));
  EXPECT_EQ(refusal("a = open \"17.octavo\" object=a"), "");
}

TEST(DocumentFile, PathsFollowTheDocumentWhereverItIsSaved) {
  const Scratch scratch;
  const Path scan = scratch.write("case/scans/a \"#1\\.nrrd", cube_scan());
  ReadOptions options;
  options.threshold = {10, 19.5};
  options.spacing = {0.1, 2, 3};
  const Document document = opened(scan, options);
  EXPECT_EQ(document.result()->name, "scan");
  EXPECT_TRUE(contains(error_of([&] { save_document(document, scan); }), "overwrite"));
  save_document(document, scratch / "case/one.octavo");
  EXPECT_EQ(
      contents_of(scratch / "case/one.octavo"),
      "octavo 1\nscan = open \"scans/a \\\"#1\\\\.nrrd\" threshold=10:19.5 spacing=0.1,2,3\n");
  std::filesystem::rename(scratch / "case", scratch / "moved");
  save_document(opened(scratch / "moved/one.octavo"), scratch.write("other/two.octavo", ""));
  EXPECT_TRUE(contains(contents_of(scratch / "other/two.octavo"), "\"../moved/scans/"));
  EXPECT_EQ(count_of(opened(scratch / "other/two.octavo")), 10);

  save_document(opened("phantom:16"), scratch / "phantom.octavo");
  EXPECT_EQ(count_of(opened(scratch / "phantom.octavo")), count_of(opened("phantom:16")));
}

TEST(DocumentFile, ARawFilesLayoutSurvivesSaving) {
  const Scratch scratch;
  ReadOptions options;
  options.threshold = {256};
  options.raw = {{2, 1, 1}, SampleType::u16, true, 3};
  save_document(opened(scratch.write("a.raw", std::string("abc\1\0\0\0", 7)), options),
                scratch / "a.octavo");
  EXPECT_EQ(count_of(opened(scratch / "a.octavo")), 1);
}

TEST(Help, CompletesCommandsObjectsKeysAndChoices) {
  const Document document = document_of({"head = phantom size=8"});
  EXPECT_EQ(completions("a = thr", document), Words{"threshold"});
  EXPECT_EQ(completions("a=", document).size(), commands().size());
  EXPECT_EQ(completions("a = threshold ", document), Words{"head"});
  EXPECT_EQ(completions("a = threshold head p", document), Words{"preset="});
  EXPECT_EQ(completions("a = threshold head preset=t", document), Words{"teeth"});
  EXPECT_EQ(completions("a = clip head normal=1,0,0 ", document), Words{"through="});
}

TEST(Help, TheManualHoldsTheReference) {
  const std::string manual = contents_of(Path(OCTAVO_SOURCE_DIR) / "docs/commands.md");
  EXPECT_TRUE(manual == run_octavo({"commands", "--page"}).output)
      << "run: octavo commands --page > docs/commands.md";
  EXPECT_EQ(run_octavo({"commands"}).output, command_reference());
}

}  // namespace
}  // namespace octavo::test
