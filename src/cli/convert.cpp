#include "cli/reading.h"
#include "cli/subject.h"
#include "commands/openable.h"
#include "document/measurement_table.h"
#include "document/save_document.h"
#include "document/save_object.h"
#include "formats/drawings/save_drawing.h"
#include "formats/input_files.h"
#include "formats/meshes/save_mesh.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"
#include "scene/segments.h"

namespace octavo::cli {
namespace {

Subject open_for(const Path& output, const Arguments& arguments, KeepScan keep, Job& job,
                 Wanted kind = Wanted::as_it_is) {
  Subject subject = open_subject(arguments, keep, job, kind);
  for (const Path& input : subject.document.inputs()) check_not_input(output, input);
  return subject;
}

bool has_surface_options(const Arguments& arguments) {
  return arguments.has("--surface") || arguments.has("--smoothing") || arguments.has("--faces");
}

void warn_of_others_shown(const Subject& subject, Job& job) {
  const std::optional<Scene>& scene = subject.document.scene;
  if (!scene) return;
  for (const std::string& name : subject.document.names()) {
    if (name == subject.name || !scene->shows(name) || !has_shape(subject.document.at(name).object))
      continue;
    return job.warn(
        fmt::format("the document shows several objects, and only '{}' is written; choose another "
                    "with --object",
                    subject.name));
  }
}

void write(const Path& output, Subject subject, const Arguments& arguments, Job& job,
           const SurfaceChoice& surface = {}) {
  if (!arguments.has("--object")) warn_of_others_shown(subject, job);
  subject.refine(arguments.files[0], job);
  if (is_empty(subject.object()) && !std::holds_alternative<DrawingObject>(subject.object())) {
    throw Error("{}: the {} is empty, so there is nothing to write", arguments.files[0],
                std::holds_alternative<BodyObject>(subject.object()) ? "body" : "selection");
  }
  save_object(output, subject.named(), job, surface);
}

/// Whether the output takes all the segments that there are, and not just one object.
bool takes_segments(const Path& output, const Subject& subject, const Arguments& arguments) {
  if (arguments.has("--segments")) return true;
  const bool keeps_them =
      is_segment_output(output) || (extension_of(output) == ".3mf" && subject.document.scene);
  return keeps_them && !voxel_layers(subject.object()).empty();
}

void write_voxels(const Path& output, const Arguments& arguments, Job& job) {
  const bool is_dicom = extension_of(output) == ".dcm";
  Subject subject = open_for(output, arguments, is_dicom ? KeepScan::or_paged : KeepScan::no, job,
                             Wanted::voxels);
  if (is_dicom && arguments.has("--scan"))
    subject.apply("attach", fmt::format(" {}", given_scan), arguments.files[0], job);
  if (takes_segments(output, subject, arguments))
    return save_segments(output, subject.segment_objects(arguments), job);
  write(output, subject, arguments, job);
}

void write_mesh(const Path& output, const Arguments& arguments, Job& job) {
  const SurfaceChoice surface{
      arguments.choice("--surface", surface_styles).value_or(SurfaceStyle::smooth),
      arguments.whole_number("--faces", 4, 1'000'000'000),
      arguments.whole_number("--smoothing", 0, max_smoothing).value_or(0),
      arguments.has("--faceted") ? Curves::as_facets : Curves::as_they_are};
  const KeepScan keep = surface.style == SurfaceStyle::smooth ? KeepScan::or_paged : KeepScan::no;
  if (keep == KeepScan::no && surface.smoothing > 0)
    throw UsageError("a blocky surface cannot be smoothed; leave out one of the two options");
  const Subject subject = open_for(output, arguments, keep, job, Wanted::not_a_drawing);
  if (has_surface_options(arguments) && is_body_or_drawing(subject.object()))
    job.warn("--surface, --smoothing and --faces apply only to voxels, and were passed over");
  if (!takes_segments(output, subject, arguments))
    return write(output, subject, arguments, job, surface);
  const std::vector<NamedObject> objects = subject.segment_objects(arguments);
  if (is_mesh_output(output)) return save_segments(output, objects, job, surface);
  save_object(output, {subject.name, Layers{segments_in(objects)}}, job, surface);
}

void write_values(const Path& output, const Arguments& arguments, Job& job) {
  const Path input = arguments.files[0];
  const bool has_tools = std::ranges::any_of(std::array{"--largest", "--keep", "--remove"},
                                             [&](const char* tool) { return arguments.has(tool); });
  if (has_tools)
    throw UsageError(
        "a pyramid holds a scan's values, which no choice of parts changes; write a mask such as "
        ".nii.gz");
  const bool is_cut = arguments.has("--crop") || arguments.has("--clip");
  if (!is_cut && !arguments.has("--scan") && !is_document(input) && name_for(input) == "scan" &&
      holds_a_scan(input))
    return convert_to_pyramid(input, read_options(arguments), output, job);
  save_object(output, open_for(output, arguments, KeepScan::or_paged, job, Wanted::voxels).named(),
              job);
}

void write_drawing(const Path& output, const Arguments& arguments, Job& job) {
  write(output, open_for(output, arguments, KeepScan::no, job), arguments, job);
}

void write_table(const Path& output, const Arguments& arguments, Job& job) {
  const Subject subject =
      open_for(output, arguments, KeepScan::no, job, Wanted::even_a_measurement);
  const std::vector<NamedObject> objects = subject.document.objects();
  if (measurements_among(objects).empty())
    throw Error("{}: it holds no measurements, which are all that a .csv takes",
                arguments.files[0]);
  write_file(output, measurement_table(objects));
}

void write_document(const Path& output, const Arguments& arguments, Job& job) {
  Subject subject = open_for(output, arguments, KeepScan::no, job, Wanted::even_a_measurement);
  if (std::optional<Scene>& scene = subject.document.scene; scene && arguments.has("--object")) {
    scene->focus = subject.name;
    scene->hidden.erase(subject.name);
  }
  if (subject.document.result()->name != subject.name) {
    throw UsageError("--object cannot choose a saved document's result; that is its last line");
  }
  save_document(subject.document, output);
}

void run_convert(const Arguments& arguments, Job& job) {
  const Path output = arguments.files[1];
  check_not_input(output, arguments.files[0]);
  if (is_pyramid_output(output)) return write_values(output, arguments, job);
  check_writable(output);
  if (is_body_output(output)) return write_mesh(output, arguments, job);
  if (has_surface_options(arguments))
    throw UsageError("--surface, --smoothing and --faces are for mesh files, such as .stl");
  if (is_voxel_output(output)) return write_voxels(output, arguments, job);
  if (arguments.has("--segments")) throw UsageError("--segments is for meshes and voxels");
  if (drawing_format_of(output)) return write_drawing(output, arguments, job);
  if (extension_of(output) == ".csv") return write_table(output, arguments, job);
  if (extension_of(output) == ".octavo") return write_document(output, arguments, job);
  throw UsageError(
      "{}: the extension names no format that can be written; use .loct, .nii, .nii.gz, .nrrd, "
      ".seg.nrrd, .ome.zarr, .dcm, .vox, .stl, .ply, .obj, .off, .3mf, .gltf, .glb, .step, .iges, "
      ".hl, .dxf, "
      ".svg, .csv or "
      ".octavo",
      output.string());
}

}  // namespace

Verb convert_verb() {
  const Option surface{"--surface", listed(surface_styles, "|"),
                       "For a mesh of voxels (default: smooth)"};
  const Option smoothing{"--smoothing", "N",
                         "Smooth that mesh further, by N rounds; 20 suits a print"};
  const Option segments{"--segments", "A,B", "Write only these segments, by name or label"};
  const Option faceted{"--faceted", "", "Give STEP and IGES flat facets in place of curved faces"};
  const Option faces{"--faces", "N", "Simplify that mesh to N triangles"};
  return {"convert",  "Write a file as another kind, by OUT's extension",
          "IN OUT",   2,
          2,          with_subject_options({surface, smoothing, faces, segments, faceted}),
          run_convert};
}

}  // namespace octavo::cli
