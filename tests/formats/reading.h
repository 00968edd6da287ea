// What the tests of all formats share: one small scan, and ways to judge what a reader makes of it.
#pragma once

#include <gtest/gtest.h>

#include <bit>

#include "formats/open.h"
#include "support/files.h"
#include "support/scenes.h"

namespace octavo::test {

inline constexpr glm::ivec3 sample_size_xyz{6, 4, 3};

/// Differs at every voxel of the sample scan, and fits any type.
int sample_value(const glm::ivec3& voxel);
std::vector<double> sample_values(double slope = 1, double intercept = 0);

/// The values as a file stores them.
std::string stored_as(SampleType type, const std::vector<double>& values,
                      std::endian order = std::endian::little);

struct Scan {
  Grid grid;
  std::vector<double> values;
  /// One a line.
  std::string warnings;
};

Scan read_scan(const Path& path, const ReadOptions& options = {});
Voxels read_voxels(const Path& path, const ReadOptions& options = {}, KeepScan keep = KeepScan::no);
ReadOptions at_frame(int frame);

testing::AssertionResult same_place(const Grid& grid, const glm::dmat4& index_to_patient);
testing::AssertionResult refused(const Path& path, const std::string& cause,
                                 const ReadOptions& options = {});

/// The file opens, and each shorter start of it is refused, but for the last `spare` bytes.
void expect_every_truncation_refused(const std::string& name, const std::string& bytes,
                                     std::size_t spare = 0);

/// With any one byte changed, the file opens or throws Error; nothing else happens.
void expect_corruption_survived(const std::string& name, const std::string& bytes);

std::string replaced(std::string text, const std::string& part, const std::string& by);

}  // namespace octavo::test
