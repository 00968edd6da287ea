// The fields of a NIfTI header that bear on values or geometry, and where each version keeps them.
#pragma once

#include <array>
#include <bit>
#include <string>

#include "voxels/volume/volume.h"

namespace octavo {

/// With the specification's names. Its space is RAS: +x right, +y front, +z up.
struct NiftiHeader {
  /// 1 or 2, or 0 for Analyze, whose header is laid out as version 1 but has no forms or units.
  int version = 1;
  bool single_file = true;
  std::array<std::int64_t, 8> dim{};
  int intent_code = 0;
  int datatype = 0;
  int bitpix = 0;
  std::array<double, 8> pixdim{};
  double vox_offset = 0;
  double scl_slope = 0;
  double scl_inter = 0;
  int xyzt_units = 0;
  int qform_code = 0;
  int sform_code = 0;
  std::array<double, 3> quatern{};
  std::array<double, 3> qoffset{};
  /// The rows of the sform, one after another.
  std::array<double, 12> srow{};
};

constexpr std::size_t nifti_header_bytes(int version) {
  return version == 2 ? 540 : 348;
}

/// The `datatype` of each SampleType, in order.
inline constexpr std::array nifti_datatypes{2, 256, 512, 4, 768, 8, 1280, 1024, 16, 64};
inline constexpr int nifti_intent_label = 1002;
inline constexpr int nifti_intent_neuroname = 1003;

/// The size of `bytes` tells the version.
NiftiHeader decode_nifti_header(std::string_view bytes, std::endian order);
/// For a single file, in this machine's byte order.
std::string encode_nifti_header(const NiftiHeader& header);

/// From voxel indices to RAS, by the quaternion and these voxel sizes.
glm::dmat4 qform_of(const NiftiHeader& header, const glm::dvec3& sizes);
/// The map's axes must be at right angles.
void set_qform(NiftiHeader& header, const glm::dmat4& map);

}  // namespace octavo
