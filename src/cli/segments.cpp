// The verbs that measure segments: `segments` and `compare`.
#include "scene/segments.h"
#include "cli/description.h"
#include "cli/subject.h"
#include "commands/set_operations.h"
#include "core/quantities.h"
#include "core/values.h"
#include "document/segment_table.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "voxels/segment/agreement.h"

namespace octavo::cli {
namespace {

Json segment_json(const SegmentFacts& facts) {
  const auto place = [&](const glm::dvec3& point) {
    return facts.extent.empty() ? Json() : triple(point);
  };
  Json json{{"name", facts.name},
            {"label", facts.label != 0 ? Json(facts.label) : Json()},
            {"colour", spelled_colour(facts.colour)},
            {"voxels", facts.measures.voxels},
            {"volume_mm3", facts.measures.volume_mm3},
            {"area_mm2", facts.area_mm2},
            {"centroid_mm", place(facts.measures.centroid_mm)},
            {"bounds_min", place(facts.extent.least)},
            {"bounds_max", place(facts.extent.greatest)}};
  if (const std::optional<RegionValues>& values = facts.values) {
    json.update({{"mean", values->mean},
                 {"deviation", values->deviation},
                 {"least", values->least},
                 {"greatest", values->greatest}});
  }
  return json;
}

std::string segments_text(std::span<const SegmentFacts> all) {
  std::size_t width = 4;
  for (const SegmentFacts& facts : all) width = std::max(width, facts.name.size());
  const bool has_values =
      std::ranges::any_of(all, [](const SegmentFacts& facts) { return facts.values.has_value(); });
  const auto row = [&](const std::array<std::string, 6>& cells) {
    const std::string line = fmt::format("{:<{}}  {:>5}  {:>12}  {:>12}  {:<32}  {}", cells[0],
                                         width, cells[1], cells[2], cells[3], cells[4], cells[5]);
    return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  };
  std::string text = row(
      {"Name", "Label", "Volume", "Area", "Centroid (LPS)", has_values ? "Mean, deviation" : ""});
  for (const SegmentFacts& facts : all) {
    text += row({facts.name, facts.label != 0 ? std::to_string(facts.label) : "",
                 tissue_volume_text(facts.measures.volume_mm3), area_text(facts.area_mm2),
                 facts.extent.empty() ? "" : place_text(facts.measures.centroid_mm, 0.1),
                 facts.values ? plain_number(facts.values->mean) + ", " +
                                    plain_number(facts.values->deviation)
                              : ""});
  }
  return text;
}

void run_segments(const Arguments& arguments, Job& job) {
  if (arguments.has("--json") && arguments.has("--csv"))
    throw UsageError("give either --json or --csv, not both");
  const Subject subject = open_subject(arguments, KeepScan::or_paged, job, Wanted::voxels);
  const std::shared_ptr<const Volume> scan =
      arguments.has("--scan") ? scan_behind(subject.document.at(std::string(given_scan)).object)
                              : nullptr;
  std::vector<SegmentFacts> all;
  for (const VoxelObject& segment : segments_in(subject.segment_objects(arguments)))
    all.push_back(facts_of(segment, scan.get(), job));
  if (arguments.has("--csv")) return print(segment_table(all));
  if (!arguments.has("--json")) return print(segments_text(all));
  Json list = Json::array();
  for (const SegmentFacts& facts : all) list.push_back(segment_json(facts));
  print_json({{"segments", list}});
}

/// The union of one file's segments.
VoxelObject compared(Arguments arguments, std::size_t file, Job& job) {
  arguments.files = {arguments.files[file]};
  const Subject subject = open_subject(arguments, KeepScan::no, job, Wanted::voxels);
  std::vector<VoxelObject> layers;
  for (const NamedObject& named : subject.segment_objects(arguments))
    std::ranges::copy(voxel_layers(named.object), std::back_inserter(layers));
  for (VoxelObject& layer : layers) layer = at_full_resolution(layer, job);
  VoxelObject all = combined(BooleanOperation::unite, layers, job);
  if (all.octree->empty())
    throw Error("{}: the selection is empty, so there is nothing to compare", arguments.files[0]);
  return all;
}

void run_compare(const Arguments& arguments, Job& job) {
  const VoxelObject first = compared(arguments, 0, job);
  const Agreement agreement = agreement_of(*first.octree, *compared(arguments, 1, job).octree, job);
  Description report;
  report.json = {{"dice", agreement.dice},
                 {"hausdorff_mm", agreement.hausdorff},
                 {"mean_surface_distance_mm", agreement.mean_surface_distance},
                 {"surface_distance_95_mm", agreement.surface_distance_95}};
  report.line("Dice", "{:.4f}", agreement.dice);
  report.line("Hausdorff", "{}", length_text(agreement.hausdorff));
  report.line("Surfaces", "{} apart in the mean, and 95% within {}",
              length_text(agreement.mean_surface_distance),
              length_text(agreement.surface_distance_95));
  arguments.has("--json") ? print_json(report.json) : print(report.text);
}

}  // namespace

Verb segments_verb() {
  return {"segments",
          "List the segments of a file, with their volumes and values",
          "FILE",
          1,
          1,
          with_subject_options({{"--json", "", "Print the figures as JSON"},
                                {"--csv", "", "Print them as CSV"},
                                {"--segments", "A,B", "Only these segments, by name or label"}}),
          run_segments};
}

Verb compare_verb() {
  return {"compare",
          "Measure how well two segmentations agree",
          "A B",
          2,
          2,
          with_subject_options(
              {{"--json", "", "Print the figures as JSON"},
               {"--segments", "A,B", "Only these segments of each, by name or label"}}),
          run_compare};
}

}  // namespace octavo::cli
