// The manual's examples work, and its links lead somewhere.

#include <cstdlib>
#include <set>

#include "core/text.h"
#include "formats/scans/dicom_files.h"
#include "formats/scans/nifti_header.h"
#include "io/text_file.h"
#include "voxels/volume/phantom.h"

namespace octavo::test {
namespace {

namespace fs = std::filesystem;

const Path root = OCTAVO_SOURCE_DIR;

std::vector<std::string> pages() {
  std::set<std::string> found{"README.md", "datasets/README.md"};
  for (const auto& file : fs::recursive_directory_iterator(root / "docs")) {
    const Path& path = file.path();
    if (path.extension() == ".md") found.insert(path.lexically_relative(root));
  }
  return {found.begin(), found.end()};
}

struct Block {
  std::string language;
  std::string text{};
};

struct Page {
  std::string prose;
  std::vector<Block> blocks;
  std::set<std::string> anchors;
};

std::string anchor_of(std::string_view heading) {
  std::string anchor = lowered(trimmed(heading.substr(heading.find(' '))));
  std::ranges::replace(anchor, ' ', '-');
  std::erase_if(anchor, [](unsigned char letter) {
    return letter != '-' && letter != '_' && std::isalnum(letter) == 0;
  });
  return anchor;
}

Page read_page(const Path& path) {
  const std::string text = contents_of(path);
  Page page;
  bool fenced = false;
  for (Lines lines(text); const std::optional<std::string_view> line = lines.next();) {
    if (line->starts_with("```")) {
      fenced = !fenced;
      if (fenced) page.blocks.push_back({std::string(line->substr(3))});
    } else if (fenced) {
      page.blocks.back().text += std::string(*line) + '\n';
    } else {
      page.prose += std::string(*line) + ' ';
      if (line->starts_with('#')) page.anchors.insert(anchor_of(*line));
    }
  }
  return page;
}

/// The phantom, as the CT files that the examples name.
void write_scans(const Scratch& scratch) {
  constexpr int side = 48;
  Job job;
  const Volume head = head_phantom(side, job);
  std::string samples;
  for (int z = 0; z < side; ++z) {
    DataSet slice = ct_slice(z);
    slice.values[Tag::rows] = slice.values[Tag::columns] = std::to_string(side);
    slice.values[Tag::pixel_spacing] = R"(4\4)";
    slice.values[Tag::rescale_intercept] = "-2000";
    slice.pixels.clear();
    for (int i = 0; i < side * side; ++i)
      slice.pixels.push_back(head.value({i % side, i / side, z}));
    samples += stored_as(SampleType::i16, slice.pixels);
    for (double& pixel : slice.pixels) pixel += 2000;
    scratch.write(fmt::format("disc/{}.dcm", z), dicom_file(slice));
  }
  const std::string header = encode_nifti_header({.dim = {3, side, side, side, 1, 1, 1, 1},
                                                  .datatype = nifti_datatypes[int(SampleType::i16)],
                                                  .pixdim = {1, 4, 4, 4},
                                                  .qform_code = 1,
                                                  .qoffset = {-2 * side, -2 * side, -2 * side}});
  const std::string file = header + std::string(4, '\0') + samples;
  for (const char* name : {"head.nii", "skull.nii", "ct/head.nii"}) scratch.write(name, file);
  fs::resize_file(scratch.write("scan.raw", samples), std::uintmax_t{2} * 512 * 512 * 300);
}

void write_parts(const Scratch& scratch) {
  fs::copy(root / "datasets", scratch / "datasets");
  fs::copy(root / "datasets/lead-frame.dxf", scratch.folder());
  for (const char* name : {"plate.step", "part.step", "drill.step"})
    fs::copy(root / "tests/samples/cylinder.step", scratch / name);
  const Path box = scratch.write("box", "octavo 1\nbox = box size=80,4,4 at=0,0,1");
  for (const char* name : {"plate.stl", "part.stl", "drill.stl"})
    ASSERT_EQ(run_octavo({"convert", box, scratch / name}).status, 0);
}

/// For what builds, installs or links to Octavo, which only those can do.
void expect_lines_in(const Block& block, std::initializer_list<const char*> files) {
  std::string all;
  for (const char* file : files) all += contents_of(root / file);
  for (std::string_view line : split(block.text, '\n')) {
    if (line.starts_with("sudo ")) line.remove_prefix(5);
    line = trimmed(line.substr(0, line.find(" #")));
    EXPECT_TRUE(contains(all, std::string(line))) << "nothing runs: " << line;
  }
}

class Manual : public testing::TestWithParam<std::string> {
 protected:
  void run(const std::string& script) const {
    const Outcome outcome =
        run_program({"env", "-C", scratch.folder(), "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY",
                     fmt::format("PATH={}:{}", Path(OCTAVO_PROGRAM).parent_path().string(),
                                 std::getenv("PATH")),
                     "bash", "-e", "-o", "pipefail", "-c", script});
    EXPECT_EQ(outcome.status, 0) << script << outcome.errors;
  }

