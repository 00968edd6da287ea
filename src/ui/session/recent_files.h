// The files last opened, kept in $XDG_STATE_HOME/octavo/recent, one path a line.
#pragma once

#include <vector>

#include "io/byte_source.h"

namespace octavo::ui {

/// $XDG_STATE_HOME/octavo; empty if the user has no home.
Path state_folder();

/// The latest first.
std::vector<Path> recent_files();

/// Failing to store it is not worth an error.
void remember_file(const Path& path);
void forget_files();

}  // namespace octavo::ui
