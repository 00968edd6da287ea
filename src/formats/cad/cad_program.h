#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/job.h"

namespace octavo {

/// Gives octavo-cad the text as its input, and returns its output: see cad_report.h.
std::string run_cad_program(std::vector<std::string> arguments, std::string_view text, Job& job);

}  // namespace octavo
