// One picture of a DICOM file, and what its attributes mean.
#pragma once

#include <array>
#include <memory>

#include "formats/scans/dicom/file.h"
#include "voxels/volume/volume.h"

namespace octavo::dicom {

/// How a file's pixels are stored.
struct PixelLayout {
  /// Columns and rows.
  glm::ivec2 size{0};
  int channels = 1;
  int bits_allocated = 16;
  int bits_stored = 16;
  int high_bit = 15;
  bool planar = false;
  SampleType type = SampleType::u16;
  std::string photometric;
  /// The least and greatest stored value that mark a pixel as outside the scan.
  std::optional<glm::dvec2> padding;

  [[nodiscard]] std::uint64_t pixels() const { return std::uint64_t{1} * size.x * size.y; }
  /// Of a frame that needs no codec.
  [[nodiscard]] std::uint64_t plain_bits() const;
};

struct Slice {
  std::shared_ptr<const File> file;
  PixelLayout layout;
  /// Which frame of the file it is, and where that lies.
  int frame = 0;
  std::vector<Fragment> fragments;
  /// Pixels of one bit may begin within a byte.
  int first_bit = 0;
  /// The part of the frame that it is: all, unless it is a tile of a mosaic.
  glm::ivec2 corner{0};
  glm::ivec2 size{0};
  bool is_tile = false;

  std::optional<glm::dvec3> position;
  /// Unit vectors along a row and down a column.
  glm::dvec3 across{1, 0, 0};
  glm::dvec3 down{0, 1, 0};
  /// Between columns, then between rows.
  std::optional<glm::dvec2> spacing;
  /// As deep as it is if no neighbour tells.
  std::optional<double> depth;
  Rescale rescale;
  /// In a segmentation, the number of the segment that it marks.
  int segment = 1;
  /// Orders the slices that share a position: time, echo, instance and frame.
  std::array<int, 4> order{};

  [[nodiscard]] glm::dvec3 normal() const { return glm::normalize(glm::cross(across, down)); }
};

/// The frames of a file that has pixels, or the tiles of a mosaic. Throws Error if it holds fewer
/// than it claims.
std::vector<Slice> slices_of(const std::shared_ptr<const File>& file);

/// Those of its frame, then those that all frames share, then those of its file.
Attributes attributes_of(const Slice& slice);

/// Whether a file's own attributes say how far apart its frames lie, one by one.
bool lists_frame_places(const File& file);

/// For messages: the file's name, or its image number if the name gives the patient away.
std::string label_of(const File& file);

}  // namespace octavo::dicom
