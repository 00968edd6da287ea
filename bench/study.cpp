#include "study.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>

#include "core/quantities.h"
#include "core/statistics.h"

namespace octavo::bench {
namespace {

auto* registered(const std::string& name, std::function<void()> work, bool cold = false) {
  const auto run = [work = std::move(work), cold](benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) {
      if (cold) {
        state.PauseTiming();
        malloc_trim(0);
        state.ResumeTiming();
      }
      work();
    }
    state.counters["seconds"] = {
        1, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  };
  return benchmark::RegisterBenchmark(name.c_str(), run)->UseRealTime();
}

}  // namespace

void add_case(const std::string& name, std::function<void()> work) {
  registered(name, std::move(work));
}

void add_cold_case(const std::string& name, std::function<void()> work) {
  registered(name, std::move(work), true);
}

void add_long_case(const std::string& name, std::function<void()> work) {
  registered(name, std::move(work))->Repetitions(1);
}

void add_self_timed_case(const std::string& name, std::function<double()> work,
                         std::optional<int> runs) {
  const auto run = [work = std::move(work)](benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) state.counters["seconds"] = work();
  };
  auto* added = benchmark::RegisterBenchmark(name.c_str(), run)->Iterations(1);
  if (runs) added->Repetitions(*runs);
}

std::string time_text(const std::vector<double>& runs, double scale) {
  return fmt::format("{:.2f} ±{:.0f}%", median(runs) * scale,
                     50 * (quantile(runs, 0.75) - quantile(runs, 0.25)) / median(runs));
}

std::vector<VectorTarget> reported_targets() {
  std::vector<VectorTarget> targets{{vector_targets().front().id, "widest"}};
  for (const VectorTarget& target : vector_targets()) {
    if (target.name == "AVX2") targets.push_back(target);
  }
  return targets;
}

std::string ratio_text(const Results& results, const std::string& over, const std::string& under) {
  if (!results.contains(over) || !results.contains(under)) return "-";
  return plain_number(median(results.at(over)) / median(results.at(under)), 3);
}

std::string comparison_table(const std::vector<Comparison>& comparisons, const Results& results) {
  std::string text =
      "| Ratio of times | First, ms | Second, ms | Ratio |\n"
      "| --- | ---: | ---: | ---: |\n";
  const auto time_of = [&](const auto found) {
    return found == results.end() ? "-" : time_text(found->second, 1e3);
  };
  for (const Comparison& row : comparisons) {
    const auto over = results.find(row.over);
    const auto under = results.find(row.under);
    const bool both_ran = over != results.end() && under != results.end();
    text += fmt::format(
        "| {} | {} | {} | {} |\n", row.work, time_of(over), time_of(under),
        both_ran ? fmt::format("{:.2f}", median(over->second) / median(under->second)) : "-");
  }
  return text;
}

}  // namespace octavo::bench
