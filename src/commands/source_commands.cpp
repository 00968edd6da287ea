// Commands that make objects from a file or a scan.
#include <fmt/format.h>

#include "bridge/body_mesh.h"
#include "commands/assembly_object.h"
#include "commands/command.h"
#include "commands/counterpart.h"
#include "commands/cutaway.h"
#include "commands/drawing_object.h"
#include "commands/openable.h"
#include "commands/opened_voxels.h"
#include "commands/paths.h"
#include "core/job.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "formats/drawings/open_drawing.h"
#include "formats/meshes/open_mesh.h"
#include "polygons/modeling/boolean/overlap.h"
#include "polygons/modeling/boolean/selection.h"
#include "scene/overview.h"
#include "voxels/volume/histogram.h"
#include "voxels/volume/phantom.h"

namespace octavo {
namespace {

constexpr Names<bool, 2> byte_orders{{{"little", false}, {"big", true}}};

std::optional<Threshold> threshold_of(const Call& call, std::string_view key) {
  const std::optional<Threshold> range = call.find<Threshold>(key);
  const std::optional<Threshold> preset = call.choice("preset", tissue_presets);
  if (range && preset) throw UsageError("give either {}= or preset=, not both", key);
  return range ? range : preset;
}

std::optional<RawLayout> raw_layout(const Call& call) {
  const std::optional<glm::dvec3> size = call.find<glm::dvec3>("dims");
  if (!size) {
    for (const char* key : {"type", "endian", "skip"}) {
      if (call.values.contains(key)) throw UsageError("{}= is for raw files; give dims= too", key);
    }
    return std::nullopt;
  }
  if (*size != glm::floor(*size) || largest(*size) > max_grid_side) {
    throw UsageError("dims=: each must be a whole number from 1 to {}", max_grid_side);
  }
  const std::optional<SampleType> type = call.choice("type", sample_types);
  if (!type) throw UsageError("a raw file needs type= as well as dims=");
  return RawLayout{*size, *type, call.choice("endian", byte_orders).value_or(false),
                   static_cast<std::uint64_t>(call.find<double>("skip").value_or(0))};
}

ReadOptions read_options_of(const Call& call) {
  ReadOptions options;
  options.threshold = threshold_of(call, "threshold");
  options.frame = call.whole_or("frame", 0);
  options.spacing = call.find<glm::dvec3>("spacing");
  options.unit = call.choice("units", length_units);
  if (call.values.contains("series")) options.series = call.whole_or("series", 0);
  options.tolerance = call.find<double>("tolerance");
  if (const auto list = call.find<std::string>("layers")) {
    for (const std::string_view layer : split(*list, ',')) options.layers.emplace_back(layer);
  }
  options.raw = raw_layout(call);
  return options;
}

/// As in a slicer, a negative volume cuts only its own object, and the objects are then united.
Body body_of_file(const OpenedMesh& opened, std::string_view name, Job& job) {
  if (opened.carvings.empty()) return body_of(opened.shape, opened.precision, name);
  std::vector<Body> objects;
  for (const Carving& carving : opened.carvings) {
    heed_stop();
    const std::string stem = fmt::format("{}.object{}", name, objects.size() + 1);
    const Body material = body_of(carving.material, opened.precision, stem);
    const Body negative = body_of(carving.negative, opened.precision, stem + ".negative");
    objects.push_back(combine(BooleanOperation::subtract, {{{&material}, {&negative}}}, job));
  }
  if (!opened.shape.mesh.vertices.empty())
    objects.push_back(body_of(opened.shape, opened.precision, name));
  std::vector<Operand> operands;
  for (const Body& object : objects) {
    if (!object.empty()) operands.push_back({&object});
  }
  if (operands.empty()) throw Error("its negative volumes leave nothing of it");
  return objects.size() == 1 ? objects[0] : combine(BooleanOperation::unite, operands, job);
}

Object open_body(const Call& call, const Path& path) {
  const ReadOptions options = read_options_of(call);
  if (options.threshold || options.series || options.frame != 0 || options.spacing) {
    call.job.warn("the file holds a body, so the options for scans are not used");
  }
  Stopwatch watch;
  const OpenedMesh opened = open_mesh(path, {options.unit, options.tolerance}, call.job);
  const double read_ms = watch.lap_ms();
  call.job.begin("Making the body");
  try {
    BodyObject made = body_object(body_of_file(opened, call.label, call.job));
    give_parts(made, {opened.parts, opened.precision});
    made.read_ms = read_ms;
    made.build_ms = watch.lap_ms();
    if (const double twice = overlapping_volume(*made.body, call.job); twice > 0) {
      call.job.warn(
          fmt::format("{}: its solids overlap, so {:.6g} mm3 of its volume is counted again; "
                      "'resolve' unites them",
                      path.string(), twice));
    }
    return made;
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  }
}

Object open_loops(const Call& call, const Path& path) {
  const ReadOptions options = read_options_of(call);
  if (options.threshold || options.series || options.frame != 0 || options.spacing) {
    call.job.warn("the file holds a drawing, so the options for scans are not used");
  }
  return drawing_object(
      open_drawing(path, {options.unit, options.tolerance, options.layers}, call.job), call.label);
}

Object open_any(const Call& call) {
  if (call.path.empty()) throw UsageError("the path is empty; name a file or folder");
  const Path path = resolved(call.path, call.surroundings.folder);
  call.inputs.insert(path);
  if (!call.values.contains("dims") && is_document(path))
    return call.surroundings.open_document(call, path);
  if (call.values.contains("object")) throw UsageError("object= is only for documents; remove it");
  if (!call.values.contains("dims") && is_drawing_file(path)) return open_loops(call, path);
  if (call.values.contains("layers")) call.job.warn("the file is no drawing, so it has no layers");
  if (!call.values.contains("dims") && is_mesh_file(path)) return open_body(call, path);
  if (call.values.contains("tolerance"))
    call.job.warn("the file holds no body, so the tolerance is not used");
  return object_of(open_voxels(path, read_options_of(call), call.surroundings.keep, call.job));
}

Object run_open(const Call& call) {
  const int depth = call.whole_or("depth", -1);
  Object object = open_any(call);
  if (depth < 0) return object;
  if (const auto* drawing = std::get_if<DrawingObject>(&object))
    return voxels_of(sheet_of(*drawing, call.job), depth, Fill::solid, call.job);
  if (const auto* body = std::get_if<BodyObject>(&object))
    return voxels_of(*body, depth, Fill::solid, call.job);
  call.job.warn("the file holds no body, so the depth is not used");
  return object;
}

Object run_phantom(const Call& call) {
  const Stopwatch watch;
  VoxelObject voxels;
  voxels.scan = std::make_shared<const Volume>(head_phantom(call.whole_or("size", 256), call.job));
  voxels.read_ms = watch.elapsed_ms();
  return ScanObject{chosen_again(voxels, value_named(tissue_presets, "bone"), call.job)};
}

Object run_scan(const Call& call) {
  const VoxelObject& voxels = call.layers().front();
  if (!voxels.scan)
    throw Error("'{}' has no scan behind it; name voxels that came from one",
                call.operands[0].name);
  return in_its_kind(chosen_again(
      {.octree = nullptr,
       .scan = voxels.scan,
       .labels = voxels.scan_is_labels ? voxels.labels : nullptr,
       .scan_is_labels = voxels.scan_is_labels},
      voxels.threshold ? *voxels.threshold : automatic_threshold(histogram_of(*voxels.scan)),
      call.job));
}

Object run_threshold(const Call& call) {
  const std::optional<Threshold> threshold = threshold_of(call, "range");
  if (!threshold) throw UsageError("give range=LO[:HI] or preset=NAME");
  if (!call.voxels().scan) {
    throw Error("'{}' has no scan to choose from; use threshold on a scan, before moving it",
                call.operands[0].name);
  }
  VoxelObject made = cut_away(chosen_again(uncut(call.voxels()), *threshold, call.job),
                              cutaway_shape(call.voxels()));
  if (const auto colour = call.find<Colour>("rgb")) made.appearance.colour = colour;
  made.appearance.opacity = call.find<double>("opacity").value_or(made.appearance.opacity);
  return made;
}

}  // namespace

std::vector<Command> source_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter preset{"preset", choice, optional, "a CT threshold", choices_of(tissue_presets)};
  return {
      {"open",
       Operands::path,
       "The scan, segmentation, voxels, body or drawing of a file or folder, or the result of "
       "another document.",
       {{"threshold", range, optional, "the values to keep, by default chosen from the scan"},
        preset,
        {"series", integer, optional, "the DICOM series"},
        {"frame", whole, optional, "the time point, from 0"},
        {"spacing", sizes, optional, "the voxel's size, in place of the file's"},
        {"units", choice, optional, "the file's unit of length", choices_of(length_units)},
        {"tolerance", length, optional,
         "the widest crack to join, or how closely to facet a CAD part or document"},
        {"layers", name, optional, "those of a DXF file to read, with commas between them"},
        {"depth", whole, optional, "voxelise a body, with 2^N voxels along its longest side"},
        {"dims", sizes, optional, "the columns, rows and slices of a raw file"},
        {"type", choice, optional, "its samples", choices_of(sample_types)},
        {"endian", choice, optional, "their byte order", choices_of(byte_orders)},
        {"skip", whole, optional, "the bytes before them"},
        {"object", name, optional, "which object of a document"}},
       run_open},
      {"phantom",
       Operands::none,
       "A synthetic head CT, with the threshold of bone.",
       {{"size", whole, optional, "voxels a side, by default 256"}},
       run_phantom},
      {"scan",
       Operands::one,
       "The whole scan that A's voxels came from.",
       {},
       run_scan,
       Shelf::none,
       {.makes_another = true, .since = 2, .takes_overview = true}},
      {"threshold",
       Operands::one,
       "Voxels chosen afresh from A's scan, within A's cuts. Give range= or preset=.",
       {{"range", range, optional, "the values to keep"},
        preset,
        {"rgb", colour, optional, "as for colour"},
        {"opacity", share, optional, "as for colour"}},
       run_threshold,
       Shelf::none,
       {.takes_overview = true}},
      {"refine",
       Operands::one,
       "A with every voxel, if it is an overview of a scan too large for memory; otherwise A "
       "itself.",
       {},
       [](const Call& call) { return call.operands[0].object; },
       Shelf::none,
       {.since = 2}},
  };
}

}  // namespace octavo
