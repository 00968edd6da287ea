// DXF and HL in; HL, DXF, SVG and G-code out; and the filters and commands, run as users run them.
#include <fmt/ranges.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "core/text.h"
#include "formats/drawings/gcode.h"
#include "formats/drawings/open_drawing.h"
#include "formats/drawings/save_drawing.h"
#include "io/binary.h"
#include "polygons/planar/sketches.h"
#include "support/files.h"

namespace octavo::planar {
namespace {

using test::contains;
using test::contents_of;
using test::error_of;
using test::run_octavo;

const Path source_folder = OCTAVO_SOURCE_DIR;
const std::string lead_frame = source_folder / "datasets/lead-frame.dxf";

/// From codes and values with blanks between them.
std::string dxf(const std::string& entities, const std::string& blocks = "",
                const std::string& header = "", const std::string& tables = "") {
  const std::string all = "0 SECTION 2 HEADER " + header + " 0 ENDSEC 0 SECTION 2 TABLES " +
                          tables + " 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks +
                          " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
  std::string text;
  for (const std::string_view word : words(all)) text.append(word).append("\n");
  return text;
}

std::string binary_of(const std::string& text, bool short_codes) {
  std::string bytes("AutoCAD Binary DXF\r\n\x1A\0", 22);
  const std::vector<std::string_view> parts = words(text);
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    const auto code = static_cast<std::uint16_t>(*parse_number(parts[i]));
    short_codes ? append_number<std::uint8_t>(bytes, code) : append_number(bytes, code);
    if (code < 10) {
      bytes.append(parts[i + 1]).push_back('\0');
    } else if (code >= 60 && code < 80) {
      append_number(bytes, static_cast<std::int16_t>(*parse_number(parts[i + 1])));
    } else {
      append_number(bytes, *parse_number(parts[i + 1]));
    }
  }
  return bytes;
}

Drawing read(const std::string& bytes, const DrawingOptions& options = {}) {
  Job job;
  return read_drawing(bytes, options, job);
}

std::string refusal(const std::string& bytes) {
  return error_of([&] { read(bytes); });
}

const std::string arch = "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1";

TEST(Dxf, ReadsEachKindOfCurve) {
  const std::vector<std::pair<std::string, double>> cases{
      {arch, 2 * pi},
      {"0 ARC 40 2 50 270 51 90 0 LINE 20 -2 21 2", 2 * pi},
      {"0 ARC 40 2 50 0 51 360", 4 * pi},
      {"0 CIRCLE 40 2,5", 6.25 * pi},
      {"0 CIRCLE 40 2 210 0 220 3 230 4", 3.2 * pi},
      {"0 ELLIPSE 11 3 21 4 40 0.5", 12.5 * pi},
      {"0 POLYLINE 70 1 0 VERTEX 10 9 20 9 70 16 0 VERTEX 0 VERTEX 10 4 42 -1 0 SEQEND", 2 * pi},
      {"0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 3 20 6 10 6 20 0 0 LINE 11 6", 12},
      {"0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1", 3.05}};
  for (const auto& [entities, area] : cases)
    EXPECT_NEAR(area_of_parts(read(dxf(entities))), area, 1e-3) << entities;
}

TEST(Dxf, PlacesNestedArrayedMirroredAndStretchedBlocks) {
  const std::string blocks =
      "0 BLOCK 2 Arch 10 4 " + arch +
      " 0 ENDBLK 0 BLOCK 2 ROW 0 INSERT 2 ARCH 41 -1 42 3 70 3 44 10 0 ENDBLK";
  const Drawing drawing =
      read(dxf("0 INSERT 2 row 10 100 50 90 230 -1", blocks, "9 $INSUNITS 70 5"));
  EXPECT_EQ(drawing.faces.size(), 3);
  EXPECT_NEAR(area_of_parts(drawing), 3 * 600 * pi, 1e-2);
  EXPECT_LT(glm::distance(drawing.box().least, {-1000, 0}), 1e-3);
  EXPECT_LT(glm::distance(drawing.box().greatest, {-940, 240}), 1e-3);
}

TEST(Dxf, ChoosesLayersInAnyCodePage) {
  const std::string file =
      dxf("0 INSERT 2 B 8 \xBF\xDC\xC7\xFC 0 CIRCLE 8 \\U+00C4 40 9",
          "0 BLOCK 2 B 0 CIRCLE 8 0 40 1 0 ENDBLK", "9 $DWGCODEPAGE 3 ANSI_949");
  EXPECT_NEAR(area_of_parts(read(file, {.layers = {"외형"}})), pi, 1e-9);
  EXPECT_TRUE(contains(error_of([&] { read(file, {.layers = {"cut"}}); }), "are Ä, 외형"));
}

/// With all that the reader warned of.
std::pair<Drawing, std::string> read_with_warnings(const std::string& bytes,
                                                   const DrawingOptions& options = {}) {
  Job job;
  Drawing drawing = read_drawing(bytes, options, job);
  return {std::move(drawing), fmt::format("{}", fmt::join(job.warnings(), "\n"))};
}

const std::string blank = "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 10 10 20 6 10 0 20 6 ";

TEST(Dxf, LeavesOutLayersThatAreNotPlottedUnlessTheyAreNamed) {
  for (const char* state : {"70 1", "70 65", "62 -7", "290 0"}) {
    const std::string tables = fmt::format("0 LAYER 2 Stock {}", state);
    const std::string file = dxf(blank + "0 CIRCLE 8 STOCK 40 50", "", "", tables);
    const auto [drawing, warnings] = read_with_warnings(file);
    EXPECT_DOUBLE_EQ(area_of_parts(drawing), 60) << state;
    EXPECT_PRED2(contains, warnings, "left out the layers Stock");
    EXPECT_NEAR(area_of_parts(read(file, {.layers = {"stock"}})), 2500 * pi, 1e-9);
    EXPECT_EQ(read(dxf("0 CIRCLE 8 STOCK 40 50", "", "", tables)).faces.size(), 1)
        << "it is all there is";
  }
  EXPECT_EQ(read(dxf(blank + "0 CIRCLE 8 Defpoints 40 50 0 CIRCLE 60 1 40 60")).faces.size(), 1);
  EXPECT_EQ(read(dxf(blank + "0 CIRCLE 8 A 40 50", "", "", "0 LAYER 2 A 70 6 290 1")).faces.size(),
            2)
      << "a locked layer shows, as does one that is only frozen in new viewports";
}

TEST(Dxf, AFrozenInsertHidesItsBlockAndOneThatIsOffOnlyLayerZero) {
  const auto faces = [](const std::string& state) {
    return read(dxf(blank + "0 INSERT 2 B 8 L",
                    "0 BLOCK 2 B 0 CIRCLE 40 20 0 CIRCLE 8 OWN 40 30 0 ENDBLK", "",
                    "0 LAYER 2 L " + state))
        .faces.size();
  };
  EXPECT_EQ(faces("62 7"), 3);
  EXPECT_EQ(faces("62 -7"), 2);
  EXPECT_EQ(faces("70 1"), 1);
}

TEST(Dxf, BendLinesDoNotPartABlank) {
  const std::string tables = "0 LTYPE 2 Strich 49 2 49 -1 0 LAYER 2 MARKS 6 STRICH";
  const auto parts = [&](const std::string& look, const DrawingOptions& options = {}) {
    return read(dxf(blank + "0 LINE 10 7 11 7 21 6 " + look, "", "", tables), options)
        .parts()
        .size();
  };
  for (const char* look : {"8 BEND", "8 IV_BEND_DOWN", "8 BendLines", "8 SHEETMETAL_BEND_LINES_UP",
                           "8 Fold-90", "8 절곡선", "6 CENTERX2", "6 Strich", "8 MARKS"})
    EXPECT_EQ(parts(look), 1) << look;
  for (const char* look : {"", "8 BEND_RELIEF", "8 FENDER", "8 FOLDER", "8 MARKS 6 CONTINUOUS"})
    EXPECT_EQ(parts(look), 2) << look;
  EXPECT_EQ(parts("8 BEND 6 DASHED", {.layers = {"0", "BEND"}}), 2);
}

TEST(Dxf, DashedLinesStayIfAnOutlineNeedsThem) {
  const std::string two_sides = "0 LINE 6 DASHED 11 4 0 LINE 6 DASHED 10 4 11 4 21 3 ";
  const auto [closed, warnings] = read_with_warnings(dxf(two_sides + "0 LINE 11 4 21 3"));
  EXPECT_DOUBLE_EQ(area_of_parts(closed), 6);
  EXPECT_PRED2(contains, warnings, "taken for outlines (2)");
  EXPECT_EQ(read(dxf(two_sides + "0 LINE 6 DASHED 11 4 21 3 0 CIRCLE 40 9")).holes().size(), 1);
}

TEST(Dxf, ASketchInAnyPlaneIsSeenFaceOnAndUpright) {
  // The last is the second seen from behind, where its x runs the other way.
  for (const auto& [normal, left] : {std::pair("210 0 220 -1 230 0", 0),
                                     {"210 1 220 0 230 0", 0},
                                     {"210 1 220 2 230 3", 0},
                                     {"210 -1 220 0 230 0", -10}}) {
    const auto [drawing, warnings] = read_with_warnings(
        dxf(fmt::format("{0}38 5 {1} 0 CIRCLE 10 3 20 3 30 5 40 1 {1}", blank, normal)));
    EXPECT_NEAR(area_of_parts(drawing), 60 - pi, 1e-9) << normal;
    EXPECT_LT(glm::distance(drawing.box().least, {left, 0}), 1e-9) << normal;
    EXPECT_PRED2(contains, warnings, "is read face-on");
  }
  EXPECT_DOUBLE_EQ(area_of_parts(read(dxf("0 LINE 11 4 0 LINE 10 4 11 4 31 3 0 LINE 11 4 31 3"))),
                   6);
  EXPECT_NEAR(area_of_parts(read(dxf("0 CIRCLE 40 2 220 1 230 0"))), 4 * pi, 1e-9);
  EXPECT_PRED2(contains, read_with_warnings(dxf(blank + "0 LINE 31 5")).second, "from above");
  EXPECT_EQ(read_with_warnings(dxf(blank + "0 CIRCLE 30 5 40 20")).second, "");
}

TEST(Dxf, WarnsIfOnlyMeasurementSpeaksOfInches) {
  const std::string file = dxf(blank, "", "9 $INSUNITS 70 0 9 $MEASUREMENT 70 0");
  EXPECT_DOUBLE_EQ(area_of_parts(read(file)), 60);
  EXPECT_PRED2(contains, read_with_warnings(file).second, "inches");
  EXPECT_EQ(read_with_warnings(file, {.unit = 1}).second, "");
  for (const char* header : {"9 $MEASUREMENT 70 1", "9 $MEASUREMENT 70 0 9 $INSUNITS 70 4"})
    EXPECT_EQ(read_with_warnings(dxf(blank, "", header)).second, "");
}

TEST(Dxf, CountsWhatItSkips) {
  Job job;
  read_drawing(dxf(arch + " 0 TEXT 0 TEXT 0 CIRCLE 67 1 40 5 0 INSERT 2 LOST"), {}, job);
  EXPECT_TRUE(contains(job.warnings().at(0), "skipped 4 entities"));
  EXPECT_TRUE(contains(job.warnings().at(0), "2 TEXT"));
}

TEST(Dxf, RefusesEveryTruncationOfTextAndBinary) {
  const std::string text = dxf(arch + " 0 CIRCLE 40 9");
  for (const std::string& bytes : {text, binary_of(text, true), binary_of(text, false)}) {
    EXPECT_EQ(read(bytes).faces.size(), 2);
    for (std::size_t size = 0; size < bytes.rfind("ENDSEC") + 6; ++size)
      ASSERT_NE(refusal(bytes.substr(0, size)), "") << size;
    EXPECT_TRUE(contains(refusal(bytes.substr(0, bytes.size() - 20)), "truncated"));
  }
}

TEST(Dxf, RefusesBadBlocksAndNumbersWithTheirPlace) {
  EXPECT_EQ(refusal(dxf("0 INSERT 2 A", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK")),
            "line 22: block 'A' inserts itself; remove that INSERT");
  const auto tower = [](int floors, int copies) {
    std::string blocks = "0 BLOCK 2 B0 0 CIRCLE 40 1 0 ENDBLK";
    for (int i = 0; i < floors; ++i)
      blocks += fmt::format(" 0 BLOCK 2 B{} 0 INSERT 2 B{} 70 {} 44 1 0 ENDBLK", i + 1, i, copies);
    return dxf(fmt::format("0 INSERT 2 B{}", floors), blocks);
  };
  EXPECT_EQ(refusal(tower(60, 1)), "");
  EXPECT_TRUE(contains(refusal(tower(70, 1)), "limit of 64 deep"));
  EXPECT_TRUE(contains(refusal(tower(30, 10)), "limit of 10,000,000"));
  EXPECT_TRUE(contains(refusal(dxf("0 LINE 10 nan")), "line 24: LINE"));
  EXPECT_TRUE(contains(refusal(dxf("0 LINE 10 1e200")), "from the origin"));
}

TEST(Hl, TheFrozenSampleReadsAndWritesTheSame) {
  const std::string text = contents_of(source_folder / "tests/samples/version-1.hl");
  const Drawing drawing = read(text);
  EXPECT_NEAR(area_of_parts(drawing), 800 + 25 * pi, 1e-9);
  EXPECT_EQ(drawing.open_ends, 2);
  EXPECT_EQ(drawing_text(drawing, DrawingFormat::hl), text);
  for (std::size_t size = 0; size + 1 < text.size(); ++size)
    ASSERT_NE(refusal(text.substr(0, size)), "") << size;
}

TEST(Hl, RefusesBrokenLinesWithTheirNumbers) {
  const std::string square = "line 0 0 0 1 0\nline 0 1 0 1 1\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"hl 2\nend", "line 1: the file is HL version 2"},
      {"hl 1\npart\nline 0 0 0 x 1\nend", "line 3: 'x' is not a number"},
      {"hl 1\npart\n" + square + "end", "from line 2 on does not close"},
      {"hl 1\noutline\n" + square + "line 0 1 1 0 0\nend", "must run clockwise"},
      {"hl 1\nopen\nline 7 0 0 1 1\nend", "line 3: entity 7"},
      {"hl 1\nopen\narc 0 1 0 0 1 0 0 1 0 80\nend", "line 3: the arc's"},
      {"hl 1\nend\nhl 1\nend", "line 3: nothing may follow"}};
  for (const auto& [text, message] : cases) EXPECT_PRED2(contains, refusal(text), message);
}

TEST(DrawingText, ReadsTheSameInOtherEncodingsAndLineEnds) {
  for (const std::string& text :
       {dxf(arch), std::string("hl 1\npart\narc 0 2 0 2 0 0 0 2 0 360 # a disc\nend\n")}) {
    std::string crlf;
    std::string wide = "\xFF\xFE";
    for (const char letter : text) {
      crlf += letter == '\n' ? "\r\n" : std::string(1, letter);
      wide += {letter, '\0'};
    }
    for (const std::string& variant : {crlf, wide, "\xEF\xBB\xBF" + text})
      EXPECT_EQ(read(variant).curves(), read(text).curves());
  }
}

TEST(Gcode, ArcsEndOnTheirRadiusAndTinyOnesAreNoCircles) {
  Job job;
  const std::string text =
      gcode_text(tool_path(open_drawing(lead_frame, {}, job), {0.1, 1}, job), {});
  std::map<char, double> state;
  int arcs = 0;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with('G')) continue;
    const Point from(state['X'], state['Y']);
    for (const std::string_view word : words(line)) state[word[0]] = *parse_number(word.substr(1));
    if (state['G'] != 2 && state['G'] != 3) continue;
    const Point to(state['X'], state['Y']);
    const Point centre = from + Point(state['I'], state['J']);
    ASSERT_NE(from, to);
    ASSERT_NEAR(glm::distance(centre, from), glm::distance(centre, to), 2e-4);
    ++arcs;
  }
  EXPECT_GT(arcs, 500);
  EXPECT_LT(text.rfind("hole)"), text.find("outline)"));
}

