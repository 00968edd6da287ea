// Named numbers, and how many segments a document's circles have.
#include "document/lines.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "io/output_file.h"

namespace octavo::test {
namespace {

TEST(Expressions, FollowTheUsualRules) {
  const Numbers numbers{{"w", 60}, {"폭", 4}};
  for (const auto& [text, value] : {std::pair("1 + 2 * 3", 7.0),
                                    {"w/10-1", 5},
                                    {"-2^2", -4},
                                    {"2^3^2", 512},
                                    {"8 / 4 / 2", 1},
                                    {"3 - -폭", 7},
                                    {"max(w, 1e2) * sin(30)", 50},
                                    {"atan(1) + sqrt(폭)", 47},
                                    {"floor(pi)", 3}})
    EXPECT_NEAR(value_of(text, numbers), value, 1e-12) << text;
}

TEST(NamedNumbers, StandWhereverANumberDoes) {
  EXPECT_NEAR(measured({"let w = 60", "let t = w / 10 - 1 # thick",
                        "a = box size=w, (w / 2), (min(t, 9)) at=-w,0,0"})
                  .volume,
              9000, 1e-9);
  EXPECT_EQ(result_of({"let n = 5", "a = prism radius=n height=1 sides=(n + 1)"}).face_count(), 8);
  EXPECT_NEAR(
      measured({"let h = 4", "a = box size=10,10,h", "a = lift a faces=@5,5,h height=h"}).volume,
      800, 1e-9);
  EXPECT_NEAR(measured({"let = box size=2", "let box = 3", "box = scale let by=box"}).volume, 216,
              1e-9);
  const std::string line = "a = box size=(w / 2),(max(1, 2)),3";
  EXPECT_EQ(spelled(parse_statement(line)), line);
}

TEST(NamedNumbers, AreRefusedWithTheirCause) {
  expect_refusal({"let width = 1", "a = box size=widht"}, {"size=", "'widht'", "width"});
  expect_refusal({"let a = a + 1"}, {"circular"});
  expect_refusal({"let a = b"}, {"'b'", "no earlier line"});
  expect_refusal({"let a = 0", "b = box size=(1 / (1 / a))"}, {"divides by zero"});
  expect_refusal({"let a = 1", "let a = 2"}, {"already"});
  expect_refusal({"let a = sqrt(-1)"}, {"below zero"});
  expect_refusal({"let a = 1,5"}, {"1.5"});
  expect_refusal({"let a = 1 +"}, {"no expression"});
  expect_refusal({"let a-b = 1"}, {"cannot name"});
}

TEST(NamedNumbers, RunAgainOnlyTheStepsThatDependOnThem) {
  Document document = document_of({"let w = 10", "let h = 2 * w", "a = box size=5",
                                   "b = box size=5,5,h at=2,0,0", "c = union a b"});
  const Document before = document;
  Job job;
  document.revise(0, "let w = 20", job);
  for (std::size_t step = 0; step < 5; ++step)
    EXPECT_EQ(document.entries()[step] == before.entries()[step], step == 2) << step;
  EXPECT_EQ(mass_properties(*std::get<BodyObject>(document.at("c").object).body).greatest.z, 40);
  document.apply(document.revision_to(before), job);
  EXPECT_EQ(document.numbers().at("h"), 20);
}

TEST(NamedNumbers, AreSetFromTheCommandLine) {
  const Scratch scratch;
  write_file(scratch / "a.octavo", "let w = 2\nlet h = 3\na = box size=w,w,h\n");
  const auto info = [&](const std::string& setting) {
    return run_program(
        {OCTAVO_PROGRAM, "info", scratch / "a.octavo", "--set", "w=10", "--set", setting});
  };
  EXPECT_TRUE(contains(info("h=w/2").output, " 500 mm3"));
  EXPECT_TRUE(contains(info("x=1").errors, "no number 'x'"));
  EXPECT_TRUE(contains(info("h=1/0").errors, "line 2"));
}

TEST(Segments, FollowTheToleranceFromVersionTwoOn) {
  const Scratch scratch;
  Job job;
  const auto opened = [&](const std::string& text) {
    write_file(scratch / "a.octavo", text);
    return open_document(scratch / "a.octavo", {}, KeepScan::no, job);
  };
  const auto sides = [](const Document& document) {
    return std::get<BodyObject>(document.at("a").object).body->face_count() - 2;
  };
  const std::string rod = "tolerance 0.01\na = cylinder radius=21 height=5\n";
  // 21 (1 - cos(180 / n)) is within 0.01 from n = 102 on.
  EXPECT_EQ(sides(opened("octavo 2\n" + rod)), 104);
  Document old = opened("octavo 1\n" + rod);
  EXPECT_EQ(sides(old), 32);
  old.run("let w = 1", job);
  EXPECT_TRUE(text_of(old).starts_with("octavo 2\n"));
  EXPECT_EQ(sides(opened(text_of(old))), 32);
}

}  // namespace
}  // namespace octavo::test
