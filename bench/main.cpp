// Usage: octavo_bench [--write=PAGE.md] [STUDY...] [Google Benchmark's options]
// Prints each study's summary, and with --write puts it between the study's markers in that page.
#include <benchmark/benchmark.h>

#include "compare/machine.h"
#include "core/error.h"
#include "io/output_file.h"
#include "studies.h"

namespace octavo::bench {
namespace {

struct Study {
  std::string_view name;
  Summary (*prepare)();
  bool registers_benchmarks = true;  ///< Otherwise it takes its own measurements.
};

constexpr std::array studies{
    Study{"rotation", study_rotation},
    Study{"crowds", study_crowds},
    Study{"clearances", study_clearances},
    Study{"volumes", study_volumes},
    Study{"segmenting", study_segmenting},
    Study{"voxelisation", study_voxelisation},
    Study{"kernel", study_kernel},
    Study{"booleans", study_booleans},
    Study{"unfolding", study_unfolding},
    Study{"loops", study_loops},
    Study{"rounding", study_rounding},
    Study{"drilling", study_drilling},
    Study{"python", study_python},
    Study{"documents", study_documents, false},
    Study{"large", study_large_scans, false},
};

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

void write_into(const Path& page, const Study& study, const std::string& summary) {
  const std::string text = open_file(page)->read_text(size_of_file(page));
  const std::string marker = fmt::format("<!-- results: {} -->\n", study.name);
  const std::size_t begin = text.find(marker);
  const std::size_t end = text.find("<!-- end of results -->", begin);
  if (end == std::string::npos) throw Error("{} has no markers for {}", page.string(), study.name);
  write_file(page, text.substr(0, begin) + marker + summary + text.substr(end));
}

std::string run_study(const Study& study) {
  const Summary summary = study.prepare();
  Collector collector;
  if (study.registers_benchmarks) benchmark::RunSpecifiedBenchmarks(&collector);
  benchmark::ClearRegisteredBenchmarks();
  const Machine machine = this_machine();
  return fmt::format("{}\n{}, {} threads, {}; {} with `{}`.\n", summary(collector.results),
                     machine.processor, machine.threads, machine.vectors, machine.compiler,
                     machine.flags);
}

/// Hands Google Benchmark its options, and returns the other words.
std::vector<std::string> own_words(std::vector<std::string> words) {
  words.insert(words.begin() + 1, {"--benchmark_repetitions=9", "--benchmark_min_time=0.1",
                                   "--benchmark_enable_random_interleaving=true"});
  std::vector<char*> pointers(words.size());
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  auto count = static_cast<int>(pointers.size());
  benchmark::Initialize(&count, pointers.data());
  return {pointers.begin() + 1, pointers.begin() + count};
}

void run(const std::vector<std::string>& words) {
  std::string page;
  std::vector<Study> chosen;
  for (const std::string& word : own_words(words)) {
    const auto* named = std::ranges::find(studies, word, &Study::name);
    if (word.starts_with("--write=")) {
      page = word.substr(word.find('=') + 1);
    } else if (named != studies.end()) {
      chosen.push_back(*named);
    } else {
      throw Error("{} is neither an option nor a study", word);
    }
  }
  if (chosen.empty()) chosen.assign(studies.begin(), studies.end());
  for (const Study& study : chosen) {
    const std::string summary = run_study(study);
    fmt::print("{}\n", summary);
    if (!page.empty()) write_into(page, study, summary);
  }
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
