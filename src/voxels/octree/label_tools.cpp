#include "voxels/octree/label_tools.h"

#include <map>

#include "voxels/octree/resample.h"

namespace octavo {
namespace {

Labels sorted_labels(std::vector<LabelRun> loose, std::span<const Colour> palette) {
  std::ranges::sort(loose, {}, &LabelRun::first);
  std::vector<LabelRun> runs;
  for (const LabelRun& run : loose) append_run(runs, run);
  return Labels(std::move(runs), {palette.begin(), palette.end()});
}

void add_runs_within(const Labels& labels, const Octree& octree, std::vector<LabelRun>& runs) {
  const std::span all = labels.runs();
  auto next = all.begin();
  for (const LocationCode node : octree.nodes()) {
    while (next != all.end() && next->end <= node.first()) ++next;
    for (auto run = next; run != all.end() && run->first < node.end(); ++run) {
      runs.push_back(
          {std::max(run->first, node.first()), std::min(run->end, node.end()), run->value});
    }
  }
}

}  // namespace

Labels resampled(const Labels& labels, const Grid& from, const glm::dmat4& motion, const Grid& to,
                 Job& job) {
  // Each label is an octree of its own, so the work follows the borders and not the volume.
  std::map<Label, NodeList> parts;
  for (const LabelRun& run : labels.runs()) parts[run.value].append_run(run.first, run.end);
  std::vector<LabelRun> runs;
  for (auto& [value, nodes] : parts) {
    const Octree part = resampled(Octree(from, std::move(nodes)), motion, to, job);
    for (const LocationCode node : part.nodes()) runs.push_back({node.first(), node.end(), value});
  }
  return sorted_labels(std::move(runs), labels.palette());
}

Labels joined(const Labels& first_labels, const Octree& first, const Labels& second_labels,
              const Octree& rest) {
  std::vector<LabelRun> runs;
  add_runs_within(first_labels, first, runs);
  add_runs_within(second_labels, rest, runs);
  const Labels& coloured = first_labels.palette().empty() ? second_labels : first_labels;
  return sorted_labels(std::move(runs), coloured.palette());
}

}  // namespace octavo