  /// A document that it names is the last one shown.
  void run_script(const std::string& script) const {
    for (const std::string_view word : words(script)) {
      if (word.ends_with(".octavo") && !fs::exists(scratch.folder() / word))
        fs::copy(scratch / "shown.octavo", scratch.folder() / word);
    }
    run(script);
  }

  Page page = read_page(root / GetParam());
  Scratch scratch;
};

TEST_P(Manual, ExamplesRun) {
  if (page.blocks.empty()) return;
  write_scans(scratch);
  write_parts(scratch);
  for (const Block& block : page.blocks) {
    // The one is a diagram, and tests/python runs the other.
    if (block.language == "mermaid" || block.language == "python") continue;
    if (block.language.empty()) {
      const std::string name = block.text.starts_with("hl ") ? "shown.hl" : "shown.octavo";
      scratch.write(name, block.text);
      run("octavo info " + name);
    } else if (block.language == "sh" && block.text.starts_with("octavo ")) {
      run_script(block.text);
    } else if (block.language == "sh") {
      expect_lines_in(block, {".ci/run", ".ci/check-install"});
    } else {
      expect_lines_in(block, {"examples/tour.cpp", "examples/CMakeLists.txt", ".ci/check-install"});
    }
  }
}

TEST_P(Manual, VerbsAndOptionsInItsProseExist) {
  const std::vector<std::string_view> pieces = split(page.prose, '`');
  for (std::size_t i = 1; i < pieces.size(); i += 2) {
    const std::vector<std::string_view> line = words(pieces[i]);
    if (line.size() < 2 || line[0] != "octavo" || line[1][0] < 'a') continue;
    const std::string help = run_octavo({std::string(line[1]), "--help"}).output;
    EXPECT_TRUE(contains(help, "octavo " + std::string(line[1]))) << pieces[i];
    for (const std::string_view word : line)
      EXPECT_TRUE(!word.starts_with("--") || contains(help, std::string(word))) << pieces[i];
  }
}

TEST_P(Manual, LinksLeadSomewhere) {
  const std::string& prose = page.prose;
  const Path own = root / GetParam();
  for (std::size_t at = prose.find("]("); at != std::string::npos; at = prose.find("](", at + 1)) {
    const std::string link = prose.substr(at + 2, prose.find(')', at) - at - 2);
    if (link.starts_with("http")) continue;
    const std::vector<std::string_view> parts = split(link, '#');
    const Path target = parts[0].empty() ? own : own.parent_path() / parts[0];
    ASSERT_TRUE(fs::exists(target)) << link;
    EXPECT_TRUE(parts.size() == 1 || read_page(target).anchors.contains(std::string(parts[1])))
        << link;
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, Manual, testing::ValuesIn(pages()), [](const auto& page) {
  std::string name = Path(page.param).replace_extension();
  std::ranges::replace_if(
      name, [](char letter) { return letter == '/' || letter == '-'; }, '_');
  return name;
});

}  // namespace
}  // namespace octavo::test
