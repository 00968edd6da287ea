// The Python package against the C++ library, and its cluster against SciPy.
#include "formats/scans/scan_writers.h"
#include "io/temporary_folder.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr int repeats_of_a_call = 9;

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
  for (const std::string name :
       {"load", "from_numpy", "largest", "dilate", "to_numpy", "mesh", "volume"}) {
    comparisons.push_back(
        {fmt::format("`{}`: Python over C++", name), "Python " + name, "C++ " + name});
    const std::string peer =
        fmt::format("'{}' {} {}", OCTAVO_LIBRARY_PEER, name, repeats_of_a_call);
    add_self_timed_case("Python " + name, [=] { return in_python(name).at(0); });
    add_self_timed_case("C++ " + name, [=] { return numbers_from(folder->path(), peer).at(0); });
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
