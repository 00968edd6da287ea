// The writers, the commands and the verb.
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "document/history.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "formats/drawings/dxf_writer.h"
#include "formats/drawings/page_writers.h"
#include "formats/drawings/svg_writer.h"
#include "polygons/unfold/soundness.h"
#include "support/files.h"

namespace octavo::test {
namespace {

std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

TEST(LineArt, TextIsNeverMarkup) {
  const std::string name = "<b>&\"%%d^J\\P\n0\nEOF\x03;SP9 한\xFF";
  const Artwork art{name, {{.name = name, .texts = {{name, {0, 0}, 3}}}}};
  const std::string dxf = dxf_text(art);
  EXPECT_TRUE(contains(dxf, "\n<b>&\"%%%%%%d^ J\\U+005CP 0 EOF ;SP9 \\U+D55C?\n"));
  EXPECT_EQ(count_of(dxf, "\nEOF\n"), 1);
  const std::string svg = svg_text(art);
  EXPECT_TRUE(contains(svg, ">&#60;b&#62;&#38;&#34;%%d^J\\P 0 EOF ;SP9 한?</text>"));
  EXPECT_FALSE(contains(svg, "<b>"));
  const std::string hpgl = hpgl_text({&art, 1});
  EXPECT_EQ(count_of(hpgl, "\x03"), 1);
  EXPECT_FALSE(contains(hpgl, ";SP9"));
  EXPECT_TRUE(pdf_bytes({&art, 1}, {0, 0}, {50, 50}).starts_with("%PDF"));
}

/// As Poppler finds them.
std::size_t pages_of_size(const std::string& pdf, const std::string& size) {
  const Scratch scratch;
  return count_of(run_program({"pdfinfo", "-l", "1000", scratch.write("a.pdf", pdf)}).output,
                  " " + size);
}

TEST(LineArt, IsAtTrueSize) {
  Artwork art{.layers = {{.name = "CUT", .polylines = {{{{0, 0}, {100, 0}}, {0, 1}}}}}};
  EXPECT_TRUE(contains(svg_text(art), R"(width="104.000000mm" height="54.000000mm")"));
  EXPECT_TRUE(contains(svg_text(art), "M2.000000 52.000000L102.000000 52.000000A50.000000"));
  EXPECT_TRUE(contains(dxf_text(art), "$INSUNITS\n 70\n4\n"));
  EXPECT_TRUE(contains(hpgl_text({&art, 1}), "PU0,0;PD4000,0;PD0,0;"));
  EXPECT_EQ(pages_of_size(pdf_bytes({&art, 1}, {0, 0}, {254, 127}), "720 x 360 pts"), 1);
}

TEST(UnfoldCommand, KeepsChoicesThroughSavingAndUndo) {
  Job job;
  Document document;
  const auto made = [](const Document& from) {
    return std::get<PatternObject>(from.at("p").object);
  };
  for (const char* line :
       {"b = box size=10,20,30", "p = unfold b tabs=2 sheet=a5", "p = unfold p cut=b.left|b.front",
        "p = unfold p without=b.top", "p = arrange p face=b.left at=70,100 angle=20"}) {
    document.run(line, job);
  }
  const Scratch scratch;
  save_document(document, scratch / "p.octavo");
  const PatternObject again = made(open_document(scratch / "p.octavo", {}, KeepScan::no, job));
  EXPECT_EQ(again.pattern->pieces[0].outlines, made(document).pattern->pieces[0].outlines);
  EXPECT_EQ(again.pattern->figures.faces, 5);
  EXPECT_EQ(again.options->tab_height, 2);
  document.run("p = unfold p join=b.left|b.front", job);
  EXPECT_TRUE(made(document).options->cut.empty());
  document.apply(*History().next(History::Move::undo, document), job);
  EXPECT_EQ(made(document).options->cut.size(), 1);
  EXPECT_TRUE(
      contains(error_of([&] { document.run("q = unfold b k=0.3", job); }), "give a thickness"));
  EXPECT_TRUE(contains(error_of([&] { document.run("q = unfold b only=c.*", job); }), "'c.'"));
}

TEST(UnfoldCommand, EveryExampleCanBeCut) {
  int examples = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(Path(OCTAVO_SOURCE_DIR) / "datasets")) {
    const Path& path = entry.path();
    if (!path.filename().string().starts_with("unfold-")) continue;
    SCOPED_TRACE(path);
    Job job;
    const Document document = open_document(path, {}, KeepScan::no, job);
    EXPECT_LT(overlap_area(*std::get<PatternObject>(document.result()->object).pattern), 1e-6);
    ++examples;
  }
  EXPECT_EQ(examples, 8);
}

TEST(UnfoldVerb, WritesEachFormatWithAPageForEachSheet) {
  const Scratch scratch;
  const std::string box = scratch.write("box.octavo", "a = box size=100,150,120");
  const auto written = [&](const std::string& name) {
    const Outcome outcome =
        run_octavo({"unfold", box, "--sheet=A4", "--tabs=5", "--json", "-o", scratch / name});
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return std::pair(contents_of(scratch / name), nlohmann::json::parse(outcome.output));
  };
  const auto [dxf, report] = written("box.dxf");
  const std::size_t sheets = report["sheets"];
  EXPECT_GT(sheets, 1);
  EXPECT_EQ(report["seams_without_tab"], 0);
  EXPECT_EQ(count_of(dxf, "  8\nCUT\n"), report["pieces"]);
  EXPECT_EQ(count_of(dxf, "  8\nSHEET\n"), sheets);
  EXPECT_EQ(count_of(dxf, "  8\nTAB_FOLD\n"), report["tabs"]);
  EXPECT_EQ(pages_of_size(written("box.pdf").first, "595.276 x "), sheets);
  EXPECT_EQ(count_of(written("box.hpgl").first, "PG;"), sheets - 1);
  EXPECT_TRUE(contains(written("box.svg").first, "inkscape:label=\"MOUNTAIN\""));
}

TEST(UnfoldVerb, SimplifiesAScanAndRefusesWhatCannotBeDone) {
  const Outcome scan = run_octavo(
      {"unfold", "phantom:32", "--threshold=-500", "--largest", "--faces=300", "--json"});
  ASSERT_EQ(scan.status, 0) << scan.errors;
  EXPECT_NEAR(nlohmann::json::parse(scan.output)["faces"].get<double>(), 290, 10);
  const Scratch scratch;
  const std::string box = scratch.write("box.octavo", "a = box size=400,400,400");
  const Outcome large = run_octavo({"unfold", box, "--sheet=A4", "-o", scratch / "box.pdf"});
  EXPECT_EQ(large.status, 1);
  EXPECT_TRUE(contains(large.errors, "larger than the sheet"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "box.pdf"));
  EXPECT_EQ(run_octavo({"unfold", box, "-o", scratch / "box.png"}).status, 2);
  EXPECT_EQ(run_octavo({"unfold", box, "--sheet=B9"}).status, 2);
}

}  // namespace
}  // namespace octavo::test
