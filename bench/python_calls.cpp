// The Python package against the C++ library, and its cluster against SciPy.
#include "core/stopwatch.h"
#include "formats/scans/scan_writers.h"
#include "io/temporary_folder.h"
#include "octavo/octavo.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr int repeats_of_a_call = 9;

/// The same calls as python_study.py makes, by the same names.
std::map<std::string, std::function<void()>> library_calls(const Path& file) {
  const v1::Object bone = v1::load(file, {{"threshold", 300.0}});
  const v1::Samples scan = v1::scan_of(bone);
  return {{"load",
           [=] {
             v1::load(file, {{"threshold", 300.0}});
           }},
          {"from_numpy", [=] { v1::borrow_scan(scan, v1::Range{300}); }},
          {"largest", [=] { v1::run("largest", {bone}); }},
          {"dilate", [=] { v1::run("dilate by=2", {bone}); }},
          {"to_numpy", [=] { v1::mask_of(bone); }},
          {"mesh", [=] { std::ignore = bone.mesh(); }},
          {"volume", [=] { std::ignore = bone.volume(); }}};
}

double least_seconds(const std::function<void()>& call) {
  double least = infinity;
  for (int i = 0; i < repeats_of_a_call; ++i) {
    const Stopwatch watch;
    call();
    least = std::min(least, watch.elapsed_ms() / 1e3);
  }
  return least;
}

}  // namespace

Summary study_python() {
  const std::shared_ptr<const Volume> head = head_512();
  if (!head) return [](const Results&) { return "Install invesalius-examples for this study.\n"; };
  const auto folder = std::make_shared<const TemporaryFolder>();
  Job job;
  write_nifti(folder->path() / "head.nii", stream_of(*head), job);
  const auto in_python = [folder](const std::string& work) {
    return numbers_from(folder->path(),
                        fmt::format("{} {} {}", OCTAVO_PYTHON_STUDY, work, repeats_of_a_call));
  };
  std::vector<Comparison> comparisons;
  for (const auto& [name, call] : library_calls(folder->path() / "head.nii")) {
    comparisons.push_back(
        {fmt::format("`{}`: Python over C++", name), "Python " + name, "C++ " + name});
    add_self_timed_case(
        "Python " + name, [=, name = name] { return in_python(name).at(0); }, 5);
    add_self_timed_case(
        "C++ " + name, [call = call] { return least_seconds(call); }, 5);
  }
  const double voxels = in_python("store").at(0);
  for (const std::string work : {"scipy", "one_worker", "two_workers"}) {
    const auto time = [=] {
      const std::vector<double> answer = in_python(work);
      if (answer.at(1) != voxels) throw Error("{} finds another largest part", work);
      return answer[0];
    };
    add_self_timed_case(work, time, 3);
  }
  comparisons.push_back({"The largest part: one worker over two", "one_worker", "two_workers"});
  comparisons.push_back({"The same: SciPy over two workers", "scipy", "two_workers"});
  return [comparisons](const Results& results) { return comparison_table(comparisons, results); };
}

}  // namespace octavo::bench