class LoopFilters : public testing::Test {
 protected:
  /// Runs a shell line in the scratch folder, in which $O is the program.
  std::string shell(const std::string& line) {
    const std::string whole = fmt::format("cd '{}' && O='{}' && ({}) >out 2>&1",
                                          scratch.folder().string(), OCTAVO_PROGRAM, line);
    EXPECT_EQ(std::system(whole.c_str()), 0) << contents_of(scratch / "out");
    return contents_of(scratch / "out");
  }
  nlohmann::json report(const std::string& line) {
    return nlohmann::json::parse(shell(line + " --json"));
  }

  test::Scratch scratch;
  Path frame = scratch.write("frame.dxf", contents_of(lead_frame));
  Path disc = scratch.write("disc.dxf", dxf("0 CIRCLE 10 14 20 16 40 2"));
};

TEST_F(LoopFilters, MakeALeadFramesPunchesInOnePipe) {
  const nlohmann::json bill = report(
      "$O loops extract frame.dxf | $O loops offset --of punches --inward 0.1 | $O loops explode - "
      "-o punches.dxf");
  EXPECT_EQ(bill["parts"], 88);
  ASSERT_EQ(bill["shapes"].size(), 5);
  EXPECT_NEAR(bill["shapes"][3]["area"], 0.64 * pi, 1e-6);
  EXPECT_EQ(report("$O loops toolpath punches.dxf --machine edm 2>/dev/null")["cuts"], 88);
}

