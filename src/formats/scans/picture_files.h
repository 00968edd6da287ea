// Which of a folder's files are slices, and what the numbers in their names mean.
#pragma once

#include <span>
#include <vector>

#include "core/job.h"
#include "io/byte_source.h"

namespace octavo {

/// The largest family of like-named pictures among the files, in their order.
std::vector<Path> slice_pictures_among(std::span<const Path> paths, Job& job);

/// The files of each channel and time point that their names mark, as in cell_z03_ch1.tif, with
/// channels running fastest. Numbers that are all that tells single pictures apart are slices,
/// whatever marks them; `are_stacks` says that each file holds several.
std::vector<std::vector<Path>> frames_by_name(const std::vector<Path>& files, bool are_stacks);

/// Whether the files' numbers rise by one and the same step.
bool evenly_numbered(const std::vector<Path>& files);

}  // namespace octavo
