// Writes DICOM files element by element, so that a test can make any quirk.
#pragma once

#include <map>

#include "formats/reading.h"
#include "formats/scans/dicom/attributes.h"

namespace octavo::test {

using dicom::Tag;

inline constexpr const char* explicit_little = "1.2.840.10008.1.2.1";
inline constexpr const char* implicit_little = "1.2.840.10008.1.2";
inline constexpr const char* explicit_big = "1.2.840.10008.1.2.2";
inline constexpr const char* deflated_little = "1.2.840.10008.1.2.1.99";
inline constexpr const char* jpeg_lossless = "1.2.840.10008.1.2.4.70";
inline constexpr const char* jpeg_ls = "1.2.840.10008.1.2.4.80";
inline constexpr const char* jpeg_2000 = "1.2.840.10008.1.2.4.90";
inline constexpr const char* run_lengths = "1.2.840.10008.1.2.5";

struct DataSet {
  /// Binary numbers are given as text too.
  std::map<Tag, std::string> values;
  std::map<Tag, std::vector<DataSet>> sequences = {};
  /// 16-bit, unless the values say 8.
  std::vector<double> pixels = {};
  /// In place of the pixels: frames that are coded already.
  std::vector<std::string> fragments = {};
  /// Private elements, as they are stored.
  std::map<Tag, std::string> bytes = {};
};

/// Slice z of the sample scan, as an axial CT of Jane Roe with voxels of 2 x 3 x 4 mm.
DataSet ct_slice(int z);
/// The same slices in one enhanced file, in this order.
DataSet enhanced_ct(const std::vector<int>& order);

/// A segmentation of bytes, with a frame for each pair of a slice and a segment. The frame marks
/// the pixels from the segment's number to twice that, with the value 200.
DataSet segmentation(const std::string& type, const std::vector<glm::ivec2>& frames);

enum class Maker { siemens, united_imaging };

/// The sample scan as a mosaic of two by two tiles, whose slices run downward from z = 30.
DataSet mosaic(Maker maker);

struct DicomStyle {
  std::string syntax = explicit_little;
  /// With the meta group.
  bool preamble = true;
  bool defined_lengths = false;
  std::size_t fragment_bytes = 1 << 20;
  /// What is compressed, whatever the data set claims.
  glm::ivec2 frame_size{6, 4};
  SampleType frame_type = SampleType::u16;
};

std::string dicom_file(const DataSet& data, const DicomStyle& style = {});

}  // namespace octavo::test
