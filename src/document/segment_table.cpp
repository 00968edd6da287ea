#include "document/segment_table.h"

#include "commands/counterpart.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "voxels/octree/probe.h"
#include "voxels/octree/resample.h"

namespace octavo {
namespace {

Extent extent_of_voxels(const Octree& octree) {
  const glm::dmat4 to_patient = octree.grid().voxel_to_patient();
  const glm::dvec3 unit =
      glm::abs(to_patient[0]) + glm::abs(to_patient[1]) + glm::abs(to_patient[2]);
  Extent extent;
  for_each_node(octree, [&](LocationCode node) {
    const double half = node.side() / 2.0;
    const glm::dvec3 centre = map_point(to_patient, glm::dvec3(node.least_corner()) + half);
    extent.add({centre - half * unit, centre + half * unit});
  });
  return extent;
}

/// In quotation marks, and after an apostrophe if it begins as a formula or a number could.
std::string csv_text(std::string_view words) {
  const bool could_be_read = words.find_first_of("=+-@'0123456789.") == 0;
  std::string field = could_be_read ? "\"'" : "\"";
  for (const char letter : words) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

std::string csv_numbers(bool known, std::initializer_list<double> numbers) {
  std::string fields;
  for (const double number : numbers) fields += known ? fmt::format(",{:.9g}", number) : ",";
  return fields;
}

}  // namespace

SegmentFacts facts_of(const VoxelObject& segment, const Volume* scan, Job& job) {
  if (is_overview(segment)) return facts_of(at_full_resolution(segment, job), scan, job);
  const Octree& octree = *segment.octree;
  SegmentFacts facts{segment.title, segment.label, layer_look(segment).colour, measure(octree)};
  if (octree.empty()) return facts;
  Job quiet;
  facts.area_mm2 = measure(surface_of(segment, {}, quiet)).area;
  facts.extent = extent_of_voxels(octree);
  if (scan == nullptr) scan = segment.scan.get();
  if (scan == nullptr) return facts;
  const Grid& grid = scan->full_header().grid;
  const RegionValues values = full_value_statistics(
      grid == octree.grid() ? octree : resampled(octree, glm::dmat4(1), grid, job), *scan, job);
  if (values.count > 0) facts.values = values;
  return facts;
}

std::string segment_table(std::span<const SegmentFacts> segments) {
  std::string text =
      "name,label,voxels,volume_mm3,area_mm2,centroid_x_mm,centroid_y_mm,centroid_z_mm,extent_x_mm,"
      "extent_y_mm,extent_z_mm,mean,deviation,least,greatest\n";
  for (const SegmentFacts& facts : segments) {
    const glm::dvec3 centroid = facts.measures.centroid_mm;
    const glm::dvec3 size = facts.extent.greatest - facts.extent.least;
    const RegionValues values = facts.values.value_or(RegionValues());
    text += fmt::format("{},{},{}{}{}{}\n", csv_text(facts.name),
                        facts.label != 0 ? std::to_string(facts.label) : "", facts.measures.voxels,
                        csv_numbers(true, {facts.measures.volume_mm3, facts.area_mm2}),
                        csv_numbers(!facts.extent.empty(),
                                    {centroid.x, centroid.y, centroid.z, size.x, size.y, size.z}),
                        csv_numbers(facts.values.has_value(), {values.mean, values.deviation,
                                                               values.least, values.greatest}));
  }
  return text;
}

}  // namespace octavo