TEST_F(LoopFilters, TakeOnlyTheCutsOfAFlatPattern) {
  scratch.write("box.octavo", "b = box size=30,20,10");
  shell("$O unfold box.octavo --sheet A4 -o box.dxf");
  EXPECT_NEAR(report("$O loops measure box.dxf 2>/dev/null")["area"], 2200, 1e-3);
  EXPECT_NEAR(report("$O unfold box.octavo --skin '*' 2>said")["area"], 600, 1e-9);
  EXPECT_TRUE(contains(contents_of(scratch.folder() / "said"), "only 1 of 6 faces"));
}

TEST_F(LoopFilters, CombineContainAndMeasure) {
  const double whole = report("$O loops measure frame.dxf")["area"];
  EXPECT_NEAR(report("$O loops boolean difference disc.dxf <frame.dxf | $O loops measure")["area"],
              whole - 4 * pi, 1e-6);
  EXPECT_EQ(report("$O loops contains frame.dxf disc.dxf")["contains"], true);
  EXPECT_EQ(shell("$O loops contains frame.dxf --point 14,16"), "in part 1\n");
  EXPECT_EQ(run_octavo({"loops", "offset", frame}).status, 2);
  EXPECT_EQ(run_octavo({"loops", "extract", frame, "-o", frame}).status, 2);
}

