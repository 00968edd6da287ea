#pragma once

#include <string>

namespace octavo::test {

/// A NRRD file of 4x4x4 voxels of 1 mm, whose values run from 0 to 63.
inline std::string cube_scan() {
  std::string bytes =
      "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 4 4 4\nspacings: 1 1 1\nencoding: raw\n\n";
  for (char value = 0; value < 64; ++value) bytes += value;
  return bytes;
}

}  // namespace octavo::test
