// Every text format, as other editors, systems and locales save it. A file gives the same result
// or a clear error, and never another result.
#include <set>

#include "commands/drawing_object.h"
#include "core/text.h"
#include "document/open_document.h"
#include "document/save_body.h"
#include "formats/drawings/gcode.h"
#include "formats/drawings/save_drawing.h"
#include "formats/drawings/save_pattern.h"
#include "formats/reading.h"
#include "formats/specimens.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"
#include "support/comma_locale.h"

namespace octavo::test {

void PrintTo(const Specimen& specimen, std::ostream* out) {
  *out << specimen.name;
}

namespace {

const std::string mark = "\xEF\xBB\xBF";

/// What a file holds, as the bytes of a format that keeps all of it. Empty if it is refused.
std::string meaning_of(const Path& path) {
  const Scratch scratch;
  Job job;
  std::string meaning;
  const std::string error = error_of([&] {
    const Document document = open_document(path, {}, KeepScan::yes, job);
    const Object& object = document.result()->object;
    if (const auto* held = std::get_if<DrawingObject>(&object)) {
      planar::Drawing drawing = *held->drawing;
      std::ranges::fill(drawing.sources, planar::Source());  // their names follow the file's text
      meaning = drawing_text(drawing, DrawingFormat::hl);
    } else if (const auto* body = std::get_if<BodyObject>(&object)) {
      save_body(scratch / "a.obj", *body, Curves::as_they_are, job);
      meaning = contents_of(scratch / "a.obj");
    } else {
      save_voxels(scratch / "a.loct", *voxels_in(object)->octree, nullptr, job);
      meaning = contents_of(scratch / "a.loct");
    }
  });
  EXPECT_TRUE(error.empty() || error.starts_with(path.string() + ": ")) << error;
  return meaning;
}

/// Of text with no letter beyond U+FFFF.
std::string utf16(const std::string& text, std::endian order) {
  std::vector<double> letters;
  for (const unsigned char byte : text) {
    if (byte >> 6 == 2) {
      letters.back() = letters.back() * 64 + (byte & 63);
    } else {
      letters.push_back(byte & 0x7F >> std::countl_one(byte));
    }
  }
  return stored_as(SampleType::u16, letters, order);
}

std::string capitals(std::string text) {
  for (char& letter : text) letter = letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter;
  return text;
}

std::string with_decimal_commas(std::string text) {
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    const bool in_number = parse_number(text.substr(i - 1, 3)) && text[i + 1] != 'E';
    if (text[i] == '.' && in_number) text[i] = ',';
  }
  return text;
}

struct Variation {
  const char* name;
  std::string (*vary)(const std::string&);
  /// The formats whose rules forbid it, so that it may be refused.
  std::set<std::string> forbidden_in = {};
};

std::vector<Variation> variations() {
  using Text = const std::string&;
  using enum std::endian;
  // Samples follow these headers at an offset in bytes.
  const std::set<std::string> attached{".nrrd", ".mha"};
  return {
      {"a byte-order mark", [](Text text) { return mark + text; }},
      {"CR LF", [](Text text) { return replaced(text, "\n", "\r\n"); }},
      {"CR", [](Text text) { return replaced(text, "\n", "\r"); }},
      {"CR CR LF", [](Text text) { return replaced(text, "\n", "\r\r\n"); }},
      {"mixed ends", [](Text text) { return replaced(text, "0\n", "0\r\n"); }},
      {"no last end", [](Text text) { return text.substr(0, text.size() - 1); }},
      {"blank lines at the end", [](Text text) { return text + "\n\r\n"; }},
      {"DOS's last byte", [](Text text) { return text + '\x1A'; }, {".gltf"}},
      {"trailing blanks", [](Text text) { return replaced(text, "\n", " \t\n"); }},
      {"no-break spaces",
       [](Text text) { return replaced(text, " ", "\u00A0"); },
       {".nrrd", ".mha", ".gltf", ".hl", ".step", ".iges"}},
      {"Latin-1",
       [](Text text) {
         return replaced(text, "A remark",
                         "Gr\xF6\xDF"
                         "e");
       }},
      {"CP949", [](Text text) { return replaced(text, "A remark", "\xBA\xCE\xC7\xB0"); }},
      {"UTF-16", [](Text text) { return utf16(mark + text, little); }, attached},
      {"UTF-16BE", [](Text text) { return utf16(mark + text, big); }, attached},
      {"UTF-16 with no mark", [](Text text) { return utf16(text, little); }, attached},
      {"capitals", [](Text text) { return capitals(text); }, {".gltf", ".hl", ".octavo"}},
      {"small letters", [](Text text) { return lowered(text); }, {".gltf", ".step", ".iges"}},
      {"decimal commas",
       [](Text text) { return with_decimal_commas(text); },
       {".nrrd", ".mha", ".gltf", ".hl", ".octavo"}},
  };
}

class TextFormat : public testing::TestWithParam<Specimen> {};

TEST_P(TextFormat, ReadsTheSameHoweverItWasSaved) {
  const auto& [name, text] = GetParam();
  const Scratch scratch;
  const std::string extension = extension_of(name);
  const std::string meaning = meaning_of(scratch.write(name, text));
  ASSERT_NE(meaning, "");
  EXPECT_TRUE(meaning_of(scratch.write(capitals(name), text)) == meaning);
  for (const auto& [what, vary, forbidden_in] : variations()) {
    // Commas part the values of these, so that would be another file.
    if (contains(what, "commas") && (extension == ".step" || extension == ".iges")) continue;
    const std::string found = meaning_of(scratch.write(name, vary(text)));
    if (found.empty() && forbidden_in.contains(extension)) continue;
    EXPECT_TRUE(found == meaning) << (found.empty() ? "refused: " : "misread: ") << what;
  }
}

INSTANTIATE_TEST_SUITE_P(All, TextFormat, testing::ValuesIn(text_specimens()));

TEST(DetachedHeaders, ReadTheSameHoweverTheyWereSaved) {
  const Scratch scratch;
  scratch.write("a.txt", mark + "1.5 2.5\r\n");
  for (const std::string header :
       {"NRRD0004\n# A remark\ntype: float\ndimension: 3\nsizes: 2 1 1\nspacings: 1.5 2.5 3.5\n"
        "encoding: text\ndata file: a.txt\n",
        "NDims = 3\nComment = A remark\nDimSize = 2 1 1\nElementSpacing = 1.5 2.5 3.5\n"
        "ElementType = MET_FLOAT\nBinaryData = False\nElementDataFile = a.txt\n"}) {
    for (const Variation& variation : variations()) {
      SCOPED_TRACE(variation.name);
      const Scan scan = read_scan(scratch.write("a", variation.vary(header)));
      EXPECT_EQ(scan.values, (std::vector{1.5, 2.5}));
      EXPECT_EQ(scan.grid.spacing(), glm::dvec3(1.5, 2.5, 3.5));
    }
  }
}

/// The bytes of all that we write as text, and the meaning of all that we read.
std::vector<std::string> everything_read_and_written() {
  const Scratch scratch;
  Job job;
  std::vector<std::string> all;
  for (const std::vector<Specimen>& list : {text_specimens(), binary_specimens()}) {
    for (const auto& [name, bytes] : list) {
      all.push_back(meaning_of(scratch.write(name, bytes)));
      EXPECT_NE(all.back(), "") << name;
    }
  }
  Document document({.folder = scratch.folder()});
  for (const char* line : {"a = box size=1234.5,20.5,30.5", "b = unfold a",
                           "c = voxelise a depth=3", "d = open \"text.dxf\""})
    document.run(line, job);
  const planar::Drawing& drawing = *std::get<DrawingObject>(document.at("d").object).drawing;
  for (const char* name : {"a.obj", "a.off", "a.gltf", "a.3mf"})
    save_body(scratch / name, std::get<BodyObject>(document.at("a").object), Curves::as_they_are,
              job);
  for (const char* name : {"b.dxf", "b.svg", "b.hpgl"})
    save_pattern(*std::get<PatternObject>(document.at("b").object).pattern, "", scratch / name);
  save_voxels(scratch / "c.nrrd", *voxels_in(document.at("c").object)->octree, nullptr, job);
  for (const char* name :
       {"a.obj", "a.off", "a.gltf", "a.3mf", "b.dxf", "b.svg", "b.hpgl", "c.nrrd"})
    all.push_back(contents_of(scratch / name));
  for (const auto& [name, format] : drawing_formats) all.push_back(drawing_text(drawing, format));
  all.push_back(gcode_text(planar::tool_path(drawing, {}, job), {}));
  return all;
}

TEST(DecimalComma, ChangesNoFileThatIsReadOrWritten) {
  const std::vector<std::string> plain = everything_read_and_written();
  const CommaLocale locale;
  CommaLocale::adopt();
  const std::vector<std::string> local = everything_read_and_written();
  for (std::size_t i = 0; i < plain.size(); ++i) EXPECT_TRUE(local[i] == plain[i]) << i;
}

TEST(DecimalComma, ChangesNothingThatAVerbPrints) {
  const Scratch scratch;
  for (const auto& [name, bytes] : text_specimens()) scratch.write(name, bytes);
  const auto printed = [&] {
    std::string all;
    for (const std::vector<std::string>& line : std::vector<std::vector<std::string>>{
             {"info", scratch / "text.nrrd", "--threshold", "0.4"},
             {"info", scratch / "text.step", "--tolerance", "0.5"},
             {"boolean", "union", scratch / "text.off", scratch / "text.octavo"},
             {"unfold", scratch / "text.stl", "--scale", "2.5"},
             {"loops", "offset", scratch / "text.hl", "--outward", "0.5"}}) {
      const Outcome outcome = run_octavo(line);
      EXPECT_EQ(outcome.status, 0) << outcome.errors;
      all += outcome.output.substr(0, outcome.output.find("Time"));
    }
    return all;
  };
  const std::string plain = printed();
  const CommaLocale locale;
  EXPECT_EQ(printed(), plain);
}

}  // namespace

}  // namespace octavo::test