TEST_F(LoopFilters, EzdxfAuditsWhatIsWritten) {
  if (std::system(OCTAVO_PYTHON " -c 'import ezdxf' 2>/dev/null") != 0) GTEST_SKIP() << "no ezdxf";
  EXPECT_EQ(shell("$O convert frame.dxf a.dxf && " OCTAVO_PYTHON " -c \"import ezdxf; d = "
                  "ezdxf.readfile('a.dxf'); print(len(d.audit().errors), len(d.modelspace()))\""),
            "0 89\n");
  EXPECT_NEAR(report("$O info a.dxf")["part_area"], report("$O info frame.dxf")["part_area"], 1e-3);
}

TEST_F(LoopFilters, OtherProgramsFindTheSameLengthOfCut) {
  const auto length_in = [&](const std::string& name) {
    const Path script = source_folder / "tests/formats/drawings/measure_with_peers.py";
    return parse_number(
               trimmed(shell(fmt::format(OCTAVO_PYTHON " '{}' {}", script.string(), name))))
        .value_or(0);
  };
  scratch.write("arch.dxf", dxf(arch + " 0 CIRCLE 10 2 20 1 40 0.5"));
  scratch.write("box.octavo", "b = box size=30,20,10");
  for (const std::string name : {"a.dxf", "a.svg"}) {
    shell("$O convert arch.dxf " + name);
    EXPECT_NEAR(length_in(name), 4 + 3 * pi, 0.005) << name;
  }
  for (const std::string name : {"b.dxf", "b.svg", "b.pdf", "b.hpgl"}) {
    shell("$O unfold box.octavo -o " + name);
    EXPECT_NEAR(length_in(name), 220, 0.05) << name;
  }
}

