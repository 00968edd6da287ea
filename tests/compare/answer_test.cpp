#include "compare/answer.h"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "compare/saved_run.h"
#include "core/text.h"
#include "support/files.h"

namespace octavo::test {
namespace {

/// Its quartiles lie this share to either side.
Spread time_of(double median, double noise = 0.01) {
  return {median, median * (1 - noise), median * (1 + noise), 9};
}

Report made_up_report(const Spread& tuned_matrix = time_of(4.4, 0.2)) {
  const TimingSweep corners{
      "corners_by_faces",
      "Corners",
      "ns a node",
      {{"matrix stated", Method::matrix, "stated"},
       {"basis stated", Method::basis, "stated"},
       {"matrix tuned", Method::matrix, "tuned"},
       {"basis tuned", Method::basis, "tuned"},
       {"store only", std::nullopt, "tuned"}},
      {{"3 faces", {time_of(250), time_of(100), tuned_matrix, time_of(4), time_of(3.6)}}}};
  const TimingSweep frames{"frames_by_back_end",
                           "Frames",
                           "ms a frame",
                           {{"matrix", Method::matrix, ""}, {"basis", Method::basis, ""}},
                           {{"front to back", {time_of(2.04, 0.001), time_of(2, 0.001)}},
                            {"as published, stated", {time_of(120), time_of(60)}},
                            {"as published, tuned", {time_of(20), time_of(20)}}}};
  return {{"CPU", 2, "AVX2", "GNU 12", "-O3", ""}, "</script><b>scene", {corners, frames}};
}

TEST(Answer, TellsALeadFromNoiseAndCreditsEachGainToItsCause) {
  const std::string answer = fmt::format("{}", fmt::join(answer_of(made_up_report()), " "));
  for (const char* part : {"2.5 times as fast", "they tie: their ratio of 1.1 is within the noise",
                           "takes 90% of that time",
                           "60 times as quick as the paper's baseline: 2 times from the formula",
                           "the formula, 3 from tuning, and 10 from skipping",
                           "the two methods tie: their ratio of 1.02"})
    EXPECT_TRUE(contains(answer, part)) << part << " is not in: " << answer;
  EXPECT_TRUE(
      contains(answer_of(made_up_report(time_of(3)))[1], "have 0.75 times the matrix's speed"));
  EXPECT_TRUE(as_text(made_up_report()).starts_with("Written as the paper states them"));
}

TEST(SavedRun, ReadsBackFromItsPageAndItsJson) {
  const Report report = made_up_report();
  const std::string page = as_html(report);
  for (const std::string& text : {page, as_json(report)})
    EXPECT_EQ(as_text(read_report(text)), as_text(report));
  for (const char* part : {"<b>", "src=", "href=", "@import"})
    EXPECT_FALSE(contains(page, part)) << part;
}

TEST(SavedRun, SaysWhatHasChangedAndWhenTheScenesDiffer) {
  Report later = made_up_report(time_of(2.2));
  later.sweeps[1].rows[0].times[1] = time_of(3);
  later.machine.threads = 4;
  const std::vector<std::string> summary = summary_of_changes(made_up_report(), later);
  EXPECT_EQ(summary, (std::vector<std::string>{"Of the 11 times that both runs have, 1 are now "
                                               "quicker, 1 are slower, and 9 are within the noise.",
                                               "The earlier run differs in its threads: 2."}));
  const Scratch scratch;
  later.scene = "another";
  const Outcome outcome = run_octavo(
      {"bench", scratch.write("now.html", as_html(later)), "--against",
       scratch.write("then.json", as_json(made_up_report())), "--html", scratch / "both.html"});
  for (const std::string& text : {outcome.output, contents_of(scratch / "both.html")}) {
    for (const char* part : {"2.00 times as quick", "1.50 times as slow", "different scenes"})
      EXPECT_TRUE(contains(text, part)) << part << outcome.errors;
  }
}

TEST(SavedRun, AnythingElseIsRefusedByName) {
  const Scratch scratch;
  const std::string whole = as_json(made_up_report());
  nlohmann::json negative = nlohmann::json::parse(whole);
  negative["sweeps"]["corners_by_faces"]["rows"][0]["times"]["basis tuned"]["median"] = -1;
  for (const std::string& text :
       {std::string(), std::string("<html></html>"), whole.substr(0, whole.size() / 2),
        std::string(100'000, '['), negative.dump()}) {
    const std::string message = error_of([&] { open_saved_run(scratch.write("run.json", text)); });
    EXPECT_TRUE(contains(message, "run.json: it")) << message;
  }
}

TEST(PapersTable3, IsRebuiltFromItsCountsOfCorners) {
  const std::vector<ExampleCounts> examples = count_examples();
  for (const auto& [row, shallow, deep] : {std::tuple(0, 23U, 33U), {1, 4U, 94U}}) {
    const unsigned all = shallow + deep;
    const std::array expected{3 * deep, 3 * shallow + 6 * deep,      12 * all,
                              16 * all, 3 * shallow + 6 * deep + 72, 3 * deep + 64,
                              3 * all};
    for (std::size_t i = 0; i < expected.size(); ++i)
      EXPECT_EQ(examples[row].arithmetic[i].ours, expected[i]) << arithmetic_headings[i];
  }
  for (const int column : {0, 2, 3, 6})
    EXPECT_EQ(examples[1].arithmetic[column].ours, examples[1].arithmetic[column].paper);
}

}  // namespace
}  // namespace octavo::test
