#include "cli/description.h"
#include "cli/drawing_report.h"
#include "cli/free_form_report.h"
#include "cli/subject.h"
#include "cli/terminal.h"
#include "commands/motion_commands.h"
#include "core/quantities.h"
#include "core/text.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/probe.h"

namespace octavo::cli {
namespace {

struct Wishes {
  std::optional<glm::dvec3> probe;
  bool statistics = false;
  Job& job;
  double time = 0;
};

/// To a hundredth of a millimetre, or finer if a voxel of this size needs it.
std::string place(const glm::dvec3& point, double voxel_size = 1) {
  return place_text(point, std::min(0.01, voxel_size));
}

void add_statistics(const VoxelObject& voxels, const Wishes& wishes, Description& report) {
  // Of a scan that stays in its files, they take another pass.
  if (voxels.scan->original() != nullptr && !wishes.statistics) return;
  const ValueStatistics values = full_value_statistics(*voxels.octree, *voxels.scan, wishes.job);
  if (values.count == 0) return;
  report.json["mean"] = values.mean;
  report.json["deviation"] = values.deviation;
  report.line("Values", "mean {}, deviation {}", plain_number(values.mean, 6),
              plain_number(values.deviation, 6));
}

void add_probe(const VoxelObject& voxels, const glm::dvec3& point, Description& report, Job& job) {
  const Octree& octree = *voxels.octree;
  Json& probe = report.json["probe"];
  probe = {
      {"position_mm", triple(point)}, {"voxel", nullptr}, {"value", nullptr}, {"node", nullptr}};
  const std::optional<glm::ivec3> voxel = voxel_at(octree.grid(), point);
  if (!voxel) return report.line("Probe", "{}: outside the grid", place(point));
  probe["voxel"] = triple(*voxel);
  std::string facts = fmt::format("voxel {}, {}, {}", voxel->x, voxel->y, voxel->z);
  if (const std::optional value =
          voxels.scan
              ? full_value_at(*voxels.scan, map_point(octree.grid().index_to_patient, *voxel), job)
              : std::nullopt) {
    probe["value"] = *value;
    facts += fmt::format("; value {}", plain_number(*value, 6));
  }
  if (voxels.labels) {
    probe["label"] = voxels.labels->value_at(encode(*voxel));
    facts += fmt::format("; label {}", voxels.labels->value_at(encode(*voxel)));
  }
  const std::optional<LocationCode> node = octree.find(*voxel);
  if (!node) return report.line("Probe", "{}: {}; not selected", place(point), facts);
  const std::string code = node->digits(octree.depth());
  probe["node"] = {{"code", code}, {"level", node->level()}};
  report.line("Probe", "{}: {}; node {} of level {}", place(point), facts,
              code.empty() ? "(root)" : code, node->level());
}

Json voxels_json(const VoxelObject& voxels, const Measures& measures) {
  const Octree& octree = *voxels.octree;
  const std::optional<Threshold>& threshold = voxels.threshold;
  return {
      {"kind", voxels.kind},
      {"voxels", measures.voxels},
      {"volume_mm3", measures.volume_mm3},
      {"centroid_mm", triple(measures.centroid_mm)},
      {"nodes", octree.node_count()},
      {"nodes_at_level", std::span(measures.nodes_at_level).first(octree.depth() + 1)},
      {"depth", octree.depth()},
      {"grid", triple(octree.grid().size)},
      {"spacing_mm", triple(octree.grid().spacing())},
      {"threshold", threshold ? Json{threshold->low, threshold->high} : Json()},
      {"timing_ms", {{"read", voxels.read_ms}, {"build", voxels.build_ms}}},
  };
}

Description describe(const VoxelObject& voxels, const Wishes& wishes) {
  if (is_overview(voxels)) return describe(at_full_resolution(voxels, wishes.job), wishes);
  const Octree& octree = *voxels.octree;
  const Measures measures = measure(octree);
  const glm::ivec3 size = octree.grid().size;
  const glm::dvec3 spacing = octree.grid().spacing();
  Description report;
  report.json = voxels_json(voxels, measures);
  report.line("Grid", "{} x {} x {} voxels of {} x {} x {} mm", size.x, size.y, size.z,
              plain_number(spacing.x), plain_number(spacing.y), plain_number(spacing.z));
  if (voxels.threshold) report.line("Threshold", "{}", to_string(*voxels.threshold));
  report.line("Selected", "{} voxels, {}", with_commas(measures.voxels),
              tissue_volume_text(measures.volume_mm3));
  if (voxels.labels) {
    report.json["labels"] = voxels.labels->values().size();
    report.line("Labels", "{}", with_commas(voxels.labels->values().size()));
  }
  if (voxels.scan) {
    add_statistics(voxels, wishes, report);
  } else if (wishes.statistics) {
    wishes.job.warn("these voxels have no scan behind them, so they have no mean or deviation");
  }
  report.line("Centroid", "{} (LPS)", place(measures.centroid_mm, smallest(spacing) / 10));
  report.line("Octree", "{} black nodes, depth {}, {}", with_commas(octree.node_count()),
              octree.depth(),
              byte_size(static_cast<double>(octree.node_count() * sizeof(LocationCode))));
  if (wishes.probe) add_probe(voxels, *wishes.probe, report, wishes.job);
  report.line("Time", "{:.1f} ms to read, {:.1f} ms to build", voxels.read_ms, voxels.build_ms);
  return report;
}

Description describe(const ScanObject& scan, const Wishes& wishes) {
  return describe(scan.thresholded, wishes);
}

Description describe(const SegmentationObject& segmentation, const Wishes& wishes) {
  return describe(segmentation.united, wishes);
}

Description describe(const Layers& layers, const Wishes& wishes) {
  Description report;
  report.json["kind"] = layers.kind;
  int number = 0;
  for (const VoxelObject& member : layers.members) {
    Description part = describe(member, wishes);
    const auto& [colour, opacity] = member.appearance;
    part.json["colour"] = colour ? Json(spelled_colour(*colour)) : Json();
    part.json["opacity"] = opacity;
    report.json["layers"].push_back(part.json);
    if (number > 0) report.text += '\n';
    report.line(fmt::format("Layer {}", ++number), "colour {}, opacity {:g}",
                colour ? spelled_colour(*colour) : "not set", opacity);
    report.text += part.text;
  }
  return report;
}

Description describe(const BodyObject& held, const Wishes& /*wishes*/) {
  return describe_body(held);
}

Description describe(const PatternObject& pattern, const Wishes& /*wishes*/) {
  return describe_pattern(pattern);
}

Description describe(const DrawingObject& held, const Wishes& /*wishes*/) {
  return describe_drawing(*held.drawing);
}

Description describe(const Measurement& measurement, const Wishes& /*wishes*/) {
  Description report;
  report.json = {{"kind", measurement.kind},
                 {"quantity", measurement.quantity()},
                 {"value", measurement.value()},
                 {"unit", measurement.unit()}};
  std::string title(measurement.quantity());
  title[0] = static_cast<char>(std::toupper(title[0]));
  report.line(title, "{} {}", plain_number(measurement.value(), 6), measurement.unit());
  if (const std::optional<RegionValues>& values = measurement.values) {
    report.json["shape"] = name_of(shape_names, measurement.shape);
    report.json["scan"] = measurement.scan;
    report.json["voxels"] = values->count;
    report.line("Voxels", "{}", with_commas(values->count));
    if (values->count > 0) {
      report.json.update({{"mean", values->mean},
                          {"deviation", values->deviation},
                          {"least", values->least},
                          {"greatest", values->greatest}});
      report.line("Values", "mean {}, deviation {}, from {} to {}", plain_number(values->mean, 6),
                  plain_number(values->deviation, 6), plain_number(values->least, 6),
                  plain_number(values->greatest, 6));
    }
  }
  for (const glm::dvec3& point : measurement.points) {
    report.json["points_mm"].push_back(triple(point));
    report.line("Point", "{} (LPS)", place(point));
  }
  return report;
}

Description describe(const Clearance& clearance, const Wishes& wishes) {
  Description report =
      describe(std::get<Measurement>(frozen_at({"clearance", clearance}, wishes.time)), wishes);
  const auto& [one, other] = clearance.parties;
  report.json.update({{"between", {one->name, other->name}}, {"time_s", wishes.time}});
  report.line("Between", "{} and {}, at {} s", one->name, other->name,
              plain_number(wishes.time, 6));
  double doubt = 0;
  for (const std::shared_ptr<const NamedObject>& party : clearance.parties)
    doubt += voxelising_doubt(party->object, clearance.depth);
  report.json["understated_by_at_most_mm"] = doubt;
  if (doubt > 0)
    report.line("Doubt", "a body counts as voxels, so the true gap may be up to {} more",
                length_text(doubt, 2));
  return report;
}

/// A moving object is described as it lies at that time.
Description describe_at(const NamedObject& named, const Wishes& wishes) {
  const auto describe_held = [&](const auto& held) { return describe(held, wishes); };
  if (std::holds_alternative<Clearance>(named.object))
    return std::visit(describe_held, named.object);
  Description report = std::visit(describe_held, frozen_at(named, wishes.time));
  const std::shared_ptr<const Movement> movement = movement_of(named.object);
  if (!movement) return report;
  report.json["time_s"] = wishes.time;
  report.line("Moving", "described as it lies at {} s", plain_number(wishes.time, 6));
  if (!movement->crowd) return report;
  report.json["copies"] = movement->crowd->recipe.count;
  report.line("Copies", "{}, of which the original is described",
              with_commas(movement->crowd->recipe.count));
  return report;
}

void run_info(const Arguments& arguments, Job& job) {
  const Wishes wishes{arguments.vector("--probe"), arguments.has("--statistics"), job,
                      time_option(arguments).value_or(0)};
  const bool needs_values = wishes.probe || wishes.statistics;
  const Subject subject = open_subject(arguments, needs_values ? KeepScan::or_paged : KeepScan::no,
                                       job, Wanted::even_a_measurement);
  if (needs_values && voxel_layers(subject.object()).empty()) {
    job.warn("--probe and --statistics apply only to voxels; choose some with --object");
  }
  Description report = describe_at(subject.document.current(subject.name), wishes);
  add_free_form(subject.object(), arguments.text("--at"), report);
  if (arguments.has("--json")) {
    print_json(report.json);
  } else {
    print(report.text);
  }
}

}  // namespace

Description describe_object(const Object& object, Job& job) {
  return std::visit([&](const auto& held) { return describe(held, {{}, false, job}); }, object);
}

Verb info_verb() {
  const std::vector<Option> options{
      {"--json", "", "Print one JSON object"},
      {"--statistics", "", "Give the mean and deviation of the scan's values too"},
      {"--probe", "X,Y,Z", "Give the voxel, value and node at this point, in mm"},
      {"--time", "S", "Describe what moves as it lies at this time (default 0)"},
      {"--at", "U[,V]", "Give a NURBS's point, derivatives and curvature at this parameter"},
  };
  return {"info", "Say what a file holds", "FILE", 1, 1, with_subject_options(options), run_info};
}

}  // namespace octavo::cli
