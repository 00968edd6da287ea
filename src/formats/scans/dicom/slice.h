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

  [[nodiscard]] std::uint64_t pixels() const { return std::uint64_t{1} * size.x * size.y; }
};

struct Slice {
  std::shared_ptr<const File> file;
  PixelLayout layout;
  /// Which frame of the file it is, and where that lies.
  int frame = 0;
  std::vector<Fragment> fragments;
  /// Pixels of one bit may begin within a byte.
  int first_bit = 0;

  std::optional<glm::dvec3> position;
  /// Unit vectors along a row and down a column.
  glm::dvec3 across{1, 0, 0};
  glm::dvec3 down{0, 1, 0};
  /// Between columns, then between rows.
  std::optional<glm::dvec2> spacing;
  /// As deep as it is if no neighbour tells.
  std::optional<double> depth;
  Rescale rescale;
  /// Orders the slices that share a position: time, echo, instance and frame.
  std::array<int, 4> order{};

  [[nodiscard]] glm::dvec3 normal() const { return glm::normalize(glm::cross(across, down)); }
};

/// The frames of a file that has pixels. Throws Error if it holds fewer than it claims.
std::vector<Slice> slices_of(const std::shared_ptr<const File>& file);

/// For messages: the file's name, or its image number if the name gives the patient away.
std::string label_of(const File& file);

}  // namespace octavo::dicom
