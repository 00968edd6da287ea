// Scans whose slices are pictures: the pages of a TIFF file, or a folder of TIFF or PNG files.
#pragma once

#include <glm/ext/vector_int2_sized.hpp>

#include <vector>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

struct Picture {
  /// Columns and rows.
  glm::i64vec2 size{0};
  SampleType type = SampleType::u8;
  bool colour = false;
  /// Fills the span with one sample for each pixel, top row first. Safe beside other pictures'.
  std::function<void(std::span<std::byte>)> decode;
};

/// What one file holds.
struct Pictures {
  std::vector<Picture> slices;
  /// In millimetres, if the file gives it in a way that can be trusted.
  std::optional<glm::dvec3> spacing = std::nullopt;
};

/// One TIFF or PNG file.
ScanStream open_picture_file(const Path& path, const ReadOptions& options, Job& job);

/// The largest family of like-named pictures among the files, in their order.
std::vector<Path> slice_pictures_among(std::span<const Path> paths, Job& job);

/// Those as a scan; nothing if there is no picture.
std::optional<ScanStream> open_pictures_among(std::span<const Path> paths,
                                              const ReadOptions& options, Job& job);

}  // namespace octavo
