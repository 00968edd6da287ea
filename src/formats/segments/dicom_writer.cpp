// The Segmentation object of DICOM PS3.3, A.51. A frame is one segment on one slice, at a bit for
// each voxel. Empty frames are left out.
#include <fmt/chrono.h>

#include "core/error.h"
#include "formats/scans/dicom/lab_colour.h"
#include "formats/scans/dicom/provenance.h"
#include "formats/segments/data_set.h"
#include "formats/segments/label_table.h"
#include "formats/segments/segment_writers.h"
#include "io/output_file.h"
#include "io/text_file.h"

namespace octavo {
namespace {

using dicom::DataSet;

DataSet code(const char* value, const char* scheme, const char* meaning) {
  return DataSet()
      .text(0x00080100, "SH", value)
      .text(0x00080102, "SH", scheme)
      .text(0x00080104, "LO", meaning);
}

DataSet reference_to(const Provenance::Image& image) {
  return DataSet()
      .text(0x00081150, "UI", image.class_uid)
      .text(0x00081155, "UI", image.instance_uid);
}

/// Each image once.
DataSet series_of(const Provenance& source) {
  std::map<std::string, DataSet> by_uid;
  for (const Provenance::Image& image : source.images)
    by_uid.emplace(image.instance_uid, reference_to(image));
  std::vector<DataSet> images;
  images.reserve(by_uid.size());
  for (const auto& [uid, image] : by_uid) images.push_back(image);
  return DataSet().sequence(0x0008114A, images).text(0x0020000E, "UI", source.series_uid);
}

void add_identity(const Provenance& source, DataSet& file) {
  for (const auto& [tag, representation] : dicom::identity_tags) {
    const bool needs_uid = std::string_view(representation) == "UI" && !source.identity.has(tag);
    file.text(static_cast<std::uint32_t>(tag), representation,
              needs_uid ? dicom::new_uid() : source.identity.text(tag));
  }
  if (!source.images.empty()) file.sequence(0x00081115, {series_of(source)});
}

/// What every such file of ours says.
void add_description(DataSet& file) {
  const std::time_t seconds = std::time(nullptr);
  std::tm now{};
  localtime_r(&seconds, &now);
  file.text(0x00080005, "CS", "ISO_IR 192")                    // character set
      .text(0x00080008, "CS", "DERIVED\\PRIMARY")              // image type
      .text(0x00080016, "UI", "1.2.840.10008.5.1.4.1.1.66.4")  // Segmentation Storage
      .text(0x00080018, "UI", dicom::new_uid())                // instance
      .text(0x00080023, "DA", fmt::format("{:%Y%m%d}", now))   // content date
      .text(0x00080033, "TM", fmt::format("{:%H%M%S}", now))   // content time
      .text(0x00080060, "CS", "SEG")                           // modality
      .text(0x00080070, "LO", "Octavo")                        // manufacturer
      .text(0x0008103E, "LO", "Segmentation")                  // series description
      .text(0x00081090, "LO", "Octavo")                        // model
      .text(0x00181000, "LO", "0")                             // serial number
      .text(0x00181020, "LO", OCTAVO_VERSION)                  // software version
      .text(0x0020000E, "UI", dicom::new_uid())                // series
      .text(0x00200011, "IS", "300")                           // series number
      .text(0x00200013, "IS", "1")                             // instance number
      .whole_numbers(0x00280002, "US", {1})                    // samples per pixel
      .text(0x00280004, "CS", "MONOCHROME2")                   // photometric interpretation
      .whole_numbers(0x00280100, "US", {1})                    // bits allocated
      .whole_numbers(0x00280101, "US", {1})                    // bits stored
      .whole_numbers(0x00280102, "US", {0})                    // high bit
      .whole_numbers(0x00280103, "US", {0})                    // unsigned
      .text(0x00282110, "CS", "00")                            // never lossy
      .text(0x00620001, "CS", "BINARY")                        // segmentation type
      .text(0x00700080, "CS", "SEGMENTATION")                  // content label
      .text(0x00700081, "LO", "")                              // content description
      .text(0x00700084, "PN", "");                             // content creator
}

/// Frames are ordered by their segment, and then by their position.
void add_dimensions(DataSet& file) {
  const std::string uid = dicom::new_uid();
  const auto dimension = [&](std::uint32_t group, std::uint32_t element, std::uint32_t within) {
    return DataSet()
        .text(0x00209164, "UI", uid)
        .whole_numbers(0x00209165, "AT", {group, element})
        .whole_numbers(0x00209167, "AT", {group, within});
  };
  file.sequence(0x00209221, {DataSet().text(0x00209164, "UI", uid)})
      .sequence(0x00209222, {dimension(0x0062, 0x000B, 0x000A), dimension(0x0020, 0x0032, 0x9113)});
}

void add_grid(const Grid& grid, DataSet& file) {
  const glm::dvec3 across = glm::normalize(glm::dvec3(grid.index_to_patient[0]));
  const glm::dvec3 down = glm::normalize(glm::dvec3(grid.index_to_patient[1]));
  if (std::abs(glm::dot(across, down)) > 1e-3 || std::max(grid.size.x, grid.size.y) > 0xFFFF)
    throw Error("DICOM cannot hold slices that are skewed or so large; save it as .seg.nrrd");
  const double step =
      std::abs(glm::dot(glm::cross(across, down), glm::dvec3(grid.index_to_patient[2])));
  DataSet shared;
  shared
      .sequence(
          0x00209116,
          {DataSet().numbers(0x00200037, {across.x, across.y, across.z, down.x, down.y, down.z})})
      .sequence(0x00289110, {DataSet()
                                 .numbers(0x00180050, {step})
                                 .numbers(0x00180088, {step})
                                 .numbers(0x00280030, {grid.spacing().y, grid.spacing().x})});
  file.whole_numbers(0x00280010, "US", {static_cast<std::uint32_t>(grid.size.y)})
      .whole_numbers(0x00280011, "US", {static_cast<std::uint32_t>(grid.size.x)})
      .sequence(0x52009229, {shared});
}

DataSet description_of(const Segment& segment, std::uint32_t number) {
  constexpr std::size_t longest_label = 64;
  std::string label = to_utf8(segment_name(segment.name).substr(0, longest_label), "UTF-8");
  std::ranges::replace(label, '\\', '/');  // which would part it into two values
  const glm::uvec3 lab = dicom::lab_of(segment.colour.value_or(rgb(0)));
  const DataSet tissue = code("85756007", "SCT", "Tissue");
  return DataSet()
      .sequence(0x00620003, {tissue})
      .whole_numbers(0x00620004, "US", {number})
      .text(0x00620005, "LO", label.empty() ? fmt::format("label {}", segment.label) : label)
      .text(0x00620008, "CS", "MANUAL")
      .whole_numbers(0x0062000D, "US", {lab.x, lab.y, lab.z})
      .sequence(0x0062000F, {tissue});
}

class FrameList {
 public:
  FrameList(const Grid& grid, const Provenance& source) : grid_(grid) {
    const glm::dmat4 to_index = glm::inverse(grid.index_to_patient);
    for (const Provenance::Image& image : source.images) {
      const double slice = image.position ? map_point(to_index, *image.position).z : -1;
      if (std::abs(slice - std::round(slice)) < 0.1 && slice > -0.5 && slice < grid.size.z)
        images_.emplace(std::lround(slice), &image);
    }
  }

