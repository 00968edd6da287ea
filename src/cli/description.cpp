#include "cli/description.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/assembly.h"
#include "core/text.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/brep/validate.h"

namespace octavo::cli {
namespace {

Json euler_json(const EulerCounts& counts) {
  return {{"hole_loops", counts.hole_loops},
          {"void_shells", counts.void_shells},
          {"cycles", counts.cycles},
          {"bounded_regions", counts.regions},
          {"volume_holes", counts.volume_holes},
          {"volume_cavities", counts.volume_cavities},
          {"complexes", counts.complexes},
          {"complex_holes", counts.complex_holes},
          {"complex_cavities", counts.complex_cavities}};
}

void add_cells(const EulerCounts& counts, const Irregularities& odd, Description& report) {
  report.line("Body", "vertices {}, edges {}, faces {}, filled regions {}",
              with_commas(counts.vertices), with_commas(counts.edges), with_commas(counts.faces),
              with_commas(counts.volumes));
  std::vector<std::string> oddities;
  for (const auto& [what, count] : {std::pair("sheet faces", odd.sheet_faces),
                                    {"wire edges", odd.wire_edges},
                                    {"lone vertices", odd.lone_vertices},
                                    {"non-manifold edges", odd.non_manifold_edges},
                                    {"non-manifold vertices", odd.non_manifold_vertices}}) {
    if (count > 0) oddities.push_back(fmt::format("{} {}", what, with_commas(count)));
  }
  if (!oddities.empty()) report.line("Of those", "{}", fmt::join(oddities, ", "));
  report.line("Euler", "V - E + F - L = S - C + R: {} - {} + {} - {} = {} - {} + {}",
              counts.vertices, counts.edges, counts.faces, counts.hole_loops, counts.void_shells,
              counts.cycles, counts.regions);
}

void add_parts(const Assembly& assembly, Description& report) {
  Json& list = report.json["parts"] = Json::array();
  for (const auto& [name, colour, shape, placement, hidden] : assembly.parts) {
    const std::string hex = colour ? fmt::format("{:02x}{:02x}{:02x}", channel(*colour, 0),
                                                 channel(*colour, 1), channel(*colour, 2))
                                   : "";
    list.push_back({{"name", printable(name, 200)},
                    {"colour", colour ? Json(hex) : Json()},
                    {"origin", triple(glm::dvec3(placement[3]))},
                    {"hidden", hidden}});
    report.line(fmt::format("Part {}", list.size()), "{}{}{}", printable(name, 200),
                colour ? ", coloured " + hex : "", hidden ? ", hidden" : "");
  }
}

}  // namespace

Description describe_body(const BodyObject& object) {
  const Body& body = *object.body;
  const MassProperties mass = mass_properties(body);
  const EulerCounts counts = euler_counts(body);
  const Irregularities odd = irregularities_of(body);
  const std::optional<std::string> fault = object.valid ? std::nullopt : find_fault(body);
  Description report;
  report.json = {
      {"kind", object.kind},
      {"volume", mass.volume},
      {"area", mass.area},
      {"wire_length", mass.wire_length},
      {"centroid", triple(mass.centroid)},
      {"inertia", {triple(mass.inertia[0]), triple(mass.inertia[1]), triple(mass.inertia[2])}},
      {"bounds_min", triple(mass.least)},
      {"bounds_max", triple(mass.greatest)},
      {"vertices", counts.vertices},
      {"edges", counts.edges},
      {"faces", counts.faces},
      {"regions", counts.volumes},
      {"non_manifold_edges", odd.non_manifold_edges},
      {"non_manifold_vertices", odd.non_manifold_vertices},
      {"wire_edges", odd.wire_edges},
      {"sheet_faces", odd.sheet_faces},
      {"lone_vertices", odd.lone_vertices},
      {"euler", euler_json(counts)},
      {"tolerance", body.tolerance()},
      {"valid", !fault},
      {"timing_ms", {{"read", object.read_ms}, {"build", object.build_ms}}},
  };
  add_cells(counts, odd, report);
  report.line("Volume", "{:.8g} mm3", mass.volume);
  report.line("Area", "{:.8g} mm2", mass.area);
  if (mass.wire_length > 0) report.line("Wires", "{:.8g} mm", mass.wire_length);
  report.line("Bounds", "{} to {} mm", place_text(mass.least), place_text(mass.greatest));
  // Rounding leaves a trace where a symmetric body has a zero.
  const glm::dvec3 centroid = mass.centroid * glm::step(body.tolerance(), glm::abs(mass.centroid));
  report.line("Centroid", "{} mm", place_text(centroid));
  if (object.assembly) add_parts(*object.assembly, report);
  report.line("Valid", "{}", fault ? "no: " + *fault : "yes");
  return report;
}

}  // namespace octavo::cli
