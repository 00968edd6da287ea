// The verb `pores`.
#include "cli/description.h"
#include "cli/subject.h"
#include "core/quantities.h"
#include "core/text.h"
#include "document/pore_table.h"

namespace octavo::cli {
namespace {

Json sizes_json(const Porosity& porosity, std::span<const SizedPart> all) {
  constexpr std::size_t most_listed = 100;
  Json largest = Json::array();
  for (const SizedPart& piece : all.first(std::min(all.size(), most_listed))) {
    largest.push_back({{"voxels", piece.voxels},
                       {"volume_mm3", porosity.volume_of(piece)},
                       {"diameter_mm", porosity.diameter_of(piece)},
                       {"open", piece.is_open}});
  }
  return {{"count", all.size()}, {"largest", largest}};
}

Description describe_pores(const Porosity& porosity) {
  Description report;
  const double region = porosity.volume_of({porosity.region_voxels});
  report.json = {{"porosity", porosity.total()},
                 {"closed_porosity", porosity.closed()},
                 {"region_mm3", region},
                 {"parts", sizes_json(porosity, porosity.parts)},
                 {"pores", sizes_json(porosity, porosity.pores)}};
  report.line("Region", "{} voxels, {}", with_commas(porosity.region_voxels),
              tissue_volume_text(region));
  report.line("Porosity", "{}%, of which closed {}%", plain_number(100 * porosity.total()),
              plain_number(100 * porosity.closed()));
  for (const auto& [title, all] :
       {std::pair("Parts", &porosity.parts), {"Pores", &porosity.pores}}) {
    report.line(title, "{}{}", with_commas(all->size()),
                all->empty()
                    ? ""
                    : ", the largest of " + tissue_volume_text(porosity.volume_of(all->front())));
  }
  constexpr const char* row = "{:<28}{:>14}{:>14}\n";
  report.text += '\n' + fmt::format(row, "Diameter as a ball, mm", "Parts", "Pores");
  for (const auto& [least, end, parts, pores] : porosity.histogram()) {
    report.json["histogram"].push_back(
        {{"from_mm", least}, {"to_mm", end}, {"parts", parts}, {"pores", pores}});
    report.text += fmt::format(row, plain_number(least, 3) + " to " + plain_number(end, 3),
                               with_commas(parts), with_commas(pores));
  }
  return report;
}

void run_pores(const Arguments& arguments, Job& job) {
  if (arguments.has("--json") && arguments.has("--csv"))
    throw UsageError("give either --json or --csv, not both");
  Subject subject = open_subject(arguments, KeepScan::no, job, Wanted::voxels);
  subject.refine(arguments.files[0], job);
  const VoxelObject* voxels = voxels_in(subject.object());
  if (voxels == nullptr)
    throw Error("{}: '{}' is not one set of voxels; choose another with --object",
                arguments.files[0], subject.name);
  const Porosity porosity = porosity_of(*voxels->octree, voxels->cuts, job);
  if (arguments.has("--csv")) return print(pore_table(porosity));
  const Description report = describe_pores(porosity);
  arguments.has("--json") ? print_json(report.json) : print(report.text);
}

}  // namespace

Verb pores_verb() {
  return {"pores",
          "Measure a sample's porosity, and the sizes of its parts and pores",
          "FILE",
          1,
          1,
          with_subject_options({{"--json", "", "Print the figures as JSON"},
                                {"--csv", "", "Print a row for each part and pore"}}),
          run_pores};
}

}  // namespace octavo::cli
