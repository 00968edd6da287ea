#include "compare/benchmark.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "compare/chart.h"
#include "compare/corner_rivals.h"
#include "compare/tally.h"
#include "compare/timing.h"
#include "core/text.h"
#include "support/files.h"
#include "support/scenes.h"

namespace octavo {
namespace {

using namespace test;

Report small_report() {
  const TimingSweep sweep{"key",
                          "A <b> & c",
                          "ms",
                          {{"matrix", Method::matrix, "tuned"}, {"basis", Method::basis, "tuned"}},
                          {{"=1+1", {{6, 5, 8, 3}, {2, 2, 2, 3}}}}};
  return {{"CPU \"x\"", 2, "AVX2", "GNU 12", "-O3", ""}, "scene", {sweep}};
}

TEST(Timing, RotatesTheOrderAndGivesQuartiles) {
  std::string order;
  double next = 0;
  const auto spreads = time_interleaved(
      {[&] { return order += 'a', ++next; }, [&] { return order += 'b', 7.0; }}, 5, [](double) {});
  EXPECT_EQ(order, "abbaabbaab");
  EXPECT_EQ(std::tuple(spreads[0].low, spreads[0].median, spreads[0].high), std::tuple(2, 3, 4));
  EXPECT_EQ(spreads[1].median, 7);
}

TEST(Benchmark, RefusesToTimeWrongCorners) {
  const Octree octree = octree_of(random_scan({20, 20, 20}, 1));
  const CornerTask task = task_showing(3, octree.depth());
  Corners corners;
  for (const CornerRival& rival : corner_rivals(task)) {
    EXPECT_EQ(error_of([&] { check_corners(task, rival, octree.nodes(), corners); }).empty(),
              rival.series.name != "store only")
        << rival.series.name;
  }
}

TEST(Benchmark, RefusesToTimeDifferentPictures) {
  const Model model(octree_of(random_scan({20, 20, 20}, 1)));
  BenchmarkSettings settings{1, {32, 32}, {}, {}};
  settings.draw_with_gl = [](const View&, Method method, Frame& frame) {
    frame.colours = Image(32, 32, method_colour(method));
    return FrameStats{.total_ms = 1};
  };
  Job job;
  EXPECT_TRUE(contains(error_of([&] { run_benchmark(model, settings, job); }),
                       "different pictures (OpenGL)"));
  job.cancel();
  EXPECT_THROW(run_benchmark(model, settings, job), Cancelled);
}

TEST(Report, GivesTheSameFiguresInEveryFormAndKeepsTextText) {
  const Report report = small_report();
  const auto json = nlohmann::json::parse(as_json(report));
  EXPECT_EQ(json["sweeps"]["key"]["rows"][0]["matrix_over_basis"]["tuned"], 3);
  EXPECT_EQ(json["counts"][0]["basis_additions"]["paper"], 996);
  EXPECT_TRUE(contains(as_text(report), "tuned 3.00"));
  EXPECT_EQ(
      split(as_csv(report), '\n')[1],
      R"(key,"'=1+1",matrix,ms,6.0000,5.0000,8.0000,3,"scene","CPU ""x""","2","AVX2","GNU 12","'-O3","not used")");
  EXPECT_TRUE(contains(as_svg(report), ">A &lt;b&gt; &amp; c</text>"));
}

TEST(Chart, BarsStartAtZeroAndAreInProportion) {
  const Chart chart = chart_of(small_report().sweeps[0], 800);
  const auto length = [&](Method method) {
    const Chart::Box bar = *std::ranges::find(
        chart.boxes, mix(method_colour(method), Chart::background, 0), &Chart::Box::colour);
    return bar.most.x - bar.least.x;
  };
  EXPECT_NEAR(length(Method::matrix) / length(Method::basis), 3, 0.05);
}

TEST(Differences, AreCountedAndMarkedInBothPictures) {
  Image one(9, 9, rgb(0x808080));
  Image other = one;
  other.at(8, 4) = rgb(0x818080);
  EXPECT_EQ(differing_pixels(one, other), 1);
  mark_differences(one, other, rgb(0));
  EXPECT_EQ(one, other);
  EXPECT_EQ(std::ranges::count(one.values(), one.at(8, 4)), 6);
}

}  // namespace
}  // namespace octavo
