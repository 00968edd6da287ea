// What the verbs' declarations tell people and shells.
#pragma once

#include <span>

#include "cli/verb.h"

namespace octavo::cli {

inline constexpr const char* program_summary = "a real-time octree voxel visualiser and benchmark";

/// octavo(1), in roff.
std::string manual_page(std::span<const Verb> verbs, std::string_view version);

/// What could replace the last of the words after the program's name. None means a file's name.
std::vector<std::string> shell_completions(std::span<const Verb> verbs,
                                           std::vector<std::string> words);

}  // namespace octavo::cli
