// A region's contours are gathered into planes. Each slice takes the nearest plane, if one lies
// within it, and is filled row by row between the places where the contours cross.
#include "formats/segments/structure_set.h"

#include <cmath>
#include <set>

#include "core/error.h"
#include "core/extent.h"
#include "formats/scans/dicom/provenance.h"
#include "formats/segments/label_table.h"
#include "voxels/octree/row_gatherer.h"

namespace octavo {
namespace {

using dicom::Attributes;
using dicom::Tag;

/// In the indices of the scan.
using Contour = std::vector<glm::dvec3>;

/// What became of the closed contours.
struct Tally {
  int used = 0;
  int unfit = 0;
  int between_slices = 0;
};

/// The contours that one slice takes, and how far from it they lie, in slices.
struct ContourPlane {
  double offset = infinity;
  std::vector<Contour> contours;
};

/// By the axis that they lie across, and the slice.
using ContourPlanes = std::map<std::pair<int, int>, ContourPlane>;

Contour contour_of(const Attributes& item, const glm::dmat4& to_index) {
  const std::vector<double> numbers = item.numbers(Tag::contour_points);
  if (numbers.empty() || numbers.size() % 3 != 0)
    throw Error(
        "the file is corrupt: a contour's points are missing, or are not numbers in threes");
  Contour contour;
  for (std::size_t i = 0; i < numbers.size(); i += 3)
    contour.push_back(glm::clamp(
        map_point(to_index,
                  glm::clamp(glm::dvec3{numbers[i], numbers[i + 1], numbers[i + 2]}, -1e12, 1e12)),
        -1e8, 1e8));
  return contour;
}

void add_contour(Contour contour, const Grid& grid, ContourPlanes& planes, Tally& tally) {
  const Extent extent = extent_of(contour);
  const glm::dvec3 span = extent.greatest - extent.least;
  const int axis = span.z < 0.5 ? 2 : span.y < span.x ? 1 : 0;
  const double slice = std::round(extent.centre()[axis]);
  if (span[axis] >= 0.5 || !extent.meets({glm::dvec3(-0.5), glm::dvec3(grid.size) - 0.5}) ||
      slice < 0 || slice >= grid.size[axis])
    return void(++tally.unfit);
  constexpr double same_plane = 0.05;
  const double offset = extent.centre()[axis] - slice;
  ++tally.used;
  if (std::abs(offset) > 0.2) ++tally.between_slices;
  ContourPlane& plane = planes[{axis, static_cast<int>(slice)}];
  if (std::abs(offset - plane.offset) > same_plane) {
    if (std::abs(offset) >= std::abs(plane.offset)) return;
    plane = {offset, {}};
  }
  plane.contours.push_back(std::move(contour));
}

void fill_plane(std::span<const Contour> contours, int axis, int slice, const Grid& grid,
                RowGatherer& voxels) {
  const int along = axis == 0 ? 1 : 0;
  const int down = axis == 2 ? 1 : 2;
  const auto first_from = [&](double place, int on) {
    return static_cast<int>(std::clamp<double>(std::ceil(place), 0, grid.size[on]));
  };
  std::map<int, std::vector<double>> crossings;
  for (const Contour& contour : contours) {
    for (glm::dvec3 from = contour.back(); const glm::dvec3& to : contour) {
      heed_stop();
      const auto [top, bottom] = std::minmax({from[down], to[down]});
      for (int row = first_from(top, down); row < first_from(bottom, down); ++row)
        crossings[row].push_back(
            glm::mix(from[along], to[along], (row - from[down]) / (to[down] - from[down])));
      from = to;
    }
  }
  for (auto& [row, places] : crossings) {
    std::ranges::sort(places);
    glm::ivec3 voxel(slice);
    voxel[down] = row;
    for (std::size_t i = 0; i + 1 < places.size(); i += 2) {
      for (voxel[along] = first_from(places[i], along);
           voxel[along] < first_from(places[i + 1], along); ++voxel[along])
        voxels.add_row(voxel, 1);
    }
  }
}

void draw_region(const Attributes& drawn, Segment& segment, Tally& tally) {
  const Grid grid = segment.octree.grid();
  ContourPlanes planes;
  for (const Attributes& item : drawn.items(Tag::contours)) {
    if (!item.text(Tag::contour_type).starts_with("CLOSED")) continue;
    add_contour(contour_of(item, glm::inverse(grid.index_to_patient)), grid, planes, tally);
  }
  RowGatherer voxels;
  for (const auto& [place, plane] : planes)
    fill_plane(plane.contours, place.first, place.second, grid, voxels);
  segment.octree = Octree::of_blocks(grid, segment.octree.blocks() | voxels.tree());
  if (const std::vector parts = drawn.numbers(Tag::region_colour); parts.size() == 3)
    segment.colour = colour_from_shares(glm::dvec3(parts[0], parts[1], parts[2]) / 255.0);
}

/// Every identifier by which the file points to a scan.
void add_references(const Attributes& outer, std::set<std::string>& references) {
  using enum Tag;
  for (const Tag tag : {frame_of_reference, region_frame, series_uid, referenced_instance})
    references.insert(outer.text(tag));
  for (const Tag tag : {referenced_frames, referenced_studies, referenced_series, contour_images,
                        regions, region_contours, contours}) {
    for (const Attributes& inner : outer.items(tag)) add_references(inner, references);
  }
}

/// Some programs give the wrong frame of reference, but the right series or images.
bool refers_to(const Attributes& file, const Provenance& scan) {
  std::set<std::string> references;
  add_references(file, references);
  references.erase("");
  return references.contains(scan.identity.text(Tag::frame_of_reference)) ||
         references.contains(scan.series_uid) ||
         std::ranges::any_of(scan.images, [&](const auto& image) {
           return references.contains(image.instance_uid);
         });
}

void report(const Tally& tally, Job& job) {
  if (tally.used + tally.unfit == 0)
    throw Error("it holds no closed contours: it is cut short, or has only points and lines");
  if (tally.used == 0)
    throw Error(
        "none of its {} contours fits a slice of the scan; give the scan that they were drawn on",
        tally.unfit);
  if (tally.unfit > 0)
    job.warn(fmt::format("{} contours lie beyond the scan or across its slices, and are left out",
                         tally.unfit));
  if (tally.between_slices > 0) {
    job.warn(
        fmt::format("{} contours lie between slices, and go to the nearest; check that this is the "
                    "scan that they were drawn on",
                    tally.between_slices));
  }
}

}  // namespace

bool is_structure_set(const Path& path) {
  return dicom::begins_file(start_of_file(path)) &&
         dicom::read_file(path).attributes.text(Tag::modality) == "RTSTRUCT";
}

std::vector<Segment> read_structure_set(const Path& path, const ScanHeader& scan, Job& job) {
  job.begin("Reading the contours");
  const dicom::File file = dicom::read_file(path);
  if (!file.damage.empty()) throw Error("{}", file.damage);
  std::vector<Segment> segments;
  std::map<std::optional<int>, std::size_t> by_number;
  for (const Attributes& region : file.attributes.items(Tag::regions)) {
    by_number.emplace(region.whole_number(Tag::region_number), segments.size());
    segments.push_back(
        {{static_cast<Label>(segments.size() + 1),
          segment_name(dicom::decoded(file.attributes, region.text(Tag::region_name)))},
         {scan.grid, {}}});
  }
  Tally tally;
  for (const Attributes& drawn : file.attributes.items(Tag::region_contours)) {
    const auto found = by_number.find(drawn.whole_number(Tag::referenced_region));
    if (found == by_number.end())
      throw Error("the file is corrupt: it has contours for a region that it does not list");
    draw_region(drawn, segments[found->second], tally);
  }
  report(tally, job);
  if (scan.provenance && !refers_to(file.attributes, *scan.provenance))
    job.warn("the segments name another scan than this one; check that they fit it");
  return segments;
}

}  // namespace octavo
