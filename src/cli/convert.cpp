#include "brep/body.h"
#include "cli/subject.h"
#include "document/counterpart.h"
#include "document/drawing_object.h"
#include "document/save_body.h"
#include "formats/output_file.h"
#include "formats/save_drawing.h"
#include "formats/save_mesh.h"
#include "formats/save_voxels.h"

namespace octavo::cli {
namespace {

[[noreturn]] void refuse_kind(const Subject& subject, const std::string& input) {
  throw Error("{}: '{}' is of the kind '{}', which that format cannot hold; choose with --object",
              input, subject.name, kind_of(subject.object()));
}

[[noreturn]] void refuse_empty(const std::string& input) {
  throw Error("{}: the selection is empty, so there is nothing to write", input);
}

Subject open_for(const Path& output, const Arguments& arguments, KeepScan keep, Job& job,
                 Wanted kind = Wanted::as_it_is) {
  Subject subject = open_subject(arguments, keep, job, kind);
  for (const Path& input : subject.document.inputs()) check_not_input(output, input);
  return subject;
}

void write_voxels(const Path& output, const Arguments& arguments, Job& job) {
  const Subject subject = open_for(output, arguments, KeepScan::no, job, Wanted::voxels);
  const auto* voxels = std::get_if<VoxelObject>(&subject.object());
  if (voxels == nullptr) refuse_kind(subject, arguments.files[0]);
  if (voxels->octree->empty()) refuse_empty(arguments.files[0]);
  save_voxels(output, *voxels->octree, voxels->labels.get(), job);
}

void write_mesh(const Path& output, const Arguments& arguments, Job& job) {
  const std::string& input = arguments.files[0];
  const auto style = arguments.choice("--surface", surface_styles).value_or(SurfaceStyle::smooth);
  const KeepScan keep = style == SurfaceStyle::smooth ? KeepScan::yes : KeepScan::no;
  const std::optional<int> faces = arguments.whole_number("--faces", 4, 1'000'000'000);
  const Subject subject = open_for(output, arguments, keep, job, Wanted::not_a_drawing);
  if (const auto* voxels = std::get_if<VoxelObject>(&subject.object())) {
    if (voxels->octree->empty()) refuse_empty(input);
    return save_mesh(output, surface_of(*voxels, style, faces, job), job);
  }
  const auto* held = std::get_if<BodyObject>(&subject.object());
  if (held == nullptr) refuse_kind(subject, input);
  if (held->body->empty())
    throw Error("{}: the body is empty, so there is nothing to write", input);
  if (faces || arguments.has("--surface"))
    job.warn("--surface and --faces apply only to voxels, and were passed over");
  save_body(output, *held->body, job);
}

void write_drawing(const Path& output, const Arguments& arguments, Job& job) {
  const Subject subject = open_for(output, arguments, KeepScan::no, job);
  if (std::holds_alternative<PatternObject>(subject.object()))
    job.warn("only the pattern's outlines are written; 'octavo unfold' writes its folds too");
  std::shared_ptr<const planar::Drawing> drawing;
  try {
    drawing = drawing_from({subject.name, subject.object()}, job);
  } catch (const Error& error) {
    throw Error("{}: {}", arguments.files[0], error.what());
  }
  save_drawing(output, *drawing);
}

void write_document(const Path& output, const Arguments& arguments, Job& job) {
  const Subject subject = open_for(output, arguments, KeepScan::no, job);
  if (subject.document.result()->name != subject.name) {
    throw UsageError("--object cannot choose a saved document's result; that is its last line");
  }
  subject.document.save(output);
}

void run(const Arguments& arguments, Job& job) {
  const Path output = arguments.files[1];
  check_not_input(output, arguments.files[0]);
  if (is_mesh_output(output)) return write_mesh(output, arguments, job);
  if (arguments.has("--surface") || arguments.has("--faces"))
    throw UsageError("--surface and --faces are for mesh files, such as .stl");
  if (is_voxel_output(output)) return write_voxels(output, arguments, job);
  if (drawing_format_of(output)) return write_drawing(output, arguments, job);
  if (extension_of(output) == ".octavo") return write_document(output, arguments, job);
  throw UsageError(
      "{}: the extension names no format that can be written; use .loct, .nii, .nii.gz, .nrrd, "
      ".vox, .stl, .ply, .obj, .off, .3mf, .gltf, .glb, .hl, .dxf, .svg or .octavo",
      output.string());
}

}  // namespace

Verb convert_verb() {
  const Option surface{"--surface", listed(surface_styles, "|"),
                       "For a mesh of voxels (default: smooth)"};
  const Option faces{"--faces", "N", "Simplify that mesh to N triangles"};
  return {"convert", "Write a file as another kind, by OUT's extension",
          "IN OUT",  2,
          2,         with_subject_options({surface, faces}),
          run};
}

}  // namespace octavo::cli
