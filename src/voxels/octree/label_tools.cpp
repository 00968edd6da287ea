#include "voxels/octree/label_tools.h"

#include <map>

#include "voxels/octree/resample.h"
#include "voxels/octree/row_gatherer.h"
#include "voxels/octree/set_operations.h"

namespace octavo {
namespace {

std::vector<LabelRun> sorted_and_joined(std::vector<LabelRun> loose) {
  std::ranges::sort(loose, {}, &LabelRun::first);
  std::vector<LabelRun> runs;
  for (const LabelRun& run : loose) append_run(runs, run);
  return runs;
}

/// The runs are sorted by their starts, and may overlap.
void add_runs_within(std::span<const LabelRun> given, const Octree& octree,
                     std::vector<LabelRun>& runs) {
  const std::span nodes = octree.nodes();
  auto next = nodes.begin();
  for (const LabelRun& run : given) {
    while (next != nodes.end() && next->end() <= run.first) ++next;
    for (auto node = next; node != nodes.end() && node->first() < run.end; ++node) {
      append_run(runs,
                 {std::max(run.first, node->first()), std::min(run.end, node->end()), run.value});
    }
  }
}

void add_runs_of(std::span<const LocationCode> nodes, Label label, std::vector<LabelRun>& runs) {
  for (const LocationCode node : nodes) append_run(runs, {node.first(), node.end(), label});
}

/// Each label as an octree of its own, so that work on it follows its border and not its volume.
std::map<Label, NodeList> nodes_by_label(std::span<const LabelRun> runs) {
  std::map<Label, NodeList> parts;
  for (const LabelRun& run : runs) parts[run.value].append_run(run.first, run.end);
  return parts;
}

std::vector<LabelRun> resampled_runs(std::span<const LabelRun> runs, const Grid& from,
                                     const glm::dmat4& motion, const Grid& to, Job& job) {
  std::vector<LabelRun> moved;
  for (auto& [label, nodes] : nodes_by_label(runs))
    add_runs_of(resampled(Octree(from, std::move(nodes)), motion, to, job).nodes(), label, moved);
  return moved;
}

template <class T>
std::vector<T> copy_of(std::span<const T> items) {
  return {items.begin(), items.end()};
}

}  // namespace

std::vector<Segment> segments_of(const Octree& octree, const Labels& labels) {
  const auto parts_within = [&](std::span<const LabelRun> given) {
    std::vector<LabelRun> runs;
    add_runs_within(given, octree, runs);
    return nodes_by_label(runs);
  };
  std::map<Label, NodeList> on_top = parts_within(labels.runs());
  std::map<Label, NodeList> covered = parts_within(labels.covered());
  std::vector<Segment> segments;
  for (const LabelName& named : labels.names()) {
    heed_stop();
    NodeList nodes =
        combined(SetOperation::unite, on_top[named.label].codes(), covered[named.label].codes());
    segments.push_back({{named.label, named.name, labels.colour_of(named.label)},
                        {octree.grid(), std::move(nodes)}});
  }
  return segments;
}

// The runs of all segments are swept in order, with a list of those that are open.
Labels labels_of(std::span<const Segment> segments) {
  std::vector<LabelRun> all;
  for (Label place = 1; const Segment& segment : segments)
    add_runs_of(segment.octree.nodes(), place++, all);
  std::ranges::sort(all, {}, &LabelRun::first);
  std::vector<LabelRun> on_top;
  std::vector<LabelRun> covered;
  std::vector<LabelRun> open;
  Morton from = 0;
  for (auto next = all.begin(); next != all.end() || !open.empty();) {
    if (open.empty()) from = next->first;
    while (next != all.end() && next->first == from) open.push_back(*next++);
    Morton end = std::ranges::min(open, {}, &LabelRun::end).end;
    if (next != all.end()) end = std::min(end, next->first);
    const Label last = std::ranges::max(open, {}, &LabelRun::value).value;
    for (const LabelRun& run : open)
      append_run(run.value == last ? on_top : covered, {from, end, segments[run.value - 1].label});
    from = end;
    std::erase_if(open, [&](const LabelRun& run) { return run.end == end; });
  }
  return Labels(std::move(on_top), {}, {segments.begin(), segments.end()}, std::move(covered));
}

Octree labelled_voxels(const Labels& labels, const Grid& grid) {
  NodeList nodes;
  for (const LabelRun& run : labels.runs()) nodes.append_run(run.first, run.end);
  return {grid, std::move(nodes)};
}

Labels with_legend(const Labels& labels, const Legend& legend) {
  std::vector<LabelName> names = legend.names;
  if (!legend.lists_segments) {
    std::map<Label, LabelName> used;
    for (const Label value : labels.values()) used[value].label = value;
    for (const LabelName& named : names) {
      if (used.contains(named.label)) used[named.label] = named;
    }
    names.clear();
    for (const auto& [label, named] : used) names.push_back(named);
  }
  std::map<Label, RowGatherer> covered_voxels;
  for (const CoveredRow& row : legend.covered)
    covered_voxels[row.label].add_row(row.first, row.length);
  std::vector<LabelRun> covered;
  for (const auto& [label, voxels] : covered_voxels)
    add_runs_of(Octree::of_blocks({}, voxels.tree()).nodes(), label, covered);
  return Labels(copy_of(labels.runs()), {}, std::move(names), std::move(covered));
}

Labels resampled(const Labels& labels, const Grid& from, const glm::dmat4& motion, const Grid& to,
                 Job& job) {
  return Labels(sorted_and_joined(resampled_runs(labels.runs(), from, motion, to, job)),
                copy_of(labels.palette()), copy_of(labels.names()),
                resampled_runs(labels.covered(), from, motion, to, job));
}

Labels joined(const Labels& first_labels, const Octree& first, const Labels& second_labels,
              const Octree& rest) {
  std::vector<LabelRun> runs;
  std::vector<LabelRun> covered;
  std::vector<LabelName> names;
  for (const auto& [labels, octree] :
       {std::tie(first_labels, first), std::tie(second_labels, rest)}) {
    add_runs_within(labels.runs(), octree, runs);
    add_runs_within(labels.covered(), octree, covered);
    std::ranges::copy_if(labels.names(), std::back_inserter(names),
                         [](const LabelName& named) { return !named.name.empty(); });
  }
  const Labels& coloured = first_labels.palette().empty() ? second_labels : first_labels;
  return Labels(sorted_and_joined(std::move(runs)), copy_of(coloured.palette()), std::move(names),
                std::move(covered));
}

}  // namespace octavo
