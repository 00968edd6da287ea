// The text of an NRRD header, tidied for Teem's strict parser.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/byte_source.h"

namespace octavo {

struct NrrdText {
  /// The fields, but for "data file". Comments and key-value pairs are left out: they mean
  /// nothing to us, and may name the patient.
  std::string fields;
  /// Empty if the samples are attached.
  std::vector<Path> data_files;
  /// Where attached samples begin.
  std::uint64_t bytes = 0;
  /// Whether it is a segmentation from 3D Slicer, or labels that Octavo wrote.
  bool labelled = false;
};

NrrdText read_nrrd_text(const Path& path);

}  // namespace octavo
