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
};

/// Slice z of the sample scan, as an axial CT of Jane Roe with voxels of 2 x 3 x 4 mm.
DataSet ct_slice(int z);
/// The same slices in one enhanced file, in this order.
DataSet enhanced_ct(const std::vector<int>& order);

struct DicomStyle {
  std::string syntax = explicit_little;
  /// With the meta group.
  bool preamble = true;
  bool defined_lengths = false;
  std::size_t fragment_bytes = 1 << 20;
  /// What is compressed, whatever the data set claims.
  glm::ivec2 frame_size{6, 4};
};

std::string dicom_file(const DataSet& data, const DicomStyle& style = {});

}  // namespace octavo::test
