// A hundred holes in a plate, and then true STEP.
#include "document/open_document.h"
#include "document/save_object.h"
#include "fillet_peer.h"
#include "io/temporary_folder.h"
#include "studies.h"

namespace octavo::bench {
namespace {

void drill(const HoledPlate& plate, bool all_at_once, const Path& path) {
  Job job;
  Document document;
  document.set_segments(Segments::fitted);
  document.run("a = box size=" + spelled(plate.size), job);
  const std::span holes(plate.holes);
  for (std::size_t first = 0, count = all_at_once ? holes.size() : 1; first < holes.size();
       first += count)
    document.run(fmt::format("a = hole a face=a.top at={} diameter={}",
                             spelled(holes.subspan(first, count)), 2 * plate.hole_radius),
                 job);
  save_object(path, document.at("a"), job);
  if (!job.warnings().empty()) throw Error("{}", job.warnings()[0]);
}

}  // namespace

Summary study_drilling() {
  HoledPlate plate{{200, 200, 10}, {}, 4};
  for (int i = 0; i < 100; ++i) plate.holes.emplace_back(10 + i % 10 * 20, 10 + i / 10 * 20, 0);
  const auto folder = std::make_shared<const TemporaryFolder>();
  std::vector<Comparison> comparisons;
  for (const bool all_at_once : {false, true}) {
    const std::string way = all_at_once ? "All at once" : "One by one";
    const Comparison& added = comparisons.emplace_back(
        Comparison{way + ": Open CASCADE over Octavo", "drilling/Open CASCADE " + way,
                   "drilling/Octavo " + way});
    add_case(added.over,
             [=] { opencascade_drilling(plate, all_at_once, folder->path() / "peer.step"); });
    add_case(added.under, [=] { drill(plate, all_at_once, folder->path() / "ours.step"); });
  }
  return [comparisons](const Results& results) { return comparison_table(comparisons, results); };
}

}  // namespace octavo::bench