  void add(const Octree& octree, std::uint32_t segment) {
    std::vector<bool> painted(grid_.size.z);
    for (const LocationCode node : octree.nodes())
      std::fill_n(painted.begin() + node.least_corner().z, node.side(), true);
    std::vector<std::size_t> frame_of(painted.size());
    for (int z = 0; z < grid_.size.z; ++z) {
      frame_of[z] = groups.size();
      if (painted[z]) groups.push_back(groups_of(z, segment));
    }
    const std::uint64_t bytes = (groups.size() * grid_.slice_voxels() + 7) / 8;
    if (bytes > std::min<std::uint64_t>(0xFFFFFFF0, memory_limit() / 6))
      throw Error("the segments are too large for one DICOM file; save fewer, or use .seg.nrrd");
    pixels.resize(bytes);
    for (const LocationCode node : octree.nodes()) {
      for_each_place(VoxelBox::of(node), [&](const glm::ivec3& voxel) {
        const std::uint64_t bit =
            (frame_of[voxel.z] * grid_.size.y + voxel.y) * grid_.size.x + voxel.x;
        pixels[bit / 8] = static_cast<char>(pixels[bit / 8] | 1 << bit % 8);
      });
    }
  }

  std::vector<DataSet> groups;
  std::string pixels;

 private:
  [[nodiscard]] DataSet groups_of(int z, std::uint32_t segment) const {
    const glm::dvec3 place = map_point(grid_.index_to_patient, {0, 0, z});
    DataSet frame;
    frame.sequence(0x00209111, {DataSet().whole_numbers(0x00209157, "UL", {segment, z + 1U})})
        .sequence(0x00209113, {DataSet().numbers(0x00200032, {place.x, place.y, place.z})})
        .sequence(0x0062000A, {DataSet().whole_numbers(0x0062000B, "US", {segment})});
    const auto found = images_.find(z);
    if (found == images_.end()) return frame.sequence(0x00089124, {});
    DataSet image = reference_to(*found->second);
    if (found->second->frame > 0)
      image.text(0x00081160, "IS", std::to_string(found->second->frame));
    image.sequence(0x0040A170,
                   {code("121322", "DCM", "Source image for image processing operation")});
    return frame.sequence(0x00089124,
                          {DataSet()
                               .sequence(0x00082112, {image})
                               .sequence(0x00089215, {code("113076", "DCM", "Segmentation")})});
  }

  Grid grid_;
  /// By the slice that each lies on.
  std::map<int, const Provenance::Image*> images_;
};

}  // namespace

void write_dicom_segments(const Path& path, std::span<const Segment> segments,
                          const Provenance* source, Job& job) {
  const Grid& grid = segments[0].octree.grid();
  const Provenance nobody;
  DataSet file;
  add_identity(source != nullptr ? *source : nobody, file);
  add_description(file);
  add_dimensions(file);
  add_grid(grid, file);
  FrameList frames(grid, source != nullptr ? *source : nobody);
  std::vector<DataSet> descriptions;
  for (const Segment& segment : segments) {
    job.advance(static_cast<double>(descriptions.size()) / static_cast<double>(segments.size()));
    descriptions.push_back(description_of(segment, descriptions.size() + 1));
    frames.add(segment.octree, descriptions.size());
  }
  if (frames.groups.empty()) throw Error("every segment is empty, so there is nothing to write");
  file.text(0x00280008, "IS", std::to_string(frames.groups.size()))
      .sequence(0x00620002, descriptions)
      .sequence(0x52009230, frames.groups)
      .text(0x7FE00010, "OB", std::move(frames.pixels));
  write_file(path, file.encoded());
  job.warn(
      source != nullptr
          ? "the DICOM file names the scan's patient and study; share it only as you would the scan"
          : "the DICOM file names no patient or study, so no viewer will match it with a scan; for "
            "that, segment the DICOM scan itself, or give it as --scan");
}

}  // namespace octavo