TEST_F(LoopFilters, DrawingsBecomeSolidsAndComeBack) {
  const auto info = [&](const std::string& lines) {
    scratch.write("a.octavo", "disc = open \"disc.dxf\"\n" + lines);
    return report("$O info a.octavo");
  };
  EXPECT_NEAR(info("s = extrude disc by=0,0,3")["volume"], 12 * pi, 0.06);
  EXPECT_NEAR(
      info("s = extrude disc by=0,0,3\nc = section s normal=0,1,0 through=0,16,0\nd = drawing c")
          ["part_area"],
      12, 1e-6);
  EXPECT_NEAR(info("b = box size=1,2,3\np = unfold b\nd = drawing p")["part_area"], 22, 1e-6);
  EXPECT_NEAR(info("d = offset disc by=-1\nd = difference disc d")["part_area"], 3 * pi, 1e-9);
  EXPECT_GT(info("s = extrude disc by=0,0,3\np = unfold s")["area"], 20 * pi - 0.1);
  EXPECT_NEAR(info("s = revolve disc axis=0,1,0 segments=128")["volume"], 112 * pi * pi, 2);
  EXPECT_NEAR(info("d = scale disc by=-2,2,1\nd = offset d by=1")["covered_area"], 25 * pi, 1e-9);
  EXPECT_NEAR(info("r = rectangle size=3,4\nr = rotate r axis=1,1,0 angle=50\nd = drawing r")
                  ["covered_area"],
              12, 1e-9);
}

}  // namespace
}  // namespace octavo::planar
