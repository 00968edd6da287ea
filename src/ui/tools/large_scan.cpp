#include "ui/tools/large_scan.h"

#include "commands/openable.h"
#include "core/quantities.h"
#include "core/text.h"
#include "document/save_object.h"
#include "formats/input_files.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "scene/overview.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"
#include "voxels/octree/probe.h"
#include "voxels/paged/paged_scan.h"

namespace octavo::ui {
namespace {

/// Writes what an `open` step reads as a pyramid, and has the step open that instead.
void swap_for_pyramid(Document& document, std::size_t step, const Path& path, Job& job) {
  for (const Path& input : document.inputs()) check_not_input(path, input);
  Document alone(document.surroundings());
  Job quiet;
  alone.run(document.lines()[step], quiet);
  const NamedObject& opened = *alone.latest();
  save_object(path, opened, job);
  ReadOptions options;
  options.threshold = voxels_in(opened.object)->threshold;
  document.revise(
      step,
      fmt::format("{} = {}", opened.name, open_command(std::filesystem::absolute(path), options)),
      job);
}

void offer_pyramid(Session& session, const PagedScan& scan) {
  const std::optional<std::size_t> step = origin_of(
      session.document(), session.chosen_name(),
      [](const Step& one) { return one.command != nullptr && one.command->name == "open"; });
  if (!step) return;
  paragraph(tr("Close-ups are quick from a pyramid: a copy at several resolutions, of {} at most.",
               byte_size(most_pyramid_bytes(scan.header))));
  if (!button("Make a pyramid…",
              "Choose where it goes. The document then reads it in place of the scan's own files.",
              share_of_line(1)))
    return;
  session.dialog.ask_to_save("Make a pyramid", session.stage().backdrop.owner + ".ome.zarr",
                             [&session, step](const Path& path) {
                               session.edit([=](Document& document, Job& job) {
                                 if (!is_pyramid_output(path))
                                   throw Error("{}: a pyramid's name must end in .ome.zarr",
                                               path.string());
                                 swap_for_pyramid(document, *step, path, job);
                               });
                             });
}

}  // namespace

std::string roughly(const Session& session) {
  return is_overview(session.chosen()) ? "≈ " : "";
}

std::optional<std::string> value_text(const Volume& scan, const glm::dvec3& point, int digits) {
  const std::optional<glm::ivec3> voxel = voxel_at(scan.full_header().grid, point);
  if (!voxel) return std::nullopt;
  if (scan.original() == nullptr) return plain_number(scan.value(*voxel), digits);
  if (const std::optional value = finest_value(*scan.original(), *voxel, Fetch::resident))
    return plain_number(*value, digits);
  const std::optional<glm::ivec3> coarse = voxel_at(scan.grid(), point);
  return coarse ? std::optional("≈ " + plain_number(scan.value(*coarse), digits)) : std::nullopt;
}

void offer_refining(Session& session) {
  if (button("Count every voxel",
             "Read the scan at full resolution, within any cuts, for exact figures and for editing",
             share_of_line(1)))
    apply_to_voxels(session, "refine");
}

void show_large_scan_tools(Session& session) {
  const VoxelObject& voxels = session.chosen();
  const PagedScan* scan = voxels.scan ? voxels.scan->original() : nullptr;
  if (scan == nullptr || (scan->pages->is_pyramid() && !is_overview(voxels))) return;
  heading("A large scan");
  if (is_overview(voxels)) offer_refining(session);
  if (!scan->pages->is_pyramid()) offer_pyramid(session, *scan);
}

}  // namespace octavo::ui
