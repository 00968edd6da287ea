#include "cli/subject.h"
#include "formats/output_file.h"
#include "formats/save_mesh.h"
#include "formats/save_voxels.h"
#include "octree/surface.h"

namespace octavo::cli {
namespace {

[[noreturn]] void refuse_kind(const Subject& subject, const std::string& input) {
  throw Error("{}: '{}' is of the kind '{}', which that format cannot hold; choose with --object",
              input, subject.name, kind_of(subject.object()));
}

[[noreturn]] void refuse_empty(const std::string& input) {
  throw Error("{}: the selection is empty, so there is nothing to write", input);
}

Subject open_for(const Path& output, const Arguments& arguments, KeepScan keep, Job& job) {
  Subject subject = open_subject(arguments, keep, job);
  for (const Path& input : subject.document.inputs()) check_not_input(output, input);
  return subject;
}

void write_voxels(const Path& output, const Arguments& arguments, Job& job) {
  const Subject subject = open_for(output, arguments, KeepScan::no, job);
  const auto* voxels = std::get_if<VoxelObject>(&subject.object());
  if (voxels == nullptr) refuse_kind(subject, arguments.files[0]);
  if (voxels->octree->empty()) refuse_empty(arguments.files[0]);
  save_voxels(output, *voxels->octree, voxels->labels.get(), job);
}

void write_mesh(const Path& output, const Arguments& arguments, Job& job) {
  const std::string& input = arguments.files[0];
  const auto style = arguments.choice("--surface", surface_styles).value_or(SurfaceStyle::smooth);
  const KeepScan keep = style == SurfaceStyle::smooth ? KeepScan::yes : KeepScan::no;
  Subject subject = open_for(output, arguments, keep, job);
  if (std::holds_alternative<VoxelObject>(subject.object())) {
    subject.apply("surface", fmt::format(" style={}", name_of(surface_styles, style)), input, job);
  } else if (arguments.has("--surface")) {
    job.warn("--surface applies only to voxels, and was passed over");
  }
  const auto* held = std::get_if<MeshObject>(&subject.object());
  if (held == nullptr) refuse_kind(subject, input);
  if (held->mesh->triangles.empty()) refuse_empty(input);
  save_mesh(output, *held->mesh, job);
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
  if (arguments.has("--surface")) throw UsageError("--surface is for .stl, .ply and .obj files");
  if (is_voxel_output(output)) return write_voxels(output, arguments, job);
  if (extension_of(output) == ".octavo") return write_document(output, arguments, job);
  throw UsageError(
      "{}: the extension names no format that can be written; use .loct, .nii, .nii.gz, .nrrd, "
      ".vox, .stl, .ply, .obj or .octavo",
      output.string());
}

}  // namespace

Verb convert_verb() {
  const Option surface{"--surface", listed(surface_styles, "|"),
                       "For .stl, .ply and .obj (default: smooth)"};
  return {"convert", "Write a file as another kind, by OUT's extension",
          "IN OUT",  2,
          2,         with_subject_options({surface}),
          run};
}

}  // namespace octavo::cli
