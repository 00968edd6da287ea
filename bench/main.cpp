// Usage: octavo_bench [--write=PAGE.md] [Google Benchmark's options]
// Prints the summary, and with --write puts it between the markers in that page.
#include <benchmark/benchmark.h>

#include "cases.h"
#include "formats/output_file.h"
#include "summary.h"

namespace octavo::bench {
namespace {

/// Keeps every run, and shows only that the suite is alive.
class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration)
        results[run.run_name.function_name].push_back(run.counters.at("seconds"));
      if (run.aggregate_name == "median")
        fmt::print(stderr, "done: {}\n", run.run_name.function_name);
    }
  }

  Results results;
};

void write_into(const Path& page, const std::string& summary) {
  const std::string text = open_file(page)->read_text(size_of_file(page));
  const std::string marker = "<!-- results -->\n";
  const std::size_t begin = text.find(marker);
  const std::size_t end = text.find("<!-- end of results -->");
  if (begin == std::string::npos || end == std::string::npos)
    throw Error("{} has no markers for the results", page.string());
  write_file(page, text.substr(0, begin) + marker + summary + text.substr(end));
}

void run(std::vector<std::string> words) {
  std::string page;
  if (words.size() > 1 && words[1].starts_with("--write=")) {
    page = words[1].substr(words[1].find('=') + 1);
    words.erase(words.begin() + 1);
  }
  words.insert(words.begin() + 1, {"--benchmark_repetitions=9", "--benchmark_min_time=0.1",
                                   "--benchmark_enable_random_interleaving=true"});
  std::vector<char*> pointers(words.size());
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  auto count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  if (count > 1) throw Error("unknown option {}", pointers[1]);

  const std::vector<Scene> scenes = load_scenes();
  if (scenes.empty())
    throw Error(
        "there is no scene; install invesalius-examples and mricron-data, and configure again");
  std::ranges::for_each(scenes, register_cases);
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  benchmark::ClearRegisteredBenchmarks();
  const std::string summary = summarise(scenes, collector.results);
  fmt::print("{}", summary);
  if (!page.empty()) write_into(page, summary);
}

}  // namespace
}  // namespace octavo::bench

int main(int count, char** words) {
  try {
    octavo::bench::run({words, words + count});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "octavo_bench: error: %s\n", error.what());
    return 1;
  }
}
