// The structure of one DICOM file: its attributes, and where its pixels lie.
#pragma once

#include <bit>

#include "formats/scans/dicom/attributes.h"
#include "io/byte_source.h"

namespace octavo::dicom {

/// A stretch of pixel data, counted from the start of the data set.
struct Fragment {
  std::uint64_t offset = 0;
  std::uint32_t bytes = 0;
  /// Whether it begins as a JPEG or JPEG 2000 picture does.
  bool begins_picture = false;
};

struct File {
  Path path;
  /// Why it could not be read to the end of its pixels; empty if it could.
  std::string damage;
  Attributes attributes;
  /// The functional groups of an enhanced file.
  Attributes shared;
  std::vector<Attributes> per_frame;
  /// What the makers' private elements say of a mosaic: Siemens' CSA header, or United Imaging's
  /// item for each tile.
  std::string siemens_header;
  std::vector<Attributes> per_tile;

  std::uint64_t data_set_offset = 0;
  bool deflated = false;
  std::endian byte_order = std::endian::little;
  /// Whether each frame has fragments of its own.
  bool encapsulated = false;
  /// Whether those need a codec. Otherwise they hold plain pixels, perhaps deflated.
  bool compressed = false;
  bool deflated_frames = false;
  bool floating = false;
  /// Just one unless they are encapsulated; none if the file holds no picture.
  std::vector<Fragment> fragments;
};

/// `start` is the first bytes of a file. The preamble, and all the meta group, may be missing.
bool begins_file(std::string_view start);

/// Checks every length against the file. Throws no Error, but keeps what it read before `damage`.
File read_file(const Path& path);

/// Whether its image type says that its picture is tiled from several slices.
bool is_siemens_mosaic(const File& file);

/// Throws Error if the bytes are no longer there.
std::string read_fragment(const File& file, const Fragment& fragment);

}  // namespace octavo::dicom
